package org.bundlemix.study;

import java.util.List;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.inference.TestResult;

/**
 * The results of permutation tests of whether several populations come from one distribution: an overall test and,
 * optionally, a test of each pair.
 *
 * @param populations the names of the populations tested
 * @param estimator a description of the estimator that refitted the permuted samples, or the word "none" if the test
 *     needed no refitting
 * @param metric a description of the distance between populations from which the test statistic is computed
 * @param overall the test of the null hypothesis that all the populations have the same distribution
 * @param pairs the test of each pair of populations, or an empty list if pairs were not tested
 * @param warnings the warnings from preparing the data and from all the tests
 */
public record Differences(
        List<String> populations,
        String estimator,
        String metric,
        TestResult overall,
        List<Pair> pairs,
        List<String> warnings) {
    /**
     * The permutation test of whether two populations come from one distribution.
     *
     * @param first the name of the first population
     * @param second the name of the second population
     * @param test the result of the test on these two populations alone, with its unadjusted p-value
     * @param adjustedPValue the p-value after Holm's correction for the number of pairs
     */
    public record Pair(String first, String second, TestResult test, double adjustedPValue) {}

    /** Creates this record with unmodifiable copies of the lists that are passed in. */
    public Differences {
        populations = List.copyOf(populations);
        pairs = List.copyOf(pairs);
        warnings = MessageTexts.copyOf(warnings);
    }

    /**
     * Returns the {@link #warnings} as {@link Message} objects, so that a front end can name any suggested setting in
     * its own syntax, such as a command-line option.
     */
    public List<Message> messages() {
        return MessageTexts.messagesOf(warnings);
    }
}
