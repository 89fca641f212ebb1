package org.bundlemix.study;

import java.util.List;
import java.util.OptionalInt;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.Baselines;
import org.bundlemix.inference.ShareDifference;

/**
 * The results of testing an experimental design by PERMANOVA on the distances between the populations' mixtures. They
 * include follow-up tests of the mixture weights. For comparison, they also include the same PERMANOVA on simpler
 * distances that need no mixtures.
 *
 * @param design the design, with one row for each population, in the order of the populations
 * @param table the PERMANOVA table for the distances between the mixtures
 * @param shares the tests of whether each component's weight depends on each term of the design. They are ordered by
 *     term, and then from the component that differs most to the one that differs least. These tests are run only if
 *     all mixtures have the same components
 * @param baselines the results of the same PERMANOVA on simpler distances, which are computed directly from the
 *     observations
 * @param size the common size that the populations were subsampled to, or empty if sizes were not
 *     {@link Settings#withEqualSizes equalised}
 * @param draws the number of random subsamples taken from each population, or 1 if the populations were not subsampled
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

    /** Creates this record with unmodifiable copies of the lists that are passed in. */
    public GroupFindings {
        shares = List.copyOf(shares);
        baselines = List.copyOf(baselines);
    }
}
