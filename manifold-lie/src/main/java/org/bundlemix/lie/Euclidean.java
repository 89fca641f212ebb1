package org.bundlemix.lie;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.Adaptation;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;

/** Euclidean space R^d. A point is an observation after {@code transform} has been applied to each coordinate. */
record Euclidean(int dimension, Transform transform) implements LieGroup {
    /** The largest accepted magnitude of a coordinate, chosen so that sums of squares cannot overflow. */
    private static final double MAX_MAGNITUDE = 1e100;

    Euclidean {
        Checks.between("the dimension of a Euclidean space", dimension, 1, Checks.MAX_DIMENSION);
    }

    Euclidean(int dimension) {
        this(dimension, Transform.NONE);
    }

    @Override
    public Spec spec() {
        return transform.statedIn(Spec.of("euclidean").with("dim", dimension));
    }

    @Override
    public double[] origin() {
        return new double[dimension];
    }

    @Override
    public Optional<String> check(double[] values) {
        return isInRange(values)
                ? Optional.empty()
                : Optional.of("a value exceeds 1e100 in magnitude; rescale the data");
    }

    @Override
    public double[] toPoint(double[] observation) {
        boolean isValid = observation.length == dimension && isInRange(observation);
        double[] point = isValid ? observation.clone() : Points.nearby(this, observation);
        transform.applyTo(point);
        return point;
    }

    @Override
    public double[] toObservation(double[] point) {
        double[] observation = new double[point.length];
        Arrays.setAll(observation, axis -> transform.undo(point[axis], axis));
        return observation;
    }

    @Override
    public Optional<Adaptation> adaptation() {
        if (!(transform instanceof Transform.Standardize pending) || pending.isEstimated()) {
            return Optional.empty();
        }
        return Optional.of(new Adaptation() {
            @Override
            public double[] summary(double[] observation) {
                return pending.summary(Points.nearby(Euclidean.this, observation));
            }

            @Override
            public Manifold settledOn(double[] meanSummary) {
                return new Euclidean(dimension, pending.settledOn(meanSummary));
            }
        });
    }

    @Override
    public double distance(double[] x, double[] y) {
        return Math.sqrt(Vectors.squaredDistance(x, y));
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return GroupTraits.ofColumns(dimension, transform, notation);
    }

    @Override
    public TangentSpace at(double[] base) {
        return new FlatTangents(base.clone(), UnaryOperator.identity(), UnaryOperator.identity());
    }

    /**
     * Returns the weighted average. Offsets from the heaviest point are averaged, so that a large offset common to all
     * the points causes no loss of precision.
     */
    @Override
    public FrechetMean mean(List<double[]> points, double[] weights) {
        double[] shares = Checks.shares("weight", weights, points.size());
        TangentSpace space = at(points.get(Vectors.argMax(shares)));
        return FrechetMean.of(space.exp(Points.sumOfLogs(space, points, shares)), true, 0);
    }

    private static boolean isInRange(double[] values) {
        for (double value : values) {
            if (!(Math.abs(value) <= MAX_MAGNITUDE)) {
                return false;
            }
        }
        return true;
    }
}
