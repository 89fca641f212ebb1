package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.internal.ExpJacobian;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * The result of the expectation step of EM.
 *
 * @param responsibilities the posterior probability of each component for each point, indexed by component and then
 *     point
 * @param logLikelihood the log-likelihood of the points, in the scaled coordinates
 * @param scatters each component's sufficient statistics, in the scaled normal coordinates at its mean; empty if they
 *     were not accumulated
 */
record Expectation(double[][] responsibilities, double logLikelihood, List<Scatter> scatters) {
    /**
     * A point whose responsibility is below this threshold is left out of a component's update, which saves a
     * Riemannian logarithm.
     */
    static final double NEGLIGIBLE = 1e-10;

    /**
     * The floor under a log-density. A point on the cut locus of every mean has density zero, but must still be
     * assigned to some component.
     */
    static final double MIN_LOG_DENSITY = -1e100;

    private static final int CHUNK = 2048;

    /** One component's term in the mixture density. */
    record Term(double logWeight, double[] mean, NormalDensity normal) {}

    /**
     * A mixture's density, in scaled coordinates.
     *
     * @param volumes the volume densities of the exponential map at each term's mean; empty in flat space
     * @param background for each point, the logarithm of the background component's weighted density, if there is such
     *     a component
     */
    record Density(List<Term> terms, List<LogVolumes> volumes, Optional<double[]> background) {
        /**
         * Corrects one point's log-density terms for curvature, in place, by subtracting the logarithm of the volume
         * density of the exponential map.
         */
        void correct(double[] ofPoint, Manifold manifold, int point) {
            if (!volumes.isEmpty()) {
                ExpJacobian.divide(ofPoint, manifold, k -> volumes.get(k).of(point));
            }
        }
    }

    /**
     * Runs the expectation step one point at a time. This is the scalar version of {@link BlockExpectation}, and needs
     * no memory for outer products.
     */
    static Expectation of(WeightedPoints cloud, Trivialization frame, ColumnScales scales, Density density) {
        List<Term> mixture = density.terms;
        int size = mixture.size();
        List<ScaledChart> charts = mixture.stream()
                .map(term -> new ScaledChart(Chart.of(frame, term.mean), scales))
                .toList();
        double[][] responsibilities = Matrices.zeros(size, cloud.size());
        List<Double> parts = Parallel.chunks(cloud.size(), CHUNK, (from, to) -> {
            double sum = 0;
            double[] terms = new double[size];
            for (int i = from; i < to; i++) {
                for (int k = 0; k < size; k++) {
                    Term term = mixture.get(k);
                    terms[k] = Math.max(
                            MIN_LOG_DENSITY,
                            term.logWeight
                                    + charts.get(k)
                                            .logDensity(
                                                    term.normal, cloud.points().get(i)));
                }
                density.correct(terms, cloud.manifold(), i);
                double total = Vectors.logSumExp(terms);
                if (density.background.isPresent()) {
                    total = Vectors.logSumExp(
                            new double[] {total, density.background.get()[i]});
                }
                for (int k = 0; k < size; k++) {
                    responsibilities[k][i] = Math.exp(terms[k] - total);
                }
                sum += cloud.weights()[i] * total;
            }
            return sum;
        });
        return new Expectation(
                responsibilities,
                parts.stream().mapToDouble(Double::doubleValue).sum(),
                List.of());
    }

    /** Returns the hard responsibilities of a partition: 1 for each point's own cluster, and 0 for the others. */
    static Expectation of(Partition partition) {
        double[][] responsibilities = Matrices.zeros(partition.centres().size(), partition.labels().length);
        for (int i = 0; i < partition.labels().length; i++) {
            responsibilities[partition.labels()[i]][i] = 1;
        }
        return new Expectation(responsibilities, Double.NEGATIVE_INFINITY, List.of());
    }

    double mass(WeightedPoints cloud, int k) {
        return scatters.isEmpty()
                ? Vectors.dot(responsibilities[k], cloud.weights())
                : scatters.get(k).mass();
    }

    /**
     * Returns the points for which component {@code k} has non-negligible responsibility, each with its weight
     * multiplied by that responsibility.
     */
    WeightedPoints members(WeightedPoints cloud, int k) {
        double[] own = responsibilities[k];
        int[] counted = IntStream.range(0, own.length)
                .filter(i -> own[i] > NEGLIGIBLE && cloud.weights()[i] > 0)
                .toArray();
        return new WeightedPoints(
                cloud.manifold(),
                Indices.select(cloud.points(), counted),
                Arrays.stream(counted)
                        .mapToDouble(i -> own[i] * cloud.weights()[i])
                        .toArray());
    }

    /**
     * Returns the entropy -Σ w r log r of the responsibilities r, where w is a point's weight. The entropy is 0 if each
     * point belongs wholly to one component.
     */
    double entropy(double[] weights) {
        double sum = 0;
        for (double[] own : responsibilities) {
            for (int i = 0; i < own.length; i++) {
                sum -= own[i] > 0 ? weights[i] * own[i] * Math.log(own[i]) : 0;
            }
        }
        return sum;
    }

    /**
     * Returns, for each point, 1 minus the total responsibility of the listed components: the responsibility of the
     * other components and the background.
     */
    double[] remainingResponsibility(int[] components) {
        double[] left = Vectors.filled(responsibilities[0].length, 1);
        Arrays.stream(components).forEach(k -> Vectors.add(left, -1, responsibilities[k]));
        Arrays.setAll(left, i -> Math.max(0, left[i]));
        return left;
    }

    /**
     * Labels each point with the index, within {@code order}, of the listed component that has the highest
     * responsibility for it.
     */
    int[] labels(int[] order) {
        int[] labels = new int[responsibilities[0].length];
        for (int index = 1; index < order.length; index++) {
            double[] own = responsibilities[order[index]];
            for (int i = 0; i < labels.length; i++) {
                labels[i] = own[i] > responsibilities[order[labels[i]]][i] ? index : labels[i];
            }
        }
        return labels;
    }
}
