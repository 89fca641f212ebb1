package org.bundlemix.grassmann;

import java.util.ServiceLoader;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.sphere.Sphere;

/**
 * Registers the manifolds {@code grassmann} and {@code axes}. The nested classes are public only so that {@link
 * ServiceLoader} can instantiate them.
 */
final class Providers {
    private Providers() {}

    public static final class GrassmannProvider extends NamedProvider implements ManifoldProvider {
        public GrassmannProvider() {
            super(
                    "grassmann",
                    "Linear subspaces, each given row by row as an n x p matrix whose columns span it",
                    Option.of("n", "dimension of the ambient space"),
                    Option.of("p", "dimension of a subspace"));
        }

        @Override
        public Manifold create(Options options) {
            if (options.has("n")) {
                int n = options.integer("n", 1);
                return new Grassmann(n, options.size("p", width -> width / n));
            }
            int p = options.integer("p", 1);
            return new Grassmann(options.size("n", width -> width / p), p);
        }

        @Override
        public ObservationShape observationShape(Options options) {
            return ObservationShape.ofMatrix(
                    options.has("n") ? options.integer("n", 1) : ObservationShape.ANY,
                    options.has("n") && !options.has("p") ? ObservationShape.ANY : options.integer("p", 1));
        }
    }

    public static final class AxesProvider extends NamedProvider implements ManifoldProvider {
        public AxesProvider() {
            super(
                    "axes",
                    "Unit vectors up to sign: fibres, fold axes, lines",
                    Option.of("dim", "dimension of the manifold: the number of coordinates minus 1"));
        }

        @Override
        public Manifold create(Options options) {
            return new Axes(Sphere.of(options.size("dim", width -> width - 1)));
        }

        @Override
        public ObservationKind observationKind() {
            return ObservationKind.DIRECTION;
        }
    }
}
