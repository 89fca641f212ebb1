package org.bundlemix.api.kit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers and lists as text, the same in every locale. */
public final class Texts {
    private Texts() {}

    /** Returns digits that read back to the same number, with no ".0" after a whole one. */
    public static String exact(double value) {
        String text = Double.toString(value);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** Returns a number to so many significant digits. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) >= 1e-5 && Math.abs(value) < 1e9 ? decimal.toPlainString() : decimal.toString();
    }

    /** Returns a number to so many decimals, and a zero without its sign. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
                : Double.toString(value);
    }

    /** Returns four significant digits, for a message. */
    public static String brief(double value) {
        return rounded(value, 4);
    }

    /** Returns the first few values of a vector, for a message. */
    public static String brief(double[] values) {
        return Arrays.stream(values)
                .limit(4)
                .mapToObj(Texts::brief)
                .collect(Collectors.joining(", ", "(", values.length > 4 ? ", ...)" : ")"));
    }

    /** Returns a count with its noun: "1 population", "2 populations". */
    public static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns a constant as specs and files write it: LOG_EUCLIDEAN is "log-euclidean". */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
