package org.bundlemix.estimators.internal.profiles;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentParts;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Descent;
import org.bundlemix.api.internal.LeastSquares;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/** The named coordinates of a manifold's points: the parts of their logs at one base point. */
final class ProfileChart {
    /** Above this dimension the parts of the axes are computed for each step, and not held. */
    private static final int MOST_FOR_A_MATRIX = 1000;

    private static final int MOST_CORRECTIONS = 50;

    private final Manifold manifold;
    private final TangentSpace space;
    private final TangentParts parts;
    private final int dimension;
    private final List<String> names;

    ProfileChart(Trivialization frame, double[] base, List<String> valueNames) {
        manifold = frame.manifold();
        space = manifold.at(base);
        dimension = manifold.dimension();
        parts = manifold.partsAt(base.clone(), valueNames).orElseGet(() -> {
            Basis basis = frame.isTangent() ? frame.at(base) : space;
            return dimension == base.length
                    ? TangentParts.numbered("x", dimension, basis::coordinates).namedLike(valueNames)
                    : TangentParts.numbered("axis ", dimension, basis::coordinates);
        });
        Set<String> taken = Set.copyOf(valueNames);
        names = IntStream.range(0, parts.names().size())
                .mapToObj(j -> taken.contains(parts.names().get(j))
                        ? "tangent " + (j + 1)
                        : parts.names().get(j))
                .toList();
        Checks.count(
                "values of the named parts of a tangent on " + manifold.spec(),
                of(base).length,
                parts.names().size());
    }

    /** In flat space it is the origin, so that the coordinates are the values themselves. Elsewhere it is amid the points. */
    static double[] base(Trivialization frame, List<double[]> pool) {
        Manifold manifold = frame.manifold();
        return isFlat(manifold)
                ? manifold.origin()
                : frame.reference().orElseGet(() -> {
                    double[] weights = Vectors.filled(pool.size(), 1);
                    try {
                        return manifold.mean(pool, weights).point();
                    } catch (BadInputException spreadTooWide) {
                        return Descent.centralPoint(manifold, pool, weights);
                    }
                });
    }

    static boolean isFlat(Manifold manifold) {
        return manifold.at(manifold.origin()) instanceof FlatTangents;
    }

    /** Returns names of which none is that of a column of the input, since a tangent coordinate is another number. */
    List<String> names() {
        return names;
    }

    /** Returns the names that the geometry gave, by which a user chooses coordinates. */
    List<String> givenNames() {
        return parts.names();
    }

    /** A point on the cut locus lies in no one direction, and counts as the base. */
    double[] of(double[] point) {
        try {
            return parts.values().apply(space.log(point));
        } catch (BadInputException onCutLocus) {
            return new double[names().size()];
        }
    }

    /** Returns the point whose coordinates are nearest to some. The parts are linear, so conjugate gradients on them find it. */
    double[] pointAt(double[] values) {
        UnaryOperator<double[]> map = coordinates -> parts.values().apply(space.vector(coordinates));
        if (dimension <= MOST_FOR_A_MATRIX) {
            double[][] images = IntStream.range(0, dimension)
                    .mapToObj(k -> map.apply(Vectors.axis(dimension, k)))
                    .toArray(double[][]::new);
            return space.exp(space.vector(LeastSquares.coefficients(images, Vectors.filled(values.length, 1), values)));
        }
        return byCorrections(values).orElseGet(() -> withNoMatrix(map, values));
    }

    /**
     * Where the parts are laid out as an observation is, as those of landmarks are, adding what is lacking to the observation converges, in time that is linear in
     * the dimension. It gives up as soon as a correction fails to halve the error.
     */
    private Optional<double[]> byCorrections(double[] values) {
        double[] point = space.exp(space.vector(new double[dimension]));
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_CORRECTIONS; step++) {
            double[] lacking = Vectors.sum(values, -1, of(point));
            double error = Vectors.norm(lacking);
            if (error <= 1e-10 * Vectors.norm(values) + 1e-14) {
                return Optional.of(point);
            }
            double[] observation = manifold.toObservation(point);
            if (!(error < before / 2) || observation.length != lacking.length) {
                break;
            }
            before = error;
            try {
                point = manifold.toPoint(Vectors.sum(observation, 1, lacking));
            } catch (BadInputException offTheManifold) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Each step takes the parts of every axis again, in time that is quadratic in the dimension. */
    private double[] withNoMatrix(UnaryOperator<double[]> map, double[] values) {
        UnaryOperator<double[]> transposed = image -> Vectors.join(Parallel.chunks(
                dimension,
                MOST_FOR_A_MATRIX,
                (from, to) -> IntStream.range(from, to)
                        .mapToDouble(k -> Vectors.dot(map.apply(Vectors.axis(dimension, k)), image))
                        .toArray()));
        return space.exp(space.vector(
                LeastSquares.solve(transposed.apply(values), coordinates -> transposed.apply(map.apply(coordinates)))));
    }
}
