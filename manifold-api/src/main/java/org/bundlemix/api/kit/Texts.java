package org.bundlemix.api.kit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Formats numbers, vectors and names as text, independently of the locale. */
public final class Texts {
    private Texts() {}

    /** Formats a number with enough digits to be parsed back exactly. A whole number has no trailing ".0". */
    public static String exact(double value) {
        String text = Double.toString(value);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** Formats a number rounded to {@code digits} significant digits, without trailing zeros. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) >= 1e-5 && Math.abs(value) < 1e9 ? decimal.toPlainString() : decimal.toString();
    }

    /** Formats a number with exactly {@code decimals} decimal places. A value that rounds to zero has no minus sign. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
                : Double.toString(value);
    }

    /** Formats a number to four significant digits, for use in a message. */
    public static String brief(double value) {
        return rounded(value, 4);
    }

    /** Formats the first four values of a vector for use in a message, as in "(1, 0.5, 0, 2, ...)". */
    public static String brief(double[] values) {
        return Arrays.stream(values)
                .limit(4)
                .mapToObj(Texts::brief)
                .collect(Collectors.joining(", ", "(", values.length > 4 ? ", ...)" : ")"));
    }

    /**
     * Returns a count followed by a noun, which takes a plural "s" unless the count is 1: "1 population", "2
     * populations".
     */
    public static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /**
     * Returns an enum constant's name as it is written in plugin options and in files, in lower case with hyphens:
     * {@code LOG_EUCLIDEAN} becomes "log-euclidean".
     */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
