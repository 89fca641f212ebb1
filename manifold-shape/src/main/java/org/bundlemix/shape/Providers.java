package org.bundlemix.shape;

import java.util.ServiceLoader;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.NamedProvider;

/**
 * Registers the manifolds {@code contour}, {@code curve}, {@code triangle} and {@code landmarks}. The nested classes
 * are public only so that {@link ServiceLoader} can instantiate them.
 */
final class Providers {
    private Providers() {}

    private static Option size(String measure) {
        return Option.of(
                "size",
                "0",
                "how much size counts: the squared distance gains this weight times the squared difference in log size, where size is "
                        + measure);
    }

    private static int dimension(Options options) {
        return options.has("dim") ? options.integer("dim", 1) : 2;
    }

    private static ObservationShape stated(ObservationShape plain, Options options) {
        ObservationShape shape = options.has("dim") ? plain.withVertexDimension(dimension(options)) : plain;
        return options.number("size") == 0 ? shape : shape.withSize();
    }

    public static final class ContourProvider extends NamedProvider implements ManifoldProvider {
        public ContourProvider() {
            super(
                    "contour",
                    "Elastic shapes of closed planar outlines",
                    Option.of("segments", "40", "number of segments that each outline is resampled to"),
                    Option.of("pairwise", "elastic", "distance for clustering: elastic or procrustes"),
                    size("the square root of the area"));
        }

        @Override
        public Manifold create(Options options) {
            return Shapes.sized(
                    Contours.of(options.integer("segments", 1), options.choice("pairwise", Contours.Pairwise.class)),
                    options.number("size"));
        }

        @Override
        public ObservationKind observationKind() {
            return ObservationKind.OUTLINE;
        }

        @Override
        public ObservationShape observationShape(Options options) {
            return stated(ObservationShape.of(observationKind()).withVertexDimension(2), options);
        }
    }

    public static final class CurveProvider extends NamedProvider implements ManifoldProvider {
        public CurveProvider() {
            super(
                    "curve",
                    "Elastic shapes of open curves: profiles, tracks, fibres",
                    Option.of("dim", "number of coordinates of each vertex; 2 if left out"),
                    Option.of("segments", "40", "number of segments that each curve is resampled to"),
                    Option.of("rotation", "free", "free, or fixed to treat a rotated curve as a different shape"),
                    Option.of("reversal", "no", "yes if a curve and its reverse count as the same shape"),
                    size("the length"));
        }

        @Override
        public Manifold create(Options options) {
            Curves curves = new Curves(
                    dimension(options),
                    options.integer("segments", 1),
                    options.choice("rotation", Curves.Rotation.class),
                    options.choice("reversal", Curves.Reversal.class));
            return Shapes.sized(curves, options.number("size"));
        }

        @Override
        public ObservationKind observationKind() {
            return ObservationKind.LANDMARKS;
        }

        @Override
        public ObservationShape observationShape(Options options) {
            return stated(ObservationShape.ofCurves(), options);
        }
    }

    public static final class TriangleProvider extends NamedProvider implements ManifoldProvider {
        public TriangleProvider() {
            super(
                    "triangle",
                    "Shapes of labelled planar triangles",
                    Option.of("radius", "0.5", "radius of the sphere of triangle shapes; 0.5 is Kendall's metric"));
        }

        @Override
        public Manifold create(Options options) {
            return Triangles.of(options.number("radius"));
        }

        @Override
        public ObservationKind observationKind() {
            return ObservationKind.LANDMARKS;
        }

        @Override
        public ObservationShape observationShape(Options options) {
            return ObservationShape.of(observationKind()).withVertexDimension(2);
        }
    }

    public static final class LandmarksProvider extends NamedProvider implements ManifoldProvider {
        public LandmarksProvider() {
            super(
                    "landmarks",
                    "Shapes of labelled landmarks, in 2D or 3D",
                    Option.of("count", "number of landmarks in each shape"),
                    Option.of("dim", "number of coordinates of a landmark, 2 or 3; 2 if left out"),
                    size("the centroid size"));
        }

        @Override
        public Manifold create(Options options) {
            int dimension = Checks.between("the number of coordinates of a landmark", dimension(options), 2, 3);
            int count = options.size("count", width -> width / dimension);
            return Shapes.sized(
                    dimension == 2 ? Landmarks.of(count) : Shapes.landmarksInSpace(count), options.number("size"));
        }

        @Override
        public ObservationKind observationKind() {
            return ObservationKind.LANDMARKS;
        }

        @Override
        public ObservationShape observationShape(Options options) {
            ObservationShape plain = ObservationShape.of(observationKind());
            return stated(options.has("count") ? plain.withVertexDimension(2) : plain, options);
        }
    }
}
