package org.bundlemix.api;

import org.bundlemix.api.kit.Checks;

/**
 * The style of a mark (such as a line or a dot) in a {@link Picture}: what the mark represents, and how much emphasis
 * it gets. The HTML report chooses the actual colour and writes the legend, so that a group of observations has the
 * same colour in every figure.
 *
 * @param role what the mark's colour represents
 * @param name the name of the group or category, or an empty string for other roles
 * @param value for a {@link #signed} ink, its position from -1 to 1 on the colour scale; for a {@link #category}, the
 *     category's index; otherwise 0
 * @param weight the emphasis with which the mark is drawn
 */
public record Ink(Role role, String name, double value, Weight weight) {
    /** Grey, for visual guides that show no data, such as grid lines or the rim of a circular plot. */
    public static final Ink GUIDE = new Ink(Role.GUIDE, "", 0, Weight.NORMAL);

    /** Black, for marks that belong to no group or category. */
    public static final Ink PLAIN = new Ink(Role.PLAIN, "", 0, Weight.NORMAL);

    /** What the colour of a mark in a picture represents. */
    public enum Role {
        /** The mark is a visual guide, such as a grid line, and is drawn in grey. */
        GUIDE,
        /** The mark belongs to no group or category, and is drawn in black. */
        PLAIN,
        /** The colour identifies one of the groups of observations shown in the picture. */
        GROUP,
        /**
         * The colour identifies a category that the manifold defines, such as one constituent of compositional data.
         */
        CATEGORY,
        /** The colour encodes a signed value on the picture's diverging {@link Picture.Builder#scale colour scale}. */
        SIGNED
    }

    /** The visual emphasis with which a mark is drawn. */
    public enum Weight {
        /** A thin line or a small pale dot, suitable for one observation among many. */
        FAINT,
        /** The default line width and dot size. */
        NORMAL,
        /** A thick line or a large dot, suitable for a mean. */
        BOLD
    }

    /** Returns the ink that draws marks in the colour assigned to the given group. */
    public static Ink of(Pictures.Group group) {
        return new Ink(Role.GROUP, group.name(), 0, Weight.NORMAL);
    }

    /**
     * Returns the ink (drawing style) for a named category, such as one constituent of compositional data.
     *
     * @param number the category's index from 0, which determines its colour in every picture; the first nine colours
     *     are the easiest to distinguish
     * @param name the category's name in the legend
     */
    public static Ink category(int number, String name) {
        return new Ink(
                Role.CATEGORY,
                name,
                Checks.atLeast("the index of a picture's colour category", number, 0),
                Weight.NORMAL);
    }

    /**
     * Returns an ink (drawing style) whose colour shows {@code value} on a diverging scale. The scale is blue at -1,
     * white at 0 and red at 1.
     */
    public static Ink signed(double value) {
        return new Ink(Role.SIGNED, "", value, Weight.NORMAL);
    }

    /** Returns an ink (drawing style) of the same colour as this one, but with thin lines and small pale dots. */
    public Ink faint() {
        return new Ink(role, name, value, Weight.FAINT);
    }

    /** Returns an ink (drawing style) of the same colour as this one, but with thick lines and large dots. */
    public Ink bold() {
        return new Ink(role, name, value, Weight.BOLD);
    }
}
