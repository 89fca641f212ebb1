package org.bundlemix.testkit;

import org.bundlemix.api.Basis;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;

/**
 * Wraps a frame and reflects its coordinates, so that the result differs from every basis that an estimator could use
 * by mistake.
 */
final class MirroredFrame implements Trivialization {
    private final Trivialization frame;
    private final double[] normal;

    /**
     * Creates the reflection of {@code frame} that maps {@code first}, a unit vector in that frame's coordinates, onto
     * the first axis.
     */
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
