package org.bundlemix.api.internal.foreign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Basis;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.ExpJacobian;
import org.bundlemix.api.kit.Complement;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Computes the log-Jacobian of a foreign manifold's exponential map at many tangent vectors at once. It uses the
 * manifold's own formula if there is one, and otherwise a batched form of the central differences in
 * {@link ExpJacobian}.
 */
final class ForeignVolume {
    /** Limits the size of a batch: its number of tangent vectors times the squared dimension is about this at most. */
    private static final int MAX_PRODUCTS = 200_000;

    private ForeignVolume() {}

    /**
     * Returns the log-Jacobian of the exponential map at each tangent vector.
     *
     * @param vectors the tangent vectors, in orthonormal coordinates
     * @param tolerance the numerical error of the manifold's formulas
     */
    static double[] logDensities(Calls calls, ForeignTangents space, List<double[]> vectors, double tolerance) {
        if (calls.has(Calls.Method.LOG_VOLUME_DENSITY)) {
            return calls.numbers(
                    Calls.Method.LOG_VOLUME_DENSITY,
                    List.of(
                            List.of(space.base),
                            vectors.stream().map(space.basis()::vector).toList()));
        }
        int d = space.basis().axes().length;
        // On a very short geodesic, the differences would measure the formulas' error rather than curvature.
        int[] curved = IntStream.range(0, vectors.size())
                .filter(i -> d > 1 && Vectors.norm(vectors.get(i)) > Math.sqrt(tolerance) / 10)
                .toArray();
        double[] densities = new double[vectors.size()];
        int block = 1 + MAX_PRODUCTS / (d * d);
        for (int from = 0; from < curved.length; from += block) {
            int[] some = Arrays.copyOfRange(curved, from, Math.min(curved.length, from + block));
            double[] found = byDifferences(calls, space, Indices.select(vectors, some), Math.sqrt(tolerance));
            IntStream.range(0, some.length).forEach(i -> densities[some[i]] = found[i]);
        }
        return densities;
    }

    /**
     * Returns the log-Jacobians by central differences. By Gauss's lemma, only the directions orthogonal to the
     * geodesic are stretched.
     */
    static double[] byDifferences(Calls calls, ForeignTangents space, List<double[]> vectors, double relativeStep) {
        int across = vectors.get(0).length - 1;
        List<double[]> here = List.of(space.base);
        List<double[]> ends = calls.rows(
                Calls.Method.EXP,
                List.of(here, vectors.stream().map(space.basis()::vector).toList()));
        List<double[]> beside = new ArrayList<>();
        for (double[] vector : vectors) {
            Basis complement = Complement.of(List.of(vector));
            for (int j = 0; j < 2 * across; j++) {
                double step = (j % 2 == 0 ? 1 : -1) * relativeStep * Vectors.norm(vector);
                beside.add(space.basis()
                        .vector(Vectors.sum(vector, step, complement.vector(Vectors.axis(across, j / 2)))));
            }
        }
        List<double[]> logs = calls.rows(
                Calls.Method.LOG,
                List.of(
                        ComputedList.of(beside.size(), at -> ends.get(at / (2 * across))),
                        calls.rows(Calls.Method.EXP, List.of(here, beside))));
        List<List<double[]>> derivatives = IntStream.range(0, vectors.size())
                .mapToObj(i -> IntStream.range(i * across, (i + 1) * across)
                        .mapToObj(at -> Vectors.scaled(
                                Vectors.sum(logs.get(2 * at), -1, logs.get(2 * at + 1)),
                                0.5 / (relativeStep * Vectors.norm(vectors.get(i)))))
                        .toList())
                .toList();
        return TangentBasis.grams(calls, ends, derivatives).stream()
                .mapToDouble(gram -> Math.log(Math.max(0, CommonOps_DDRM.det(gram))) / 2)
                .toArray();
    }
}
