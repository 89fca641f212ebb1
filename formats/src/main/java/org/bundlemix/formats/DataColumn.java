package org.bundlemix.formats;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.SheetMatching;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.delimited.Header;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.TimeValues;
import org.bundlemix.formats.internal.typed.Values;

/**
 * One column of a {@link DataFrame}, with a declared data type, such as number, factor or date. The declared type is
 * used instead of one inferred from the values.
 *
 * <p>The factory methods do not copy the arrays passed to them, which can be large, so do not modify those arrays
 * afterwards. The methods that assign a role, such as {@link #asRowNames}, return a modified copy of the column.
 */
public final class DataColumn {
    private final Column column;
    private final Values values;

    DataColumn(Column column, Values values) {
        this.column = column;
        this.values = values;
    }

    /** Returns a numeric column, in which NaN marks a missing value. */
    public static DataColumn ofNumbers(String name, double[] values) {
        return new DataColumn(Column.of(name, Column.Type.NUMBER), new Values.OfNumbers(values));
    }

    /**
     * Returns a column of angles in {@code unit}. This declared unit overrides any unit in the column's name. It also
     * overrides the unit set by {@link ReadOptions#withAngles}, unless the column holds an Euler angle or a direction
     * angle such as latitude.
     */
    public static DataColumn ofAngles(String name, double[] values, ReadOptions.AngleUnit unit) {
        return new DataColumn(
                new Column(name, Column.Type.NUMBER, Column.Use.OPEN, List.of(), Texts.word(unit)),
                new Values.OfNumbers(values));
    }

    /**
     * Returns a factor (categorical) column. The first level is the reference level, with which the other levels are
     * compared.
     *
     * @param codes each row's index into {@code levels}, or -1 for a missing value
     * @param isOrdinal whether the levels are ordered, in which case populations named by this column follow the order
     *     of the levels
     * @throws BadInputException if a code is neither -1 nor an index into {@code levels}
     */
    public static DataColumn ofFactor(String name, int[] codes, List<String> levels, boolean isOrdinal) {
        Values.OfWords words = words(name, codes, levels);
        return new DataColumn(
                new Column(
                        name,
                        isOrdinal ? Column.Type.ORDINAL : Column.Type.FACTOR,
                        Column.Use.OPEN,
                        words.levels(),
                        ""),
                words);
    }

    /**
     * Returns a text column, whose values have no order. An empty string counts as a missing value.
     *
     * @param codes each row's index into {@code words}, or -1 for a missing value
     * @param words the strings that the codes refer to
     * @throws BadInputException if a code is neither -1 nor an index into {@code words}
     */
    public static DataColumn ofText(String name, int[] codes, List<String> words) {
        return new DataColumn(Column.of(name, Column.Type.TEXT), words(name, codes, words));
    }

    /**
     * Returns a column of dates or timestamps. When the times serve as names, for example of populations, each is
     * written in its own local time. When they serve as a covariate, they are measured in days.
     *
     * @param seconds each row's time in seconds since 1970-01-01T00:00Z, or NaN for a missing value
     * @param offsets each row's offset from UTC, in seconds
     * @param showsClock whether a name made from a time always includes the time of day; if false, it is included only
     *     when needed
     * @param showsOffset whether a name made from a time always includes the UTC offset; if false, it is included only
     *     when two different times would otherwise get the same name
     * @throws BadInputException if the arrays differ in length, or a time or an offset is out of range
     */
    public static DataColumn ofTimes(
            String name, double[] seconds, int[] offsets, boolean showsClock, boolean showsOffset) {
        Checks.count("UTC offsets in column '" + name + "'", offsets.length, seconds.length);
        for (int row = 0; row < seconds.length; row++) {
            if (Math.abs(seconds[row]) > TimeValues.MAX_SECONDS
                    || Math.abs((long) offsets[row]) > ZoneOffset.MAX.getTotalSeconds()) {
                throw new BadInputException(
                        "column '" + name + "' has a time or a UTC offset that is outside the supported range");
            }
        }
        return new DataColumn(
                Column.of(name, Column.Type.TIME), TimeValues.of(seconds, offsets, showsClock, showsOffset));
    }

    private static Values.OfWords words(String name, int[] codes, List<String> levels) {
        if (Arrays.stream(codes).anyMatch(code -> code < -1 || code >= levels.size())) {
            throw new BadInputException("column '" + name + "' has a category code that does not refer to any of its "
                    + Texts.counted(levels.size(), "level"));
        }
        return new Values.OfWords(codes, levels.stream().map(String::strip).toList());
    }

    /**
     * Returns this column marked as the row names (the pandas index), or as one level of a multi-level index. Row names
     * are not read as a coordinate. If the column's name is empty, whole numbers in it are treated as row numbers
     * rather than as names.
     */
    public DataColumn asRowNames() {
        return usedAs(Column.Use.ROW_NAMES);
    }

    /**
     * Returns a copy of this column, marked as saying which population each row belongs to. Use this when a list of
     * populations has been stacked, in order, into one table. Numbers in the column are then treated as positions in
     * that list rather than as names.
     *
     * @throws BadInputException if two populations have the same name
     */
    public DataColumn asPopulations() {
        SheetMatching.requireApart(values instanceof Values.OfWords words ? words.levels() : List.of());
        return usedAs(Column.Use.POPULATIONS);
    }

    /**
     * Returns this column marked as a coordinate of the observations. If any columns of a data frame are marked in this
     * way, only those columns are read as coordinates, unless {@link ReadOptions#withCoordinates} selects others.
     */
    public DataColumn asCoordinate() {
        return usedAs(Column.Use.COORDINATE);
    }

    /**
     * Returns a copy of this sample-sheet column, marked as being in the same order as the populations or specimens
     * that it describes. Its values can then be matched to them by position, like a variable in an R model formula.
     */
    public DataColumn inTheOrderOfTheData() {
        return usedAs(Column.Use.POSITIONAL);
    }

    private DataColumn usedAs(Column.Use use) {
        return new DataColumn(column.usedAs(use), values);
    }

    Column column() {
        return Header.isSavedIndexName(column.name()) ? column.usedAs(Column.Use.ROW_NAMES) : column;
    }

    Values values() {
        return values;
    }

    @Override
    public String toString() {
        return "DataColumn[" + column.name() + ", " + Texts.word(column.type()) + ", "
                + Texts.counted(values.size(), "row") + "]";
    }
}
