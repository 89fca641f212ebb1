package org.bundlemix.inference;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.Dates;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** The times of a series, from its names. */
final class Times {
    private static final Pattern NUMBER = Pattern.compile("(?:(?<![\\p{L}\\d])-)?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?");
    private static final Pattern MONTH = Pattern.compile("(\\d{4})-(0[1-9]|1[0-2])");
    private static final Pattern WEEK = Pattern.compile("\\d{4}-W\\d\\d");

    private Times() {}

    /**
     * Returns times that rise from 0, in units of the median gap. They are those of the names if all are dates, or are one text with one number in it
     * that varies, and if they rise or fall throughout. Otherwise the gaps are equal.
     */
    static double[] of(List<String> names) {
        Stream<ToDoubleFunction<String>> dates = Stream.concat(
                Stream.of(Times::month, Times::week), Stream.of(Dates.values()).map(way -> way::seconds));
        return Stream.concat(
                        dates.map(reader -> names.stream().mapToDouble(reader).toArray()), numbers(names).stream())
                .map(Times::inGaps)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseGet(
                        () -> IntStream.range(0, names.size()).asDoubleStream().toArray());
    }

    private static Optional<double[]> inGaps(double[] times) {
        if (times.length < 2 || !Vectors.isFinite(times)) {
            return Optional.empty();
        }
        double[] gaps = IntStream.range(1, times.length)
                .mapToDouble(t -> times[t] - times[t - 1])
                .sorted()
                .toArray();
        double unit = Vectors.quantile(gaps, 0.5);
        return Optional.of(Arrays.stream(times)
                        .map(time -> Math.abs((time - times[0]) / unit))
                        .toArray())
                .filter(scaled -> gaps[0] * gaps[gaps.length - 1] > 0 && Vectors.isFinite(scaled));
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

    private static Optional<double[]> numbers(List<String> names) {
        if (names.stream()
                        .map(name -> NUMBER.matcher(name).replaceAll("\n"))
                        .distinct()
                        .count()
                != 1) {
            return Optional.empty();
        }
        double[][] rows = names.stream()
                .map(name -> NUMBER.matcher(name)
                        .results()
                        .mapToDouble(found -> Double.parseDouble(found.group()))
                        .toArray())
                .toArray(double[][]::new);
        List<double[]> varying = Stream.of(Matrices.transposed(
                        rows, Stream.of(rows).mapToInt(row -> row.length).min().orElse(0)))
                .filter(column -> Arrays.stream(column).distinct().count() > 1)
                .toList();
        return varying.size() == 1 ? Optional.of(varying.get(0)) : Optional.empty();
    }
}
