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

/** What a user should know of a design before trusting the table of distances. */
public record DesignWarnings(int permutations, double significance) {
    /** A covariate of whole numbers with no more values than this, each in several rows, may be meant as a factor. */
    private static final int FEW_VALUES = 6;

    public List<Message> of(Design design, TermTest test) {
        List<Message> warnings = new ArrayList<>();
        double ways = design.arrangements(test);
        if (1 / ways > significance) {
            warnings.add(Message.of("the design allows only " + Texts.counted(Math.round(ways), "distinct permutation")
                    + " of '" + test.name() + "', so PERMANOVA on the distances cannot reach " + significance
                    + "; more replicates are needed for that"));
        } else if (1.0 / (permutations + 1) > significance) {
            warnings.add(Message.of("with " + permutations + " permutations the p-value of '" + test.name()
                    + "' cannot reach " + significance));
        }
        if (design.isFactor(test)) {
            List<String> cells = design.sheet().cells(test.name());
            List<int[]> lone = Stream.of(Grouping.by(cells).members())
                    .filter(rows -> rows.length == 1)
                    .toList();
            // Many lone levels are the design, and one or two are more likely a slip.
            if (!lone.isEmpty() && lone.size() <= 2) {
                warnings.add(Message.of("the level '" + cells.get(lone.get(0)[0]) + "' of '" + test.name()
                        + "' has only one row; check that it is spelled as meant"));
            }
        }
        if (test.columns().size() == 1 && !design.isFactor(test)) {
            List<String> values = design.sheet().levels(test.name());
            if (values.size() > 2
                    && values.size() <= design.sheet().rows().size() / 2
                    && looksLikeNames(test.name(), values)) {
                warnings.add(Message.of("'" + test.name() + "' is taken for a covariate, with one slope")
                        .advising(
                                "; if its numbers only name groups, use ",
                                Remedies.FACTOR.to(test.name(), '"' + test.name() + '"')));
            }
        }
        return warnings;
    }

    /** Names the cell of an interaction of factors that has the fewest rows, if it has none, or one where most have several. */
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
            // One more cell than there are rows is enough to hold an empty one.
            cells = cells.stream()
                    .flatMap(cell -> sheet.levels(column).stream()
                            .map(level -> Stream.concat(cell.stream(), Stream.of(level))
                                    .toList()))
                    .limit(sheet.rows().size() + 1L)
                    .toList();
        }
        List<String> sparsest = Collections.min(cells, Comparator.comparing(cell -> counts.getOrDefault(cell, 0L)));
        List<String> columns = List.copyOf(term);
        String place = IntStream.range(0, columns.size())
                .mapToObj(c -> columns.get(c) + " '" + sparsest.get(c) + "'")
                .collect(Collectors.joining(" with "));
        if (!counts.containsKey(sparsest)) {
            return Optional.of(
                    Message.of(
                            "no row has " + place + ", so '" + TermTest.name(term)
                                    + "' is tested without that cell, and a mean that is adjusted for one of its factors fills the cell in as if their effects added"));
        }
        boolean mostHaveSeveral =
                2 * counts.values().stream().filter(count -> count > 2).count() > counts.size();
        return counts.getOrDefault(sparsest, 0L) == 1 && mostHaveSeveral
                ? Optional.of(
                        Message.of("only one row has " + place + ", so its variance is unknown, and the p-value of '"
                                + TermTest.name(term) + "' may be too small"))
                : Optional.empty();
    }

    /** Whole numbers are likely names if they are a few digits, or count up, or their column is called as such columns are. */
    private static boolean looksLikeNames(String column, List<String> values) {
        if (!values.stream().allMatch(value -> value.matches("\\d{1,7}"))) {
            return false;
        }
        IntSummaryStatistics range = values.stream().mapToInt(Integer::parseInt).summaryStatistics();
        return (values.size() <= FEW_VALUES && range.getMax() < 10)
                || range.getMax() - range.getMin() + 1 == values.size()
                || column.matches(
                        "(?i).*(subject|patient|donor|animal|mouse|plate|batch|block|pair|site|plot|(?<![a-z])id).*");
    }
}
