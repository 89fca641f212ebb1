package org.bundlemix.testkit;

import org.bundlemix.api.Basis;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;

/** Another frame with its coordinates reflected, so that it differs from every basis that an estimator could take by mistake. */
final class MirroredFrame implements Trivialization {
    private final Trivialization frame;
    private final double[] normal;

    /** Takes the unit vector of the other frame's coordinates that is to lie along the first axis. */
    MirroredFrame(Trivialization frame, double[] first) {
        this.frame = frame;
        this.normal = Vectors.unit(Vectors.sum(first, Math.copySign(1, first[0]), Vectors.axis(first.length, 0)));
    }

    @Override
    public Spec spec() {
        return Spec.of("mirrored");
    }

    @Override
    public Manifold manifold() {
        return frame.manifold();
    }

    @Override
    public Basis at(double[] base) {
        Basis basis = frame.at(base);
        return new Basis() {
            @Override
            public double[] coordinates(double[] vector) {
                return mirrored(basis.coordinates(vector));
            }

            @Override
            public double[] vector(double[] coordinates) {
                return basis.vector(mirrored(coordinates));
            }
        };
    }

    private double[] mirrored(double[] coordinates) {
        return Vectors.sum(coordinates, -2 * Vectors.dot(normal, coordinates), normal);
    }
}
