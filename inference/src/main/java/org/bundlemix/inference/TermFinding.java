package org.bundlemix.inference;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bundlemix.api.View;
import org.bundlemix.inference.internal.effects.ReportedDifferences;

/**
 * Whether one term of a design matters, and what differs by it.
 *
 * @param term its columns, joined by colons
 * @param levels the two that a contrast compares, the control first; none for a whole term
 * @param pValue over all the views together, and for a contrast after Holm's correction within its factor
 * @param views the p-value that each would have alone
 * @param permuted how, in words, such as "within plate"
 * @param rotated whether the design allows too few permutations, so that it was rotated instead, which assumes normal errors
 * @param drawnDown whether sample size is confounded with the term, so that the larger populations were subsampled
 * @param differences all that were looked at, the strongest first
 * @param contrasts of this factor, if the design asks for those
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
    /** Copies the collections. */
    public TermFinding {
        levels = List.copyOf(levels);
        views = Collections.unmodifiableMap(new TreeMap<>(views));
        differences = ReportedDifferences.copyOf(differences);
        contrasts = List.copyOf(contrasts);
    }

    /** Returns whether anything was tested. If nothing in the views varies, the p-value is 1 and means nothing. */
    public boolean wasTested() {
        return !views.isEmpty();
    }

    /** Returns the differences as they are told, in their order. */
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
                ReportedDifferences.copyOf(differences).atLeast(adjusted, false),
                contrasts);
    }

    TermFinding withContrasts(List<TermFinding> own) {
        return new TermFinding(term, levels, pValue, views, permuted, rotated, drawnDown, differences, own);
    }
}
