package org.bundlemix.api.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Vectors;

/** Parses numbers and lists from text, independently of the locale. */
public final class Parsing {
    private Parsing() {}

    /**
     * Parses a decimal number, or returns NaN if the text is not one. Java's type suffixes and hexadecimal literals are
     * not accepted.
     */
    public static double parse(String text) {
        return parse(text, Double::parseDouble);
    }

    /** Like {@link #parse(String)}, but converts the text with the given parser, which may be faster than the JDK's. */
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

    /** Parses a list of finite numbers that are separated by {@code separator}. */
    public static double[] numbers(String text, char separator) {
        double[] values = splitOutsideParentheses(text, separator).stream()
                .mapToDouble(Parsing::parse)
                .toArray();
        if (!Vectors.isFinite(values)) {
            throw new BadInputException("'" + text + "' is not a list of numbers joined by '" + separator + "'");
        }
        return values;
    }

    public static List<String> splitOutsideParentheses(String text, char separator) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length() && depth >= 0; i++) {
            char c = text.charAt(i);
            if (c == '(') {
                Checks.between("the depth of nested parentheses", ++depth, 1, 16);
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
