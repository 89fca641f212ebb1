package org.bundlemix.shape;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.PointPictures;
import org.bundlemix.api.kit.Polylines;

/**
 * Draws shapes in a size-and-shape space. Each point is drawn at its size, and a change in size is drawn by overlaying
 * the two mean shapes.
 *
 * @param shapes the pictures of the shapes without their sizes
 * @param sizeOf gives the factor by which a point's drawing is scaled
 * @param sizeTrait the index of the size among the traits
 */
record SizedPictures(Pictures shapes, ToDoubleFunction<double[]> sizeOf, int sizeTrait) implements Pictures {
    @Override
    public List<Polyline> point(double[] point) {
        double size = sizeOf.applyAsDouble(point);
        return shapes.point(point).stream()
                .map(line -> Polylines.moved(line, size, 0, 0))
                .toList();
    }

    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        return shapes.sample(groups, named);
    }

    @Override
    public List<Picture> change(Change change) {
        boolean isOfSize = change.named().stream().limit(1).anyMatch(trait -> trait == sizeTrait);
        return isOfSize || change.to().observations().isEmpty()
                ? PointPictures.overlay(this, List.of(change.from(), change.to()))
                : shapes.change(change);
    }
}
