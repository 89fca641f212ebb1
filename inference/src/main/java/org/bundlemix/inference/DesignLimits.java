package org.bundlemix.inference;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Texts;

/** What a user should know of a design before trusting the table of distances. */
record DesignLimits(int permutations, double significance) {
    /** A covariate of whole numbers with no more values than this, each in several rows, may be meant as a factor. */
    private static final int FEW_VALUES = 6;

    List<Message> of(Design design, TermTest test) {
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
