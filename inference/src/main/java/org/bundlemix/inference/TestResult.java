package org.bundlemix.inference;

import java.util.List;

/**
 * The outcome of a permutation test.
 *
 * @param statistic the observed statistic; larger means more different
 * @param pValue (1 + exceedances) / (1 + permutations)
 * @param permutations how many were drawn
 * @param warnings what a user should know before trusting it
 */
public record TestResult(double statistic, double pValue, int permutations, List<String> warnings) {
    /** Copies the warnings. */
    public TestResult {
        warnings = List.copyOf(warnings);
    }
}
