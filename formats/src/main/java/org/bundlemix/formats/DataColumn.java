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
 * One column of a {@link DataFrame}, whose type is known and is never guessed again. A factory keeps the arrays that it is given, since they
 * can be large, so they must not be changed afterwards. Each other method returns a changed copy.
 */
public final class DataColumn {
    private final Column column;
    private final Values values;

    DataColumn(Column column, Values values) {
        this.column = column;
        this.values = values;
    }

    /** Returns numbers, of which NaN is missing. */
    public static DataColumn ofNumbers(String name, double[] values) {
        return new DataColumn(Column.of(name, Column.Type.NUMBER), new Values.OfNumbers(values));
    }

    /** Returns angles. Their unit holds whatever the column's name or the options say. */
    public static DataColumn ofAngles(String name, double[] values, ReadOptions.AngleUnit unit) {
        return new DataColumn(
                new Column(name, Column.Type.NUMBER, Column.Use.OPEN, List.of(), Texts.word(unit)),
                new Values.OfNumbers(values));
    }

    /**
     * Returns a factor. The other levels are compared with the first.
     *
     * @param codes each row's place among the levels, or -1 if it is missing
     * @param isOrdinal whether the levels rise, so that populations which they name are in that order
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

    /** Returns text, coded as a factor is. Its words have no order, and an empty one is missing. */
    public static DataColumn ofText(String name, int[] codes, List<String> words) {
        return new DataColumn(Column.of(name, Column.Type.TEXT), words(name, codes, words));
    }

    /**
     * Returns times. As names they are written on their own clock, with the time of day and the offset where those are asked for or tell two apart. As a
     * covariate they are in days.
     *
     * @param seconds since 1970 began in UTC, or NaN if missing
     * @param offsets of each from UTC, in seconds
     */
    public static DataColumn ofTimes(
            String name, double[] seconds, int[] offsets, boolean showsClock, boolean showsOffset) {
        Checks.count("offsets in column '" + name + "'", offsets.length, seconds.length);
        for (int row = 0; row < seconds.length; row++) {
            if (Math.abs(seconds[row]) > TimeValues.MOST_SECONDS
                    || Math.abs((long) offsets[row]) > ZoneOffset.MAX.getTotalSeconds()) {
                throw new BadInputException("column '" + name + "' has a time that is on no calendar");
            }
        }
        return new DataColumn(
                Column.of(name, Column.Type.TIME), TimeValues.of(seconds, offsets, showsClock, showsOffset));
    }

    private static Values.OfWords words(String name, int[] codes, List<String> levels) {
        if (Arrays.stream(codes).anyMatch(code -> code < -1 || code >= levels.size())) {
            throw new BadInputException(
                    "column '" + name + "' has a code that is none of its " + Texts.counted(levels.size(), "level"));
        }
        return new Values.OfWords(codes, levels.stream().map(String::strip).toList());
    }

    /** Makes it the rows' names, or one level of them. It is no coordinate. With an empty name, whole numbers are the rows' numbers. */
    public DataColumn asRowNames() {
        return usedAs(Column.Use.ROW_NAMES);
    }

    /** Has it name the populations of a list, in the order of the rows. Numbers are only their places in the list. It throws a {@link BadInputException} if two have one name. */
    public DataColumn asPopulations() {
        SheetMatching.requireApart(values instanceof Values.OfWords words ? words.levels() : List.of());
        return usedAs(Column.Use.POPULATIONS);
    }

    /** Makes it a coordinate. Where any column is, the others are none, unless the options name the coordinates. */
    public DataColumn asCoordinate() {
        return usedAs(Column.Use.COORDINATE);
    }

    /** Says that this column of a sheet is in the data's own order, as a variable of a model formula is. */
    public DataColumn inTheOrderOfTheData() {
        return usedAs(Column.Use.POSITIONAL);
    }

    private DataColumn usedAs(Column.Use use) {
        return new DataColumn(column.usedAs(use), values);
    }

    Column column() {
        return Header.isOfLostIndex(column.name()) ? column.usedAs(Column.Use.ROW_NAMES) : column;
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
