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

/**
 * Gives a manifold's points named coordinates: the {@link TangentParts} of their Riemannian logarithms at one base
 * point.
 */
final class ProfileChart {
    /**
     * Above this dimension, the matrix of the map from a tangent vector to its named coordinates is not stored, and its
     * columns are recomputed at each step.
     */
    private static final int MAX_MATRIX_DIMENSION = 1000;

    private static final int MAX_CORRECTIONS = 50;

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
                "values from partsAt() of the manifold " + manifold.spec() + " (one for each name that it lists)",
                of(base).length,
                parts.names().size());
    }

    /**
     * Returns the base point. In flat space this is the origin, so that the coordinates are the values themselves.
     * Otherwise it is the frame's reference point, or failing that a central point of {@code pool}.
     */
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

    /**
     * Returns the coordinates' names. A name that an input column also has is replaced, since the tangent coordinate is
     * a different quantity from that column.
     */
    List<String> names() {
        return names;
    }

    /**
     * Returns the coordinates' names as the geometry gave them, which are the names that a user selects coordinates by.
     */
    List<String> givenNames() {
        return parts.names();
    }

    /**
     * Returns the coordinates of a point. A point on the base point's cut locus has no unique direction, and gets the
     * zero coordinates of the base point.
     */
    double[] of(double[] point) {
        try {
            return parts.values().apply(space.log(point));
        } catch (BadInputException onCutLocus) {
            return new double[names().size()];
        }
    }

    /**
     * Returns the point whose coordinates are closest to {@code values}. The coordinates are linear in the tangent
     * vector, so this is a linear least-squares problem, which conjugate gradients can solve.
     */
    double[] pointAt(double[] values) {
        UnaryOperator<double[]> map = coordinates -> parts.values().apply(space.vector(coordinates));
        if (dimension <= MAX_MATRIX_DIMENSION) {
            double[][] images = IntStream.range(0, dimension)
                    .mapToObj(k -> map.apply(Vectors.axis(dimension, k)))
                    .toArray(double[][]::new);
            return space.exp(space.vector(LeastSquares.coefficients(images, Vectors.filled(values.length, 1), values)));
        }
        return byCorrections(values).orElseGet(() -> withNoMatrix(map, values));
    }

    /**
     * Finds the point by repeatedly adding the coordinates' residual to the observation. This converges, in time linear
     * in the dimension, when the coordinates are laid out like an observation, as they are for landmarks. Returns empty
     * as soon as a correction fails to halve the error.
     */
    private Optional<double[]> byCorrections(double[] values) {
        double[] point = space.exp(space.vector(new double[dimension]));
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_CORRECTIONS; step++) {
            double[] residual = Vectors.sum(values, -1, of(point));
            double error = Vectors.norm(residual);
            if (error <= 1e-10 * Vectors.norm(values) + 1e-14) {
                return Optional.of(point);
            }
            double[] observation = manifold.toObservation(point);
            if (!(error < before / 2) || observation.length != residual.length) {
                break;
            }
            before = error;
            try {
                point = manifold.toPoint(Vectors.sum(observation, 1, residual));
            } catch (BadInputException offTheManifold) {
                break;
            }
        }
        return Optional.empty();
    }

    /**
     * Solves the least-squares problem without storing its matrix. Each step recomputes the coordinates of every basis
     * vector, in time quadratic in the dimension.
     */
    private double[] withNoMatrix(UnaryOperator<double[]> map, double[] values) {
        UnaryOperator<double[]> transposed = image -> Vectors.join(Parallel.chunks(
                dimension,
                MAX_MATRIX_DIMENSION,
                (from, to) -> IntStream.range(from, to)
                        .mapToDouble(k -> Vectors.dot(map.apply(Vectors.axis(dimension, k)), image))
                        .toArray()));
        return space.exp(space.vector(
                LeastSquares.solve(transposed.apply(values), coordinates -> transposed.apply(map.apply(coordinates)))));
    }
}
