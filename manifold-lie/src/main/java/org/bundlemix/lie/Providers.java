package org.bundlemix.lie;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.ObservationShape.Meaning;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.TrivializationProvider;
import org.bundlemix.api.kit.NamedProvider;

/**
 * Registers the Lie groups and their invariant frames. The nested classes are public only so that {@link ServiceLoader}
 * can instantiate them.
 */
final class Providers {
    private static final Option DIM = Option.of("dim", "number of coordinates");
    private static final Option WEIGHT =
            Option.of("weight", "1", "weight of the squared translation, relative to the squared angle in radians");
    private static final Option SCALAR =
            Option.of("scalar", "first", "position of the real part among a quaternion's four values: first or last");

    private Providers() {}

    private static Rotations rotations(Options options) {
        return new Rotations(options.choice("scalar", Rotations.Scalar.class));
    }

    private static List<Meaning> shiftAndQuaternion(int shiftValues, Options options) {
        List<Meaning> meanings = new ArrayList<>(Collections.nCopies(shiftValues, Meaning.PLAIN));
        meanings.addAll(Collections.nCopies(3, Meaning.QUATERNION_IMAGINARY));
        meanings.add(
                rotations(options).scalar() == Rotations.Scalar.FIRST ? shiftValues : meanings.size(),
                Meaning.QUATERNION_REAL);
        return meanings;
    }

    public static final class EuclideanProvider extends NamedProvider implements ManifoldProvider {
        public EuclideanProvider() {
            super(
                    "euclidean",
                    "Euclidean space: vectors of ordinary numbers",
                    DIM,
                    Option.of(
                            "transform",
                            "transformation of each coordinate: asinh:C, log or standardize; none if left out"),
                    Option.of(
                            "centre",
                            "values that transform=standardize subtracts, one for each coordinate, as in 0+0; the pooled mean if left out"),
                    Option.of(
                            "scale",
                            "values that transform=standardize divides by, one for each coordinate; the pooled standard deviation if left out"));
        }

        @Override
        public Manifold create(Options options) {
            int dimension = options.size("dim", width -> width);
            return new Euclidean(dimension, Transform.of(options, dimension));
        }

        @Override
        public ObservationShape observationShape(Options options) {
            try {
                return ObservationShape.of(create(options));
            } catch (BadInputException leftToTheData) {
                return ObservationShape.ofMeasurements();
            }
        }
    }

    public static final class SimplexProvider extends NamedProvider implements ManifoldProvider {
        public SimplexProvider() {
            super(
                    "simplex",
                    "Compositions (parts of a whole, in any unit) under Aitchison's metric",
                    Option.of("parts", "number of parts (constituents) in each composition"),
                    Option.of(
                            "zeros",
                            "0",
                            "small proportion to substitute for any amount that is zero; the value 0 rejects observations that contain a zero"));
        }

        @Override
        public Manifold create(Options options) {
            return new Simplex(options.size("parts", width -> width), options.number("zeros"));
        }
    }

    public static final class TorusProvider extends NamedProvider implements ManifoldProvider {
        public TorusProvider() {
            super("torus", "Angles, in radians", DIM);
        }

        @Override
        public Manifold create(Options options) {
            return LieGroups.torus(options.size("dim", width -> width));
        }

        @Override
        public ObservationShape observationShape(Options options) {
            return ManifoldProvider.super
                    .observationShape(options)
                    .withMeanings(length -> Collections.nCopies(length, Meaning.ANGLE));
        }
    }

    public static final class So3Provider extends NamedProvider implements ManifoldProvider {
        public So3Provider() {
            super("so3", "Rotations of 3D space, as matrices or quaternions", SCALAR);
        }

        @Override
        public Manifold create(Options options) {
            return rotations(options);
        }

        @Override
        public ObservationShape observationShape(Options options) {
            return ManifoldProvider.super
                    .observationShape(options)
                    .withMeanings(length -> shiftAndQuaternion(0, options));
        }
    }

    public static final class Se2Provider extends NamedProvider implements ManifoldProvider {
        public Se2Provider() {
            super("se2", "Rigid motions of the plane, as x, y, angle or as matrices", WEIGHT);
        }

        @Override
        public Manifold create(Options options) {
            return LieGroups.se2(options.number("weight"));
        }

        @Override
        public ObservationShape observationShape(Options options) {
            return ManifoldProvider.super
                    .observationShape(options)
                    .withMeanings(length -> List.of(Meaning.PLAIN, Meaning.PLAIN, Meaning.ANGLE));
        }
    }

    public static final class Se3Provider extends NamedProvider implements ManifoldProvider {
        public Se3Provider() {
            super("se3", "Rigid motions of 3D space, as x, y, z and a quaternion or as matrices", WEIGHT, SCALAR);
        }

        @Override
        public Manifold create(Options options) {
            return new RigidMotions(rotations(options), options.number("weight"));
        }

        @Override
        public ObservationShape observationShape(Options options) {
            return ManifoldProvider.super
                    .observationShape(options)
                    .withMeanings(length -> shiftAndQuaternion(3, options));
        }
    }

    public static final class LeftProvider extends NamedProvider implements TrivializationProvider {
        public LeftProvider() {
            super("left-invariant", "For a Lie group: the basis at the identity, moved by left translation");
        }

        @Override
        public Trivialization create(Options options, Manifold manifold, Supplier<double[]> reference) {
            return LieGroups.leftInvariant(manifold);
        }
    }

    public static final class RightProvider extends NamedProvider implements TrivializationProvider {
        public RightProvider() {
            super(
                    "right-invariant",
                    "For a Lie group other than se2 and se3: the basis at the identity, moved by right translation");
        }

        @Override
        public Trivialization create(Options options, Manifold manifold, Supplier<double[]> reference) {
            return LieGroups.rightInvariant(manifold);
        }
    }
}
