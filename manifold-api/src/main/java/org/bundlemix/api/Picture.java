package org.bundlemix.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.kit.Texts;

/**
 * A figure for the HTML report, made of simple marks (lines, dots, labels and so on) in a plane with y pointing up.
 * Coordinates may be in any unit. The report scales the marks to fit, equally on both axes, and adds the title, the
 * legend and the notes.
 *
 * <pre>{@code
 * Picture.titled("The Poincaré disc")
 *         .line(Polyline.circle(0, 0, 1), Ink.GUIDE)
 *         .dot(0.3, 0.1, Ink.of(group))
 *         .note("A dot is an observation.")
 *         .build();
 * }</pre>
 */
public final class Picture {
    /** The kinds of mark that a picture can contain. Later releases may add more. */
    public enum Kind {
        /** A line through the mark's vertices, either open or closed. */
        LINE,
        /** A polygon filled with a pale colour. */
        AREA,
        /** An arrow from the mark's first vertex to its second. */
        ARROW,
        /** A filled dot. */
        DOT,
        /** An unfilled dot, drawn as a small circle. */
        RING,
        /** A filled rectangle, given by two opposite corners. */
        CELL,
        /** A text label centred on the mark's position. */
        LABEL,
        /** A text label that starts at the mark's position and extends to the right. */
        LABEL_TO_THE_RIGHT,
        /** A text label that lies to the left of the mark's position and ends there. */
        LABEL_TO_THE_LEFT,
        /** A vertical text label, read from bottom to top, that lies below the mark's position and ends there. */
        LABEL_BELOW,
        /**
         * An optional text label, which is placed near the mark's position if there is room and is otherwise omitted.
         */
        TAG
    }

    /**
     * One graphical element of a picture, such as a line, a dot or a label.
     *
     * @param kind the kind of element
     * @param place the element's position or vertices
     * @param ink the style that determines the element's colour and how strongly it is drawn
     * @param text the text of a label or tag, or the tooltip of a cell; otherwise an empty string
     */
    public record Mark(Kind kind, Polyline place, Ink ink, String text) {}

    /**
     * The legend of a picture's diverging colour scale. The scale applies to marks whose colour comes from {@link
     * Ink#signed}.
     *
     * @param label the name of the quantity that the colours encode
     * @param most the value of that quantity at the positive end of the scale, which has the colour of {@code
     *     Ink.signed(1)}
     */
    public record Scale(String label, double most) {}

    private final String title;
    private final List<Mark> marks;
    private final List<String> notes;
    private final Optional<Scale> scale;

    private Picture(Builder builder) {
        title = builder.title;
        marks = List.copyOf(builder.marks);
        notes = List.copyOf(builder.notes);
        scale = builder.scale;
    }

    /**
     * Returns a builder for a picture with the given title. The HTML report extends the title to say which groups are
     * compared.
     */
    public static Builder titled(String title) {
        return new Builder(title);
    }

    /** Returns the picture's title. */
    public String title() {
        return title;
    }

    /** Returns the picture's marks in drawing order, so that later marks cover earlier ones. */
    public List<Mark> marks() {
        return marks;
    }

    /** Returns the caption sentences that explain how to read the picture. */
    public List<String> notes() {
        return notes;
    }

    /** Returns the legend of the picture's diverging colour scale, or empty if it has none. */
    public Optional<Scale> scale() {
        return scale;
    }

    @Override
    public String toString() {
        return "Picture[" + title + ", " + Texts.counted(marks.size(), "mark") + "]";
    }

    /**
     * Builds a {@link Picture} by adding marks one at a time. Adding a mark whose coordinates are not finite throws
     * {@link BadInputException}.
     */
    public static final class Builder {
        private final String title;
        private final List<Mark> marks = new ArrayList<>();
        private final List<String> notes = new ArrayList<>();
        private Optional<Scale> scale = Optional.empty();

        private Builder(String title) {
            this.title = title;
        }

        /** Adds an open or closed line to the picture. */
        public Builder line(Polyline line, Ink ink) {
            return mark(Kind.LINE, line, ink, "");
        }

        /**
         * Adds a polygon filled with a pale colour. If {@code outline} is not closed, it is drawn as an unfilled line
         * instead.
         */
        public Builder area(Polyline outline, Ink ink) {
            return mark(outline.isClosed() ? Kind.AREA : Kind.LINE, outline, ink, "");
        }

        /** Adds an arrow from ({@code fromX}, {@code fromY}) to ({@code toX}, {@code toY}). */
        public Builder arrow(double fromX, double fromY, double toX, double toY, Ink ink) {
            return mark(Kind.ARROW, Polyline.open(fromX, fromY, toX, toY), ink, "");
        }

        /** Adds a filled dot at ({@code x}, {@code y}). */
        public Builder dot(double x, double y, Ink ink) {
            return mark(Kind.DOT, Polyline.open(x, y), ink, "");
        }

        /** Adds an unfilled dot (a small circle) at ({@code x}, {@code y}). */
        public Builder ring(double x, double y, Ink ink) {
            return mark(Kind.RING, Polyline.open(x, y), ink, "");
        }

        /**
         * Adds a filled rectangle whose lower left corner is at ({@code x}, {@code y}), with {@code text} as its
         * tooltip.
         */
        public Builder cell(double x, double y, double width, double height, Ink ink, String text) {
            return mark(Kind.CELL, Polyline.open(x, y, x + width, y + height), ink, text);
        }

        /**
         * Adds a text label at ({@code x}, {@code y}). The report enlarges the figure until no two labels overlap. If
         * {@code ink} is the colour of a group of observations, the label identifies that group, which then needs no
         * entry in the legend.
         *
         * @param kind one of the {@code LABEL} kinds, or {@link Kind#TAG}
         */
        public Builder label(Kind kind, double x, double y, Ink ink, String text) {
            if (kind != Kind.TAG && !kind.name().startsWith(Kind.LABEL.name())) {
                throw new BadInputException("the kind of a text mark must be a label or a tag, not " + kind);
            }
            return mark(kind, Polyline.open(x, y), ink, text);
        }

        /**
         * Adds a caption sentence that explains how to read the picture. Use such sentences to give the units, and to
         * say if a difference is drawn larger than it really is.
         */
        public Builder note(String sentence) {
            notes.add(sentence);
            return this;
        }

        /**
         * Sets the legend of the picture's diverging colour scale. The scale applies to marks whose colour comes from
         * {@link Ink#signed}.
         *
         * @param label the name of the quantity that the colours encode
         * @param most the value of that quantity at the positive end of the scale, which has the colour of {@code
         *     Ink.signed(1)}
         */
        public Builder scale(String label, double most) {
            scale = Optional.of(new Scale(label, most));
            return this;
        }

        /** Returns the finished picture, with the marks and notes added so far. */
        public Picture build() {
            return new Picture(this);
        }

        private Builder mark(Kind kind, Polyline place, Ink ink, String text) {
            marks.add(new Mark(kind, place, ink, text));
            return this;
        }
    }
}
