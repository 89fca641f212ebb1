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
 * Settles what a file leaves open. Everything is optional, and each {@code with} method returns a changed copy. The options
 * can be sent to another JVM of the same release, but for their plugins and their receiver of warnings.
 */
@SuppressWarnings("serial") // Its lists and maps are the JDK's own copies, which are serializable.
public final class ReadOptions implements Serializable {
    private static final long serialVersionUID = 1;

    /** The unit of angles. */
    public enum AngleUnit {
        /** A turn is 360. */
        DEGREES,
        /** A turn is 2π. */
        RADIANS
    }

    /** How long a population lasts, when populations come from a column of dates. */
    public enum Period {
        /** Named as 2024-01-31. */
        DAY,
        /** The ISO week, from Monday, named as 2024-W05. */
        WEEK,
        /** Named as 2024-01. */
        MONTH,
        /** Named as 2024. */
        YEAR
    }
    /** What a column says about its row, when it is not a coordinate. */
    public enum Role {
        /** The population's name. */
        POPULATION,
        /** The observation's id, which joins the vertices of one shape. */
        ID,
        /** A cluster label. */
        LABEL,
        /** The observation's weight. */
        WEIGHT
    }

    /** Where the observations are in an array. */
    public enum Layout {
        /** Along the first axis; a shape in one row is {@code x1, y1, x2, y2, ...}. */
        ROWS,
        /** Along the last axis; a shape in one column is {@code x1, y1, x2, y2, ...}. */
        COLUMNS,
        /** One shape a row, with all its x before all its y. */
        ROWS_XXYY,
        /** One shape a column, with all its x before all its y. */
        COLUMNS_XXYY
    }

    /** What an image of more than two values shows. */
    public enum ImageKind {
        /** Each object has a value of its own. */
        LABELS,
        /** Brightness, which is cut at Otsu's threshold. */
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

    /** Returns options that leave everything to the file, and that log warnings. */
    public static ReadOptions defaults() {
        return new ReadOptions();
    }

    /** Names the column that has a role, by its header or by its position from 1. Populations may have several, as in {@code plate,well}. With {@code none}, no column has the role, whatever it is called. */
    public ReadOptions withColumn(Role role, String column) {
        Map<Role, String> changed = new HashMap<>(roles);
        changed.put(role, column);
        return changed(copy -> copy.roles = changed);
    }

    /** Names the column of each observation's {@link Observation#withUnit unit}, by its header or by its position from 1. */
    public ReadOptions withUnitColumn(String column) {
        return changed(copy -> copy.unitColumn = column);
    }

    /** Names a column of numbers that puts the vertices of each shape in order; by default the rows do. */
    public ReadOptions withOrderColumn(String column) {
        return changed(copy -> copy.orderColumn = column);
    }

    /** Makes a population of each period in a column of dates: that of the populations, or else the table's only one. */
    public ReadOptions withPeriod(Period period) {
        return changed(copy -> copy.period = period);
    }

    /** Says whether the files in one folder are one population, named after it. Folders within folders are then read too. */
    public ReadOptions withByFolder(boolean byFolder) {
        return changed(copy -> copy.byFolder = byFolder);
    }

    /** Sets the unit of angles, whatever a header says. By default they are radians, and latitudes and longitudes degrees. */
    public ReadOptions withAngles(AngleUnit unit) {
        return changed(copy -> copy.angles = unit);
    }

    /** Chooses one channel of each image, from 1. */
    public ReadOptions withChannel(int channel) {
        return changed(copy -> copy.channel = Checks.atLeast("the channel", channel, 1));
    }

    /** Chooses one slice of each stack in depth, from 1. */
    public ReadOptions withSlice(int slice) {
        return changed(copy -> {
            copy.slice = Checks.atLeast("the slice", slice, 1);
            copy.readsAllSlices = false;
        });
    }

    /** Makes a population of each slice of a stack in depth. */
    public ReadOptions withAllSlices() {
        return changed(copy -> {
            copy.slice = null;
            copy.readsAllSlices = true;
        });
    }

    /** Chooses one outline of each specimen in a TPS file, from 1, or one of its curves if it has no outline. */
    public ReadOptions withOutline(int outline) {
        return changed(copy -> copy.outline = Checks.atLeast("the outline", outline, 1));
    }

    /** Says whether an outline that is a chain of boundary pixels is left as it is; by default it is smoothed. */
    public ReadOptions withStaircase(boolean keepsStaircase) {
        return changed(copy -> copy.keepsStaircase = keepsStaircase);
    }

    /** Says whether the events of an FCS file are compensated by its own spillover matrix; by default they are not. */
    public ReadOptions withCompensation(boolean compensates) {
        return changed(copy -> copy.compensates = compensates);
    }

    /** Names the coordinate columns, in order, by their headers or by their positions from 1; an FCS channel also by its marker. */
    public ReadOptions withCoordinates(List<String> columns) {
        return changed(copy -> copy.columns = List.copyOf(columns));
    }

    /** Sets the encoding of text that has no byte-order mark. */
    public ReadOptions withEncoding(Charset encoding) {
        return changed(copy -> copy.encoding = encoding.name());
    }

    /** Sets what separates a table's cells; a space stands for any run of white space. */
    public ReadOptions withDelimiter(char delimiter) {
        if ("\"\r\n".indexOf(delimiter) >= 0) {
            throw new BadInputException("a quote or a line break cannot be the delimiter");
        }
        return changed(copy -> copy.delimiter = delimiter);
    }

    /** Sets the decimal mark, a point or a comma. */
    public ReadOptions withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new BadInputException("the decimal mark must be a point or a comma, not '" + mark + "'");
        }
        return changed(copy -> copy.decimalMark = mark);
    }

    /** Says whether a table has a header. */
    public ReadOptions withHeader(boolean header) {
        return changed(copy -> copy.header = header);
    }

    /** Says whether a date such as 01/02/2024, which names a population, has its day first. */
    public ReadOptions withDayFirst(boolean dayFirst) {
        return changed(copy -> copy.dayFirst = dayFirst);
    }

    /** Names the variables of a NumPy or MATLAB file, a workbook's sheets, or an FCS file's data sets. Each of several is a population, and {@code *} is all that fit. */
    public ReadOptions withVariables(List<String> variables) {
        return changed(copy -> copy.variables = List.copyOf(variables));
    }

    /** Says where the observations are in an array. */
    public ReadOptions withLayout(Layout layout) {
        return changed(copy -> copy.layout = layout);
    }

    /** Says what images show. */
    public ReadOptions withImageKind(ImageKind imageKind) {
        return changed(copy -> copy.imageKind = imageKind);
    }

    /** Sets the level, in the image's own units, at which images are cut into objects and background. */
    public ReadOptions withThreshold(double threshold) {
        return changed(copy -> copy.threshold = Checks.finite("the threshold", new double[] {threshold})[0]);
    }

    /** Says whether objects are lighter than the background; by default the background is what covers most of the border. */
    public ReadOptions withLightObjects(boolean lightObjects) {
        return changed(copy -> copy.lightObjects = lightObjects);
    }

    /** Sets the fewest pixels of an object that is kept; the default is 20. */
    public ReadOptions withMinArea(int minArea) {
        return changed(copy -> copy.minArea = Checks.atLeast("the least area", minArea, 0));
    }

    /** Says whether to go on past an unusable coordinate, which becomes NaN for a study to skip, and past an empty image. */
    public ReadOptions withSkipInvalid(boolean skipsInvalid) {
        return changed(copy -> copy.skipsInvalid = skipsInvalid);
    }

    /** Sets where the {@link FormatProvider formats} are found; the default is the class path. */
    public ReadOptions withPlugins(Plugins plugins) {
        return changed(copy -> copy.plugins = plugins);
    }

    /** Sets who is told what a reader assumed or left out. */
    public ReadOptions withWarnings(Consumer<String> warnings) {
        return withMessages(warning -> warnings.accept(warning.toString()));
    }

    /** Does the same as {@link #withWarnings}, for a receiver that words the remedies itself. */
    public ReadOptions withMessages(Consumer<Message> warnings) {
        return changed(copy -> copy.warnings = warnings);
    }

    /** Returns the column that was named for a role. */
    public Optional<String> column(Role role) {
        return Optional.ofNullable(roles.get(role));
    }

    /** Names columns whose cells are kept as {@link Observation#withNote notes}, and are no coordinates. A table need not have them. */
    public ReadOptions withNotedColumns(List<String> columns) {
        return changed(copy -> copy.noted = List.copyOf(columns));
    }

    /**
     * Names the columns of a sheet. One of words that a table has too names its rows, if nothing else does. Others are kept as notes, so that a {@link
     * RowMatching} can check that the two agree.
     */
    public ReadOptions withSheetColumns(List<String> columns) {
        return changed(copy -> copy.ofSheet = List.copyOf(columns));
    }

    /** Returns the columns of the sheet. */
    public List<String> sheetColumns() {
        return ofSheet;
    }

    /** Names files that hold no observations, such as a sheet. A folder that has one of them among other files is read without it. */
    public ReadOptions withOtherFiles(List<Path> files) {
        return changed(copy -> copy.otherFiles =
                files.stream().map(file -> file.toAbsolutePath().toString()).toList());
    }

    List<Path> otherFiles() {
        return otherFiles.stream().map(Path::of).toList();
    }

    /** Adds the options of one format, in place of any of their class. */
    public ReadOptions with(FormatOptions own) {
        return changed(copy -> copy.ofFormats = Stream.concat(
                        ofFormats.stream().filter(other -> !own.getClass().isInstance(other)), Stream.of(own))
                .toList());
    }

    /** Returns the options of one format, if they were given. */
    public <T extends FormatOptions> Optional<T> of(Class<T> kind) {
        return ofFormats.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }

    List<FormatOptions> ofFormats() {
        return ofFormats;
    }

    /** Returns the columns that are kept as notes. */
    public List<String> notedColumns() {
        return noted;
    }

    /** Returns the column of units, if one was named. */
    public Optional<String> unitColumn() {
        return Optional.ofNullable(unitColumn);
    }

    /** Returns the coordinate columns that were named. */
    public List<String> coordinates() {
        return columns;
    }

    /** Returns the encoding, if one was set. */
    public Optional<Charset> encoding() {
        return Optional.ofNullable(encoding).map(Charset::forName);
    }

    /** Returns the delimiter, if one was set. */
    public Optional<Character> delimiter() {
        return Optional.ofNullable(delimiter);
    }

    /** Returns the decimal mark, if one was set. */
    public Optional<Character> decimalMark() {
        return Optional.ofNullable(decimalMark);
    }

    /** Returns whether a table has a header, if that was said. */
    public Optional<Boolean> header() {
        return Optional.ofNullable(header);
    }

    /** Returns whether a date has its day first, if that was said. */
    public Optional<Boolean> dayFirst() {
        return Optional.ofNullable(dayFirst);
    }

    /** Returns the variables that were named. */
    public List<String> variables() {
        return variables;
    }

    /** Returns the layout, if one was set. */
    public Optional<Layout> layout() {
        return Optional.ofNullable(layout);
    }

    /** Returns what images show, if that was said. */
    public Optional<ImageKind> imageKind() {
        return Optional.ofNullable(imageKind);
    }

    /** Returns the threshold, if one was set. */
    public OptionalDouble threshold() {
        return threshold == null ? OptionalDouble.empty() : OptionalDouble.of(threshold);
    }

    /** Returns the column that orders vertices, if one was named. */
    public Optional<String> orderColumn() {
        return Optional.ofNullable(orderColumn);
    }

    /** Returns the period, if one was set. */
    public Optional<Period> period() {
        return Optional.ofNullable(period);
    }

    /** Returns whether each folder is a population. */
    public boolean byFolder() {
        return byFolder;
    }

    /** Returns the unit of angles, if one was set. */
    public Optional<AngleUnit> angles() {
        return Optional.ofNullable(angles);
    }

    /** Returns the channel, from 1, if one was chosen. */
    public Optional<Integer> channel() {
        return Optional.ofNullable(channel);
    }

    /** Returns the slice, from 1, if one was chosen. */
    public Optional<Integer> slice() {
        return Optional.ofNullable(slice);
    }

    /** Returns whether each slice is a population. */
    public boolean readsAllSlices() {
        return readsAllSlices;
    }

    /** Returns the outline, from 1, if one was chosen. */
    public Optional<Integer> outline() {
        return Optional.ofNullable(outline);
    }

    /** Returns whether chains of boundary pixels are left as they are. */
    public boolean keepsStaircase() {
        return keepsStaircase;
    }

    /** Returns whether events are compensated. */
    public boolean compensates() {
        return compensates;
    }

    /** Returns whether objects are lighter than the background, if that was said. */
    public Optional<Boolean> lightObjects() {
        return Optional.ofNullable(lightObjects);
    }

    /** Returns the fewest pixels of an object that is kept. */
    public int minArea() {
        return minArea;
    }

    /** Returns whether to go on past what cannot be used. */
    public boolean skipsInvalid() {
        return skipsInvalid;
    }

    /** Tells the user what a reader assumed or left out. */
    public void warn(String warning) {
        warn(Message.of(warning));
    }

    /** Does the same with a message that may carry remedies. */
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
