package org.bundlemix.report.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Texts;

/** A chart with two labelled axes. Marks are placed in the axes' own units. */
public final class Plot {
    /** The width of the frame, unless the names on the y axis take some of it, or those on the x axis need more. */
    private static final double SIDE = 300;

    private static final double NARROWEST = 200;

    /** The height of the strip of colours above the chart, with its gaps. */
    private static final double STRIP = 10;

    private static final double TREE = 56;

    /** A level's name is broken into at most so many lines, and is otherwise turned upright. */
    private static final int MOST_LINES = 4;

    private final Axis x;
    private final Axis y;
    private final double width;
    private final double height;
    private final Canvas canvas = new Canvas();
    private final Figure figure = new Figure(canvas);
    private final List<Text> names = new ArrayList<>();

    /** Starts a square chart. */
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
        this.height = Math.max(height, y.leastLength());
    }

    private static double side(Axis x, Axis y) {
        return Math.max(x.leastLength(), Math.max(NARROWEST, Math.min(SIDE, SIDE + 28 - y.widestTick())));
    }

    /** Returns the figure, for its legend, its scale and its notes. */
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

    /** Returns a radius at which so many dots can still be told apart. */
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

    /** Names a place, if there is room once all is drawn. Earlier names have the first choice. */
    public void name(double atX, double atY, String name) {
        names.add(Text.of(name, px(atX), py(atY), Text.Anchor.START));
    }

    /** Colours the strip above the chart over one unit of the x axis. */
    public void above(double atX, String colour) {
        canvas.rectangle(Style.filled(colour), new Box(px(atX - 0.5), 2 - STRIP, px(atX + 0.5), -2), "");
    }

    /** Joins two branches of a tree above the chart. Heights are fractions of the tree's. */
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

    /** Adds the scale of {@link Palette#ramp}. */
    public void colourBar(String label, double least, double most) {
        figure.scale(label, Texts.rounded(least, 3), Texts.rounded(most, 3), Palette::ramp);
    }

    /** Sets a small drawing over the middle of the chart. */
    public void over(Canvas drawing) {
        Box box = drawing.bounds();
        canvas.place("inset", drawing, (width - box.left() - box.right()) / 2, -Figure.MARGIN - box.bottom());
    }

    /** Draws the axes, and returns a whole SVG document. It is called once. */
    public String svg(String title) {
        Box frame = new Box(0, 0, width, height);
        canvas.rectangle(Style.line(Palette.DARK_GREY, 1), frame, "");
        y.ticks().forEach((at, name) -> tick(Text.of(name, -7, py(at), Text.Anchor.END), 0, py(at), -4, 0));
        double left = -7 - y.widestTick() - Text.LINE / 2 - 3;
        List<String> lines = Text.wrapped(y.label(), Math.max(height, NARROWEST), false);
        for (int i = 0; i < lines.size(); i++) {
            canvas.text(Text.of(lines.get(i), left - Text.LINE * (lines.size() - 1 - i), height / 2, Text.Anchor.MIDDLE)
                    .upright());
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

    /** Levels are all named, in lines or upright. Of other ticks, those that have no room are left out. */
    private void ticksOfX() {
        double room = x.areLevels() ? width / x.ticks().size() - 4 : Double.POSITIVE_INFINITY;
        Function<String, List<String>> broken = name -> name.lines()
                .flatMap(line -> Text.wrapped(line, room, false).stream())
                .toList();
        boolean fit = x.ticks().values().stream()
                .map(broken)
                .allMatch(lines ->
                        lines.size() <= MOST_LINES && lines.stream().allMatch(line -> Text.width(line, false) <= room));
        x.ticks().forEach((at, name) -> {
            List<String> lines = broken.apply(name);
            if (!fit || lines.isEmpty()) {
                tick(
                        Text.of(name.replace("\n", ", "), px(at), height + 7, Text.Anchor.END)
                                .upright(),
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
