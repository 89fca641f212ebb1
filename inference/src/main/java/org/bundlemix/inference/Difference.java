package org.bundlemix.inference;

import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;

/**
 * An estimated effect on one feature of the populations. In a study of groups, it is the effect of a model term. In a
 * series, it is the effect of a change over time. The feature is usually a trait (a named measurement) or the share of
 * a type (the proportion of observations in one cluster). For a geometry that has no traits, the feature can be a
 * tangent coordinate. The corresponding {@link Effect} reports the same finding in the units of the user's data.
 *
 * @param column the feature, with its value in each population
 * @param level the factor level whose effect is estimated. For a term with several factors, it is a combination of
 *     their levels. For a covariate, it is empty
 * @param against the reference level that {@code level} is compared with; it is empty unless the term is a single
 *     factor and one of its levels serves as the reference
 * @param effect for a factor, the feature's value at {@code level} minus its value at the reference. For a covariate,
 *     the feature's slope on that covariate. For a trait that is compared by ratios, the effect is on the log scale.
 *     For the share of a type, the effect is the change in the log share, minus a baseline. The baseline is the change
 *     in log share of the typical types, meaning those whose change is near the median. It is subtracted because a rise
 *     in one share lowers all the others
 * @param lower the lower limit of a 95% confidence interval for the effect, not adjusted for the selection of this
 *     feature among many
 * @param upper the upper limit of that confidence interval
 * @param adjustedPValue the smallest false discovery rate at which this difference is significant. It is always at
 *     least the p-value of the term's omnibus test
 */
public record Difference(
        Profiles.Column column,
        String level,
        String against,
        double effect,
        double lower,
        double upper,
        double adjustedPValue) {
    /** The kinds of statistic in which populations can differ. */
    public enum Kind {
        /** The share of a type: the proportion of a population's observations that belong to that cluster. */
        SHARE,
        /**
         * The mean of a trait (a named measurement). This kind covers both means over all observations and means within
         * one type (cluster).
         */
        MEAN,
        /** A variance or a covariance. */
        SPREAD
    }

    /**
     * Returns which kind of statistic differs: a cluster's proportion of the observations, a mean, or a variance or
     * covariance.
     */
    public Kind kind() {
        return column.view() == View.SHARES ? Kind.SHARE : column.view() == View.SPREADS ? Kind.SPREAD : Kind.MEAN;
    }
}
