package org.bundlemix.api.kit;

import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Trait;
import org.bundlemix.api.Traits;

/** The pictures of angles and of unit vectors: roses and equal-area nets, with a confidence region for each mean. */
public final class DirectionPictures {
    private DirectionPictures() {}

    /**
     * Returns a rose of the first {@link Trait#angle angle} that a finding names or, if it names no trait, of the first among the traits.
     *
     * @param mayBeBearings whether an angle with a name such as heading or azimuth runs clockwise from the top. All others run anticlockwise from the right
     */
    public static Pictures ofAngles(Traits traits, boolean mayBeBearings) {
        return new Roses(traits, mayBeBearings, false);
    }

    /** Returns the pictures of {@link DirectionTraits#ofDirections directions}: a rose on the circle, a net in space, and otherwise none. */
    public static Pictures ofDirections(Notation notation, Traits traits, int length) {
        return length == 3 ? new EqualAreaNet(notation, false) : ofAngles(traits, false);
    }

    /** Returns the same for {@link DirectionTraits#ofAxes axes}. */
    public static Pictures ofAxes(Notation notation, Traits traits, int length) {
        return length == 3 ? new EqualAreaNet(notation, true) : new Roses(traits, false, true);
    }
}
