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

/**
 * Reading options that apply to only one file format or one kind of observation. A plugin's format may define its own
 * implementation, which users pass to {@link ReadOptions#with(FormatOptions)}.
 */
public interface FormatOptions extends Serializable {
    /**
     * Returns the name by which users know these options, as a {@link Remedy} (a setting that a message can mention).
     * If the options apply to none of the input files, a warning mentions this setting.
     */
    Remedy setting();

    /**
     * An option that drops the saturated events of an FCS (flow cytometry) file. An event is saturated if it is at the
     * detector's upper limit in any channel that is read.
     */
    record DropSaturated() implements FormatOptions {
        @Override
        public Remedy setting() {
            return ReadRemedies.DROP_SATURATED;
        }
    }

    /**
     * An option that removes the given landmarks from every specimen. A specimen is then accepted even if those
     * landmarks are missing from it.
     *
     * @param landmarks the numbers of the landmarks to remove, counted from 1
     */
    record DropLandmarks(Set<Integer> landmarks) implements FormatOptions {
        /**
         * Stores a sorted copy of the landmark numbers.
         *
         * @throws BadInputException if a number is less than 1
         */
        public DropLandmarks {
            landmarks = Collections.unmodifiableSet(new TreeSet<>(landmarks));
            landmarks.forEach(landmark -> Checks.atLeast("the index of a landmark to drop", landmark, 1));
        }

        @Override
        public Remedy setting() {
            return ReadRemedies.DROP_LANDMARKS;
        }
    }

    /**
     * An option that reads three columns of a table as the Euler angles of a rotation.
     *
     * @param axes the axes of the three intrinsic rotations (about the moving axes), in order: {@code zxz} is Bunge's
     *     convention, and {@code zyx} is yaw, pitch and roll
     */
    record EulerAngles(String axes) implements FormatOptions {
        /**
         * Validates {@code axes} and converts it to lower case, accepting "bunge" as another name for "zxz".
         *
         * @throws BadInputException unless {@code axes} has three letters, each of which is x, y or z and differs from
         *     the letter before it
         */
        public EulerAngles {
            axes = axes.equalsIgnoreCase("bunge") ? "zxz" : axes.toLowerCase(Locale.ROOT);
            if (!axes.matches("([xyz])(?!\\1)([xyz])(?!\\2)[xyz]")) {
                throw new BadInputException(
                        "the Euler angle convention must be bunge, or three axes such as zyx with no axis repeated in succession, not '"
                                + axes + "'");
            }
        }

        @Override
        public Remedy setting() {
            return ReadRemedies.EULER;
        }
    }
}
