package org.bundlemix.api.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;

/** Extracts numbers and dates from the names of populations, in order to sort the populations and assign them times. */
public final class NumberedNames {
    private static final Pattern NUMBER = Pattern.compile("(?:(?<![\\p{L}\\d])-)?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?");
    private static final Pattern MONTH = Pattern.compile("(\\d{4})-(0[1-9]|1[0-2])");
    private static final Pattern WEEK = Pattern.compile("\\d{4}-W\\d\\d");

    /** Six significant digits, the precision to which any decimal survives conversion to a float and back. */
    private static final MathContext SINGLE = new MathContext(6);

    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    private NumberedNames() {}

    /**
     * Formats a number as a population's name. A whole number is written in full with no exponent, and a value that was
     * stored as a float is written as the intended decimal, such as 0.1.
     */
    public static String nameOf(double value) {
        if (value == Math.rint(value)) {
            return Math.abs(value) <= LARGEST_EXACT_INTEGER ? Long.toString((long) value) : Texts.exact(value);
        }
        double meant =
                (float) value == value ? new BigDecimal(value).round(SINGLE).doubleValue() : value;
        return Texts.exact((float) meant == (float) value ? meant : value);
    }

    /**
     * Returns the numbers that occur in each name, or empty unless the names are identical apart from their numbers.
     */
    public static Optional<double[][]> numbers(List<String> names) {
        return names.stream()
                                .map(name -> NUMBER.matcher(name).replaceAll("\n"))
                                .distinct()
                                .count()
                        != 1
                ? Optional.empty()
                : Optional.of(names.stream()
                        .map(name -> NUMBER.matcher(name)
                                .results()
                                .mapToDouble(found -> Double.parseDouble(found.group()))
                                .toArray())
                        .toArray(double[][]::new));
    }

    /**
     * Returns, for each name, the number that varies between the names. Returns empty unless the names are identical
     * apart from exactly one of their numbers.
     */
    public static Optional<double[]> varyingNumber(List<String> names) {
        return numbers(names)
                .map(rows -> Stream.of(Matrices.transposed(
                                rows,
                                Stream.of(rows)
                                        .mapToInt(row -> row.length)
                                        .min()
                                        .orElse(0)))
                        .filter(column -> Arrays.stream(column).distinct().count() > 1)
                        .toList())
                .filter(varying -> varying.size() == 1)
                .map(varying -> varying.get(0));
    }

    /**
     * Returns parsers for names that are unambiguous times: a month, an ISO week, or a date. Each parser has its own
     * unit of time, and returns NaN for a name in any other format.
     */
    public static Stream<ToDoubleFunction<String>> clearTimes() {
        return Stream.of(NumberedNames::month, NumberedNames::week, Dates.CLEAR::seconds);
    }

    private static double month(String name) {
        Matcher parts = MONTH.matcher(name);
        return parts.matches()
                ? 12.0 * Integer.parseInt(parts.group(1)) + Integer.parseInt(parts.group(2))
                : Double.NaN;
    }

    private static double week(String name) {
        try {
            return WEEK.matcher(name).matches()
                    ? (double) LocalDate.parse(name + "-1", DateTimeFormatter.ISO_WEEK_DATE)
                            .toEpochDay()
                    : Double.NaN;
        } catch (DateTimeException noSuchWeek) {
            return Double.NaN;
        }
    }
}
