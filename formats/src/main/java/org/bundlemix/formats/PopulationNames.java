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

/** How populations are named and ordered, for a program that gathers them itself and must agree with {@link InputFiles}. */
public final class PopulationNames {
    /** Compares runs of digits by value, so that frame2 comes before frame10. */
    public static final Comparator<String> NATURAL =
            Comparator.comparing(PopulationNames::padded).thenComparing(Comparator.naturalOrder());

    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private PopulationNames() {}

    /** Returns the name that a table's cell stands for: it loses the apostrophe that kept it from being a formula. */
    public static String fromCell(String cell) {
        return Csv.unguarded(cell);
    }

    /** Returns the cell for a name, which a spreadsheet will not take for a formula. */
    public static String toCell(String name) {
        return Csv.guarded(name);
    }

    /**
     * Puts names in the order of the series: by value if all are numbers or all are dates, else as they came.
     *
     * @throws BadInputException if the order depends on whether dates have their day first, and the options do not say
     */
    public static List<String> sorted(List<String> names, ReadOptions options) {
        Optional<List<String>> byValue = by(
                        names, name -> Parsing.parse(name.replace(',', '.').replace('\u2212', '-')))
                .or(() -> NumberedNames.clearTimes()
                        .flatMap(reader -> by(names, reader).stream())
                        .findFirst())
                .or(() -> byExponents(names));
        if (byValue.isPresent()) {
            return byValue.get();
        }
        Optional<List<String>> dayFirst = by(names, Dates.DAY_FIRST::seconds);
        Optional<List<String>> monthFirst = by(names, Dates.MONTH_FIRST::seconds);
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
                        "' has its day or its month first",
                        ReadRemedies.DAY_OR_MONTH)));
        return day ? dayFirst.get() : monthFirst.get();
    }

    /** Returns the name of the population that a file is: its own, without folder or extensions. */
    public static String stem(String path) {
        return lastPart(path).replaceFirst("(?i)(?<=.)(\\.mrk\\.json|\\.[a-z][a-z0-9]{0,3})?(\\.gz)?$", "");
    }

    static String lastPart(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1);
    }

    /** No order of characters puts dose 3e-9 before dose 1e-8, so such names go by value unless they fall throughout. */
    private static Optional<List<String>> byExponents(List<String> names) {
        return Optional.of(names)
                .filter(all -> all.stream().anyMatch(name -> name.matches("(?s).*\\d[eE][-+]\\d.*")))
                .flatMap(NumberedNames::varyingNumber)
                .filter(values -> IntStream.range(1, values.length).anyMatch(i -> values[i] > values[i - 1]))
                .map(values -> Indices.select(names, Indices.sortedBy(values.length, i -> values[i])));
    }

    private static Optional<List<String>> by(List<String> names, ToDoubleFunction<String> value) {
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
