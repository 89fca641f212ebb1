package org.bundlemix.api;

import org.bundlemix.api.kit.Checks;

/**
 * What a mark of a {@link Picture} stands for, and how strongly it is drawn. The page chooses the colour, so that a group has one colour in all
 * figures, and writes the legend.
 *
 * @param role what it stands for
 * @param name of the group or the category; otherwise empty
 * @param value from -1 to 1 on a {@link #signed} scale, or a category's number; otherwise 0
 * @param weight how strongly it is drawn
 */
public record Ink(Role role, String name, double value, Weight weight) {
    /** Grey, for what only guides the eye, such as a grid or a rim. */
    public static final Ink GUIDE = new Ink(Role.GUIDE, "", 0, Weight.NORMAL);

    /** Black. */
    public static final Ink PLAIN = new Ink(Role.PLAIN, "", 0, Weight.NORMAL);

    /** What a colour stands for. */
    public enum Role {
        /** Nothing: it is grey. */
        GUIDE,
        /** Nothing: it is black. */
        PLAIN,
        /** One of the groups that were given to be drawn. */
        GROUP,
        /** Something that the geometry names, such as a part of a composition. */
        CATEGORY,
        /** A value on the picture's {@link Picture.Builder#scale scale}. */
        SIGNED
    }

    /** How strongly a mark is drawn. */
    public enum Weight {
        /** A thin line, or a small pale dot, as for one observation among many. */
        FAINT,
        /** The default. */
        NORMAL,
        /** A thick line or a large dot, as for a mean. */
        BOLD
    }

    /** Returns the ink of a group. */
    public static Ink of(Pictures.Group group) {
        return new Ink(Role.GROUP, group.name(), 0, Weight.NORMAL);
    }

    /** Returns the ink of a category. Its number, from 0, chooses its colour in every picture, and the first nine are the easiest to tell apart. */
    public static Ink category(int number, String name) {
        return new Ink(Role.CATEGORY, name, Checks.atLeast("the number of a category", number, 0), Weight.NORMAL);
    }

    /** Returns blue for -1, white for 0 and red for 1. */
    public static Ink signed(double value) {
        return new Ink(Role.SIGNED, "", value, Weight.NORMAL);
    }

    /** Returns this ink, drawn faintly. */
    public Ink faint() {
        return new Ink(role, name, value, Weight.FAINT);
    }

    /** Returns this ink, drawn boldly. */
    public Ink bold() {
        return new Ink(role, name, value, Weight.BOLD);
    }
}
