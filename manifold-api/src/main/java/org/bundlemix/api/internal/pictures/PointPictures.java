package org.bundlemix.api.internal.pictures;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Traits;

/** The pictures that can be made of any geometry that draws a point. */
public final class PointPictures {
    private static final int IN_A_ROW = 5;

    /** The share of its square that a drawing fills. */
    private static final double FILLED = 0.86;

    /** The height of a row's label, as a share of a square. */
    private static final double LABEL = 0.36;

    private PointPictures() {}

    /** Returns the pictures of a geometry that has only {@link Manifold#draw}. A drawing of a shape's own vertices takes the pose of its traits. */
    public static Pictures byDrawing(Manifold manifold, Traits traits) {
        return new Pictures() {
            @Override
            public List<Polyline> point(double[] point) {
                List<Polyline> lines = manifold.draw(point);
                return traits.pose()
                        .filter(any -> lines.size() == 1)
                        .map(pose -> pose.apply(manifold.toObservation(point)))
                        .filter(posed -> posed.length == lines.get(0).vertices().length)
                        .map(posed -> List.of(Lines.like(lines.get(0), posed)))
                        .orElse(lines);
            }
        };
    }

    /** Returns a row for each group, with a drawing of each of its typical observations at one size; or none if nothing is drawn. */
    public static List<Picture> rows(
            String title,
            List<Pictures.Group> groups,
            BiFunction<Pictures.Group, Integer, List<Polyline>> drawing,
            String note) {
        Picture.Builder picture = Picture.titled(title)
                .note(groups.get(0).whatIsTypical())
                .note(("Each is scaled to fill its place. " + note).strip());
        double top = 0;
        for (Pictures.Group group : groups) {
            if (group.observations().isEmpty() || drawing.apply(group, 0).isEmpty()) {
                continue;
            }
            List<List<Polyline>> drawings = Arrays.stream(group.typical(IN_A_ROW))
                    .mapToObj(row -> Lines.fitted(drawing.apply(group, row), FILLED))
                    .toList();
            double height = drawings.stream()
                            .mapToDouble(lines -> Lines.span(lines, 1))
                            .max()
                            .orElseThrow()
                    + 1
                    - FILLED;
            picture.label(Picture.Kind.LABEL_TO_THE_RIGHT, 0, top - LABEL / 2, Ink.of(group), group.name());
            for (int i = 0; i < drawings.size(); i++) {
                for (Polyline line : drawings.get(i)) {
                    picture.area(Lines.moved(line, 1, i + 0.5, top - LABEL - height / 2), Ink.of(group));
                }
            }
            top -= LABEL + height;
            picture.line(Polyline.open(0, top, IN_A_ROW, top), Ink.GUIDE.faint());
        }
        return top == 0 ? List.of() : List.of(picture.build());
    }

    /** Returns the groups' means one over another, or none if points are not drawn. */
    public static List<Picture> overlay(Pictures pictures, List<Pictures.Group> groups) {
        Picture.Builder picture = Picture.titled("Means").note("The difference is not magnified.");
        for (Pictures.Group group : groups) {
            List<Polyline> lines = pictures.point(group.point());
            if (lines.isEmpty()) {
                return List.of();
            }
            lines.forEach(line -> picture.area(line, Ink.of(group)));
        }
        return List.of(picture.build());
    }
}
