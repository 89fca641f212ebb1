package org.bundlemix.report.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Accumulates SVG marks, in pixels, with y increasing downward. A canvas tracks the bounding box of its marks and the
 * position of each text, so that no text is cut off or covered.
 */
public final class Canvas {
    /** The directions from a dot in which its label may be placed, in order of preference. */
    private static final int[][] SIDES = {{1, -1}, {-1, -1}, {1, 1}, {-1, 1}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}};

    private static final double ARROWHEAD = 6;

    private final StringBuilder marks = new StringBuilder();
    private final List<Box> texts = new ArrayList<>();
    private final List<Box> obstacles = new ArrayList<>();
    private Box bounds = Box.EMPTY;

    /**
     * Draws the polyline through {@code x1, y1, x2, y2, ...}. Labels are kept clear of a single black segment, which
     * would look like a strike-through.
     */
    public void line(Style style, double... vertices) {
        through("polyline", style, vertices);
        if (vertices.length == 4 && style.stroke().equals(Palette.BLACK)) {
            int steps = 1 + (int) (Math.hypot(vertices[2] - vertices[0], vertices[3] - vertices[1]) / 6);
            IntStream.rangeClosed(0, steps)
                    .mapToDouble(step -> (double) step / steps)
                    .forEach(t -> obstacles.add(Box.around(
                            (1 - t) * vertices[0] + t * vertices[2], (1 - t) * vertices[1] + t * vertices[3], 0)));
        }
    }

    public void polygon(Style style, double... vertices) {
        through("polygon", style, vertices);
    }

    private void through(String tag, Style style, double[] z) {
        StringJoiner points = new StringJoiner(" ");
        for (int i = 0; i < z.length; i += 2) {
            points.add(Markup.pixels(z[i]) + "," + Markup.pixels(z[i + 1]));
            bounds = bounds.union(Box.around(z[i], z[i + 1], 0));
        }
        marks.append(style.on(Element.of(tag).with("points", points.toString())).withTip(""));
    }

    /** Draws an arrow whose head ends exactly at the target point. A short arrow gets a smaller head. */
    public void arrow(Style style, double fromX, double fromY, double toX, double toY) {
        double length = Math.hypot(toX - fromX, toY - fromY);
        if (length > 0.5) {
            double share = Math.min(ARROWHEAD + style.width(), 0.7 * length) / length;
            double backX = share * (fromX - toX);
            double backY = share * (fromY - toY);
            line(style, fromX, fromY, toX + backX, toY + backY);
            polygon(
                    Style.filled(style.stroke()),
                    toX,
                    toY,
                    toX + backX - 0.45 * backY,
                    toY + backY + 0.45 * backX,
                    toX + backX + 0.45 * backY,
                    toY + backY - 0.45 * backX);
            obstacles.add(Box.around(toX + backX / 2, toY + backY / 2, 2));
        }
    }

    public void circle(Style style, double x, double y, double radius, String tip) {
        marks.append(style.on(Element.of("circle").with("cx", x).with("cy", y).with("r", radius))
                .withTip(tip));
        bounds = bounds.union(Box.around(x, y, radius));
        if (radius > 2 || !tip.isEmpty()) {
            obstacles.add(Box.around(x, y, radius - 1));
        }
    }

    public void rectangle(Style style, Box box, String tip) {
        marks.append(style.on(Element.of("rect")
                        .with("x", box.left())
                        .with("y", box.top())
                        .with("width", box.width())
                        .with("height", box.height()))
                .withTip(tip));
        bounds = bounds.union(box);
    }

    public void text(Text text) {
        if (!text.words().isBlank()) {
            marks.append(text.markup());
            texts.add(text.box());
            bounds = bounds.union(text.box());
        }
    }

    /** Returns whether {@code text} would overlap no text that is already drawn. */
    public boolean hasRoomFor(Text text) {
        return texts.stream().noneMatch(text.box()::overlaps);
    }

    /**
     * Writes a label beside the point (x, y), inside the box {@code within}, where it covers no text and no dot.
     * Returns whether such a position was found; if not, nothing is written.
     */
    public boolean name(String words, double x, double y, Box within) {
        Optional<Text> placed = Stream.of(SIDES)
                .map(side -> Text.of(
                        words,
                        x + (side[1] == 0 ? 6 : 3) * side[0],
                        y + (side[0] == 0 ? 11 : 9) * side[1],
                        side[0] > 0 ? Text.Anchor.START : side[0] < 0 ? Text.Anchor.END : Text.Anchor.MIDDLE))
                .filter(text -> within.contains(text.box())
                        && hasRoomFor(text)
                        && obstacles.stream().noneMatch(text.box()::overlaps))
                .findFirst();
        placed.ifPresent(this::text);
        return placed.isPresent();
    }

    /** Adds the marks of another canvas, translated by (x, y), as an SVG group whose class is {@code kind}. */
    public void place(String kind, Canvas other, double x, double y) {
        marks.append(Element.of("g")
                .with("class", kind)
                .with("transform", "translate(" + Markup.pixels(x) + " " + Markup.pixels(y) + ")")
                .withMarkup(other.marks.toString()));
        other.texts.forEach(box -> texts.add(box.moved(x, y)));
        bounds = bounds.union(other.bounds.moved(x, y));
    }

    /** Returns the bounding box of all marks, or a box of zero size at the origin if there are none. */
    public Box bounds() {
        return bounds.equals(Box.EMPTY) ? Box.around(0, 0, 0) : bounds;
    }

    String markup() {
        return marks.toString();
    }
}
