package org.bundlemix.api.internal.foreign;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.kit.CoordinateTangents;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A tangent space of a {@link ForeignManifold}. Vectors are represented by their orthonormal coordinates, so inner
 * products need no call to the foreign language.
 */
final class ForeignTangents implements CoordinateTangents, BlockGeometry.Tangents {
    final double[] base;
    final PrefetchCache<Double> distances;
    final PrefetchCache<Double> volumes;

    private final ForeignManifold manifold;
    private final Calls calls;

    /** The cached Riemannian logarithms, in the foreign formulas' own representation. */
    private final PrefetchCache<double[]> logs;

    private final PrefetchCache<double[]> exps;
    private volatile @Nullable TangentBasis basis;

    ForeignTangents(ForeignManifold manifold, Calls calls, double[] base) {
        this.manifold = manifold;
        this.calls = calls;
        this.base = base;
        List<double[]> here = List.of(base);
        logs = new PrefetchCache<>(points -> calls.rows(Calls.Method.LOG, List.of(here, points)));
        exps = new PrefetchCache<>(vectors -> calls.rows(
                Calls.Method.EXP,
                List.of(here, vectors.stream().map(basis()::vector).toList())));
        distances =
                new PrefetchCache<>(points -> Arrays.stream(calls.numbers(Calls.Method.DISTANCE, List.of(here, points)))
                        .boxed()
                        .toList());
        volumes = new PrefetchCache<>(vectors -> Arrays.stream(ForeignVolume.logDensities(
                        calls, this, vectors, manifold.claims().tolerance()))
                .boxed()
                .toList());
    }

    TangentBasis basis() {
        TangentBasis known = basis;
        if (known == null) {
            try {
                known = TangentBasis.at(calls, base, manifold.dimension(), manifold.tangentLength());
            } catch (BadInputException e) {
                throw e.at(manifold.spec().name());
            }
            basis = known;
        }
        return known;
    }

    /** Returns the number of results that this tangent space has cached. */
    int weight() {
        return logs.size() + exps.size() + distances.size() + volumes.size();
    }

    @Override
    public void expectLogs(List<double[]> points) {
        logs.expect(points);
    }

    @Override
    public void expectExps(List<double[]> vectors) {
        exps.expect(vectors);
    }

    /**
     * Applies the exponential map. The zero vector is handled here, since a foreign formula may divide by the vector's
     * norm.
     */
    @Override
    public double[] exp(double[] vector) {
        if (Vectors.maxAbs(vector) == 0) {
            return base.clone();
        }
        double[] point = exps.get(vector).clone();
        if (!Vectors.isFinite(point)) {
            throw new BadInputException(
                    "the exponential map (exp) of " + manifold.spec().name() + " is not finite at the point "
                            + Texts.brief(base) + " for the tangent vector " + Texts.brief(basis().vector(vector)));
        }
        return point;
    }

    boolean reaches(double[] point) {
        return Vectors.isFinite(logs.get(point));
    }

    @Override
    public double[] log(double[] point) {
        if (Arrays.equals(point, base)) {
            return new double[manifold.dimension()];
        }
        double[] log = logs.get(point);
        if (!Vectors.isFinite(log)) {
            throw new BadInputException(
                    "the Riemannian logarithm (log) of " + manifold.spec().name()
                            + " is not finite from the base point " + Texts.brief(base) + " to " + Texts.brief(point));
        }
        return basis().coordinates(log);
    }

    @Override
    public void logs(double[][] points, double[][] coordinates) {
        expectLogs(List.of(Matrices.transposed(points, points[0].length)));
        CoordinateTangents.super.logs(points, coordinates);
    }

    @Override
    public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
        double[][] carried = manifold.transport(base, point);
        return Optional.of(vector -> Matrices.applyTransposed(carried, vector, carried.length));
    }
}
