package org.bundlemix.inference;

import java.util.List;

/**
 * The test of whether one model term affects the mixing weight of one component, for mixtures that all have the same
 * components.
 *
 * @param component the index of the component, which is the same in every mixture
 * @param test the permutation test of the component's weight, after the variance-stabilising arcsine square root
 *     transform
 * @param adjustedPValue the p-value after the Benjamini-Hochberg correction over all components
 * @param groups the component's mean weight at each level of the term. A covariate is split into two groups at its
 *     median
 */
public record ShareDifference(int component, AnovaTable.Term test, double adjustedPValue, List<Group> groups) {
    /**
     * The mean mixing weight of a component in one group of populations, with a 95% Student's t interval. If the test
     * permutes whole subjects, the replicates are the group's subjects. Otherwise they are the group's populations.
     * With a single replicate, the interval is 0 to 1.
     *
     * @param name the factor levels that define the group
     * @param share the mean weight of the component in the group, from 0 to 1
     * @param lower the lower limit of the confidence interval
     * @param upper the upper limit of the confidence interval
     */
    public record Group(String name, double share, double lower, double upper) {}

    /** Creates the result with an unmodifiable copy of the groups. */
    public ShareDifference {
        groups = List.copyOf(groups);
    }
}
