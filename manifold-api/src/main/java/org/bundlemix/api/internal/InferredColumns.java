package org.bundlemix.api.internal;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Sheet;

/** Infers whether a sample sheet's column, read as text, is a covariate (numeric) or a factor (categorical). */
public final class InferredColumns {
    private static final double SECONDS_A_DAY = 86_400;

    private InferredColumns() {}

    /**
     * Returns the sheet with a column added, whose type is inferred. A column of numbers becomes a covariate. So does a
     * column of dates that are all different, which could not be tested as a factor. Any other column becomes a factor.
     *
     * @param numbers each cell parsed as a number, or NaN if it is not one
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

    /**
     * Normalises a cell's whitespace and Unicode accents, so that cells that look the same become the same factor
     * level.
     */
    public static String level(String cell) {
        return Normalizer.normalize(cell, Normalizer.Form.NFC).replaceAll("[\\h\\v]+", " ");
    }

    /**
     * Explains why a column that may have been meant as a covariate was read as a factor, or returns empty if there is
     * no sign of such a mistake.
     */
    public static Optional<String> whyFactor(Sheet sheet, String column) {
        return slip(sheet, column)
                .or(
                        () -> Stream.of(Dates.DAY_FIRST, Dates.MONTH_FIRST)
                                .filter(way -> sheet.cells(column).stream()
                                        .allMatch(cell -> Double.isFinite(way.seconds(cell))))
                                .findFirst()
                                .map(
                                        any ->
                                                "a column of dates is treated as a numeric covariate only if the dates are written as in 2024-01-31, or with the month as a word"));
    }

    /** Parses an unambiguous date as days since the start of 1970, or returns NaN if the cell is not such a date. */
    public static double days(String cell) {
        return Dates.CLEAR.seconds(cell) / SECONDS_A_DAY;
    }

    /**
     * If a column is mostly numbers but not entirely, returns a warning that names the first non-numeric cell, which
     * made the column a factor.
     */
    public static Optional<String> slip(Sheet sheet, String column) {
        List<String> cells = sheet.cells(column);
        int[] words = IntStream.range(0, cells.size())
                .filter(row -> !cells.get(row).isEmpty()
                        && Double.isNaN(Parsing.parse(cells.get(row).replace(',', '.'))))
                .toArray();
        return words.length > 0
                        && 2L * words.length
                                < cells.stream().filter(cell -> !cell.isEmpty()).count()
                ? Optional.of("column '" + column
                        + "' is mostly numbers, but is treated as a factor (categorical) because of the value '"
                        + cells.get(words[0]) + "', in the row '" + sheet.rows().get(words[0]) + "'")
                : Optional.empty();
    }
}
