package org.bundlemix.estimators;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The deviations of one component's weighted vectors from their average, held as rows whose outer products sum to the
 * scatter matrix.
 */
record Deviations(double[] average, double mass, List<double[]> rows) {
    static Deviations of(List<double[]> vectors, double[] weights) {
        double mass = Vectors.total(weights);
        double[] average = Vectors.scaled(Vectors.combination(vectors, weights), 1 / mass);
        return new Deviations(
                average,
                mass,
                IntStream.range(0, weights.length)
                        .mapToObj(i -> Vectors.scaled(Vectors.sum(vectors.get(i), -1, average), Math.sqrt(weights[i])))
                        .toList());
    }

    static Deviations of(Scatter scatter) {
        Matrices.Eigen eigen = PrincipalAxes.ofSymmetric(scatter.centred(1), scatter.average().length);
        return new Deviations(
                scatter.average(),
                scatter.mass(),
                IntStream.range(0, eigen.values().length)
                        .mapToObj(i -> Vectors.scaled(eigen.vectors()[i], Math.sqrt(Math.max(0, eigen.values()[i]))))
                        .toList());
    }

    /**
     * Pools the deviations of several components, after dividing the scatter matrix of component k by {@code sizes[k]}.
     */
    static Deviations pooled(List<Deviations> parts, double[] sizes) {
        return new Deviations(
                new double[parts.get(0).average.length],
                parts.stream().mapToDouble(Deviations::mass).sum(),
                IntStream.range(0, sizes.length)
                        .boxed()
                        .flatMap(k ->
                                parts.get(k).rows.stream().map(row -> Vectors.scaled(row, 1 / Math.sqrt(sizes[k]))))
                        .toList());
    }

    /** Returns the weighted sum of the deviations' squared Mahalanobis lengths under {@code normal}. */
    double squaresUnder(NormalDensity normal) {
        return rows.stream().mapToDouble(normal::squaredLength).sum();
    }
}
