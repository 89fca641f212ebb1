package org.bundlemix.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.kit.Texts;

/**
 * Plain marks in a plane with y upward, in any unit. The page fits them into a figure at one scale on both axes, and adds the title, the legend and
 * the notes.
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
    /** The kinds of mark. Later releases may add more. */
    public enum Kind {
        /** A line, open or closed. */
        LINE,
        /** A polygon, filled palely. */
        AREA,
        /** From its first vertex to its second. */
        ARROW,
        /** A filled dot. */
        DOT,
        /** An open dot. */
        RING,
        /** A filled rectangle between two corners. */
        CELL,
        /** A text that is centred on its place. */
        LABEL,
        /** A text that starts at its place. */
        LABEL_TO_THE_RIGHT,
        /** A text that ends at its place. */
        LABEL_TO_THE_LEFT,
        /** A text that is read upward, and ends at its place. */
        LABEL_BELOW,
        /** A text that stands near its place if there is room, and is otherwise left out. */
        TAG
    }

    /**
     * One mark.
     *
     * @param kind which
     * @param place its vertices
     * @param ink what it stands for
     * @param text of a label or a tag, or what a cell says when it is pointed at
     */
    public record Mark(Kind kind, Polyline place, Ink ink, String text) {}

    /**
     * The meaning of {@link Ink#signed} colours.
     *
     * @param label the quantity
     * @param most its value where the ink is 1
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

    /** Starts a picture. The page adds to the title what is compared. */
    public static Builder titled(String title) {
        return new Builder(title);
    }

    /** Returns the title. */
    public String title() {
        return title;
    }

    /** Returns the marks, of which later ones lie on top. */
    public List<Mark> marks() {
        return marks;
    }

    /** Returns the sentences that say how to read it. */
    public List<String> notes() {
        return notes;
    }

    /** Returns the meaning of its signed colours, if it has any. */
    public Optional<Scale> scale() {
        return scale;
    }

    @Override
    public String toString() {
        return "Picture[" + title + ", " + Texts.counted(marks.size(), "mark") + "]";
    }

    /** Collects marks. A place that is not finite is refused with a {@link BadInputException}. */
    public static final class Builder {
        private final String title;
        private final List<Mark> marks = new ArrayList<>();
        private final List<String> notes = new ArrayList<>();
        private Optional<Scale> scale = Optional.empty();

        private Builder(String title) {
            this.title = title;
        }

        /** Adds a line. */
        public Builder line(Polyline line, Ink ink) {
            return mark(Kind.LINE, line, ink, "");
        }

        /** Adds a polygon that is filled palely, or a line if it is open. */
        public Builder area(Polyline outline, Ink ink) {
            return mark(outline.isClosed() ? Kind.AREA : Kind.LINE, outline, ink, "");
        }

        /** Adds an arrow. */
        public Builder arrow(double fromX, double fromY, double toX, double toY, Ink ink) {
            return mark(Kind.ARROW, Polyline.open(fromX, fromY, toX, toY), ink, "");
        }

        /** Adds a filled dot. */
        public Builder dot(double x, double y, Ink ink) {
            return mark(Kind.DOT, Polyline.open(x, y), ink, "");
        }

        /** Adds an open dot. */
        public Builder ring(double x, double y, Ink ink) {
            return mark(Kind.RING, Polyline.open(x, y), ink, "");
        }

        /** Adds a rectangle from its lower left corner, with what it says when it is pointed at. */
        public Builder cell(double x, double y, double width, double height, Ink ink, String text) {
            return mark(Kind.CELL, Polyline.open(x, y, x + width, y + height), ink, text);
        }

        /**
         * Adds a text, of one of the kinds of label or a tag. The figure grows until no two labels overlap. A label in a group's ink names that group,
         * which then needs no legend.
         */
        public Builder label(Kind kind, double x, double y, Ink ink, String text) {
            if (kind != Kind.TAG && !kind.name().startsWith(Kind.LABEL.name())) {
                throw new BadInputException("a text must be a label or a tag, not " + kind);
            }
            return mark(kind, Polyline.open(x, y), ink, text);
        }

        /** Adds a sentence on how to read the picture. Any unit and any magnification belong here. */
        public Builder note(String sentence) {
            notes.add(sentence);
            return this;
        }

        /** Says what the {@link Ink#signed} colours stand for, and the value where the ink is 1. */
        public Builder scale(String label, double most) {
            scale = Optional.of(new Scale(label, most));
            return this;
        }

        /** Returns the picture. */
        public Picture build() {
            return new Picture(this);
        }

        private Builder mark(Kind kind, Polyline place, Ink ink, String text) {
            marks.add(new Mark(kind, place, ink, text));
            return this;
        }
    }
}
