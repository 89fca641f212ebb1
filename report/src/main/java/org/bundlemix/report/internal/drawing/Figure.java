package org.bundlemix.report.internal.drawing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A self-contained SVG document with a title, a drawing, an optional colour scale, a legend and notes. The document
 * grows to fit them all.
 */
public final class Figure {
    /**
     * The usual width of a figure in pixels. Three such figures fit side by side on a laptop, and one fits on a phone.
     */
    public static final double WIDTH = 380;

    static final double MARGIN = 6;

    /** The maximum number of characters in a name. Longer names are truncated. */
    public static final int LONGEST_NAME = 90;

    private static final int MAX_KEYS = 24;
    private static final double BAR = 200;
    private static final int SHADES = 40;

    private final Canvas drawing;
    private final Map<String, Style> keys = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private Optional<Canvas> scale = Optional.empty();

    public Figure(Canvas drawing) {
        this.drawing = drawing;
    }

    /** Adds an entry to the legend: a dot if the style is filled, and otherwise a line. */
    public Figure key(Style style, String name) {
        keys.putIfAbsent(name, style);
        return this;
    }

    public Figure note(String sentences) {
        if (!sentences.isBlank()) {
            notes.add(sentences.strip());
        }
        return this;
    }

    /**
     * Adds a colour bar, with the labels {@code minLabel} and {@code maxLabel} at its ends. The function {@code colour}
     * gives the colour at each fraction from 0 to 1 along the bar.
     */
    public Figure scale(String label, String minLabel, String maxLabel, DoubleFunction<String> colour) {
        Canvas bar = new Canvas();
        for (int shade = 0; shade < SHADES; shade++) {
            bar.rectangle(
                    Style.filled(colour.apply((shade + 0.5) / SHADES)),
                    new Box(BAR * shade / SHADES, 0, BAR * (shade + 1) / SHADES, 10),
                    "");
        }
        bar.text(Text.of(minLabel, -5, 5, Text.Anchor.END));
        bar.text(Text.of(maxLabel, BAR + 5, 5, Text.Anchor.START));
        List<String> lines = Text.wrapped(label, WIDTH - 8 * MARGIN, false);
        IntStream.range(0, lines.size())
                .forEach(i -> bar.text(Text.of(lines.get(i), BAR / 2, 21 + Text.LINE * i, Text.Anchor.MIDDLE)));
        scale = Optional.of(bar);
        return this;
    }

    /** Adds a labelled mark to the colour bar, at {@code fraction} of its length. */
    public Figure markOnScale(double fraction, String text) {
        scale.ifPresent(bar -> {
            bar.line(Style.line(Palette.ACCENT, 2), BAR * fraction, -3, BAR * fraction, 13);
            bar.text(Text.of(text, BAR * fraction, -11, Text.Anchor.MIDDLE));
        });
        return this;
    }

    /** Returns the figure as an SVG document, which can also be embedded in HTML as it is. */
    public String svg(String title) {
        double inner = Math.max(WIDTH - 2 * MARGIN, drawing.bounds().width());
        Canvas page = new Canvas();
        paragraph(page, title, inner, true);
        for (Canvas part : Stream.concat(Stream.of(drawing), scale.stream()).toList()) {
            Box box = part.bounds();
            page.place(
                    "drawing",
                    part,
                    (inner - box.width()) / 2 - box.left(),
                    page.bounds().bottom() + MARGIN - box.top());
        }
        legend(page, inner);
        paragraph(
                page,
                String.join(" ", notes)
                        + (keys.size() > MAX_KEYS
                                ? " The legend shows the first " + MAX_KEYS + " of " + keys.size() + " entries."
                                : ""),
                inner,
                false);

        Box box = page.bounds().union(new Box(0, 0, inner, 0));
        double width = Math.ceil(box.width() + 2 * MARGIN);
        double height = Math.ceil(box.height() + 2 * MARGIN);
        Canvas whole = new Canvas();
        whole.rectangle(Style.filled("#fff"), new Box(0, 0, width, height), "");
        whole.place("figure", page, MARGIN - box.left(), MARGIN - box.top());
        return Element.of("svg")
                .with("xmlns", "http://www.w3.org/2000/svg")
                .with("width", width)
                .with("height", height)
                .with("viewBox", "0 0 " + Markup.pixels(width) + " " + Markup.pixels(height))
                .with("role", "img")
                .with("font-family", "Arial, Helvetica, sans-serif")
                .with("font-size", Text.SIZE)
                .with("stroke-linejoin", "round")
                .withMarkup(Element.of("title").withText(title)
                        + Element.of("style").withText("rect{shape-rendering:crispEdges}")
                        + whole.markup());
    }

    private static void paragraph(Canvas page, String words, double width, boolean isTitle) {
        double y = page.bounds().bottom() + (isTitle ? 0 : MARGIN) + Text.LINE / 2;
        for (String line : Text.wrapped(words.strip(), width, isTitle)) {
            Text text = Text.of(line, 0, y, Text.Anchor.START);
            page.text(isTitle ? text.bold() : text.grey());
            y += Text.LINE;
        }
    }

    private void legend(Canvas page, double width) {
        double x = 0;
        double y = page.bounds().bottom() + MARGIN + Text.LINE / 2;
        for (Map.Entry<String, Style> entry :
                keys.entrySet().stream().limit(MAX_KEYS).toList()) {
            Canvas key = new Canvas();
            Style style = entry.getValue();
            if (style.fill().equals("none")) {
                key.line(style, 0, 0, 11, 0);
            } else {
                key.circle(style, 6, 0, 4.5, "");
            }
            List<String> lines = Text.wrapped(Markup.shortened(entry.getKey(), 2 * LONGEST_NAME), width - 15, false);
            IntStream.range(0, lines.size())
                    .forEach(i -> key.text(Text.of(lines.get(i), 15, Text.LINE * i, Text.Anchor.START)));
            if (x > 0 && x + key.bounds().right() > width) {
                x = 0;
                y = page.bounds().bottom() + Text.LINE / 2 + 1;
            }
            page.place("key", key, x, y);
            x += key.bounds().right() + 10;
        }
    }
}
