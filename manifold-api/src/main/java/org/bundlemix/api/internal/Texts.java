package org.bundlemix.api.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.bundlemix.api.BadInputException;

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

    /** Returns a decimal number, or NaN if the text is none. Java's own suffixes and hexadecimal do not count. */
    public static double parse(String text) {
        return parse(text, Double::parseDouble);
    }

    /** Does the same with a faster parser than the JDK's. */
    public static double parse(String text, ToDoubleFunction<String> parser) {
        if (text.isEmpty()) {
            return Double.NaN;
        }
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
                return Double.NaN;
            }
        }
        try {
            return parser.applyAsDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Parses a list of finite numbers. */
    public static double[] numbers(String text, char separator) {
        double[] values = splitOutsideParentheses(text, separator).stream()
                .mapToDouble(Texts::parse)
                .toArray();
        if (!Vectors.isFinite(values)) {
            throw new BadInputException("'" + text + "' is not a list of numbers joined by '" + separator + "'");
        }
        return values;
    }

    /** Returns a constant as specs and files write it: LOG_EUCLIDEAN is "log-euclidean". */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static List<String> splitOutsideParentheses(String text, char separator) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length() && depth >= 0; i++) {
            char c = text.charAt(i);
            if (c == '(') {
                Checks.between("the nesting of parentheses", ++depth, 1, 16);
            } else if (c == ')') {
                depth--;
            } else if (c == separator && depth == 0) {
                parts.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        if (depth != 0) {
            throw new BadInputException("the parentheses in '" + text + "' do not match");
        }
        parts.add(text.substring(start).strip());
        return parts;
    }
}
