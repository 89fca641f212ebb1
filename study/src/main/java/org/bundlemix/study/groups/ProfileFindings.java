package org.bundlemix.study.groups;

import java.util.List;
import org.bundlemix.api.Profiles;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.TermFinding;

/**
 * The omnibus test of each term of a design on the replicates' profiles (rows of named features), with the features
 * that differ.
 *
 * @param profiles the profiles of the replicates, which are the populations, the specimens or, if the study has no
 *     design, the populations' sampling units
 * @param design the design, with one row for each replicate, in the order of the profiles
 * @param terms the test and the effects of each term, in the order of the design
 */
public record ProfileFindings(Profiles profiles, Anova design, List<TermFinding> terms) {
    /** Makes an unmodifiable copy of the list of terms. */
    public ProfileFindings {
        terms = List.copyOf(terms);
    }
}
