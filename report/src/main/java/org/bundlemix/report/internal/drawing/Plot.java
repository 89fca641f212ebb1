package org.bundlemix.report.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Texts;

/** A chart with two labelled axes. Marks are positioned in the units of the axes, not in pixels. */
public final class Plot {
    /**
     * The default width of the plot area in pixels. It shrinks for wide labels on the y axis, and grows for many labels
     * on the x axis.
     */
    private static final double SIDE = 300;

    private static final double MIN_WIDTH = 200;

    /** The height in pixels of the colour strip above the chart, including its gaps. */
    private static final double STRIP = 10;

    private static final double TREE = 56;

    /**
     * The maximum number of lines in a level's label on the x axis. If a label needs more, the labels are written
     * vertically.
     */
    private static final int MAX_LINES = 4;

    private final Axis x;
    private final Axis y;
    private final double width;
    private final double height;
    private final Canvas canvas = new Canvas();
    private final Figure figure = new Figure(canvas);
    private final List<Text> names = new ArrayList<>();

    /** Creates an empty square chart. */
    public Plot(Axis x, Axis y) {
        this(x, y, side(x, y), side(x, y));
    }

    public Plot(Axis x, Axis y, double height) {
        this(x, y, side(x, y), height);
    }

    private Plot(Axis x, Axis y, double width, double height) {
        this.x = x;
        this.y = y;
        this.width = width;
        this.height = Math.max(height, y.minLength());
    }

    private static double side(Axis x, Axis y) {
        return Math.max(x.minLength(), Math.max(MIN_WIDTH, Math.min(SIDE, SIDE + 28 - y.widestTick())));
    }

    /** Returns the enclosing figure, so that the caller can add a legend, a colour scale or notes. */
    public Figure figure() {
        return figure;
    }

    public void cell(double x0, double y0, double x1, double y1, String colour, double opacity) {
        canvas.rectangle(
                Style.filled(colour).pale(opacity),
                new Box(
                        Math.min(px(x0), px(x1)),
                        Math.min(py(y0), py(y1)),
                        Math.max(px(x0), px(x1)),
                        Math.max(py(y0), py(y1))),
                "");
    }

    public void dot(double atX, double atY, String colour, String tip) {
        dot(atX, atY, colour, tip, 3.5);
    }

    public void dot(double atX, double atY, String colour, String tip, double radius) {
        canvas.circle(Style.filled(colour), px(atX), py(atY), radius, tip);
    }

    /** Returns a dot radius in pixels that keeps {@code dots} dots distinguishable. */
    public static double radiusAmong(int dots) {
        return Math.max(1.3, Math.min(3.5, 26 / Math.sqrt(dots)));
    }

    public void line(double[] xs, double[] ys, String colour, boolean dashed) {
        canvas.line(
                Style.line(colour, 1.4).dashed(dashed),
                IntStream.range(0, 2 * xs.length)
                        .mapToDouble(i -> i % 2 == 0 ? px(xs[i / 2]) : py(ys[i / 2]))
                        .toArray());
    }

    public void arrow(double fromX, double fromY, double toX, double toY, String colour) {
        canvas.arrow(Style.line(colour, 1.6), px(fromX), py(fromY), px(toX), py(toY));
    }

    public void vertical(double atX, String colour, boolean dashed) {
        line(new double[] {atX, atX}, new double[] {y.from(), y.to()}, colour, dashed);
    }

    public void horizontal(double atY, String colour, boolean dashed) {
        line(new double[] {x.from(), x.to()}, new double[] {atY, atY}, colour, dashed);
    }

    /**
     * Requests a label at a point. It is written after all marks, and only if there is room; earlier requests have
     * priority.
     */
    public void name(double atX, double atY, String name) {
        names.add(Text.of(name, px(atX), py(atY), Text.Anchor.START));
    }

    /** Colours the strip above the chart, over the unit interval of the x axis that is centred on {@code atX}. */
    public void above(double atX, String colour) {
        canvas.rectangle(Style.filled(colour), new Box(px(atX - 0.5), 2 - STRIP, px(atX + 0.5), -2), "");
    }

    /** Joins two branches of a dendrogram above the chart. Heights are fractions of the dendrogram's full height. */
    public void bracket(double fromX, double fromHeight, double toX, double toHeight, double joinHeight) {
        DoubleUnaryOperator level = fraction -> -STRIP - fraction * TREE;
        double join = level.applyAsDouble(joinHeight);
        canvas.line(
                Style.line(Palette.DARK_GREY, 0.8),
                px(fromX),
                level.applyAsDouble(fromHeight),
                px(fromX),
                join,
                px(toX),
                join,
                px(toX),
                level.applyAsDouble(toHeight));
    }

    public void legend(String colour, String text) {
        figure.key(Style.filled(colour), text);
    }

    /** Adds a colour bar for {@link Palette#ramp}, running from {@code min} to {@code max}. */
    public void colourBar(String label, double min, double max) {
        figure.scale(label, Texts.rounded(min, 3), Texts.rounded(max, 3), Palette::ramp);
    }

    /** Places a small drawing above the chart, centred horizontally. */
    public void over(Canvas drawing) {
        Box box = drawing.bounds();
        canvas.place("inset", drawing, (width - box.left() - box.right()) / 2, -Figure.MARGIN - box.bottom());
    }

    /** Draws the axes and returns the complete SVG document. Call this method only once. */
    public String svg(String title) {
        Box frame = new Box(0, 0, width, height);
        canvas.rectangle(Style.line(Palette.DARK_GREY, 1), frame, "");
        y.ticks().forEach((at, name) -> tick(Text.of(name, -7, py(at), Text.Anchor.END), 0, py(at), -4, 0));
        double left = -7 - y.widestTick() - Text.LINE / 2 - 3;
        List<String> lines = Text.wrapped(y.label(), Math.max(height, MIN_WIDTH), false);
        for (int i = 0; i < lines.size(); i++) {
            canvas.text(Text.of(lines.get(i), left - Text.LINE * (lines.size() - 1 - i), height / 2, Text.Anchor.MIDDLE)
                    .vertical());
        }
        ticksOfX();
        double bottom = canvas.bounds().bottom() + 3 + Text.LINE / 2;
        for (String line : Text.wrapped(x.label(), width, false)) {
            canvas.text(Text.of(line, width / 2, bottom, Text.Anchor.MIDDLE));
            bottom += Text.LINE;
        }
        names.forEach(name -> canvas.name(name.words(), name.x(), name.y(), frame));
        return figure.svg(title);
    }

    /**
     * Draws the ticks of the x axis. Each tick of a categorical axis is labelled, with wrapped or vertical text. On
     * other axes, a tick is omitted if its label has no room.
     */
    private void ticksOfX() {
        double room = x.areLevels() ? width / x.ticks().size() - 4 : Double.POSITIVE_INFINITY;
        Function<String, List<String>> broken = name -> name.lines()
                .flatMap(line -> Text.wrapped(line, room, false).stream())
                .toList();
        boolean fit = x.ticks().values().stream()
                .map(broken)
                .allMatch(lines ->
                        lines.size() <= MAX_LINES && lines.stream().allMatch(line -> Text.width(line, false) <= room));
        x.ticks().forEach((at, name) -> {
            List<String> lines = broken.apply(name);
            if (!fit || lines.isEmpty()) {
                tick(
                        Text.of(name.replace("\n", ", "), px(at), height + 7, Text.Anchor.END)
                                .vertical(),
                        px(at),
                        height,
                        0,
                        4);
            } else if (tick(Text.of(lines.get(0), px(at), height + 14, Text.Anchor.MIDDLE), px(at), height, 0, 4)) {
                IntStream.range(1, lines.size())
                        .forEach(i -> canvas.text(
                                Text.of(lines.get(i), px(at), height + 14 + Text.LINE * i, Text.Anchor.MIDDLE)));
            }
        });
    }

    private boolean tick(Text name, double atX, double atY, double byX, double byY) {
        boolean hasRoom = canvas.hasRoomFor(name);
        if (hasRoom) {
            canvas.line(Style.line(Palette.DARK_GREY, 1), atX, atY, atX + byX, atY + byY);
            canvas.text(name);
        }
        return hasRoom;
    }

    private double px(double value) {
        return width * x.fraction(value);
    }

    private double py(double value) {
        return height * (1 - y.fraction(value));
    }
}
