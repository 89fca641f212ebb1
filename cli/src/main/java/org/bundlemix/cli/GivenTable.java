package org.bundlemix.cli;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.ReadOptions;

/**
 * A data frame that another language hands over, column by column. It is read as the same table in a file would be. A plain one, of populations,
 * coordinates and words, is taken as it is; any other is written as text for the reader of tables.
 */
public final class GivenTable implements GivenInput {
    /** A column of numbers has no levels. A code of -1 is a missing word. */
    private record Column(String name, double[] numbers, int[] codes, List<String> levels) {
        boolean isNumeric() {
            return codes.length == 0;
        }

        String cell(int row) {
            return isNumeric()
                    ? Double.isNaN(numbers[row]) ? "" : Texts.exact(numbers[row])
                    : codes[row] < 0 ? "" : levels.get(codes[row]);
        }
    }

    /** Below so many rows the reader of tables is quick enough. */
    private static final int FEWEST_TAKEN_PLAINLY = 20_000;

    private final int rows;
    private final List<Column> columns = new ArrayList<>();

    /** Creates a table with no column yet. */
    public GivenTable(int rows) {
        this.rows = Checks.atLeast("the number of rows", rows, 1);
    }

    /** Adds a column of numbers, which it keeps. */
    public void addNumbers(String name, double[] values) {
        Checks.count("values in column '" + name + "'", values.length, rows);
        columns.add(new Column(name, values, new int[0], List.of()));
    }

    /** Adds a column of words, each by its place among the levels. */
    public void addWords(String name, int[] codes, String[] levels) {
        Checks.count("values in column '" + name + "'", codes.length, rows);
        columns.add(new Column(name, new double[0], codes, List.of(levels)));
    }

    @Override
    public List<Population> read(ObservationShape shape, ReadOptions options) {
        return plainly(shape, options).orElseGet(() -> asText(shape, options));
    }

    private Optional<Column> find(String name) {
        return columns.stream()
                .filter(column -> column.name.equalsIgnoreCase(name))
                .findFirst();
    }

    private Optional<List<Population>> plainly(ObservationShape shape, ReadOptions options) {
        Optional<String> named = options.column(ReadOptions.Role.POPULATION);
        Optional<Column> population = find(named.orElse("population"));
        List<Column> noted = options.notedColumns().stream()
                .flatMap(name -> find(name).stream())
                .toList();
        List<Column> others = columns.stream()
                .filter(column -> !noted.contains(column) && !population.equals(Optional.of(column)))
                .toList();
        List<Column> coordinates = options.coordinates().isEmpty()
                ? others.stream().filter(Column::isNumeric).toList()
                : options.coordinates().stream()
                        .flatMap(name -> find(name).filter(Column::isNumeric).stream())
                        .toList();
        List<Column> words =
                others.stream().filter(column -> !column.isNumeric()).toList();
        if (rows < FEWEST_TAKEN_PLAINLY
                || shape.kind() != ObservationKind.COORDINATES
                || options.period().isPresent()
                || options.unitColumn().isPresent()
                || Stream.of(ReadOptions.Role.ID, ReadOptions.Role.LABEL, ReadOptions.Role.WEIGHT)
                        .anyMatch(role -> options.column(role)
                                .or(() -> find(Texts.word(role)).map(Column::name))
                                .isPresent())
                || population
                        .filter(column -> !column.isNumeric()
                                && Arrays.stream(column.codes).allMatch(code -> code >= 0))
                        .isEmpty()
                || coordinates.size() < Math.max(1, options.coordinates().size())
                || (options.coordinates().isEmpty()
                        && words.stream()
                                .flatMap(column -> column.levels.stream())
                                .anyMatch(level -> !Double.isNaN(Parsing.parse(level))))) {
            return Optional.empty();
        }
        if (options.coordinates().isEmpty() && !words.isEmpty()) {
            options.warn("the input: left out "
                    + words.stream()
                            .map(column -> "column '" + column.name + "'")
                            .collect(Collectors.joining(", ")));
        }
        Optional<Column> tags = words.stream()
                .filter(column -> 2 * column.levels.size() <= rows)
                .min(Comparator.comparing(column -> isConstantWithin(column, population.get())));
        int[][] members =
                Indices.groups(population.get().codes, population.get().levels.size());
        List<Population> all = Parallel.map(
                        members.length,
                        p -> members[p].length == 0
                                ? List.<Population>of()
                                : List.of(population(
                                        population.get().levels.get(p), members[p], coordinates, noted, tags)))
                .stream()
                .flatMap(List::stream)
                .toList();
        return Optional.of(InputFiles.take(all, shape, options));
    }

    private boolean isConstantWithin(Column column, Column groups) {
        int[] seen = new int[groups.levels.size()];
        IntStream.range(0, rows).forEach(row -> seen[groups.codes[row]] = column.codes[row]);
        return IntStream.range(0, rows).allMatch(row -> seen[groups.codes[row]] == column.codes[row]);
    }

    private static Population population(
            String name, int[] members, List<Column> coordinates, List<Column> noted, Optional<Column> tags) {
        int width = coordinates.size();
        double[] values = new double[Math.multiplyExact(members.length, width)];
        for (int j = 0; j < width; j++) {
            double[] column = coordinates.get(j).numbers;
            for (int i = 0; i < members.length; i++) {
                values[i * width + j] = column[members[i]];
            }
        }
        Function<Column, List<String>> cells =
                column -> Arrays.stream(members).mapToObj(column::cell).toList();
        Population population = Population.ofRows(name, values, width)
                .withCoordinateNames(coordinates.stream().map(Column::name).toList());
        for (Column column : noted) {
            population = population.withNotes(column.name, cells.apply(column));
        }
        return tags.map(cells).map(population::withTags).orElse(population);
    }

    private List<Population> asText(ObservationShape shape, ReadOptions options) {
        UnaryOperator<String> quoted = text -> '"' + text.replace("\"", "\"\"") + '"';
        StringBuilder text = new StringBuilder(columns.stream()
                        .map(column -> quoted.apply(column.name))
                        .collect(Collectors.joining(",")))
                .append('\n');
        for (int row = 0; row < rows; row++) {
            for (int c = 0; c < columns.size(); c++) {
                String cell = columns.get(c).cell(row);
                text.append(c == 0 ? "" : ",")
                        .append(cell.isEmpty() ? "NA" : columns.get(c).isNumeric() ? cell : quoted.apply(cell));
            }
            text.append('\n');
        }
        return InputFiles.read(
                        "data frame.csv",
                        text.toString().getBytes(StandardCharsets.UTF_8),
                        shape,
                        options.withDelimiter(',').withDecimalMark('.').withHeader(true))
                .populations();
    }
}
