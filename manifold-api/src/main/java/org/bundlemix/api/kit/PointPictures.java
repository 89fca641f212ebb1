package org.bundlemix.api.kit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;

/**
 * Generic pictures for any manifold that can draw a single point: rows of typical observations, and overlaid group
 * means.
 */
public final class PointPictures {
    private static final int DRAWINGS_PER_ROW = 5;

    /** The fraction of its square cell's width that a drawing fills. */
    private static final double FILLED = 0.86;

    /** The height of a row's label, as a fraction of a cell's width. */
    private static final double LABEL = 0.36;

    private PointPictures() {}

    /**
     * Returns a list of one picture, in which each group has a row of up to five of its typical observations. The list
     * is empty if no group has observations that can be drawn.
     *
     * @param drawing draws one observation, given its group and its index in the group's observations
     * @param atOneScale true to draw all observations at the same scale, and false to scale each drawing to fill its
     *     own space in the row
     * @param note a sentence to add to the caption; may be empty
     */
    public static List<Picture> rows(
            String title,
            List<Pictures.Group> groups,
            BiFunction<Pictures.Group, Integer, List<Polyline>> drawing,
            boolean atOneScale,
            String note) {
        List<Pictures.Group> drawn = groups.stream()
                .filter(group -> !group.observations().isEmpty()
                        && !drawing.apply(group, 0).isEmpty())
                .toList();
        if (drawn.isEmpty()) {
            return List.of();
        }
        List<List<List<Polyline>>> rows = drawn.stream()
                .map(group -> Arrays.stream(group.typical(DRAWINGS_PER_ROW))
                        .mapToObj(row -> drawing.apply(group, row))
                        .toList())
                .toList();
        double largest = rows.stream()
                .flatMap(List::stream)
                .mapToDouble(Polylines::extent)
                .max()
                .orElseThrow();
        Picture.Builder picture = Picture.titled(title)
                .note(drawn.get(0).whatIsTypical())
                .note(((atOneScale
                                        ? "All drawings are at the same scale. "
                                        : "Each drawing is scaled separately, so sizes are not comparable. ")
                                + note)
                        .strip());
        double top = 0;
        for (int g = 0; g < drawn.size(); g++) {
            Ink ink = Ink.of(drawn.get(g));
            List<List<Polyline>> row = rows.get(g).stream()
                    .map(lines ->
                            Polylines.fitted(lines, atOneScale ? FILLED * Polylines.extent(lines) / largest : FILLED))
                    .toList();
            double height = row.stream()
                            .mapToDouble(lines -> Polylines.span(lines, 1))
                            .max()
                            .orElseThrow()
                    + 1
                    - FILLED;
            picture.label(Picture.Kind.LABEL_TO_THE_RIGHT, 0, top - LABEL / 2, ink, ink.name());
            for (int i = 0; i < row.size(); i++) {
                for (Polyline line : row.get(i)) {
                    picture.area(Polylines.moved(line, 1, i + 0.5, top - LABEL - height / 2), ink);
                }
            }
            top -= LABEL + height;
            picture.line(Polyline.open(0, top, DRAWINGS_PER_ROW, top), Ink.GUIDE.faint());
        }
        return List.of(picture.build());
    }

    /**
     * Returns a list of one picture, which overlays the groups' means, each drawn by {@link Pictures#point}. The list
     * is empty if {@code pictures} does not draw points.
     */
    public static List<Picture> overlay(Pictures pictures, List<Pictures.Group> groups) {
        Picture.Builder picture = Picture.titled("Means")
                .note(
                        "The drawings of the means omit whatever the manifold ignores. For a geometric shape, that is typically its position and size. The difference between the means is not magnified.");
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
