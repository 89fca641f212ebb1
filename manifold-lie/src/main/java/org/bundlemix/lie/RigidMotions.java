package org.bundlemix.lie;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Basis;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.CoordinateTangents;
import org.bundlemix.api.kit.DirectionPictures;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The rigid motions SE(2) or SE(3). The left-invariant metric angle² + weight · |translation|² is the product metric of
 * the rotations and R^n, so a geodesic rotates at a constant rate while it translates along a straight line. A tangent
 * vector is the angular velocity followed by √weight times the linear velocity, both in the body's own axes.
 *
 * @param rotations the rotation group: the circle for SE(2), or SO(3) for SE(3)
 */
record RigidMotions(Manifold rotations, double weight) implements LieGroup {
    RigidMotions {
        Checks.positive("the weight of the squared translation in the distance", weight);
    }

    private int n() {
        return rotations.dimension() == 1 ? 2 : 3;
    }

    @Override
    public Spec spec() {
        Spec spec = Spec.of("se" + n()).with("weight", weight);
        return rotations.spec().options().containsKey("scalar") ? spec.with("scalar", "last") : spec;
    }

    @Override
    public int dimension() {
        return rotations.dimension() + n();
    }

    @Override
    public double[] origin() {
        return join(rotations.origin(), new double[n()]);
    }

    @Override
    public Optional<String> check(double[] values) {
        double[] lastRow = Arrays.copyOfRange(values, n() * (n() + 1), values.length);
        if (Vectors.maxAbs(Vectors.sum(lastRow, -1, Vectors.axis(n() + 1, n()))) > Points.TOLERANCE) {
            return Optional.of("its last row is " + Texts.brief(lastRow)
                    + ", but a homogeneous matrix must end in a row of zeros followed by a 1");
        }
        return LieGroups.so3()
                .check(block(values))
                .map(reason -> "in its rotation, " + reason)
                .or(() -> new Euclidean(n()).check(translation(values)));
    }

    @Override
    public double[] project(double[] observation) {
        if (isPose(observation)) {
            return Vectors.join(List.of(
                    Arrays.copyOf(observation, n()),
                    rotations.project(Arrays.copyOfRange(observation, n(), observation.length))));
        }
        return isMatrix(observation) && Turns.determinant(block(observation)) > 0
                ? join(fromBlock(Turns.nearest(block(observation))), translation(observation))
                : observation.clone();
    }

    @Override
    public double[] toPoint(double[] observation) {
        Checks.finite("the rigid motion", observation);
        double[] point;
        if (isPose(observation)) {
            point = join(
                    rotations.toPoint(Arrays.copyOfRange(observation, n(), observation.length)),
                    Arrays.copyOf(observation, n()));
        } else if (isMatrix(observation)) {
            point = join(fromBlock(LieGroups.so3().toPoint(block(observation))), translation(observation));
            int top = n() * (n() + 1);
            System.arraycopy(observation, top, point, top, observation.length - top);
        } else {
            throw new BadInputException(
                    "it has " + observation.length + " values, but the manifold se" + n() + " takes "
                            + (n() == 2
                                    ? "3 (x, y, angle), 6 or 9 (the top two rows or all of a 3 x 3 matrix)"
                                    : "7 (x, y, z and a quaternion), 12 or 16 (the top three rows or all of a 4 x 4 matrix)"));
        }
        Points.require(this, point, "it");
        return point;
    }

    @Override
    public double[] toObservationLike(double[] point, double[] like) {
        return isPose(like)
                ? Vectors.join(List.of(
                        translation(point),
                        rotations.toObservationLike(rotation(point), Arrays.copyOfRange(like, n(), like.length))))
                : Arrays.copyOf(point, like.length);
    }

    @Override
    public double distance(double[] x, double[] y) {
        double angle = rotations.distance(rotation(x), rotation(y));
        return Math.sqrt(angle * angle + weight * Vectors.squaredDistance(translation(x), translation(y)));
    }

    @Override
    public FrechetMean mean(List<double[]> points, double[] weights) {
        FrechetMean rotation =
                rotations.mean(points.stream().map(this::rotation).toList(), weights);
        double[] translation = new Euclidean(n())
                .mean(points.stream().map(this::translation).toList(), weights)
                .point();
        return FrechetMean.of(join(rotation.point(), translation), rotation.converged(), rotation.iterations());
    }

    @Override
    public Optional<Basis> rightInvariant(double[] base) {
        return Optional.empty();
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return GroupTraits.ofMotions(n(), notation, examples);
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return n() == 2 ? DirectionPictures.ofAngles(traits, false) : new Triads(n());
    }

    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        return rotations.logVolumeDensity(rotation(base), Arrays.copyOf(vector, rotations.dimension()));
    }

    @Override
    public TangentSpace at(double[] base) {
        TangentSpace rotationTangents = rotations.at(rotation(base));
        double[] from = translation(base);
        double[][] axes = axes(base);
        int split = rotations.dimension();
        return new CoordinateTangents() {
            @Override
            public double[] exp(double[] vector) {
                return join(
                        rotationTangents.exp(Arrays.copyOf(vector, split)),
                        Vectors.sum(from, 1 / Math.sqrt(weight), velocity(vector)));
            }

            @Override
            public double[] log(double[] point) {
                return tangent(
                        rotationTangents.log(rotation(point)),
                        axes,
                        Vectors.scaled(Vectors.sum(translation(point), -1, from), Math.sqrt(weight)));
            }

            @Override
            public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
                double[][] targetAxes = axes(point);
                return rotationTangents
                        .transportTo(rotation(point))
                        .map(transport -> vector ->
                                tangent(transport.apply(Arrays.copyOf(vector, split)), targetAxes, velocity(vector)));
            }

            /** Returns the translational part of a tangent vector, converted from the body's axes to the fixed axes. */
            private double[] velocity(double[] vector) {
                return Matrices.apply(axes, Arrays.copyOfRange(vector, split, vector.length));
            }
        };
    }

    private double[] tangent(double[] angular, double[][] axes, double[] velocity) {
        return Vectors.join(List.of(angular, Matrices.applyTransposed(axes, velocity, n())));
    }

    private boolean isPose(double[] values) {
        return values.length == (n() == 2 ? 3 : 7);
    }

    private boolean isMatrix(double[] values) {
        return values.length == n() * (n() + 1) || values.length == (n() + 1) * (n() + 1);
    }

    private double[][] axes(double[] point) {
        return IntStream.range(0, n())
                .mapToObj(i -> Arrays.copyOfRange(point, i * (n() + 1), i * (n() + 1) + n()))
                .toArray(double[][]::new);
    }

    /**
     * Returns the rotational part of a motion as a 3 x 3 matrix. A planar rotation becomes a rotation about the z axis.
     */
    private double[] block(double[] p) {
        return n() == 2
                ? new double[] {p[0], p[1], 0, p[3], p[4], 0, 0, 0, 1}
                : new double[] {p[0], p[1], p[2], p[4], p[5], p[6], p[8], p[9], p[10]};
    }

    private double[] fromBlock(double[] block) {
        return n() == 2 ? new double[] {Math.atan2(block[3], block[0])} : block;
    }

    private double[] rotation(double[] point) {
        return fromBlock(block(point));
    }

    private double[] translation(double[] p) {
        return n() == 2 ? new double[] {p[2], p[5]} : new double[] {p[3], p[7], p[11]};
    }

    private double[] join(double[] r, double[] t) {
        return n() == 2
                ? new double[] {Math.cos(r[0]), -Math.sin(r[0]), t[0], Math.sin(r[0]), Math.cos(r[0]), t[1], 0, 0, 1}
                : new double[] {r[0], r[1], r[2], t[0], r[3], r[4], r[5], t[1], r[6], r[7], r[8], t[2], 0, 0, 0, 1};
    }
}
