package org.bundlemix.api.kit;

import java.util.Arrays;
import java.util.List;

/** Vector arithmetic on {@code double} arrays. Only {@link #add} modifies an argument. */
public final class Vectors {
    /**
     * From this length upward, sums use four accumulators, because the latency of a single running sum would dominate.
     */
    private static final int MIN_UNROLLED_LENGTH = 24;

    private Vectors() {}

    /** Returns the dot product, the sum of x[i] · y[i]. */
    public static double dot(double[] x, double[] y) {
        if (x.length >= MIN_UNROLLED_LENGTH) {
            return dotInFourSums(x, y);
        }
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    private static double dotInFourSums(double[] x, double[] y) {
        double a = 0, b = 0, c = 0, d = 0;
        int i = 0;
        for (; i < x.length - 3; i += 4) {
            a += x[i] * y[i];
            b += x[i + 1] * y[i + 1];
            c += x[i + 2] * y[i + 2];
            d += x[i + 3] * y[i + 3];
        }
        for (; i < x.length; i++) {
            a += x[i] * y[i];
        }
        return (a + b) + (c + d);
    }

    /**
     * Returns the Euclidean norm, which stays accurate even when the squares of the entries would overflow or
     * underflow.
     */
    public static double norm(double[] x) {
        double squares = dot(x, x);
        if (squares > 1e-280 && squares < 1e280) {
            return Math.sqrt(squares);
        }
        double largest = maxAbs(x);
        if (largest < Double.MIN_NORMAL || !Double.isFinite(largest)) {
            return largest;
        }
        double[] scaled = scaled(x, 1 / largest);
        return largest * Math.sqrt(dot(scaled, scaled));
    }

    /** Returns the squared Euclidean distance between {@code x} and {@code y}. */
    public static double squaredDistance(double[] x, double[] y) {
        if (x.length >= MIN_UNROLLED_LENGTH) {
            return squaredDistanceInFourSums(x, y);
        }
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double difference = x[i] - y[i];
            sum += difference * difference;
        }
        return sum;
    }

    private static double squaredDistanceInFourSums(double[] x, double[] y) {
        double a = 0, b = 0, c = 0, d = 0;
        int i = 0;
        for (; i < x.length - 3; i += 4) {
            a += (x[i] - y[i]) * (x[i] - y[i]);
            b += (x[i + 1] - y[i + 1]) * (x[i + 1] - y[i + 1]);
            c += (x[i + 2] - y[i + 2]) * (x[i + 2] - y[i + 2]);
            d += (x[i + 3] - y[i + 3]) * (x[i + 3] - y[i + 3]);
        }
        for (; i < x.length; i++) {
            a += (x[i] - y[i]) * (x[i] - y[i]);
        }
        return (a + b) + (c + d);
    }

    /** Returns the vector factor · x as a new array. */
    public static double[] scaled(double[] x, double factor) {
        double[] result = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            result[i] = factor * x[i];
        }
        return result;
    }

    /** Returns {@code x} scaled to unit Euclidean norm. The vector must not be zero. */
    public static double[] unit(double[] x) {
        return scaled(x, 1 / norm(x));
    }

    /** Returns the vector x + factor · y as a new array. */
    public static double[] sum(double[] x, double factor, double[] y) {
        double[] result = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            result[i] = x[i] + factor * y[i];
        }
        return result;
    }

    /** Adds factor · y to {@code target}, in place. */
    public static void add(double[] target, double factor, double[] y) {
        for (int i = 0; i < y.length; i++) {
            target[i] += factor * y[i];
        }
    }

    /** Returns the linear combination Σ weights[i] · vectors[i]. */
    public static double[] combination(List<double[]> vectors, double[] weights) {
        double[] sum = new double[vectors.get(0).length];
        for (int i = 0; i < weights.length; i++) {
            add(sum, weights[i], vectors.get(i));
        }
        return sum;
    }

    /** Returns the sum of the entries of {@code x}. */
    public static double total(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value;
        }
        return sum;
    }

    /**
     * Returns the largest absolute value in the array. The result is 0 for an empty array, and NaN if any entry is NaN.
     */
    public static double maxAbs(double[] x) {
        // Without the sign bit, doubles are ordered like their bit patterns, with NaN last; and integers compare
        // faster.
        long largest = 0;
        for (double value : x) {
            largest = Math.max(largest, Double.doubleToRawLongBits(value) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(largest);
    }

    /** Returns the index of the largest entry, or the first such index if there is a tie. */
    public static int argMax(double[] x) {
        int best = 0;
        for (int i = 1; i < x.length; i++) {
            if (x[i] > x[best]) {
                best = i;
            }
        }
        return best;
    }

    /** Returns log Σ exp(x[i]), computed so as to avoid overflow. */
    public static double logSumExp(double[] x) {
        double largest = x[argMax(x)];
        double sum = 0;
        for (double value : x) {
            sum += Math.exp(value - largest);
        }
        return Double.isInfinite(largest) ? largest : largest + Math.log(sum);
    }

    /**
     * Returns a quantile of values sorted in increasing order, interpolating linearly between neighbouring values.
     *
     * @param fraction the quantile's probability level, from 0 to 1
     */
    public static double quantile(double[] sorted, double fraction) {
        double position = fraction * (sorted.length - 1);
        int below = (int) position;
        int above = Math.min(below + 1, sorted.length - 1);
        return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
    }

    /** Returns whether every entry is finite, that is, neither infinite nor NaN. */
    public static boolean isFinite(double[] x) {
        for (double value : x) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** Returns an array of the given length in which every entry is {@code value}. */
    public static double[] filled(int length, double value) {
        double[] result = new double[length];
        Arrays.fill(result, value);
        return result;
    }

    /** Returns the standard basis vector with {@code length} entries, which is 1 at {@code index} and 0 elsewhere. */
    public static double[] axis(int length, int index) {
        double[] result = new double[length];
        result[index] = 1;
        return result;
    }

    /** Concatenates the arrays into one new array. */
    public static double[] join(List<double[]> parts) {
        double[] joined = new double
                [Math.toIntExact(parts.stream().mapToLong(part -> part.length).sum())];
        int at = 0;
        for (double[] part : parts) {
            System.arraycopy(part, 0, joined, at, part.length);
            at += part.length;
        }
        return joined;
    }
}
