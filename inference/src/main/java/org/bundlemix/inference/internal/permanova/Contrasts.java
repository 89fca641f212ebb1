package org.bundlemix.inference.internal.permanova;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.Corrections;
import org.bundlemix.inference.internal.design.Design;
import org.bundlemix.inference.internal.design.TermTestPlan;

/**
 * Runs the pairwise PERMANOVA contrasts of a factor. Each contrast applies the same design to only the rows at two
 * levels.
 */
public record Contrasts(Design design, TermTestPlan factor, SubsampledResponses matrices, double significance) {
    /**
     * Returns the pairs of levels to compare: the control against each other level if the factor has the control level,
     * and otherwise all pairs, if {@code allPairs} is set and there are more than two levels.
     */
    public static List<List<String>> pairs(List<String> levels, boolean allPairs, Optional<String> control) {
        return control.filter(levels::contains)
                .map(controlLevel -> levels.stream()
                        .filter(level -> !level.equals(controlLevel))
                        .map(level -> List.of(controlLevel, level))
                        .toList())
                .orElseGet(() -> IntStream.range(0, allPairs && levels.size() > 2 ? levels.size() : 0)
                        .boxed()
                        .flatMap(a -> levels.stream().skip(a + 1L).map(level -> List.of(levels.get(a), level)))
                        .toList());
    }

    public List<AnovaTable.Contrast> run(boolean allPairs, Optional<String> control, Consumer<String> warnings) {

        List<List<String>> pairs = pairs(design.sheet().levels(factor.name()), allPairs, control);
        Map<List<String>, AnovaTable.Term> tested = new LinkedHashMap<>();
        double maxPermutations = 0;
        try (Meter meter = Meter.open("PERMANOVA of the contrasts")) {
            for (List<String> pair : pairs) {
                meter.reach((double) tested.size() / pairs.size());
                int[] rows = design.rowsAt(factor.name(), pair);
                try {
                    Design subDesign = design.on(rows);
                    TermTestPlan test = subDesign.test(factor.columns());
                    tested.put(pair, matrices.on(rows).test(test));
                    maxPermutations = Math.max(
                            maxPermutations, Math.min(subDesign.arrangements(test), matrices.permutations() + 1));
                } catch (BadInputException e) {
                    warnings.accept("the level '" + pair.get(0) + "' cannot be tested against '" + pair.get(1) + "': "
                            + e.getMessage());
                }
            }
        }
        if (tested.size() > significance * maxPermutations) {
            warnings.accept("in PERMANOVA on the distances, a contrast of '" + factor.name() + "' has at most "
                    + Texts.counted(Math.round(maxPermutations), "distinct permutation")
                    + ", so after Holm's correction for " + Texts.counted(tested.size(), "contrast")
                    + " no p-value can reach " + significance);
        }
        double[] adjusted = Corrections.holm(
                tested.values().stream().mapToDouble(AnovaTable.Term::pValue).toArray());
        List<AnovaTable.Contrast> contrasts = new ArrayList<>();
        tested.forEach((pair, test) ->
                contrasts.add(new AnovaTable.Contrast(pair.get(0), pair.get(1), test, adjusted[contrasts.size()])));
        return contrasts;
    }
}
