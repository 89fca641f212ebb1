package org.bundlemix.api;

import java.util.List;

/** The pictures of a geometry that has only {@link Manifold#draw}. A drawing of a shape's own vertices takes the pose of its traits. */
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
