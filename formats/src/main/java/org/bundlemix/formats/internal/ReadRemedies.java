package org.bundlemix.formats.internal;

import org.bundlemix.api.Message;
import org.bundlemix.api.Remedy;

/**
 * The reading options as {@link Remedy} values, which messages use to suggest a setting without depending on a front
 * end's syntax.
 */
public final class ReadRemedies {
    public static final Remedy ANGLES = Remedy.of("angles", "ReadOptions.withAngles");
    public static final Remedy CHANNEL = Remedy.of("channel", "ReadOptions.withChannel");
    public static final Remedy COLUMNS = Remedy.of("columns", "ReadOptions.withCoordinates");
    public static final Remedy COMPENSATE = Remedy.of("compensate", "ReadOptions.withCompensation");
    public static final Remedy DECIMAL = Remedy.of("decimal", "ReadOptions.withDecimalMark");
    public static final Remedy DELIMITER = Remedy.of("delimiter", "ReadOptions.withDelimiter");
    public static final Remedy DROP_LANDMARKS = Remedy.of("drop-landmarks", "FormatOptions.DropLandmarks");
    public static final Remedy DROP_SATURATED = Remedy.of("drop-saturated", "FormatOptions.DropSaturated");
    public static final Remedy EULER = Remedy.of("euler", "FormatOptions.EulerAngles");
    public static final Remedy ID_COLUMN = Remedy.of("id-column", "ReadOptions.withColumn(ID)");
    public static final Remedy LABEL_COLUMN = Remedy.of("label-column", "ReadOptions.withColumn(LABEL)");
    public static final Remedy WEIGHT_COLUMN = Remedy.of("weight-column", "ReadOptions.withColumn(WEIGHT)");
    public static final Remedy ENCODING = Remedy.of("encoding", "ReadOptions.withEncoding");
    public static final Remedy HEADER = Remedy.of("header", "ReadOptions.withHeader");
    public static final Remedy DATES = Remedy.of("dates", "ReadOptions.withDayFirst");
    public static final Remedy IMAGE = Remedy.of("image", "ReadOptions.withImageKind");
    public static final Remedy KEEP_STAIRCASE = Remedy.of("keep-staircase", "ReadOptions.withStaircase");
    public static final Remedy LAYOUT = Remedy.of("layout", "ReadOptions.withLayout");
    public static final Remedy MIN_AREA = Remedy.of("min-area", "ReadOptions.withMinArea");
    public static final Remedy OBJECTS = Remedy.of("objects", "ReadOptions.withLightObjects");
    public static final Remedy ORDER_COLUMN = Remedy.of("order-column", "ReadOptions.withOrderColumn");
    public static final Remedy OUTLINE = Remedy.of("outline", "ReadOptions.withOutline");
    public static final Remedy PERIOD = Remedy.of("period", "ReadOptions.withPeriod");
    public static final Remedy POPULATION_COLUMN = Remedy.of("population-column", "ReadOptions.withColumn(POPULATION)");
    public static final Remedy SKIP_INVALID = Remedy.of("skip-invalid", "ReadOptions.withSkipInvalid");
    public static final Remedy SLICE = Remedy.of("slice", "ReadOptions.withSlice");
    public static final Remedy THRESHOLD = Remedy.of("threshold", "ReadOptions.withThreshold");
    public static final Remedy UNIT_COLUMN = Remedy.of("unit-column", "ReadOptions.withUnitColumn");
    public static final Remedy VARIABLE = Remedy.of("variable", "ReadOptions.withVariables");
    public static final Remedy ALL_SLICES = new Remedy("slice", "all", "ReadOptions.withAllSlices");

    /** The advice appended to a message about dates that could have either the day or the month first. */
    public static final Message DAY_OR_MONTH =
            Message.of().advising("; specify which with ", DATES.to("dmy", "true"), " or ", DATES.to("mdy", "false"));

    /** The value that, given instead of a column's name, means that no column has the role. */
    public static final String NONE = "none";

    private ReadRemedies() {}

    /** Returns the column option {@code role} set to {@link #NONE}, which means that no column has that role. */
    public static Remedy none(Remedy role) {
        return new Remedy(role.setting(), NONE, role.inJava().replace(")", ", \"" + NONE + "\")"));
    }
}
