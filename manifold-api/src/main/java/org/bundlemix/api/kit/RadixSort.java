package org.bundlemix.api.kit;

import java.util.Arrays;

/**
 * A least-significant-digit radix sort of longs, which for large arrays is several times faster than a comparison sort.
 */
final class RadixSort {
    private static final int DIGIT_BITS = 12;

    /** Shorter arrays use {@code Arrays.sort}, because the digit count tables would cost more than they save. */
    private static final int MIN_LENGTH = 1 << DIGIT_BITS;

    private RadixSort() {}

    /**
     * Sorts the numbers in place. They must already be in increasing order of their lowest {@code sortedBits} bits,
     * which the radix sort skips.
     */
    static void sort(long[] numbers, int sortedBits) {
        if (numbers.length < MIN_LENGTH) {
            Arrays.sort(numbers);
            return;
        }
        long[] from = numbers;
        long[] to = new long[numbers.length];
        for (int shift = sortedBits; shift < Long.SIZE; shift += DIGIT_BITS) {
            sortByDigit(from, shift, to);
            long[] sorted = to;
            to = from;
            from = sorted;
        }
        System.arraycopy(from, 0, numbers, 0, numbers.length);
    }

    private static void sortByDigit(long[] from, int shift, long[] to) {
        int[] starts = new int[(1 << DIGIT_BITS) + 1];
        for (long number : from) {
            starts[digit(number, shift) + 1]++;
        }
        for (int digit = 1; digit < starts.length; digit++) {
            starts[digit] += starts[digit - 1];
        }
        for (long number : from) {
            to[starts[digit(number, shift)]++] = number;
        }
    }

    /** Returns the digit at the given bit offset. The sign bit is flipped, so that negative numbers sort first. */
    private static int digit(long number, int shift) {
        return (int) ((number ^ Long.MIN_VALUE) >>> shift) & ((1 << DIGIT_BITS) - 1);
    }
}
