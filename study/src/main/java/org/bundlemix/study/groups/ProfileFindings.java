package org.bundlemix.study.groups;

import java.util.List;
import org.bundlemix.api.Profiles;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.TermFinding;

/**
 * What differs between groups, by name.
 *
 * @param profiles of the replicates: the populations or, where there is no design, their units
 * @param design on the replicates' own rows, in their order
 * @param terms in the order of the design
 */
public record ProfileFindings(Profiles profiles, Anova design, List<TermFinding> terms) {
    /** Copies the terms. */
    public ProfileFindings {
        terms = List.copyOf(terms);
    }
}
