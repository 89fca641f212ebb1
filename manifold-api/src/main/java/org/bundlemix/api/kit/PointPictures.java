package org.bundlemix.api.kit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;

/** The pictures that can be made of any geometry that draws a point. */
public final class PointPictures {
    private static final int IN_A_ROW = 5;

    /** The share of its square that a drawing fills. */
    private static final double FILLED = 0.86;

    /** The height of a row's label, as a share of a square. */
    private static final double LABEL = 0.36;

    private PointPictures() {}

    /**
     * Returns a row for each group, with a drawing of each of its typical observations; or none if nothing is drawn.
     *
     * @param atOneScale whether sizes are kept. If not, each drawing fills its place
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
                .map(group -> Arrays.stream(group.typical(IN_A_ROW))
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
                .note(((atOneScale ? "All are at one scale. " : "Each is scaled to fill its place. ") + note).strip());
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
            picture.line(Polyline.open(0, top, IN_A_ROW, top), Ink.GUIDE.faint());
        }
        return List.of(picture.build());
    }

    /** Returns the groups' means one over another, or none if points are not drawn. */
    public static List<Picture> overlay(Pictures pictures, List<Pictures.Group> groups) {
        Picture.Builder picture = Picture.titled("Means")
                .note(
                        "These are points of the manifold, so they lack whatever it leaves out. The difference is not magnified.");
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
