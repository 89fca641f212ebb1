package org.bundlemix.study;

import java.util.List;
import java.util.OptionalInt;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.Baselines;
import org.bundlemix.inference.ShareDifference;

/**
 * The PERMANOVA of a design on the distances between populations, with follow-up tests of the mixture weights and
 * baselines that use no mixtures.
 *
 * @param design the design, with one row for each population, in the order of the populations
 * @param table the PERMANOVA table for the distances between the mixtures
 * @param shares for each term in turn, the tests of the shared components' weights, from the most different component
 *     to the least; empty if the mixtures have no shared components
 * @param baselines the same PERMANOVA on distances that need no mixtures
 * @param size the common size that the populations were subsampled to, or empty if sizes were not
 *     {@link Settings#withEqualSizes equalised}
 * @param draws the number of times that the subsampling was repeated, or 1 if there was none
 */
public record GroupFindings(
        Anova design,
        AnovaTable table,
        List<ShareDifference> shares,
        List<Baseline> baselines,
        OptionalInt size,
        int draws) {
    /**
     * A PERMANOVA of the design on a distance that needs no mixture, to show whether fitting mixtures helped.
     *
     * @param name {@code means} for the distance between Fréchet means, or {@code energy} for the energy distance; see
     *     {@link Baselines}
     * @param size the maximum number of observations used from each population
     * @param terms the test of each term, in the order of the design
     */
    public record Baseline(String name, int size, List<AnovaTable.Term> terms) {
        /** Makes an unmodifiable copy of the list of terms. */
        public Baseline {
            terms = List.copyOf(terms);
        }
    }

    /** Makes unmodifiable copies of the lists. */
    public GroupFindings {
        shares = List.copyOf(shares);
        baselines = List.copyOf(baselines);
    }
}
