package org.bundlemix.inference;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bundlemix.api.View;
import org.bundlemix.inference.internal.effects.ReportedDifferences;

/**
 * The result of a {@link ProfileTest} for one model term: its omnibus p-value, and the features that differ. The same
 * record type holds the result for each contrast between two levels of a factor.
 *
 * @param term the names of the term's columns in the sample sheet, joined by colons
 * @param levels for a contrast, the two levels compared, with the control first; empty for a whole term
 * @param pValue the omnibus p-value over all views (families of features). For a contrast, it includes Holm's
 *     correction over the contrasts of the same factor
 * @param views the p-value that each view would have if it were tested alone
 * @param permuted the permutation scheme in words, such as "within plate"
 * @param rotated whether a rotation test, which assumes normal errors, was used because the design allows too few
 *     permutations
 * @param drawnDown whether the larger populations were subsampled because sample size is confounded with the term
 * @param differences the estimated difference in every feature examined. The significant differences come first,
 *     starting with the strongest
 * @param contrasts the findings for pairs of this factor's levels; computed only if the design requests contrasts
 */
public record TermFinding(
        String term,
        List<String> levels,
        double pValue,
        Map<View, Double> views,
        String permuted,
        boolean rotated,
        boolean drawnDown,
        List<Difference> differences,
        List<TermFinding> contrasts) {
    /** Creates the finding with unmodifiable copies of the collections. */
    public TermFinding {
        levels = List.copyOf(levels);
        views = Collections.unmodifiableMap(new TreeMap<>(views));
        differences = ReportedDifferences.copyOf(differences);
        contrasts = List.copyOf(contrasts);
    }

    /**
     * Returns whether this finding's model term could be tested. A test needs at least one selected feature that varies
     * between populations. For an untested term, {@link #pValue} holds the placeholder 1.
     */
    public boolean wasTested() {
        return !views.isEmpty();
    }

    /**
     * Returns the {@link #differences} as effects in the units of the user's data, in the same order. Differences in
     * tangent coordinates are omitted.
     */
    public List<Effect> effects() {
        return Effect.among(differences);
    }

    TermFinding asContrast(List<String> pair, double adjusted) {
        return new TermFinding(
                term,
                pair,
                adjusted,
                views,
                permuted,
                rotated,
                drawnDown,
                ReportedDifferences.copyOf(differences).withPValueFloor(adjusted, false),
                contrasts);
    }

    TermFinding withContrasts(List<TermFinding> newContrasts) {
        return new TermFinding(term, levels, pValue, views, permuted, rotated, drawnDown, differences, newContrasts);
    }
}
