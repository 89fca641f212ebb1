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
import org.bundlemix.inference.internal.design.TermTest;

/** Tests a factor on the rows of two of its levels at a time, under the same design. */
public record Contrasts(Design design, TermTest factor, SubsampledResponses matrices, double significance) {
    /** Takes the control against each other level if the factor has it, and else every pair, if those are wanted. */
    public static List<List<String>> pairs(List<String> levels, boolean allPairs, Optional<String> control) {
        return control.filter(levels::contains)
                .map(own -> levels.stream()
                        .filter(level -> !level.equals(own))
                        .map(level -> List.of(own, level))
                        .toList())
                .orElseGet(() -> IntStream.range(0, allPairs && levels.size() > 2 ? levels.size() : 0)
                        .boxed()
                        .flatMap(a -> levels.stream().skip(a + 1L).map(level -> List.of(levels.get(a), level)))
                        .toList());
    }

    public List<AnovaTable.Contrast> run(boolean allPairs, Optional<String> control, Consumer<String> warnings) {

        List<List<String>> pairs = pairs(design.sheet().levels(factor.name()), allPairs, control);
        Map<List<String>, AnovaTable.Term> tested = new LinkedHashMap<>();
        double most = 0;
        try (Meter meter = Meter.open("PERMANOVA of the contrasts")) {
            for (List<String> pair : pairs) {
                meter.reach((double) tested.size() / pairs.size());
                int[] rows = design.rowsAt(factor.name(), pair);
                try {
                    Design part = design.on(rows);
                    TermTest test = part.test(factor.columns());
                    tested.put(pair, matrices.on(rows).test(test));
                    most = Math.max(most, Math.min(part.arrangements(test), matrices.permutations() + 1));
                } catch (BadInputException e) {
                    warnings.accept(
                            "'" + pair.get(0) + "' cannot be tested against '" + pair.get(1) + "': " + e.getMessage());
                }
            }
        }
        if (tested.size() > significance * most) {
            warnings.accept("in PERMANOVA on the distances, a contrast of '" + factor.name() + "' has at most "
                    + Texts.counted(Math.round(most), "distinct permutation") + ", so after the correction for "
                    + tested.size() + " none can reach " + significance);
        }
        double[] adjusted = Corrections.holm(
                tested.values().stream().mapToDouble(AnovaTable.Term::pValue).toArray());
        List<AnovaTable.Contrast> contrasts = new ArrayList<>();
        tested.forEach((pair, test) ->
                contrasts.add(new AnovaTable.Contrast(pair.get(0), pair.get(1), test, adjusted[contrasts.size()])));
        return contrasts;
    }
}
