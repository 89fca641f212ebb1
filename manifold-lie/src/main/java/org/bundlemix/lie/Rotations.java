package org.bundlemix.lie;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Basis;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Message;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.CoordinateTangents;
import org.bundlemix.api.kit.JacobiFields;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** SO(3) under its bi-invariant metric, scaled so that distance is the angle of rotation. */
record Rotations(Scalar scalar) implements LieGroup {
    /** The position of the real (scalar) part among the four values of an observed quaternion. */
    enum Scalar {
        FIRST,
        LAST
    }

    @Override
    public Spec spec() {
        return scalar == Scalar.FIRST ? Spec.of("so3") : Spec.of("so3").with("scalar", "last");
    }

    @Override
    public int dimension() {
        return 3;
    }

    @Override
    public double[] origin() {
        return new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1};
    }

    @Override
    public Optional<String> check(double[] values) {
        if (Turns.determinant(values) < 0) {
            return Optional.of("its determinant is negative: it is a reflection, not a rotation");
        }
        double error = Vectors.maxAbs(Vectors.sum(Turns.times(Turns.inverse(values), values), -1, origin()));
        return error <= Points.TOLERANCE
                ? Optional.empty()
                : Optional.of("it is not orthogonal: its transpose times itself differs from the identity matrix by "
                        + Texts.brief(error));
    }

    @Override
    public double[] project(double[] observation) {
        if (observation.length == 4 && Vectors.norm(observation) >= Double.MIN_NORMAL) {
            return Vectors.unit(observation);
        }
        return observation.length == 9 && Turns.determinant(observation) > 0
                ? Turns.nearest(observation)
                : observation.clone();
    }

    @Override
    public double[] toPoint(double[] observation) {
        if (observation.length == 9) {
            return Points.nearby(this, observation);
        }
        if (observation.length != 4) {
            throw new BadInputException(
                    "it has " + observation.length + " values, but a rotation needs 9 (a matrix) or 4 (a quaternion)");
        }
        double length = Vectors.norm(Checks.finite("the quaternion", observation));
        if (Math.abs(length - 1) > 0.01) {
            throw new BadInputException(Message.of("the quaternion's length is ", Texts.brief(length), ", not 1")
                    .advising("; ", Remedy.PROJECT, " scales it to length 1"));
        }
        double[] q = Vectors.unit(observation);
        return scalar == Scalar.FIRST
                ? Turns.ofQuaternion(q[0], q[1], q[2], q[3])
                : Turns.ofQuaternion(q[3], q[0], q[1], q[2]);
    }

    /**
     * Converts {@code point} to the same form as {@code like}: a matrix, or else whichever of the rotation's two unit
     * quaternions is nearer to {@code like}.
     */
    @Override
    public double[] toObservationLike(double[] point, double[] like) {
        if (like.length != 4) {
            return point.clone();
        }
        double[] q = Turns.toQuaternion(point);
        double[] ordered = scalar == Scalar.FIRST ? q : new double[] {q[1], q[2], q[3], q[0]};
        return Vectors.scaled(ordered, Vectors.dot(ordered, like) < 0 ? -1 : 1);
    }

    @Override
    public double distance(double[] x, double[] y) {
        return Vectors.norm(Turns.toVector(Turns.times(Turns.inverse(x), y)));
    }

    /** Returns the weighted Fréchet mean, found by gradient descent from the rotation nearest to the average matrix. */
    @Override
    public FrechetMean mean(List<double[]> points, double[] weights) {
        double[] average = Vectors.combination(points, Checks.shares("weight", weights, points.size()));
        return FrechetMean.descend(this, points, weights, Turns.nearest(average));
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return GroupTraits.ofRotations();
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return new Triads(0);
    }

    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        return 2 * JacobiFields.logStretch(Vectors.dot(vector, vector) / 4);
    }

    @Override
    public TangentSpace at(double[] base) {
        return new Tangents(base.clone(), Turns.inverse(base));
    }

    /**
     * Returns the right-invariant basis, in which a tangent vector's coordinates are its angular velocity in the fixed
     * axes.
     */
    @Override
    public Optional<Basis> rightInvariant(double[] base) {
        double[] r = base.clone();
        return Optional.of(new Basis() {
            @Override
            public double[] coordinates(double[] vector) {
                return Turns.apply(r, vector);
            }

            @Override
            public double[] vector(double[] coordinates) {
                return Turns.apply(Turns.inverse(r), coordinates);
            }
        });
    }

    private record Tangents(double[] base, double[] inverse) implements CoordinateTangents {
        @Override
        public double[] exp(double[] vector) {
            return Turns.times(base, Turns.ofVector(vector));
        }

        @Override
        public double[] log(double[] point) {
            return Turns.toVector(Turns.times(inverse, point));
        }

        /**
         * Returns parallel transport to {@code point}. In the body's axes, it rotates a vector backward by half of the
         * relative rotation.
         */
        @Override
        public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
            double[] log = log(point);
            if (Vectors.norm(log) > Math.PI - 1e-10) {
                throw new BadInputException(
                        "two rotations are 180 degrees apart, so there is no unique shortest geodesic between them");
            }
            double[] halfBack = Turns.ofVector(Vectors.scaled(log, -0.5));
            return Optional.of(vector -> Turns.apply(halfBack, vector));
        }
    }
}
