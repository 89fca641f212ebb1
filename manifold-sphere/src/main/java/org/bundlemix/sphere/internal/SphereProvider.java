package org.bundlemix.sphere.internal;

import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.sphere.Sphere;

/** Registers the unit sphere under the manifold name {@code sphere}. */
public final class SphereProvider extends NamedProvider implements ManifoldProvider {
    public SphereProvider() {
        super(
                "sphere",
                "Directions, given as unit vectors",
                Option.of("dim", "dimension of the sphere: the number of coordinates minus 1"));
    }

    @Override
    public Manifold create(Options options) {
        return Sphere.of(options.size("dim", width -> width - 1));
    }

    @Override
    public ObservationKind observationKind() {
        return ObservationKind.DIRECTION;
    }
}
