package org.bundlemix.inference;

import java.util.List;

/**
 * The outcome of a permutation test.
 *
 * @param statistic the observed test statistic; a larger value is stronger evidence against the null hypothesis
 * @param pValue the permutation p-value, (1 + b) / (1 + m), where b of the m permutations gave a statistic at least as
 *     large as the observed one
 * @param permutations the number of permutations drawn
 * @param warnings caveats that a user should read before trusting the p-value
 */
public record TestResult(double statistic, double pValue, int permutations, List<String> warnings) {
    /** Creates the result with an unmodifiable copy of the warnings. */
    public TestResult {
        warnings = List.copyOf(warnings);
    }
}
