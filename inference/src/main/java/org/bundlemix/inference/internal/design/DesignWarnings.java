package org.bundlemix.inference.internal.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.internal.linear.Grouping;

/** Builds the warnings about a design that a user should read before trusting its PERMANOVA table. */
public record DesignWarnings(int permutations, double significance) {
    /**
     * A covariate with at most this many distinct single-digit values, each repeated in several rows, may have been
     * meant as a factor.
     */
    private static final int MAX_CODE_VALUES = 6;

    public List<Message> of(Design design, TermTestPlan test) {
        List<Message> warnings = new ArrayList<>();
        double distinctPermutations = design.arrangements(test);
        if (1 / distinctPermutations > significance) {
            warnings.add(Message.of(
                    "the design allows only " + Texts.counted(Math.round(distinctPermutations), "distinct permutation")
                            + " of '" + test.name() + "', so its PERMANOVA p-value cannot reach " + significance
                            + "; more replicates are needed"));
        } else if (1.0 / (permutations + 1) > significance) {
            warnings.add(Message.of("with " + permutations + " permutations the p-value of '" + test.name()
                    + "' cannot reach " + significance + "; use more permutations"));
        }
        if (design.isFactor(test)) {
            List<String> cells = design.sheet().cells(test.name());
            List<int[]> singletons = Stream.of(Grouping.by(cells).members())
                    .filter(rows -> rows.length == 1)
                    .toList();
            // Many single-row levels are probably intended, but one or two are more likely a typing error.
            if (!singletons.isEmpty() && singletons.size() <= 2) {
                warnings.add(Message.of("the level '" + cells.get(singletons.get(0)[0]) + "' of '" + test.name()
                        + "' has only one row in the sample sheet; check that it is spelled as meant"));
            }
        }
        if (test.columns().size() == 1 && !design.isFactor(test)) {
            List<String> values = design.sheet().levels(test.name());
            if (values.size() > 2
                    && values.size() <= design.sheet().rows().size() / 2
                    && looksLikeGroupCodes(test.name(), values)) {
                warnings.add(Message.of("'" + test.name() + "' is treated as a numeric covariate, with a single slope")
                        .advising(
                                "; if its numbers are only labels for groups, use ",
                                Remedies.FACTOR.to(test.name(), '"' + test.name() + '"')));
            }
        }
        return warnings;
    }

    /**
     * Warns about the smallest cell of an interaction of factors if that cell is empty, or if it has one row while most
     * cells have at least three.
     */
    public static Optional<Message> ofSparseCells(Design design, Set<String> term) {
        Sheet sheet = design.sheet();
        if (term.size() < 2
                || !design.isOfFactors(term)
                || !term.stream().allMatch(column -> design.hasTerm(Set.of(column)))) {
            return Optional.empty();
        }
        Map<List<String>, Long> counts = IntStream.range(0, sheet.rows().size())
                .mapToObj(row -> term.stream()
                        .map(column -> sheet.cells(column).get(row))
                        .toList())
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        List<List<String>> cells = List.of(List.of());
        for (String column : term) {
            // Any list with more cells than there are rows includes an empty cell, so the enumeration can stop there.
            cells = cells.stream()
                    .flatMap(cell -> sheet.levels(column).stream()
                            .map(level -> Stream.concat(cell.stream(), Stream.of(level))
                                    .toList()))
                    .limit(sheet.rows().size() + 1L)
                    .toList();
        }
        List<String> sparsest = Collections.min(cells, Comparator.comparing(cell -> counts.getOrDefault(cell, 0L)));
        List<String> columns = List.copyOf(term);
        String cellName = IntStream.range(0, columns.size())
                .mapToObj(c -> columns.get(c) + " '" + sparsest.get(c) + "'")
                .collect(Collectors.joining(" with "));
        if (!counts.containsKey(sparsest)) {
            return Optional.of(
                    Message.of(
                            "no row has " + cellName + ", so '" + TermTestPlan.name(term)
                                    + "' is tested without that combination of levels; where an adjusted mean needs the missing combination, its value is imputed by assuming additive effects"));
        }
        boolean mostHaveSeveral =
                2 * counts.values().stream().filter(count -> count > 2).count() > counts.size();
        return counts.getOrDefault(sparsest, 0L) == 1 && mostHaveSeveral
                ? Optional.of(Message.of("only one row has " + cellName
                        + ", so the variance for that combination of levels cannot be estimated, and the p-value of '"
                        + TermTestPlan.name(term) + "' may be too small"))
                : Optional.empty();
    }

    /**
     * Returns whether a covariate's values are probably integer codes for groups: a few single digits, consecutive
     * integers, or integers in a column with a name such as "subject" or "plate".
     */
    private static boolean looksLikeGroupCodes(String column, List<String> values) {
        if (!values.stream().allMatch(value -> value.matches("\\d{1,7}"))) {
            return false;
        }
        IntSummaryStatistics range = values.stream().mapToInt(Integer::parseInt).summaryStatistics();
        return (values.size() <= MAX_CODE_VALUES && range.getMax() < 10)
                || range.getMax() - range.getMin() + 1 == values.size()
                || column.matches(
                        "(?i).*(subject|patient|donor|animal|mouse|plate|batch|block|pair|site|plot|(?<![a-z])id).*");
    }
}
