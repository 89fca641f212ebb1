package org.bundlemix.study;

import java.util.List;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.inference.TestResult;

/**
 * Whether populations differ.
 *
 * @param populations their names
 * @param estimator the description of what refitted them
 * @param metric the description of what compared them
 * @param overall the test of whether any differ
 * @param pairs the test of each pair, if that was asked for
 * @param warnings those of the preparation and of all the tests
 */
public record Differences(
        List<String> populations,
        String estimator,
        String metric,
        TestResult overall,
        List<Pair> pairs,
        List<String> warnings) {
    /**
     * Whether two populations differ.
     *
     * @param first the name of one
     * @param second the name of the other
     * @param test on those two alone
     * @param adjustedPValue after Holm's correction for the number of pairs
     */
    public record Pair(String first, String second, TestResult test, double adjustedPValue) {}

    /** Copies the lists. */
    public Differences {
        populations = List.copyOf(populations);
        pairs = List.copyOf(pairs);
        warnings = MessageTexts.copyOf(warnings);
    }

    /** Returns the warnings as messages, whose remedies a front end can word as its own options. */
    public List<Message> messages() {
        return MessageTexts.messagesOf(warnings);
    }
}
