package org.bundlemix.api.kit;

import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Trait;
import org.bundlemix.api.Traits;

/**
 * Ready-made {@link Pictures} for angles and unit vectors: rose diagrams and equal-area (Schmidt) nets, with a
 * confidence region for each group's mean.
 */
public final class DirectionPictures {
    private DirectionPictures() {}

    /**
     * Returns pictures that show an {@link Trait#angle angular trait} as a rose diagram for each group. Each picture
     * illustrates a finding of the report, and shows the first angle that the finding mentions. If the finding mentions
     * no trait, the picture shows the first angle in {@code traits}.
     *
     * @param mayBeBearings whether an angle with a name such as "heading" or "azimuth" is drawn as a compass bearing,
     *     clockwise from the top; all other angles are drawn anticlockwise from the right
     */
    public static Pictures ofAngles(Traits traits, boolean mayBeBearings) {
        return new Roses(traits, mayBeBearings, false);
    }

    /**
     * Returns pictures of unit vectors: rose diagrams in two dimensions, an equal-area net in three, and no pictures in
     * higher dimensions.
     *
     * @param traits the traits from {@link DirectionTraits#ofDirections}
     * @param length the number of coordinates of each unit vector
     */
    public static Pictures ofDirections(Notation notation, Traits traits, int length) {
        return length == 3 ? new EqualAreaNet(notation, false) : ofAngles(traits, false);
    }

    /**
     * Returns pictures of axes (unit vectors whose sign is ignored): rose diagrams in two dimensions, an equal-area net
     * in three, and no pictures in higher dimensions.
     *
     * @param traits the traits from {@link DirectionTraits#ofAxes}
     * @param length the number of coordinates of each unit vector
     */
    public static Pictures ofAxes(Notation notation, Traits traits, int length) {
        return length == 3 ? new EqualAreaNet(notation, true) : new Roses(traits, false, true);
    }
}
