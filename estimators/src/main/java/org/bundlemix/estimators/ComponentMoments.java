package org.bundlemix.estimators;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.kit.Vectors;

/**
 * What one population has of one shared component, from the logs of its points at the component's mean.
 *
 * @param mass the summed weight of the points, each times its share in the component
 * @param count the effective number of those points, (Σ w)² / Σ w²
 * @param offset their mean log
 * @param squares their mean squared distance
 * @param fourths their mean fourth power of the distance
 */
record ComponentMoments(double mass, double count, double[] offset, double squares, double fourths) {
    /** Takes each point's weight times its share. */
    static ComponentMoments of(TangentSpace space, List<double[]> points, double[] weights) {
        expect(space, points, weights);
        Sums sums = new Sums(space);
        for (int i = 0; i < weights.length; i++) {
            sums.add(points.get(i), weights[i]);
        }
        return sums.moments();
    }

    /** Announces the points that have any weight to a {@link BlockGeometry}. */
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

    /** Gathers the moments a point at a time. */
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

        /** Costs one log, unless the weight is zero. */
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
            // Weights whose squares vanish are worth one point.
            double count = squaredWeights > 0 ? mass * mass / squaredWeights : 1;
            return mass == 0
                    ? new ComponentMoments(0, 0, logs, 0, 0)
                    : new ComponentMoments(mass, count, Vectors.scaled(logs, 1 / mass), squares / mass, fourths / mass);
        }
    }
}
