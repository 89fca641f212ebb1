package org.bundlemix.api.kit;

import java.util.Arrays;

/** Sorts many longs by their digits, from the lowest, which takes a fraction of the time of comparing them. */
final class RadixSort {
    private static final int DIGIT_BITS = 12;

    /** Fewer numbers do not repay the tables of digits. */
    private static final int FEWEST = 1 << DIGIT_BITS;

    private RadixSort() {}

    /** Sorts numbers whose lowest so many bits rise already from each to the next. */
    static void sort(long[] numbers, int sortedBits) {
        if (numbers.length < FEWEST) {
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

    /** The sign is turned, so that negative numbers come first. */
    private static int digit(long number, int shift) {
        return (int) ((number ^ Long.MIN_VALUE) >>> shift) & ((1 << DIGIT_BITS) - 1);
    }
}
