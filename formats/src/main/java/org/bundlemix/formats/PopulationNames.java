package org.bundlemix.formats;

import java.io.File;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Dates;
import org.bundlemix.api.internal.NumberedNames;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * The rules for naming and ordering populations, for programs that assemble populations themselves and need to agree
 * with {@link InputFiles}.
 */
public final class PopulationNames {
    /** The natural order of names, which compares runs of digits numerically, so that frame2 comes before frame10. */
    public static final Comparator<String> NATURAL =
            Comparator.comparing(PopulationNames::padded).thenComparing(Comparator.naturalOrder());

    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private PopulationNames() {}

    /**
     * Returns the name stored in a CSV cell, removing the apostrophe that {@link #toCell} adds to stop spreadsheets
     * from treating the name as a formula.
     */
    public static String fromCell(String cell) {
        return Csv.unguarded(cell);
    }

    /**
     * Returns {@code name} as the text of a CSV cell, with a leading apostrophe if a spreadsheet would otherwise treat
     * the name as a formula.
     */
    public static String toCell(String name) {
        return Csv.guarded(name);
    }

    /**
     * Returns population names in the order in which they form a series. Names that are all numbers, or all dates or
     * times, are sorted by value. Names that differ by a number in scientific notation, such as "dose 1e-9", are sorted
     * by that number, unless it decreases throughout the list. Any other names keep their order.
     *
     * @throws BadInputException if the order depends on whether dates put the day or the month first, and {@link
     *     ReadOptions#withDayFirst} was not set
     */
    public static List<String> sorted(List<String> names, ReadOptions options) {
        Optional<List<String>> byValue = sortedBy(
                        names, name -> Parsing.parse(name.replace(',', '.').replace('\u2212', '-')))
                .or(() -> NumberedNames.clearTimes()
                        .flatMap(reader -> sortedBy(names, reader).stream())
                        .findFirst())
                .or(() -> byExponents(names));
        if (byValue.isPresent()) {
            return byValue.get();
        }
        Optional<List<String>> dayFirst = sortedBy(names, Dates.DAY_FIRST::seconds);
        Optional<List<String>> monthFirst = sortedBy(names, Dates.MONTH_FIRST::seconds);
        if (dayFirst.isPresent() || monthFirst.isPresent()) {
            Dates.ofShortYears(names).ifPresent(options::warn);
        }
        if (dayFirst.isEmpty() || monthFirst.isEmpty() || dayFirst.equals(monthFirst)) {
            return dayFirst.or(() -> monthFirst).orElse(names);
        }
        boolean day = options.dayFirst()
                .orElseThrow(() -> new BadInputException(Message.of(
                        "the order of the populations depends on whether '",
                        names.get(0),
                        "' is a date with the day first or the month first",
                        ReadRemedies.DAY_OR_MONTH)));
        return day ? dayFirst.get() : monthFirst.get();
    }

    /**
     * Returns a file's name without its folder and extensions. This is the default name of the population read from the
     * file.
     */
    public static String stem(String path) {
        return lastPart(path).replaceFirst("(?i)(?<=.)(\\.mrk\\.json|\\.[a-z][a-z0-9]{0,3})?(\\.gz)?$", "");
    }

    static String lastPart(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1);
    }

    /**
     * Sorts names such as "dose 3e-9" and "dose 1e-8" by their number, which no alphabetical order does. Names that are
     * already in decreasing order are not sorted.
     */
    private static Optional<List<String>> byExponents(List<String> names) {
        return Optional.of(names)
                .filter(all -> all.stream().anyMatch(name -> name.matches("(?s).*\\d[eE][-+]\\d.*")))
                .flatMap(NumberedNames::varyingNumber)
                .filter(values -> IntStream.range(1, values.length).anyMatch(i -> values[i] > values[i - 1]))
                .map(values -> Indices.select(names, Indices.sortedBy(values.length, i -> values[i])));
    }

    private static Optional<List<String>> sortedBy(List<String> names, ToDoubleFunction<String> value) {
        double[] values =
                names.stream().mapToDouble(value).takeWhile(Double::isFinite).toArray();
        return values.length == names.size()
                ? Optional.of(Indices.select(names, Indices.sortedBy(values.length, i -> values[i])))
                : Optional.empty();
    }

    private static String padded(String name) {
        return DIGITS.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(run -> "0".repeat(Math.max(0, 20 - run.group().length())) + run.group());
    }
}
