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

/** A data frame that another language passes column by column, as plain arrays. */
public final class GivenTable implements GivenInput {
    private static final double DEGREES_AN_HOUR = 15;

    private final String name;
    private final int firstRow;
    private final List<DataColumn> columns = new ArrayList<>();
    private final List<String> inHours = new ArrayList<>();

    /**
     * Creates a table with no columns.
     *
     * @param name what messages call the table
     * @param firstRow the number that messages give to the table's first row
     */
    public GivenTable(String name, int firstRow) {
        this.name = name;
        this.firstRow = firstRow;
    }

    /**
     * Adds a numeric column. The unit is {@code radians}, {@code degrees}, {@code hours}, or empty for plain numbers.
     * Hours are times on a 24-hour clock, and are converted to degrees.
     */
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
                        throw new BadInputException(name + ": column '" + column + "' is in " + unit
                                + ", which is not a supported unit of angles; use radians, degrees or hours");
                });
    }

    /**
     * Adds a categorical column, in which each value is given as an index into {@code levels}. The {@code kind} is
     * {@code text}, {@code factor} or {@code ordinal}.
     */
    public void addWords(String column, int[] codes, String[] levels, String kind) {
        columns.add(
                kind.equals("text")
                        ? DataColumn.ofText(column, codes, List.of(levels))
                        : DataColumn.ofFactor(column, codes, List.of(levels), kind.equals("ordinal")));
    }

    /** Adds a column of dates or times, with the arguments of {@link DataColumn#ofTimes}. */
    public void addTimes(String column, double[] seconds, int[] offsets, boolean showsClock, boolean showsOffset) {
        columns.add(DataColumn.ofTimes(column, seconds, offsets, showsClock, showsOffset));
    }

    /**
     * Sets the role of the most recently added column: {@code names}, {@code populations}, {@code coordinate} or
     * {@code positional}. An empty string leaves the column unchanged.
     */
    public void useLastAs(String use) {
        DataColumn last = columns.remove(columns.size() - 1);
        columns.add(
                switch (use) {
                    case "" -> last;
                    case "names" -> last.asRowNames();
                    case "populations" -> last.asPopulations();
                    case "coordinate" -> last.asCoordinate();
                    case "positional" -> last.inTheOrderOfTheData();
                    default -> throw new IllegalArgumentException("unknown role for a column: " + use);
                });
    }

    DataFrame frame() {
        return DataFrame.of(name, firstRow, columns);
    }

    @Override
    public List<Population> read(ObservationShape shape, ReadOptions options) {
        inHours.forEach(column -> options.warn(name + ": column '" + column
                + "' is in hours, but results are reported in degrees, at 15 degrees to the hour"));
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
