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
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.delimited.Header;
import org.bundlemix.formats.internal.delimited.Table;
import org.bundlemix.formats.internal.delimited.TextTable;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.TypedTable;
import org.bundlemix.formats.internal.xlsx.Worksheets;

/**
 * A table of numeric covariates, such as time and dose, with one row for each population. A factor (a categorical
 * variable) is coded as indicator (dummy) columns.
 */
public final class Covariates {
    private final List<String> names;
    private final double[][] values;

    /** The levels of each variable before dummy coding; the list is empty for a numeric variable. */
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
     * Reads the covariates of {@code populations} from a table file.
     *
     * <p>Rows are matched to populations by the column named "population" or by the population column set in {@code
     * options}. Without such a column, the rows must be in the order of {@code populations}. Every other numeric column
     * is a covariate, unless {@link ReadOptions#withCoordinates} selects some. If the table has no numeric column, its
     * text columns are used as factors.
     *
     * @throws BadInputException if the file cannot be read, or a population has no row or more than one
     */
    public static Covariates read(Path file, List<String> populations, ReadOptions options) {
        InputFile source = InputFile.read(file);
        Table table = Table.of(Worksheets.tableText(source, options), options);
        if (table.head(Header.SEARCHED_ROWS).stream().allMatch(row -> row.numbers() == 0)) {
            return ofTextColumns(file, populations, options);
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
            return ofTextColumns(file, populations, options);
        }
        if (options.coordinates().isEmpty()) {
            Arrays.stream(others)
                    .filter(c -> Arrays.binarySearch(columns, c) < 0)
                    .forEach(c -> options.warn(source.name() + ": left out " + typed.describe(c)
                            + " from the covariates, because it holds no numbers"));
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
                throw typed.error(
                        row, "population '" + name + "' has more than one row; keep one row for each population");
            }
            return true;
        });
        if (key < 0 && rows.size() != populations.size()) {
            throw source.error("the table has no 'population' column, so it needs one row for each of the "
                    + populations.size() + " populations, but it has " + Texts.counted(rows.size(), "row"));
        }
        Stream<double[]> ordered = key < 0
                ? rows.values().stream()
                : populations.stream()
                        .map(name -> Optional.ofNullable(rows.get(name))
                                .orElseThrow(() -> source.error(
                                        "population '" + name + "' has no row in this table of covariates")));
        return new Covariates(
                Arrays.stream(columns)
                        .mapToObj(c -> typed.hasHeader() ? typed.names().get(c) : "column " + (c + 1))
                        .toList(),
                ordered.toArray(double[][]::new));
    }

    private static Covariates ofTextColumns(Path file, List<String> populations, ReadOptions options) {
        Sheet sheet = SheetFile.read(file, options).matching(populations, options::warn);
        return of(sheet, sheet.columns());
    }

    /**
     * Returns the given columns of a sample sheet as covariates. A factor is dummy coded: each level except the first
     * gives one covariate, named {@code column=level}, which is 1 at that level and 0 elsewhere.
     *
     * @throws BadInputException if a column has the same value for every population
     */
    public static Covariates of(Sheet sheet, List<String> columns) {
        List<List<String>> levels = columns.stream()
                .map(column -> sheet.isFactor(column) ? sheet.levels(column) : List.<String>of())
                .toList();
        List<String> names = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            String name = sheet.name(columns.get(c));
            if (sheet.levels(name).size() < 2) {
                throw new BadInputException(
                        "column '" + name + "' is the same for every population, so it cannot be used as a covariate");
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
                        .mapToObj(row -> dummyCoded(
                                levels,
                                columns.stream()
                                        .map(column -> sheet.cells(column).get(row))
                                        .toList()))
                        .toArray(double[][]::new),
                levels);
    }

    /**
     * Returns the number of explanatory variables in this table. A numeric covariate counts once, and so does a factor,
     * however many indicator columns encode it. This is the number of values that {@link #place} expects.
     */
    public int width() {
        return levels.size();
    }

    /**
     * Converts one value for each explanatory variable into a numeric row like those of {@link #values}, in which
     * factors are dummy coded. Such a row can specify where a regression should predict.
     *
     * @param cells the value of each variable as text: a number for a numeric covariate, or a level for a factor
     * @throws BadInputException if there are not {@link #width} cells, or a cell is not a valid number or level
     */
    public double[] place(List<String> cells) {
        return dummyCoded(levels, cells);
    }

    private static double[] dummyCoded(List<List<String>> levels, List<String> cells) {
        Checks.count("covariate values (one for each covariate)", cells.size(), levels.size());
        List<double[]> parts = new ArrayList<>();
        for (int c = 0; c < cells.size(); c++) {
            List<String> factorLevels = levels.get(c);
            if (!factorLevels.isEmpty() && !factorLevels.contains(cells.get(c))) {
                throw new BadInputException("'" + cells.get(c) + "' is not a level of the factor, whose levels are "
                        + String.join(", ", factorLevels));
            }
            parts.add(
                    factorLevels.isEmpty()
                            ? Parsing.numbers(cells.get(c), ',')
                            : Arrays.copyOfRange(
                                    Vectors.axis(factorLevels.size(), factorLevels.indexOf(cells.get(c))),
                                    1,
                                    factorLevels.size()));
        }
        return Vectors.join(parts);
    }

    /**
     * Returns a table with one covariate, which is each population's position in a series. If all the names in {@code
     * populations} are numbers, those numbers are the positions. Otherwise the positions are 0, 1, 2 and so on.
     */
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

    /** Returns the name of each covariate, in the order of the columns of {@link #values}. */
    public List<String> names() {
        return names;
    }

    /** Returns a copy of the covariate values, with one row for each population and one column for each covariate. */
    public double[][] values() {
        return Matrices.copy(values);
    }

    @Override
    public String toString() {
        return "Covariates" + names;
    }
}
