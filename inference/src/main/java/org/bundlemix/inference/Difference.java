package org.bundlemix.inference;

import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;

/**
 * One trait or share that goes with a term, or for a geometry that has no traits one tangent coordinate. An {@link Effect} tells it in the user's terms.
 *
 * @param column the number, with each population's value
 * @param level the level, or combination of levels, that stands out most; empty for a covariate
 * @param against the level that it is compared with; empty if that is all the others, or what they predict
 * @param effect the value at that level less the value at the other, or the slope on a covariate, and of what is told by ratios the logarithm. For a type's share it is the change in the
 *     logarithm, beyond that of the median types, since one share that rises lowers all the others
 * @param lower the lower end of a 95% interval for the effect, which makes no allowance for its having been picked out
 * @param upper the upper end
 * @param adjustedPValue the least false discovery rate at which it is named. It is never below the term's own p-value
 */
public record Difference(
        Profiles.Column column,
        String level,
        String against,
        double effect,
        double lower,
        double upper,
        double adjustedPValue) {
    /** What can differ. */
    public enum Kind {
        /** The share of a type. */
        SHARE,
        /** A trait's mean, overall or within a type. */
        MEAN,
        /** A variance or a covariance. */
        SPREAD
    }

    /** Returns what differs. */
    public Kind kind() {
        return column.view() == View.SHARES ? Kind.SHARE : column.view() == View.SPREADS ? Kind.SPREAD : Kind.MEAN;
    }
}
