package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.internal.VolumeOfExp;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * The expectation step of EM.
 *
 * @param responsibilities indexed by component, then point
 * @param logLikelihood in the scaled coordinates
 * @param scatters of each component's points, in the scaled chart at its mean; none if they were not gathered
 */
record Expectation(double[][] responsibilities, double logLikelihood, List<Scatter> scatters) {
    /** A point with less responsibility than this is not worth a log. */
    static final double NEGLIGIBLE = 1e-10;

    /** A point on the cut locus of every mean is very unlikely, but must still belong somewhere. */
    static final double LEAST_LOG_DENSITY = -1e100;

    private static final int CHUNK = 2048;

    /** One component's part in the density. */
    record Term(double logWeight, double[] mean, NormalDensity normal) {}

    /**
     * A mixture's density, in scaled coordinates.
     *
     * @param volumes one for each term, or none in flat space
     * @param background each point's term of the background, if there is one
     */
    record Density(List<Term> terms, List<LogVolumes> volumes, Optional<double[]> background) {
        /** Divides one point's terms by the volume density of exp. */
        void correct(double[] ofPoint, Manifold manifold, int point) {
            if (!volumes.isEmpty()) {
                VolumeOfExp.divide(ofPoint, manifold, k -> volumes.get(k).of(point));
            }
        }
    }

    /** Takes one point at a time. It is the scalar version of {@link BlockExpectation}, and needs no room for products. */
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
                            LEAST_LOG_DENSITY,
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

    /** Returns the certainty that each point is in its own part. */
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

    /** Returns the points that a component is responsible for, weighted by how much. */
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

    /** Returns -Σ r log r over the weighted points, which is 0 if each belongs to one component. */
    double entropy(double[] weights) {
        double sum = 0;
        for (double[] own : responsibilities) {
            for (int i = 0; i < own.length; i++) {
                sum -= own[i] > 0 ? weights[i] * own[i] * Math.log(own[i]) : 0;
            }
        }
        return sum;
    }

    /** Returns how much of each point some components leave to the others and to the background. */
    double[] leftBy(int[] components) {
        double[] left = Vectors.filled(responsibilities[0].length, 1);
        Arrays.stream(components).forEach(k -> Vectors.add(left, -1, responsibilities[k]));
        Arrays.setAll(left, i -> Math.max(0, left[i]));
        return left;
    }

    /** Labels each point by the place, in a list of components, of the one most responsible for it. */
    int[] labels(int[] order) {
        int[] labels = new int[responsibilities[0].length];
        for (int place = 1; place < order.length; place++) {
            double[] own = responsibilities[order[place]];
            for (int i = 0; i < labels.length; i++) {
                labels[i] = own[i] > responsibilities[order[labels[i]]][i] ? place : labels[i];
            }
        }
        return labels;
    }
}
