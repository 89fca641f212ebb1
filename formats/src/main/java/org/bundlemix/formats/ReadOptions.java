package org.bundlemix.formats;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.kit.Checks;
import org.jspecify.annotations.Nullable;

/**
 * Options that tell the readers how to interpret input files, for whatever the files themselves leave ambiguous. Every
 * option is optional, and each {@code with} method returns a modified copy. The options can be serialised and sent to
 * another JVM running the same release, but the plugins and the warning handler are not sent.
 */
@SuppressWarnings("serial") // Its lists and maps are the JDK's own copies, which are serializable.
public final class ReadOptions implements Serializable {
    private static final long serialVersionUID = 1;

    /** The unit in which the input gives angles. */
    public enum AngleUnit {
        /** Degrees, of which a full turn has 360. */
        DEGREES,
        /** Radians, of which a full turn has 2π. */
        RADIANS
    }

    /** The calendar period by which dated rows are grouped into populations; see {@link ReadOptions#withPeriod}. */
    public enum Period {
        /** One population for each day, with a name such as 2024-01-31. */
        DAY,
        /** One population for each ISO week (starting on Monday), with a name such as 2024-W05. */
        WEEK,
        /** One population for each month, with a name such as 2024-01. */
        MONTH,
        /** One population for each year, with a name such as 2024. */
        YEAR
    }
    /** The purpose of a table column that is not a coordinate; see {@link ReadOptions#withColumn}. */
    public enum Role {
        /** The column names the population that each row belongs to. */
        POPULATION,
        /**
         * The column holds the observation's id. For outlines, curves and landmarks, rows with the same id are the
         * vertices of one observation.
         */
        ID,
        /** The column holds the observation's cluster label. */
        LABEL,
        /** The column holds the observation's weight. */
        WEIGHT
    }

    /** How the observations are arranged in an array or a table; see {@link ReadOptions#withLayout}. */
    public enum Layout {
        /**
         * Observations lie along the first axis, one in each row. For an outline or a set of landmarks, the row is
         * {@code x1, y1, x2, y2, ...}.
         */
        ROWS,
        /**
         * Observations lie along the last axis, one in each column. For an outline or a set of landmarks, the column is
         * {@code x1, y1, x2, y2, ...}.
         */
        COLUMNS,
        /**
         * Each row is one outline or set of landmarks, with all x coordinates before all y coordinates: {@code x1, x2,
         * ..., y1, y2, ...}.
         */
        ROWS_XXYY,
        /**
         * Each column is one outline or set of landmarks, with all x coordinates before all y coordinates: {@code x1,
         * x2, ..., y1, y2, ...}.
         */
        COLUMNS_XXYY
    }

    /** How to segment an image that has more than two distinct pixel values, and so is not a binary mask. */
    public enum ImageKind {
        /** A label image, in which the pixels of each object share a value that identifies the object. */
        LABELS,
        /** A greyscale image, which is split into objects and background at Otsu's threshold. */
        GREY
    }

    private List<String> variables = List.of();
    private @Nullable Layout layout;
    private @Nullable ImageKind imageKind;
    private @Nullable Double threshold;
    private @Nullable Integer channel;
    private @Nullable Integer slice;
    private boolean readsAllSlices;
    private @Nullable Integer outline;
    private @Nullable AngleUnit angles;
    private @Nullable Period period;
    private @Nullable String orderColumn;
    private boolean byFolder;
    private boolean keepsStaircase;
    private boolean compensates;
    private @Nullable Boolean lightObjects;
    private int minArea = 20;
    private boolean skipsInvalid;
    private transient @Nullable Plugins plugins;
    private Map<Role, String> roles = Map.of();
    private List<String> columns = List.of();
    private List<String> noted = List.of();
    private List<String> ofSheet = List.of();
    private List<String> otherFiles = List.of();
    private List<FormatOptions> ofFormats = List.of();
    private @Nullable String unitColumn;
    private @Nullable String encoding;
    private @Nullable Character delimiter;
    private @Nullable Character decimalMark;
    private @Nullable Boolean header;
    private @Nullable Boolean dayFirst;
    private transient @Nullable Consumer<Message> warnings;

    private ReadOptions() {}

    /**
     * Returns the default options, under which everything is inferred from the files and warnings go to the system
     * logger.
     */
    public static ReadOptions defaults() {
        return new ReadOptions();
    }

    /**
     * Returns a copy that reads the population names, ids, cluster labels or weights from the given table column, as
     * {@code role} specifies.
     *
     * @param column the column's header, or its position from 1. For {@link Role#POPULATION} this may list several
     *     columns, as in "plate,well". The value "none" means that no column has the role, even if a column has a
     *     header such as "weight".
     */
    public ReadOptions withColumn(Role role, String column) {
        Map<Role, String> changed = new HashMap<>(roles);
        changed.put(role, column);
        return changed(copy -> copy.roles = changed);
    }

    /**
     * Returns a copy that reads each observation's {@link Observation#withUnit experimental unit} from the given table
     * column. A unit is a group of observations, such as those from one day or one dish. Permutation tests keep each
     * unit together.
     *
     * @param column the column's header, or its position from 1
     */
    public ReadOptions withUnitColumn(String column) {
        return changed(copy -> copy.unitColumn = column);
    }

    /**
     * Returns a copy that sorts the vertices of each outline, curve or set of landmarks by the numbers or times in the
     * given table column. By default vertices are in row order.
     */
    public ReadOptions withOrderColumn(String column) {
        return changed(copy -> copy.orderColumn = column);
    }

    /**
     * Returns a copy that groups the rows of a table into one population for each calendar {@code period}. The dates
     * come from the population column if it holds dates, and otherwise from the table's only date column.
     */
    public ReadOptions withPeriod(Period period) {
        return changed(copy -> copy.period = period);
    }

    /**
     * Returns a copy that sets whether all files in a folder form one population, named after the folder. If true,
     * nested folders are read too. The default is false.
     */
    public ReadOptions withByFolder(boolean byFolder) {
        return changed(copy -> copy.byFolder = byFolder);
    }

    /**
     * Returns a copy that reads angles in {@code unit}, overriding any unit in the column names. By default angles are
     * in radians, except that direction angles such as latitude and longitude are in degrees.
     */
    public ReadOptions withAngles(AngleUnit unit) {
        return changed(copy -> copy.angles = unit);
    }

    /** Returns a copy that reads only the given channel of each image, counted from 1. */
    public ReadOptions withChannel(int channel) {
        return changed(copy -> copy.channel = Checks.atLeast("the index of the image channel to read", channel, 1));
    }

    /** Returns a copy that reads only the given depth slice of each image z-stack, counted from 1. */
    public ReadOptions withSlice(int slice) {
        return changed(copy -> {
            copy.slice = Checks.atLeast("the index of the z-stack slice to read", slice, 1);
            copy.readsAllSlices = false;
        });
    }

    /** Returns a copy that reads every depth slice of an image z-stack as a separate population. */
    public ReadOptions withAllSlices() {
        return changed(copy -> {
            copy.slice = null;
            copy.readsAllSlices = true;
        });
    }

    /**
     * Returns a copy that reads outline number {@code outline}, counted from 1, of each specimen in a TPS
     * (morphometrics) file. The number selects one of the specimen's curves instead if the specimen has no outlines, or
     * if the manifold is one of open curves.
     */
    public ReadOptions withOutline(int outline) {
        return changed(copy ->
                copy.outline = Checks.atLeast("the index of the outline to read from each specimen", outline, 1));
    }

    /**
     * Returns a copy that sets whether outlines that follow pixel boundaries keep their staircase pattern. By default
     * such outlines are smoothed.
     */
    public ReadOptions withStaircase(boolean keepsStaircase) {
        return changed(copy -> copy.keepsStaircase = keepsStaircase);
    }

    /**
     * Returns a copy that sets whether the events of an FCS (flow cytometry) file are compensated with the spillover
     * matrix stored in the file. By default they are not.
     */
    public ReadOptions withCompensation(boolean compensates) {
        return changed(copy -> copy.compensates = compensates);
    }

    /**
     * Returns a copy that reads the given columns, in this order, as the coordinates of each observation.
     *
     * @param columns each column's header or its position from 1; a channel of an FCS file may also be given by its
     *     marker
     */
    public ReadOptions withCoordinates(List<String> columns) {
        return changed(copy -> copy.columns = List.copyOf(columns));
    }

    /**
     * Returns a copy that decodes text files with {@code encoding}, unless a file has a byte-order mark. By default the
     * encoding is detected.
     */
    public ReadOptions withEncoding(Charset encoding) {
        return changed(copy -> copy.encoding = encoding.name());
    }

    /**
     * Returns a copy that splits the rows of a text table at {@code delimiter}; a space stands for any run of white
     * space. By default the delimiter is detected.
     *
     * @throws BadInputException if the delimiter is a double quote or a line break
     */
    public ReadOptions withDelimiter(char delimiter) {
        if ("\"\r\n".indexOf(delimiter) >= 0) {
            throw new BadInputException("a quote or a line break cannot be the delimiter");
        }
        return changed(copy -> copy.delimiter = delimiter);
    }

    /**
     * Returns a copy that reads numbers in text tables with the given decimal mark. By default the mark is detected.
     *
     * @throws BadInputException if {@code mark} is neither a point nor a comma
     */
    public ReadOptions withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new BadInputException("the decimal mark must be a point or a comma, not '" + mark + "'");
        }
        return changed(copy -> copy.decimalMark = mark);
    }

    /** Returns a copy that sets whether tables have a header row. By default the header is detected. */
    public ReadOptions withHeader(boolean header) {
        return changed(copy -> copy.header = header);
    }

    /**
     * Returns a copy that sets whether an ambiguous date such as 01/02/2024 is read with the day first, as 1 February,
     * or with the month first, as 2 January. This applies to dates that name populations or group rows into
     * populations.
     */
    public ReadOptions withDayFirst(boolean dayFirst) {
        return changed(copy -> copy.dayFirst = dayFirst);
    }

    /**
     * Returns a copy that reads only the named parts of a file: variables of a NumPy or MATLAB file, worksheets of a
     * workbook, or data sets of an FCS file (by number, from 1). If several are named, each becomes a population. The
     * single name "*" selects all suitable parts.
     */
    public ReadOptions withVariables(List<String> variables) {
        return changed(copy -> copy.variables = List.copyOf(variables));
    }

    /**
     * Returns a copy that sets how the observations are arranged in an array or a table, such as one in each row or one
     * in each column.
     */
    public ReadOptions withLayout(Layout layout) {
        return changed(copy -> copy.layout = layout);
    }

    /**
     * Returns a copy that sets whether images are segmented as label images or as greyscale images. By default this is
     * detected for each image.
     */
    public ReadOptions withImageKind(ImageKind imageKind) {
        return changed(copy -> copy.imageKind = imageKind);
    }

    /**
     * Returns a copy that splits images into objects and background at {@code threshold}, which is in the units of the
     * stored pixel values.
     */
    public ReadOptions withThreshold(double threshold) {
        return changed(copy -> copy.threshold = Checks.finite("the image threshold", new double[] {threshold})[0]);
    }

    /**
     * Returns a copy that sets whether the objects in an image are lighter than the background. By default the
     * background is whichever side of the threshold covers most of the image's border.
     */
    public ReadOptions withLightObjects(boolean lightObjects) {
        return changed(copy -> copy.lightObjects = lightObjects);
    }

    /**
     * Returns a copy that drops the objects in an image that have fewer than {@code minArea} pixels. The default is 20.
     */
    public ReadOptions withMinArea(int minArea) {
        return changed(copy ->
                copy.minArea = Checks.atLeast("the minimum area (in pixels) of an object in an image", minArea, 0));
    }

    /**
     * Returns a copy that sets whether reading continues past invalid data instead of throwing. If true, an unusable
     * coordinate becomes NaN, so that the analysis can skip that observation. Input that yields no observations, such
     * as an image without objects, is left out. The default is false.
     */
    public ReadOptions withSkipInvalid(boolean skipsInvalid) {
        return changed(copy -> copy.skipsInvalid = skipsInvalid);
    }

    /**
     * Returns a copy that looks for {@link FormatProvider file formats} among {@code plugins}. By default the formats
     * on the class path are used.
     */
    public ReadOptions withPlugins(Plugins plugins) {
        return changed(copy -> copy.plugins = plugins);
    }

    /**
     * Returns a copy that passes each warning to {@code warnings} as text. The warnings say, for example, what was
     * guessed or left out in reading a file.
     */
    public ReadOptions withWarnings(Consumer<String> warnings) {
        return withMessages(warning -> warnings.accept(warning.toString()));
    }

    /**
     * Returns a copy that passes each warning about the input to {@code warnings} as a {@link Message}. A warning may
     * suggest a setting to change. Unlike plain text from {@link #withWarnings}, a {@code Message} lets the command
     * line, Python or R write that setting in its own syntax.
     */
    public ReadOptions withMessages(Consumer<Message> warnings) {
        return changed(copy -> copy.warnings = warnings);
    }

    /** Returns the column that {@link #withColumn} set for {@code role}, or empty if none was set. */
    public Optional<String> column(Role role) {
        return Optional.ofNullable(roles.get(role));
    }

    /**
     * Returns a copy that reads the given table columns as metadata, such as a group or a batch, instead of as
     * coordinates. Each observation gets its values in those columns as {@link Observation#withNote notes}. Columns
     * that a table lacks are ignored.
     */
    public ReadOptions withNotedColumns(List<String> columns) {
        return changed(copy -> copy.noted = List.copyOf(columns));
    }

    /**
     * Returns a copy that tells the table reader which columns the sample sheet has. If a table of observations has no
     * id column, a text column that is also in the sheet can supply the ids. Other columns that are in both are kept as
     * the observations' metadata (notes), so that {@link RowMatching} can check that the table and the sheet agree.
     */
    public ReadOptions withSheetColumns(List<String> columns) {
        return changed(copy -> copy.ofSheet = List.copyOf(columns));
    }

    /** Returns the sample sheet's column names as set by {@link #withSheetColumns}, or an empty list. */
    public List<String> sheetColumns() {
        return ofSheet;
    }

    /**
     * Returns a copy that marks {@code files} as holding something other than observations, such as a sample sheet.
     * These files are skipped when they are found among other files in an input folder.
     */
    public ReadOptions withOtherFiles(List<Path> files) {
        return changed(copy -> copy.otherFiles =
                files.stream().map(file -> file.toAbsolutePath().toString()).toList());
    }

    List<Path> otherFiles() {
        return otherFiles.stream().map(Path::of).toList();
    }

    /**
     * Returns a copy with the format-specific options {@code own} added, replacing any earlier options of the same
     * class.
     */
    public ReadOptions with(FormatOptions own) {
        return changed(copy -> copy.ofFormats = Stream.concat(
                        ofFormats.stream().filter(other -> !own.getClass().isInstance(other)), Stream.of(own))
                .toList());
    }

    /** Returns the format-specific options of class {@code kind}, or empty if none were added by {@link #with}. */
    public <T extends FormatOptions> Optional<T> of(Class<T> kind) {
        return ofFormats.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }

    List<FormatOptions> ofFormats() {
        return ofFormats;
    }

    /**
     * Returns the table columns that are read as the observations' metadata (notes) instead of as coordinates; see
     * {@link #withNotedColumns}.
     */
    public List<String> notedColumns() {
        return noted;
    }

    /**
     * Returns the table column that names each observation's experimental unit, or empty if {@link #withUnitColumn} was
     * not called. A unit is a group of observations that permutation tests keep together.
     */
    public Optional<String> unitColumn() {
        return Optional.ofNullable(unitColumn);
    }

    /**
     * Returns the coordinate columns selected by {@link #withCoordinates}, or an empty list if the columns are chosen
     * automatically.
     */
    public List<String> coordinates() {
        return columns;
    }

    /** Returns the encoding of text files, or empty if the encoding is to be detected. */
    public Optional<Charset> encoding() {
        return Optional.ofNullable(encoding).map(Charset::forName);
    }

    /** Returns the delimiter of text tables, or empty if the delimiter is to be detected. */
    public Optional<Character> delimiter() {
        return Optional.ofNullable(delimiter);
    }

    /** Returns the decimal mark of text tables, or empty if the mark is to be detected. */
    public Optional<Character> decimalMark() {
        return Optional.ofNullable(decimalMark);
    }

    /** Returns whether tables have a header row, or empty if the header is to be detected. */
    public Optional<Boolean> header() {
        return Optional.ofNullable(header);
    }

    /** Returns whether ambiguous dates such as 01/02/2024 put the day first, or empty if this was not set. */
    public Optional<Boolean> dayFirst() {
        return Optional.ofNullable(dayFirst);
    }

    /** Returns the variables, worksheets or FCS data sets selected by {@link #withVariables}, or an empty list. */
    public List<String> variables() {
        return variables;
    }

    /** Returns how the observations are arranged in an array or a table, or empty if this is to be inferred. */
    public Optional<Layout> layout() {
        return Optional.ofNullable(layout);
    }

    /** Returns whether images are label images or greyscale images, or empty if this is to be detected. */
    public Optional<ImageKind> imageKind() {
        return Optional.ofNullable(imageKind);
    }

    /** Returns the pixel value that separates objects from background in images, or empty if none was set. */
    public OptionalDouble threshold() {
        return threshold == null ? OptionalDouble.empty() : OptionalDouble.of(threshold);
    }

    /**
     * Returns the column by which the vertices of each outline, curve or set of landmarks are sorted, or empty if
     * vertices are in row order.
     */
    public Optional<String> orderColumn() {
        return Optional.ofNullable(orderColumn);
    }

    /** Returns the calendar period by which rows are grouped into populations, or empty if none was set. */
    public Optional<Period> period() {
        return Optional.ofNullable(period);
    }

    /** Returns whether all files in a folder form one population. */
    public boolean byFolder() {
        return byFolder;
    }

    /** Returns the unit in which the input gives angles, or empty if none was set. */
    public Optional<AngleUnit> angles() {
        return Optional.ofNullable(angles);
    }

    /** Returns the image channel to read, counted from 1, or empty if none was chosen. */
    public Optional<Integer> channel() {
        return Optional.ofNullable(channel);
    }

    /** Returns the depth slice to read from each image z-stack, counted from 1, or empty if none was chosen. */
    public Optional<Integer> slice() {
        return Optional.ofNullable(slice);
    }

    /** Returns whether every depth slice of an image z-stack is read as a separate population. */
    public boolean readsAllSlices() {
        return readsAllSlices;
    }

    /** Returns which outline of each specimen in a TPS file is read, counted from 1, or empty if none was chosen. */
    public Optional<Integer> outline() {
        return Optional.ofNullable(outline);
    }

    /** Returns whether outlines that follow pixel boundaries are left unsmoothed. */
    public boolean keepsStaircase() {
        return keepsStaircase;
    }

    /** Returns whether the events of an FCS (flow cytometry) file are compensated with the file's spillover matrix. */
    public boolean compensates() {
        return compensates;
    }

    /** Returns whether the objects in images are lighter than the background, or empty if this is to be detected. */
    public Optional<Boolean> lightObjects() {
        return Optional.ofNullable(lightObjects);
    }

    /** Returns the minimum area, in pixels, that an object in an image must have to be kept. */
    public int minArea() {
        return minArea;
    }

    /** Returns whether reading continues past invalid data instead of throwing; see {@link #withSkipInvalid}. */
    public boolean skipsInvalid() {
        return skipsInvalid;
    }

    /**
     * Sends {@code warning} to the handler set by {@link #withWarnings}, or to the system logger if there is none.
     * The reader of a file format calls this to report what it guessed or left out.
     */
    public void warn(String warning) {
        warn(Message.of(warning));
    }

    /**
     * Sends a warning like {@link #warn(String)}, as a {@link Message} that can mention settings that the user could
     * change.
     */
    public void warn(Message warning) {
        if (warnings == null) {
            System.getLogger("org.bundlemix").log(System.Logger.Level.WARNING, warning.toString());
        } else {
            warnings.accept(warning);
        }
    }

    List<FormatProvider> formats() {
        return Objects.requireNonNullElseGet(plugins, Plugins::installed).providers(FormatProvider.class);
    }

    private ReadOptions changed(Consumer<ReadOptions> change) {
        ReadOptions copy = new ReadOptions();
        copy.plugins = plugins;
        copy.variables = variables;
        copy.layout = layout;
        copy.imageKind = imageKind;
        copy.threshold = threshold;
        copy.lightObjects = lightObjects;
        copy.minArea = minArea;
        copy.skipsInvalid = skipsInvalid;
        copy.roles = roles;
        copy.columns = columns;
        copy.unitColumn = unitColumn;
        copy.noted = noted;
        copy.ofSheet = ofSheet;
        copy.otherFiles = otherFiles;
        copy.ofFormats = ofFormats;
        copy.encoding = encoding;
        copy.delimiter = delimiter;
        copy.decimalMark = decimalMark;
        copy.header = header;
        copy.dayFirst = dayFirst;
        copy.channel = channel;
        copy.slice = slice;
        copy.readsAllSlices = readsAllSlices;
        copy.outline = outline;
        copy.angles = angles;
        copy.period = period;
        copy.orderColumn = orderColumn;
        copy.byFolder = byFolder;
        copy.keepsStaircase = keepsStaircase;
        copy.compensates = compensates;
        copy.warnings = warnings;
        change.accept(copy);
        return copy;
    }
}
