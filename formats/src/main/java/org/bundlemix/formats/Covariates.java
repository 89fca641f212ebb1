package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.delimited.Header;
import org.bundlemix.formats.internal.delimited.Table;
import org.bundlemix.formats.internal.delimited.TextTable;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.TypedTable;
import org.bundlemix.formats.internal.xlsx.Worksheets;

/** A table of numbers about populations, such as time and dose, with one row for each population. */
public final class Covariates {
    private final List<String> names;
    private final double[][] values;

    /** For each column that a place gives, its levels if it is a factor, and none if it is a number. */
    private final List<List<String>> levels;

    private Covariates(List<String> names, double[][] values) {
        this(names, values, Collections.nCopies(names.size(), List.of()));
    }

    private Covariates(List<String> names, double[][] values, List<List<String>> levels) {
        this.levels = levels;
        this.names = names;
        this.values = values;
    }

    /**
     * Reads the rows of the given populations. They are matched by a column named "population" or, if there is none, taken
     * in order. Every other column of numbers is a covariate, unless the options name some. If there is no such column, those of words are factors.
     */
    public static Covariates read(Path file, List<String> populations, ReadOptions options) {
        InputFile source = InputFile.read(file);
        Table table = Table.of(Worksheets.tableText(source, options), options);
        if (table.head(Header.SEARCHED_ROWS).stream().allMatch(row -> row.numbers() == 0)) {
            return ofWords(file, populations, options);
        }
        TypedTable typed = new TextTable(table, Header.find(table, options), options);
        int key = options.column(ReadOptions.Role.POPULATION)
                .map(typed::chosen)
                .orElseGet(() -> typed.indexOf("population"));
        int[] others = IntStream.range(0, typed.names().size())
                .filter(c -> c != key && typed.columns().get(c).use() == Column.Use.OPEN)
                .toArray();
        int[] columns = options.coordinates().isEmpty()
                ? Arrays.stream(others).filter(typed::holdsNumbers).toArray()
                : typed.chosen(options.coordinates(), true);
        if (columns.length == 0) {
            return ofWords(file, populations, options);
        }
        if (options.coordinates().isEmpty()) {
            Arrays.stream(others)
                    .filter(c -> Arrays.binarySearch(columns, c) < 0)
                    .forEach(c ->
                            options.warn(source.name() + ": left out " + typed.describe(c) + ", which has no numbers"));
        }
        Map<String, double[]> rows = new LinkedHashMap<>();
        typed.withNumbersIn(columns).scan(row -> {
            String name = key >= 0 ? row.text(key) : Integer.toString(rows.size());
            if (rows.put(
                            name,
                            Arrays.stream(columns)
                                    .mapToDouble(c -> typed.number(row, c))
                                    .toArray())
                    != null) {
                throw typed.error(row, "population '" + name + "' has a row already");
            }
            return true;
        });
        if (key < 0 && rows.size() != populations.size()) {
            throw source.error(
                    "with no population column it needs " + populations.size() + " rows, and has " + rows.size());
        }
        Stream<double[]> ordered = key < 0
                ? rows.values().stream()
                : populations.stream()
                        .map(name -> Optional.ofNullable(rows.get(name))
                                .orElseThrow(() -> source.error("population '" + name + "' has no row")));
        return new Covariates(
                Arrays.stream(columns)
                        .mapToObj(c -> typed.hasHeader() ? typed.names().get(c) : "column " + (c + 1))
                        .toList(),
                ordered.toArray(double[][]::new));
    }

    private static Covariates ofWords(Path file, List<String> populations, ReadOptions options) {
        Sheet sheet = SheetFile.read(file, options).matching(populations, options::warn);
        return of(sheet, sheet.columns());
    }

    /**
     * Returns some columns of a sheet. A factor gives one covariate for each level but its first, named {@code column=level},
     * which is 1 at that level and 0 elsewhere.
     */
    public static Covariates of(Sheet sheet, List<String> columns) {
        List<List<String>> levels = columns.stream()
                .map(column -> sheet.isFactor(column) ? sheet.levels(column) : List.<String>of())
                .toList();
        List<String> names = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            String name = sheet.name(columns.get(c));
            if (sheet.levels(name).size() < 2) {
                throw new BadInputException("column '" + name + "' is the same for every population");
            }
            names.addAll(
                    levels.get(c).isEmpty()
                            ? List.of(name)
                            : levels.get(c).stream()
                                    .skip(1)
                                    .map(level -> name + "=" + level)
                                    .toList());
        }
        return new Covariates(
                names,
                IntStream.range(0, sheet.rows().size())
                        .mapToObj(row -> coded(
                                levels,
                                columns.stream()
                                        .map(column -> sheet.cells(column).get(row))
                                        .toList()))
                        .toArray(double[][]::new),
                levels);
    }

    /** Returns how many cells a {@link #place} takes: one for each covariate or factor. */
    public int width() {
        return levels.size();
    }

    /**
     * Returns the covariates of a place that is given as a sheet would: a number for each covariate, and a level for each factor.
     *
     * @throws BadInputException if a cell is neither
     */
    public double[] place(List<String> cells) {
        return coded(levels, cells);
    }

    private static double[] coded(List<List<String>> levels, List<String> cells) {
        Checks.count("covariates", cells.size(), levels.size());
        List<double[]> parts = new ArrayList<>();
        for (int c = 0; c < cells.size(); c++) {
            List<String> own = levels.get(c);
            if (!own.isEmpty() && !own.contains(cells.get(c))) {
                throw new BadInputException(
                        "'" + cells.get(c) + "' is not one of the levels " + String.join(", ", own));
            }
            parts.add(
                    own.isEmpty()
                            ? Parsing.numbers(cells.get(c), ',')
                            : Arrays.copyOfRange(Vectors.axis(own.size(), own.indexOf(cells.get(c))), 1, own.size()));
        }
        return Vectors.join(parts);
    }

    /** Returns the one covariate of a series: its populations' names if they are numbers, and else their order. */
    public static Covariates ofSeries(List<String> populations) {
        double[] numbers = populations.stream().mapToDouble(Parsing::parse).toArray();
        return Vectors.isFinite(numbers)
                ? new Covariates(List.of("name"), Matrices.rows(numbers, 1))
                : new Covariates(
                        List.of("index"),
                        Matrices.rows(
                                IntStream.range(0, numbers.length)
                                        .asDoubleStream()
                                        .toArray(),
                                1));
    }

    /** Returns the covariates' names. */
    public List<String> names() {
        return names;
    }

    /** Returns one row for each population. */
    public double[][] values() {
        return Matrices.copy(values);
    }

    @Override
    public String toString() {
        return "Covariates" + names;
    }
}
