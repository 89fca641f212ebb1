package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.internal.Dates;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.FormatOptions;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.typed.Cells;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.InMemoryTable;
import org.bundlemix.formats.internal.typed.RowNames;
import org.bundlemix.formats.internal.typed.TypedTable;

/**
 * Reads observations from a typed table. Each row is either one observation or one vertex of a shape; vertices are
 * grouped into shapes by id, or separated by blank lines.
 */
public final class TableReader {
    private static final Pattern SUMMARY = Pattern.compile("(?i)total|sum|mean|average");

    private final TypedTable table;
    private final ObservationShape shape;
    private final ReadOptions options;
    private final Columns columns;
    private final boolean ragged;
    private final boolean isInBlocks;
    private final boolean mayLackValues;
    private final ObservationSink sink;
    private final PopulationColumns populations;
    private final RowRoles roles;
    private final ConstantColumns constants;
    private final String unnamed;
    private final Map<List<String>, Vertices> shapes = new LinkedHashMap<>();

    private final Map<String, Block> held = new LinkedHashMap<>();

    private int blocks;

    /** The index, from 0, of the row that is being read. */
    private int current;

    /**
     * The number of rows with a missing value; {@link #firstIncomplete} holds the error message for the first of them.
     */
    private long incomplete;

    private Message firstIncomplete = Message.of();

    private TableReader(
            TypedTable given, String unnamed, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        this.unnamed = unnamed;
        this.shape = shape;
        this.options = options;
        this.sink = sink;
        int[] named = options.coordinates().isEmpty()
                ? given.usedAs(Column.Use.COORDINATE)
                : given.chosen(options.coordinates(), true);
        this.populations = new PopulationColumns(given, named, options);
        this.columns = Columns.of(given, named, populations.columns(), shape, options);
        this.table = given.withNumbersIn(
                IntStream.concat(Arrays.stream(columns.coordinates()), IntStream.of(columns.weight()))
                        .toArray());
        // A transposed file is also in memory, but its population may continue in another file, so it is not added in
        // blocks.
        this.isInBlocks = table instanceof InMemoryTable
                && options.layout().isEmpty()
                && !shape.kind().isPlanar();
        this.roles = new RowRoles(table, columns, sink);
        this.constants =
                new ConstantColumns(named.length == 0 && !shape.kind().isPlanar() ? columns.coordinates().length : 0);
        this.ragged = hasAnyLength(shape) && columns.coordinates().length > shape.vertexDimension();
        this.mayLackValues = options.skipsInvalid()
                || (shape.kind() == ObservationKind.LANDMARKS
                        && options.of(FormatOptions.DropLandmarks.class).isPresent());
    }

    /**
     * Returns a reader that has assigned a role to each column of {@code table}.
     *
     * @param population the population name to use if the table has no population column
     */
    public static TableReader of(
            TypedTable table, String population, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        boolean inColumns = options.layout().equals(Optional.of(ReadOptions.Layout.COLUMNS));
        if (inColumns || options.layout().equals(Optional.of(ReadOptions.Layout.ROWS))) {
            sink.use(ReadRemedies.LAYOUT);
        }
        return new TableReader(
                inColumns ? TableLayouts.transposed(table, options) : table, population, shape, options, sink);
    }

    static boolean hasAnyLength(ObservationShape shape) {
        return shape.kind() == ObservationKind.OUTLINE || shape.isCurve();
    }

    TypedTable table() {
        return table;
    }

    /** Sorts population names by the levels of the table's population factor, if that factor defines an order. */
    public List<String> ordered(List<String> names) {
        return populations.ordered(names);
    }

    /** Reads every row, and adds the observations to the sink. */
    public void read() {
        int width = columns.coordinates().length;
        boolean vertices = shape.kind().isPlanar() && width == shape.vertexDimension();
        describe(vertices);
        if (shape.kind().isPlanar() && (width == 2 || width == 3)) {
            BuiltInFormat.requireDimension(table.name(), shape, width);
        }
        if (!columns.namesAxes(table)) {
            BuiltInFormat.ambiguousDimension(shape, width)
                    .ifPresent(remark -> options.warn(table.name() + ": each row was read as " + remark));
        }
        boolean mayHaveSummary = !vertices
                && table.columns().get(0).type() != Column.Type.NUMBER
                && table.columns().get(0).type() != Column.Type.TIME;
        Matcher summary = SUMMARY.matcher("");
        table.scan(row -> {
            if (mayHaveSummary && summary.reset(row.text(0)).matches()) {
                options.warn(table.name() + ", " + row.place() + ": the row '" + row.text(0)
                        + "' was read as an observation; delete it if it is a summary of the other rows");
            }
            take(row, vertices);
            current++;
            return true;
        });
        if (incomplete > 0) {
            throw new BadInputException(
                    Message.of(firstIncomplete, ". A value is missing in ", Texts.counted(incomplete, "row"))
                            .advising("; ", ReadRemedies.SKIP_INVALID, " leaves out such rows"));
        }
        constants
                .found()
                .ifPresent(j -> options.warn(Message.of(
                                table.name(),
                                ": ",
                                table.describe(columns.coordinates()[j]),
                                " is the same throughout each population, like a covariate, but was read as a coordinate")
                        .advising("; ", ReadRemedies.COLUMNS, " selects the columns to use as coordinates")));
        shapes.forEach((key, shapeVertices) -> add(key.get(0), shapeVertices.first, shapeVertices.joined(table)));
        if (table instanceof InMemoryTable frame) {
            held.forEach((name, block) -> sink.add(roles.withRoles(block.population(name), frame, block.rows())));
        }
    }

    private void describe(boolean vertices) {
        sink.use(
                ReadRemedies.POPULATION_COLUMN,
                ReadRemedies.ID_COLUMN,
                ReadRemedies.LABEL_COLUMN,
                ReadRemedies.WEIGHT_COLUMN,
                ReadRemedies.COLUMNS);
        if (vertices) {
            sink.use(ReadRemedies.ORDER_COLUMN);
            if (columns.isTrack()) {
                sink.describe(Notation::asGeographic);
            }
            sink.assume("Each row was read as one vertex of a shape"
                    + (columns.isTrack()
                            ? ", in degrees of longitude and latitude, and each shape was projected onto a plane around its own centre, in kilometres"
                            : ""));
        }
        Arrays.stream(populations.columns())
                .forEach(column -> sink.assume("The populations are named by " + table.describe(column)));
        roles.describe();
        sink.describe(notation -> notation.withColumnOrder(Indices.select(
                table.names(), Arrays.stream(columns.coordinates()).sorted().toArray())));
        conventionOf(vertices)
                .ifPresent(convention -> sink.describe(notation ->
                        notation.withConversion(convention, Indices.select(table.names(), columns.coordinates()))));
        columns.angles().ifPresent(angles -> {
            sink.use(ReadRemedies.ANGLES);
            sink.assume("The " + angles.describe(table));
            if (angles instanceof DirectionAngles direction) {
                sink.describe(notation -> direction.describe(notation, table));
            }
            if (angles instanceof EulerColumns) {
                sink.use(ReadRemedies.EULER);
            }
        });
        if (!columns.landmarks().isEmpty()
                && options.of(FormatOptions.DropLandmarks.class).isEmpty()) {
            sink.describe(notation -> notation.withLandmarkNames(columns.landmarks()));
        }
        if (table.hasHeader() && !shape.kind().isPlanar() && columns.angles().isEmpty()) {
            sink.nameCoordinates(
                    Indices.select(table.names(), columns.coordinates()), AngleUnits.of(table, columns.coordinates()));
        }
    }

    private Optional<String> conventionOf(boolean vertices) {
        return shape.kind().isPlanar()
                ? Optional.of(
                        !vertices
                                ? Conventions.SHAPE_A_ROW
                                : columns.isTrack() ? Conventions.TRACK : Conventions.VERTEX_A_ROW)
                : columns.angles().map(AngleColumns::convention);
    }

    private Observation projectedIfTrack(Observation observation, Cells row) {
        return columns.isTrack()
                ? Tracks.projected(observation, options)
                        .orElseThrow(() -> table.error(
                                row,
                                "the track that starts at this row has a latitude outside the range -90 to 90 degrees"))
                : observation;
    }

    private void take(Cells row, boolean vertex) {
        blocks += row.afterGap() ? 1 : 0;
        int missing = populations.missingIn(row);
        if (missing >= 0 && options.skipsInvalid()) {
            sink.tally(
                    "rows with no "
                            + (populations.isDateColumn(missing) ? "date" : "value in " + table.describe(missing))
                            + " were left out. Number of rows",
                    1);
        } else if (missing >= 0) {
            recordIncomplete(() -> table.error(
                    row,
                    populations.isDateColumn(missing)
                            ? "the date is missing"
                            : table.describe(missing) + " is "
                                    + (row.text(missing).isEmpty() && !table.isHeld() ? "empty" : "missing")
                                    + ", so the row cannot be assigned to a population"));
        } else if (vertex) {
            takeVertex(populations.nameOf(row, unnamed), row);
        } else {
            double[] values = coordinates(row);
            String population = populations.nameOf(row, unnamed);
            constants.see(population, values);
            add(
                    population,
                    row,
                    columns.angles().isPresent()
                            ? direction(row, columns.angles().get(), values)
                            : values);
        }
    }

    private void takeVertex(String population, Cells row) {
        String id = columns.id().length > 0 ? RowNames.joined(row, columns.id()) : Integer.toString(blocks);
        if (id.isEmpty()) {
            throw table.error(
                    row, table.describe(columns.id()[0]) + " is empty, so the vertex cannot be assigned to a shape");
        }
        Vertices vertices = shapes.computeIfAbsent(List.of(population, id), key -> new Vertices(row));
        roles.requireSame(vertices.first, row);
        vertices.add(coordinates(row));
        if (columns.order() >= 0) {
            double time = Double.isNaN(row.number(columns.order()))
                    ? Dates.CLEAR.seconds(row.text(columns.order()))
                    : Double.NaN;
            vertices.addSortKey(Double.isNaN(time) ? table.number(row, columns.order()) : time);
        }
    }

    private void recordIncomplete(Supplier<BadInputException> error) {
        firstIncomplete = incomplete++ == 0 ? error.get().problem() : firstIncomplete;
    }

    /**
     * Returns a row's coordinates. Trailing empty cells are dropped for outlines and curves given one to a row, which
     * may differ in length.
     */
    private double[] coordinates(Cells row) {
        int[] wanted = columns.coordinates();
        int count = wanted.length;
        while (ragged && count > 2 && row.text(wanted[count - 1]).isEmpty()) {
            count--;
        }
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = row.number(wanted[i]);
        }
        if (!mayLackValues && !Vectors.isFinite(values)) {
            int column = wanted[
                    IntStream.range(0, count)
                            .filter(i -> Double.isNaN(values[i]))
                            .findFirst()
                            .orElseThrow()];
            Supplier<BadInputException> error = () -> table.error(
                    row,
                    Message.of(
                            Message.of(table.describe(column), " (a coordinate")
                                    .advising(", unless ", ReadRemedies.COLUMNS, " leaves it out"),
                            ") is ",
                            row.whyNoNumber(column)));
            if (!row.lacksNumber(column)) {
                throw error.get();
            }
            recordIncomplete(error);
        }
        return values;
    }

    private double[] direction(Cells row, AngleColumns angles, double[] values) {
        Optional<double[]> direction = angles.convert(values);
        if (direction.isEmpty() && !options.skipsInvalid()) {
            throw table.error(
                    row,
                    Message.of(
                                    "the angles ",
                                    values[0],
                                    " and ",
                                    values[1],
                                    " do not specify a direction: the first (such as latitude) must be from -90 to 90 degrees, and the second (such as longitude) from -360 to 360 degrees")
                            .advising(
                                    ". If the angles are in radians, give ",
                                    ReadRemedies.ANGLES.to("radians", "RADIANS")));
        }
        return direction.orElseGet(() -> Vectors.filled(3, Double.NaN));
    }

    private void add(String population, Cells row, double[] values) {
        if (options.skipsInvalid() && columns.weight() >= 0 && Double.isNaN(row.number(columns.weight()))) {
            sink.tally("observations with a missing weight were left out. Number of observations", 1);
        } else if (isInBlocks) {
            held.computeIfAbsent(population, any -> new Block()).add(current, values);
        } else {
            sink.add(population, projectedIfTrack(roles.observation(population, row, values), row));
        }
    }
}
