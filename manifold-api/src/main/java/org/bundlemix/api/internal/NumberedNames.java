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

/** Reads the numbers and the dates in populations' names, for their order and for their times. */
public final class NumberedNames {
    private static final Pattern NUMBER = Pattern.compile("(?:(?<![\\p{L}\\d])-)?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?");
    private static final Pattern MONTH = Pattern.compile("(\\d{4})-(0[1-9]|1[0-2])");
    private static final Pattern WEEK = Pattern.compile("\\d{4}-W\\d\\d");

    /** Single precision keeps any decimal of so many digits. */
    private static final MathContext SINGLE = new MathContext(6);

    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    private NumberedNames() {}

    /** Returns a number as a name. A whole one has all its digits and no exponent, and a 0.1 that was held in single precision is 0.1. */
    public static String nameOf(double value) {
        if (value == Math.rint(value)) {
            return Math.abs(value) <= LARGEST_EXACT_INTEGER ? Long.toString((long) value) : Texts.exact(value);
        }
        double meant =
                (float) value == value ? new BigDecimal(value).round(SINGLE).doubleValue() : value;
        return Texts.exact((float) meant == (float) value ? meant : value);
    }

    /** Returns the numbers in each name, if the names are one text but for those. */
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

    /** Returns the one of those numbers that varies, if only one does. */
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

    /** Returns the readers of names that can mean only one time: a month, a week or a date. Each has its own unit, and gives NaN for any other name. */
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
