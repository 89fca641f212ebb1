package org.bundlemix.report.internal;

import static org.bundlemix.report.internal.Markup.element;
import static org.bundlemix.report.internal.Markup.escaped;

import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Texts;

/** An SVG chart with two labelled axes. Marks are placed in the axes' own units. */
public final class Plot {
    private static final double SIDE = 300;
    /** The height of the strip of colours above the chart, with its gaps. */
    private static final double STRIP = 10;

    private final double top;

    private final Axis x;
    private final Axis y;
    private final double left;
    private final double height;
    private final StringBuilder marks = new StringBuilder();
    private double right = 14;
    private int legendRows;

    /** Starts a square chart. */
    public Plot(Axis x, Axis y) {
        this(x, y, SIDE);
    }

    public Plot(Axis x, Axis y, double height) {
        this(x, y, height, 14);
    }

    /** Starts a square chart with room above it. */
    public static Plot withRoomAbove(Axis x, Axis y, double room) {
        return new Plot(x, y, SIDE, room);
    }

    private Plot(Axis x, Axis y, double height, double top) {
        this.top = top;
        this.height = height;
        this.x = x;
        this.y = y;
        this.left = 32
                + 6.5
                        * y.ticks().values().stream()
                                .mapToInt(String::length)
                                .max()
                                .orElse(0);
    }

    public void cell(double x0, double y0, double x1, double y1, String colour, double opacity) {
        marks.append(element(
                        "rect",
                        "",
                        "x",
                        Math.min(px(x0), px(x1)),
                        "y",
                        Math.min(py(y0), py(y1)),
                        "width",
                        Math.abs(px(x1) - px(x0)),
                        "height",
                        Math.abs(py(y1) - py(y0)),
                        "fill",
                        colour)
                .replace("></rect>", opacity < 1 ? " opacity=\"" + opacity + "\"/>" : "/>"));
    }

    public void dot(double atX, double atY, String colour, String tip) {
        dot(atX, atY, colour, tip, 3.5);
    }

    public void dot(double atX, double atY, String colour, String tip, double radius) {
        marks.append(element(
                "circle", element("title", escaped(tip)), "cx", px(atX), "cy", py(atY), "r", radius, "fill", colour));
    }

    /** Returns a radius at which so many dots can still be told apart. */
    public static double radiusAmong(int dots) {
        return Math.max(1.3, Math.min(3.5, 26 / Math.sqrt(dots)));
    }

    public void line(double[] xs, double[] ys, String colour, boolean dashed) {
        String points = IntStream.range(0, xs.length)
                .mapToObj(i -> Markup.pixels(px(xs[i])) + "," + Markup.pixels(py(ys[i])))
                .collect(Collectors.joining(" "));
        marks.append(element(
                "polyline",
                "",
                "points",
                points,
                "fill",
                "none",
                "stroke",
                colour,
                "stroke-width",
                1.4,
                "stroke-dasharray",
                dashed ? "4 3" : "none"));
    }

    public void vertical(double atX, String colour, boolean dashed) {
        line(new double[] {atX, atX}, new double[] {y.from(), y.to()}, colour, dashed);
    }

    public void horizontal(double atY, String colour, boolean dashed) {
        line(new double[] {x.from(), x.to()}, new double[] {atY, atY}, colour, dashed);
    }

    public void note(double atX, double atY, String text) {
        marks.append(text(px(atX), py(atY) - 7, "middle", text));
    }

    /** Colours the strip above the chart over one unit of the x axis. */
    public void above(double atX, String colour) {
        marks.append(element(
                "rect",
                "",
                "x",
                px(atX - 0.5),
                "y",
                top - STRIP + 2,
                "width",
                px(atX + 0.5) - px(atX - 0.5),
                "height",
                STRIP - 4,
                "fill",
                colour));
    }

    /** Joins two branches of a tree above the chart. Heights are fractions of the room there. */
    public void bracket(double fromX, double fromHeight, double toX, double toHeight, double joinHeight) {
        DoubleFunction<String> level = fraction -> Markup.pixels(top - STRIP - fraction * (top - STRIP - 4));
        marks.append(element(
                "path",
                "",
                "d",
                "M" + Markup.pixels(px(fromX)) + " " + level.apply(fromHeight) + "V" + level.apply(joinHeight) + "H"
                        + Markup.pixels(px(toX)) + "V" + level.apply(toHeight),
                "fill",
                "none",
                "stroke",
                "#555",
                "stroke-width",
                0.8));
    }

    /** Adds an entry below the chart. */
    public void legend(String colour, String text) {
        double row = top + height + 52 + 15 * legendRows++;
        marks.append(element("circle", "", "cx", left + 4, "cy", row - 4, "r", 4.0, "fill", colour));
        marks.append(text(left + 14, row, "start", Markup.shortened(text, 48)));
    }

    /** Adds the scale of {@link Palette#ramp} to the right of the chart. */
    public void colourBar(String label, double least, double most) {
        right = 78;
        double edge = left + SIDE + 10;
        for (int i = 0; i < 60; i++) {
            marks.append(element(
                    "rect",
                    "",
                    "x",
                    edge,
                    "y",
                    top + height - height / 60 * (i + 1),
                    "width",
                    10.0,
                    "height",
                    height / 60,
                    "fill",
                    Palette.ramp((i + 0.5) / 60)));
        }
        marks.append(text(edge + 14, top + 8, "start", Texts.rounded(most, 3)));
        marks.append(text(edge + 14, top + height, "start", Texts.rounded(least, 3)));
        marks.append(upright(edge + 26, label));
    }

    /** Marks a value on the {@link #colourBar}, a fraction of the way up. */
    public void markOnColourBar(double fraction, String text) {
        double edge = left + SIDE + 10;
        double level = top + height * (1 - fraction);
        marks.append(element(
                "path",
                "",
                "d",
                "M" + Markup.pixels(edge - 3) + " " + Markup.pixels(level) + "h16",
                "stroke",
                "#d55e00",
                "stroke-width",
                2));
        // The text keeps clear of the numbers at the bar's ends, and of its label in the middle.
        double row = Math.max(top + 20, Math.min(top + height - 12, level + 4));
        marks.append(element("text", escaped(text), "x", edge + 32, "y", row, "fill", "#d55e00"));
        right = Math.max(right, 46 + 6.0 * text.length());
    }

    /** Adds marks to the right of the chart, in a square of a side whose top left corner is their origin. */
    public void beside(String picture, double side) {
        right = side + 22;
        marks.append(element(
                "g",
                picture,
                "transform",
                "translate(" + Markup.pixels(left + SIDE + 14) + " " + Markup.pixels(top) + ")"));
    }

    /** Returns a whole SVG document, which is also valid inside HTML. */
    public String svg(String title) {
        StringBuilder body = new StringBuilder(marks);
        body.append(element(
                "rect", "", "x", left, "y", top, "width", SIDE, "height", height, "fill", "none", "stroke", "#555"));
        x.ticks()
                .forEach((at, name) -> body.append(tick(px(at), top + height, "v4"))
                        .append(text(px(at), top + height + 16, "middle", name)));
        y.ticks()
                .forEach((at, name) ->
                        body.append(tick(left, py(at), "h-4")).append(text(left - 7, py(at) + 4, "end", name)));
        body.append(text(left + SIDE / 2, top + height + 33, "middle", x.label()))
                .append(upright(14, y.label()));
        return Markup.svg(title, body.toString(), left + SIDE + right, top + height + 44 + 15 * legendRows);
    }

    private static String tick(double atX, double atY, String stroke) {
        return element("path", "", "d", "M" + Markup.pixels(atX) + " " + Markup.pixels(atY) + stroke, "stroke", "#555");
    }

    private static String text(double atX, double atY, String anchor, String text) {
        return element("text", escaped(text), "x", atX, "y", atY, "text-anchor", anchor);
    }

    private String upright(double atX, String text) {
        String place = "translate(" + Markup.pixels(atX) + " " + Markup.pixels(top + height / 2) + ") rotate(-90)";
        return element("text", escaped(text), "transform", place, "text-anchor", "middle");
    }

    private double px(double value) {
        return left + SIDE * x.fraction(value);
    }

    private double py(double value) {
        return top + height * (1 - y.fraction(value));
    }
}
