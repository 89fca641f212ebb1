package org.bundlemix.inference;

import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Indices;

/** Adjusts p-values for multiple testing. */
public final class Corrections {
    private Corrections() {}

    /**
     * Returns the p-values adjusted by Holm's (1979) step-down method, in the order given. The method controls the
     * family-wise error rate under any dependence between the tests. Costs O(m log m) for m p-values.
     *
     * @throws BadInputException if a p-value is not between 0 and 1
     */
    public static double[] holm(double... pValues) {
        double[] adjusted = new double[pValues.length];
        double runningMax = 0;
        int remaining = pValues.length;
        for (int test : ascending(pValues)) {
            runningMax = Math.max(runningMax, Math.min(1, remaining-- * pValues[test]));
            adjusted[test] = runningMax;
        }
        return adjusted;
    }

    /**
     * Returns the p-values adjusted by the method of Benjamini and Hochberg (1995), in the order given. The method
     * controls the false discovery rate for tests that are independent or positively dependent.
     *
     * @throws BadInputException if a p-value is not between 0 and 1
     */
    public static double[] benjaminiHochberg(double... pValues) {
        int[] ascending = ascending(pValues);
        double[] adjusted = new double[pValues.length];
        double runningMin = 1;
        for (int rank = ascending.length; rank > 0; rank--) {
            runningMin = Math.min(runningMin, pValues[ascending[rank - 1]] * ascending.length / rank);
            adjusted[ascending[rank - 1]] = runningMin;
        }
        return adjusted;
    }

    private static int[] ascending(double[] pValues) {
        for (int test = 0; test < pValues.length; test++) {
            if (!(pValues[test] >= 0 && pValues[test] <= 1)) {
                throw new BadInputException(
                        "the p-value at index " + test + " is " + pValues[test] + "; it must be from 0 to 1");
            }
        }
        return Indices.sortedBy(pValues.length, test -> pValues[test]);
    }
}
