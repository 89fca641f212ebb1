package org.bundlemix.api.internal;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Sheet;

/** The type of a sheet's column that is known only as text. */
public final class InferredColumns {
    private static final double SECONDS_A_DAY = 86_400;

    private InferredColumns() {}

    /**
     * Adds a column. Numbers are a covariate, and so are dates that all differ, which as a factor could not be tested. Any other is a factor.
     *
     * @param numbers of the cells, or NaN
     */
    public static Sheet with(Sheet sheet, String column, List<String> cells, double[] numbers) {
        int[] known = IntStream.range(0, cells.size())
                .filter(row -> !cells.get(row).isEmpty())
                .toArray();
        if (Arrays.stream(known).allMatch(row -> Double.isFinite(numbers[row]))) {
            return sheet.withCovariate(column, numbers).withSpelling(column, cells);
        }
        return known.length > 2
                        && Arrays.stream(known).allMatch(row -> Double.isFinite(days(cells.get(row))))
                        && Arrays.stream(known).mapToObj(cells::get).distinct().count() == known.length
                ? sheet.withCovariate(
                                column,
                                cells.stream()
                                        .mapToDouble(InferredColumns::days)
                                        .toArray())
                        .withSpelling(column, cells)
                : sheet.withFactor(column, cells);
    }

    /** Returns a file's cell as a level. Those that look the same are the same, however their spaces and accents are stored. */
    public static String level(String cell) {
        return Normalizer.normalize(cell, Normalizer.Form.NFC).replaceAll("[\\h\\v]+", " ");
    }

    /** Says why a column that may have been meant as a covariate is a factor. */
    public static Optional<String> whyFactor(Sheet sheet, String column) {
        return slip(sheet, column)
                .or(
                        () -> Stream.of(Dates.DAY_FIRST, Dates.MONTH_FIRST)
                                .filter(way -> sheet.cells(column).stream()
                                        .allMatch(cell -> Double.isFinite(way.seconds(cell))))
                                .findFirst()
                                .map(
                                        any ->
                                                "dates are a covariate only if they are written as in 2024-01-31, or with the month as a word"));
    }

    /** Returns a date as days since 1970 began, or NaN. */
    public static double days(String cell) {
        return Dates.CLEAR.seconds(cell) / SECONDS_A_DAY;
    }

    /** Names the cell that makes a factor of a column which is mostly numbers. */
    public static Optional<String> slip(Sheet sheet, String column) {
        List<String> cells = sheet.cells(column);
        int[] words = IntStream.range(0, cells.size())
                .filter(row -> !cells.get(row).isEmpty()
                        && Double.isNaN(Parsing.parse(cells.get(row).replace(',', '.'))))
                .toArray();
        return words.length > 0
                        && 2L * words.length
                                < cells.stream().filter(cell -> !cell.isEmpty()).count()
                ? Optional.of("column '" + column + "' is mostly numbers, but is taken for a factor because of '"
                        + cells.get(words[0]) + "', in the row '" + sheet.rows().get(words[0]) + "'")
                : Optional.empty();
    }
}
