package org.bundlemix.study.groups;

import java.util.List;
import org.bundlemix.api.Profiles;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.TermFinding;

/**
 * The results of testing an experimental design on profiles, where a profile is one replicate's row of named features.
 * Each term of the design has one omnibus test over all features, and a list of the features that differ.
 *
 * @param profiles the table of features, with one row for each replicate. In a study of groups, a replicate is a
 *     population. In a study of specimens, it is one observation. In a study without a design, it is a sampling unit
 *     within a population, such as a dish
 * @param design the design, with one row for each replicate, in the order of the profiles
 * @param terms the test and the effects of each term, in the order of the design
 */
public record ProfileFindings(Profiles profiles, Anova design, List<TermFinding> terms) {
    /** Makes an unmodifiable copy of the list of terms. */
    public ProfileFindings {
        terms = List.copyOf(terms);
    }
}
