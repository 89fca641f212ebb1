package org.bundlemix.api;

import java.util.List;

/**
 * The default {@link Pictures} of a manifold that implements only {@link Manifold#draw}. If a drawing is just the
 * shape's own vertices, it is put in the pose that the traits refer to (see {@link Traits#withPose}).
 */
record DrawnPoints(Manifold manifold, Traits traits) implements Pictures {
    @Override
    public List<Polyline> point(double[] point) {
        List<Polyline> lines = manifold.draw(point);
        return traits.pose()
                .filter(any -> lines.size() == 1)
                .map(pose -> pose.apply(manifold.toObservation(point)))
                .filter(posed -> posed.length == lines.get(0).vertices().length)
                .map(posed -> List.of(lines.get(0).isClosed() ? Polyline.closed(posed) : Polyline.open(posed)))
                .orElse(lines);
    }
}
