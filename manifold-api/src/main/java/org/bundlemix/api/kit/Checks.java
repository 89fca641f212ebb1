package org.bundlemix.api.kit;

import java.util.Arrays;
import org.bundlemix.api.BadInputException;

/**
 * Argument checks that throw {@link BadInputException} with a clear message. In every method, the parameter
 * {@code what} is the name by which the message refers to the argument.
 */
public final class Checks {
    /** The largest supported dimension of a manifold, or of a fibre of a vector bundle. */
    public static final int MAX_DIMENSION = 1_000_000;

    private Checks() {}

    /**
     * Returns {@code value} after checking that it is between {@code least} and {@code most} inclusive. Otherwise
     * throws a {@link BadInputException} whose message uses {@code what} as the value's name.
     */
    public static int between(String what, int value, int least, int most) {
        if (value < least || value > most) {
            String range = most == Integer.MAX_VALUE ? "at least " + least : "from " + least + " to " + most;
            throw new BadInputException(what + " must be " + range + ", not " + value);
        }
        return value;
    }

    /**
     * Returns {@code value} after checking that it is at least {@code least}. Otherwise throws a
     * {@link BadInputException} whose message uses {@code what} as the value's name.
     */
    public static int atLeast(String what, int value, int least) {
        return between(what, value, least, Integer.MAX_VALUE);
    }

    /**
     * Returns {@code value} after checking that it is finite and positive. Otherwise throws a {@link BadInputException}
     * whose message uses {@code what} as the value's name.
     */
    public static double positive(String what, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new BadInputException(what + " must be positive and finite, not " + value);
        }
        return value;
    }

    /**
     * Returns {@code value} after checking that it is finite and non-negative. Otherwise throws a
     * {@link BadInputException} whose message uses {@code what} as the value's name.
     */
    public static double notNegative(String what, double value) {
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw new BadInputException(what + " must be finite and not negative, not " + value);
        }
        return value;
    }

    /**
     * Returns {@code values} after checking that every element is finite. Otherwise throws a {@link BadInputException}
     * whose message uses {@code what} as the array's name.
     */
    public static double[] finite(String what, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new BadInputException("value " + (i + 1) + " of " + what + " is " + values[i]);
            }
        }
        return values;
    }

    /**
     * Throws a {@link BadInputException} unless the count {@code actual} equals {@code expected}.
     *
     * @param what a plural noun for the things counted, such as "weights"
     */
    public static void count(String what, int actual, int expected) {
        if (actual != expected) {
            throw new BadInputException("expected " + expected + " " + what + ", but there are " + actual);
        }
    }

    /**
     * Returns the sum of the weights.
     *
     * @param what the noun that error messages use for one weight, such as "weight"
     * @throws BadInputException if a weight is negative or not finite, or the sum is zero or overflows
     */
    public static double total(String what, double[] weights) {
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            if (!(weights[i] >= 0) || Double.isInfinite(weights[i])) {
                throw new BadInputException(
                        what + " " + i + " is " + weights[i] + "; it must be finite and not negative");
            }
            total += weights[i];
        }
        if (total == 0 || Double.isInfinite(total)) {
            throw new BadInputException("the " + what + "s sum to " + total + "; the sum must be positive and finite");
        }
        return total;
    }

    /**
     * Returns a copy of the weights, normalised to sum to 1.
     *
     * @param what the noun that error messages use for one weight, such as "weight"
     * @throws BadInputException if there are not exactly {@code count} weights, a weight is negative or not finite, or
     *     all are zero
     */
    public static double[] shares(String what, double[] weights, int count) {
        count(what + "s", weights.length, count);
        double total = total(what, weights);
        double[] shares = new double[count];
        Arrays.setAll(shares, i -> weights[i] / total);
        return shares;
    }
}
