package org.bundlemix.shape;

import java.util.Optional;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.shape.internal.Spatial;

/**
 * Detects a specimen that appears to be reflected, as when it was digitised from its other side or with one axis
 * reversed.
 */
final class MirrorImages {
    /**
     * A specimen gets a warning if reflecting it divides its distance from the typical shape by more than this factor.
     */
    private static final double MIN_DISTANCE_RATIO = 2;

    /**
     * A specimen within this distance of the typical shape gets no warning, because for a symmetric shape rounding
     * error would decide the comparison.
     */
    private static final double MIN_DISTANCE = 1e-6;

    private MirrorImages() {}

    static Optional<String> doubtAbout(Manifold shapes, int dimension, double[] point, double[] typical) {
        double distance = shapes.distance(typical, point);
        double mirrored = shapes.distance(typical, new Spatial(dimension).mirrored(point));
        return distance > MIN_DISTANCE && MIN_DISTANCE_RATIO * mirrored < distance
                ? Optional.of(
                        "it looks like a mirror image of the others: its Procrustes distance from a typical specimen is "
                                + Texts.rounded(distance, 2)
                                + ", but would be " + Texts.rounded(mirrored, 2)
                                + " if one coordinate axis were reversed")
                : Optional.empty();
    }
}
