package org.bundlemix.estimators;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.kit.Vectors;

/**
 * The moments of one population's points in one shared component, computed from the points' Riemannian logarithms at
 * the component's mean. Each point has the weight w: its own weight times its soft membership of the component.
 *
 * @param mass the total weight, Σ w
 * @param count the effective number of points, (Σ w)² / Σ w²
 * @param offset the weighted mean of the Riemannian logarithms
 * @param squares the weighted mean squared distance from the component's mean
 * @param fourths the weighted mean fourth power of that distance
 */
record ComponentMoments(double mass, double count, double[] offset, double squares, double fourths) {
    /**
     * Computes the moments of {@code points}, where {@code weights} holds each point's weight times its membership of
     * the component.
     */
    static ComponentMoments of(TangentSpace space, List<double[]> points, double[] weights) {
        expect(space, points, weights);
        Sums sums = new Sums(space);
        for (int i = 0; i < weights.length; i++) {
            sums.add(points.get(i), weights[i]);
        }
        return sums.moments();
    }

    /**
     * Tells a {@link BlockGeometry} that the Riemannian logarithms of the points with positive weight will be needed,
     * so that it can compute them in one batch.
     */
    static void expect(TangentSpace space, List<double[]> points, double[] weights) {
        if (space instanceof BlockGeometry.Tangents blocks) {
            blocks.expectLogs(IntStream.range(0, weights.length)
                    .filter(i -> weights[i] > 0)
                    .mapToObj(points::get)
                    .toList());
        }
    }

    boolean isEmpty() {
        return mass == 0;
    }

    /** Accumulates the moments one point at a time. */
    static final class Sums {
        private final TangentSpace space;
        private double[] logs = new double[0];
        private double mass;
        private double squaredWeights;
        private double squares;
        private double fourths;

        Sums(TangentSpace space) {
            this.space = space;
        }

        /** Adds a point, at the cost of one Riemannian logarithm unless its weight is zero. */
        void add(double[] point, double weight) {
            if (weight > 0) {
                double[] log = space.log(point);
                double square = space.inner(log, log);
                logs = logs.length == 0 ? new double[log.length] : logs;
                Vectors.add(logs, weight, log);
                mass += weight;
                squaredWeights += weight * weight;
                squares += weight * square;
                fourths += weight * square * square;
            }
        }

        ComponentMoments moments() {
            // If the squared weights underflow to zero, the effective number of points is taken to be 1.
            double count = squaredWeights > 0 ? mass * mass / squaredWeights : 1;
            return mass == 0
                    ? new ComponentMoments(0, 0, logs, 0, 0)
                    : new ComponentMoments(mass, count, Vectors.scaled(logs, 1 / mass), squares / mass, fourths / mass);
        }
    }
}
