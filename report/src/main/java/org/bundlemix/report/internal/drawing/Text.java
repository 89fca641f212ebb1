package org.bundlemix.report.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import org.bundlemix.api.kit.Texts;

/**
 * A line of text in a figure, positioned by its vertical centre. The reader's font is unknown, so the width is
 * deliberately overestimated: each character is given about its width in DejaVu Sans, the widest of the usual fonts.
 *
 * @param isVertical whether the text is rotated to read from bottom to top
 */
public record Text(String words, double x, double y, Anchor anchor, boolean isVertical, boolean isBold, String colour) {
    /** The font size of all text, in pixels. */
    static final double SIZE = 11;

    /** The line spacing in pixels, at which consecutive lines do not touch. */
    public static final double LINE = 14;

    /** The part of a text that is aligned with its position. */
    public enum Anchor {
        START,
        MIDDLE,
        END
    }

    public static Text of(String words, double x, double y, Anchor anchor) {
        return new Text(words, x, y, anchor, false, false, Palette.BLACK);
    }

    public Text vertical() {
        return new Text(words, x, y, anchor, true, isBold, colour);
    }

    public Text bold() {
        return new Text(words, x, y, anchor, isVertical, true, colour);
    }

    public Text grey() {
        return new Text(words, x, y, anchor, isVertical, isBold, Palette.DARK_GREY);
    }

    public static double width(String words, boolean isBold) {
        return SIZE
                * (isBold ? 1.14 : 1)
                * words.codePoints().mapToDouble(Text::width).sum();
    }

    private static double width(int letter) {
        if (" ijl.,:;'|/IJ".indexOf(letter) >= 0) {
            return 0.33;
        }
        if ("frt()[]-!".indexOf(letter) >= 0) {
            return 0.41;
        }
        if ("mwMW%@…—".indexOf(letter) >= 0 || letter > 0x2000) {
            return letter > 0xffff ? 1.4 : 1.05;
        }
        return Character.isDigit(letter)
                ? 0.64
                : letter < 0x250 && Character.isLowerCase(letter)
                        ? 0.62
                        : Character.isUpperCase(letter) && letter < 0x250 ? 0.76 : 0.85;
    }

    /** Breaks {@code words} into lines of at most {@code width} pixels. A word that is wider gets a line to itself. */
    public static List<String> wrapped(String words, double width, boolean isBold) {
        List<String> lines = new ArrayList<>();
        for (String word : words.split(" ", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && width(lines.get(last) + " " + word, isBold) <= width) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(word);
            }
        }
        return lines;
    }

    Box box() {
        double length = width(words, isBold);
        double before = length * (anchor == Anchor.START ? 0 : anchor == Anchor.MIDDLE ? 0.5 : 1);
        double half = (LINE - 1) / 2;
        return isVertical
                ? new Box(x - half, y + before - length, x + half, y + before)
                : new Box(x - before, y - half, x - before + length, y + half);
    }

    String markup() {
        double toBaseline = 0.35 * SIZE;
        Element text = Element.of("text");
        if (isVertical) {
            text.with(
                    "transform",
                    "translate(" + Markup.pixels(x + toBaseline) + " " + Markup.pixels(y) + ") rotate(-90)");
        } else {
            text.with("x", x).with("y", y + toBaseline);
        }
        if (anchor != Anchor.START) {
            text.with("text-anchor", Texts.word(anchor));
        }
        if (isBold) {
            text.with("font-weight", "bold");
        }
        return text.with("fill", colour).withText(words);
    }
}
