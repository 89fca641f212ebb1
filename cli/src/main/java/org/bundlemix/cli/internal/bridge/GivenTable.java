package org.bundlemix.cli.internal.bridge;

import java.util.ArrayList;
import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.DataColumn;
import org.bundlemix.formats.DataFrame;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.RowMatching;

/** A data frame that another language hands over, column by column, in the plain arrays that it can pass. */
public final class GivenTable implements GivenInput {
    private static final double DEGREES_AN_HOUR = 15;

    private final String name;
    private final int firstRow;
    private final List<DataColumn> columns = new ArrayList<>();
    private final List<String> inHours = new ArrayList<>();

    /** Creates a table with no column yet. Takes what messages call it, and the number of its first row. */
    public GivenTable(String name, int firstRow) {
        this.name = name;
        this.firstRow = firstRow;
    }

    /** Adds a column of numbers, in a unit that may be empty. Hours are those of a clock, and become degrees. */
    public void addNumbers(String column, double[] values, String unit) {
        columns.add(
                switch (unit) {
                    case "" -> DataColumn.ofNumbers(column, values);
                    case "radians" -> DataColumn.ofAngles(column, values, ReadOptions.AngleUnit.RADIANS);
                    case "degrees" -> DataColumn.ofAngles(column, values, ReadOptions.AngleUnit.DEGREES);
                    case "hours" -> {
                        inHours.add(column);
                        yield DataColumn.ofAngles(
                                column, Vectors.scaled(values, DEGREES_AN_HOUR), ReadOptions.AngleUnit.DEGREES);
                    }
                    default ->
                        throw new BadInputException(
                                name + ": column '" + column + "' is in " + unit + ", which is no unit of angles");
                });
    }

    /** Adds a column of words, each by its place among the levels. Its kind is text, factor or ordinal. */
    public void addWords(String column, int[] codes, String[] levels, String kind) {
        columns.add(
                kind.equals("text")
                        ? DataColumn.ofText(column, codes, List.of(levels))
                        : DataColumn.ofFactor(column, codes, List.of(levels), kind.equals("ordinal")));
    }

    /** Adds a column of times; see {@link DataColumn#ofTimes}. */
    public void addTimes(String column, double[] seconds, int[] offsets, boolean showsClock, boolean showsOffset) {
        columns.add(DataColumn.ofTimes(column, seconds, offsets, showsClock, showsOffset));
    }

    /** Says what the last column is for: names, populations, coordinate or positional; or nothing, for an empty text. */
    public void useLastAs(String use) {
        DataColumn last = columns.remove(columns.size() - 1);
        columns.add(
                switch (use) {
                    case "" -> last;
                    case "names" -> last.asRowNames();
                    case "populations" -> last.asPopulations();
                    case "coordinate" -> last.asCoordinate();
                    case "positional" -> last.inTheOrderOfTheData();
                    default -> throw new IllegalArgumentException("no column is used as " + use);
                });
    }

    DataFrame frame() {
        return DataFrame.of(name, firstRow, columns);
    }

    @Override
    public List<Population> read(ObservationShape shape, ReadOptions options) {
        inHours.forEach(column -> options.warn(
                name + ": column '" + column + "' is in hours, and is told in degrees, of which an hour has 15"));
        return frame().populations(shape, options);
    }

    @Override
    public RowMatching matching(Populations read, ReadOptions options) {
        return frame().matching(read, options);
    }

    @Override
    public Sheet typed(Sheet sheet, List<String> others) {
        return frame().typed(sheet, others);
    }
}
