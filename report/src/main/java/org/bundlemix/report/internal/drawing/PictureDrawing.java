package org.bundlemix.report.internal.drawing;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Polylines;
import org.bundlemix.api.kit.Texts;

/** Renders a geometry's {@link Picture} as a figure, with the same scale on both axes. */
public final class PictureDrawing {
    private static final double MAX_HEIGHT = 300;

    /**
     * The width in pixels at which a picture stops growing to separate its labels. Labels that still overlap are taken
     * to coincide, and the later one is omitted.
     */
    private static final double MAX_WIDTH = 1200;

    private static final double GROWTH = 1.06;

    /** The gap in pixels between a label and its anchor point. */
    private static final double GAP = 3;

    private final Picture picture;
    private final Function<String, String> colourOfGroup;

    private PictureDrawing(Picture picture, Function<String, String> colourOfGroup) {
        this.picture = picture;
        this.colourOfGroup = colourOfGroup;
    }

    /**
     * Returns the figure of a picture, with its legend and notes. The function {@code colourOfGroup} maps a group's
     * name to its colour.
     */
    public static Figure of(Picture picture, Function<String, String> colourOfGroup) {
        return new PictureDrawing(picture, colourOfGroup).figure();
    }

    private Figure figure() {
        double scale = scale();
        Canvas canvas = new Canvas();
        picture.marks().forEach(mark -> draw(canvas, mark, pixels(mark, scale)));
        labels(scale).stream().filter(canvas::hasRoomFor).forEach(canvas::text);
        Box all = canvas.bounds();
        double spare = Math.max(12, (Figure.WIDTH - 2 * Figure.MARGIN - all.width()) / 2);
        Box within = new Box(all.left() - spare, all.top() - 18, all.right() + spare, all.bottom() + 18);
        for (Picture.Mark mark : picture.marks()) {
            if (mark.kind() == Picture.Kind.TAG) {
                double[] z = pixels(mark, scale);
                canvas.name(Markup.shortened(mark.text(), Figure.LONGEST_NAME), z[0], z[1], within);
            }
        }

        Figure figure = new Figure(canvas);
        Set<String> labelled = picture.marks().stream()
                .filter(mark -> label(mark, scale).isPresent()
                        && mark.text().equals(mark.ink().name()))
                .map(Picture.Mark::text)
                .collect(Collectors.toSet());
        picture.marks().stream()
                .map(Picture.Mark::ink)
                .filter(ink -> !ink.name().isEmpty() && !labelled.contains(ink.name()))
                .forEach(ink -> figure.key(Style.filled(colour(ink)), ink.name()));
        picture.scale()
                .ifPresent(own -> figure.scale(
                        own.label(),
                        Texts.rounded(-own.most(), 2),
                        "+" + Texts.rounded(own.most(), 2),
                        fraction -> Palette.signed(2 * fraction - 1)));
        picture.notes().forEach(figure::note);
        return figure;
    }

    /**
     * Returns the scale, in pixels per unit of the picture. The picture and its labels first fill the usual figure
     * width, unless that makes the picture too tall. The scale then grows until no two labels overlap.
     */
    private double scale() {
        List<Polyline> all = picture.marks().stream().map(Picture.Mark::place).toList();
        double width = all.isEmpty() ? 0 : Polylines.span(all, 0);
        double height = all.isEmpty() ? 0 : Polylines.span(all, 1);
        if (Math.max(width, height) == 0) {
            return 1;
        }
        double room = Figure.WIDTH - 2 * Figure.MARGIN - 24;
        double scale = Math.min(
                room / width,
                Math.max(
                                MAX_HEIGHT,
                                0.28
                                        * MAX_HEIGHT
                                        * labels(1).stream()
                                                .filter(Text::isBold)
                                                .count())
                        / height);
        double minScale = scale / 2;
        DoubleSummaryStatistics across = Polylines.range(all, 0);
        while (scale > minScale
                && labels(scale).stream()
                                .map(Text::box)
                                .reduce(new Box(scale * across.getMin(), 0, scale * across.getMax(), 0), Box::union)
                                .width()
                        > room + 24) {
            scale /= GROWTH;
        }
        while (scale * Math.max(width, height / 8) < MAX_WIDTH && overlap(labels(scale))) {
            scale *= GROWTH;
        }
        return scale;
    }

    private static boolean overlap(List<Text> labels) {
        List<Box> boxes = labels.stream().map(Text::box).toList();
        return IntStream.range(0, boxes.size())
                .anyMatch(i -> boxes.subList(0, i).stream().anyMatch(boxes.get(i)::overlaps));
    }

    private List<Text> labels(double scale) {
        return picture.marks().stream()
                .flatMap(mark -> label(mark, scale).stream())
                .toList();
    }

    private static Optional<Text> label(Picture.Mark mark, double scale) {
        if (mark.text().isEmpty() || mark.kind() == Picture.Kind.CELL) {
            return Optional.empty();
        }
        double[] z = pixels(mark, scale);
        String words = Markup.shortened(mark.text(), Figure.LONGEST_NAME);
        Optional<Text> text =
                switch (mark.kind()) {
                    case LABEL -> Optional.of(Text.of(words, z[0], z[1], Text.Anchor.MIDDLE));
                    case LABEL_TO_THE_RIGHT -> Optional.of(Text.of(words, z[0] + GAP, z[1], Text.Anchor.START));
                    case LABEL_TO_THE_LEFT -> Optional.of(Text.of(words, z[0] - GAP, z[1], Text.Anchor.END));
                    case LABEL_BELOW ->
                        Optional.of(Text.of(words, z[0], z[1] + GAP, Text.Anchor.END)
                                .vertical());
                    default -> Optional.empty();
                };
        return text.map(own -> mark.ink().role() == Ink.Role.GROUP
                ? own.bold()
                : mark.ink().role() == Ink.Role.GUIDE ? own.grey() : own);
    }

    private static double[] pixels(Picture.Mark mark, double scale) {
        double[] z = mark.place().vertices();
        Arrays.setAll(z, i -> i % 2 == 0 ? scale * z[i] : -scale * z[i]);
        return z;
    }

    private void draw(Canvas canvas, Picture.Mark mark, double[] z) {
        String colour = colour(mark.ink());
        Ink.Weight weight = mark.ink().weight();
        double width = weight == Ink.Weight.FAINT ? 0.7 : weight == Ink.Weight.BOLD ? 2.2 : 1.3;
        double radius = weight == Ink.Weight.FAINT ? 1.9 : weight == Ink.Weight.BOLD ? 3.8 : 3;
        switch (mark.kind()) {
            case LINE -> {
                if (mark.place().isClosed()) {
                    canvas.polygon(Style.line(colour, width), z);
                } else {
                    canvas.line(Style.line(colour, width), z);
                }
            }
            case AREA -> canvas.polygon(Style.outlined(colour, width), z);
            case ARROW -> canvas.arrow(Style.line(colour, width + 0.3), z[0], z[1], z[2], z[3]);
            case DOT ->
                canvas.circle(
                        weight == Ink.Weight.BOLD
                                ? new Style(Palette.BLACK, 1, false, colour, 1)
                                : Style.filled(colour).pale(weight == Ink.Weight.FAINT ? 0.5 : 1),
                        z[0],
                        z[1],
                        radius,
                        "");
            case RING ->
                canvas.circle(
                        new Style(colour, width, false, "#fff", weight == Ink.Weight.FAINT ? 0 : 1),
                        z[0],
                        z[1],
                        radius,
                        "");
            case CELL ->
                canvas.rectangle(
                        Style.filled(colour),
                        new Box(Math.min(z[0], z[2]), Math.min(z[1], z[3]), Math.max(z[0], z[2]), Math.max(z[1], z[3])),
                        mark.text());
            default -> {
                // Texts are drawn later, on top of all other marks.
            }
        }
    }

    private String colour(Ink ink) {
        return switch (ink.role()) {
            case GUIDE -> ink.weight() == Ink.Weight.FAINT ? Palette.PALE_GREY : Palette.GREY;
            case PLAIN -> Palette.BLACK;
            case GROUP -> colourOfGroup.apply(ink.name());
            case CATEGORY -> Palette.component((int) ink.value());
            case SIGNED -> Palette.signed(ink.value());
        };
    }

    /**
     * Returns a small drawing of the polylines that depict one point, scaled to fit a square of {@code side} pixels
     * centred on the origin.
     */
    public static Canvas glyph(List<Polyline> lines, double side, String colour) {
        Canvas canvas = new Canvas();
        for (Polyline line : Polylines.fitted(lines, side)) {
            double[] z = line.vertices();
            Arrays.setAll(z, i -> i % 2 == 0 ? z[i] : -z[i]);
            if (line.isClosed()) {
                canvas.polygon(Style.outlined(colour, 1.3), z);
            } else {
                canvas.line(Style.line(colour, 1.3), z);
            }
        }
        return canvas;
    }
}
