package org.bundlemix.formats;

import java.io.Serializable;
import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.formats.internal.ReadRemedies;

/** Options that only one format, or one kind of observation, takes. A plugin's format may bring its own; see {@link ReadOptions#with(FormatOptions)}. */
public interface FormatOptions extends Serializable {
    /** Returns the setting that these are, for the warning that no input had a use for it. */
    Remedy setting();

    /** Leaves out the events of an FCS file that are at a detector's upper limit in any channel that is read. */
    record DropSaturated() implements FormatOptions {
        @Override
        public Remedy setting() {
            return ReadRemedies.DROP_SATURATED;
        }
    }

    /**
     * Leaves some landmarks out of every specimen, which may then lack them.
     *
     * @param landmarks from 1
     */
    record DropLandmarks(Set<Integer> landmarks) implements FormatOptions {
        /** Copies the landmarks. */
        public DropLandmarks {
            landmarks = Collections.unmodifiableSet(new TreeSet<>(landmarks));
            landmarks.forEach(landmark -> Checks.atLeast("the number of a landmark", landmark, 1));
        }

        @Override
        public Remedy setting() {
            return ReadRemedies.DROP_LANDMARKS;
        }
    }

    /**
     * Takes three columns of a table for Euler angles.
     *
     * @param axes of the three turns in order, each about the axis as the earlier turns left it: {@code zxz} is Bunge's, and {@code zyx} is yaw, pitch and roll
     */
    record EulerAngles(String axes) implements FormatOptions {
        /** Takes {@code bunge} too. */
        public EulerAngles {
            axes = axes.equalsIgnoreCase("bunge") ? "zxz" : axes.toLowerCase(Locale.ROOT);
            if (!axes.matches("([xyz])(?!\\1)([xyz])(?!\\2)[xyz]")) {
                throw new BadInputException(
                        "a convention of Euler angles is bunge, or three axes such as zyx, not '" + axes + "'");
            }
        }

        @Override
        public Remedy setting() {
            return ReadRemedies.EULER;
        }
    }
}
