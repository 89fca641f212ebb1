package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Fit;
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
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.Text;
import org.bundlemix.formats.internal.delimited.Header;
import org.bundlemix.formats.internal.delimited.Numbers;
import org.bundlemix.formats.internal.delimited.Row;
import org.bundlemix.formats.internal.delimited.Table;

/** Reads observations from delimited text: one a row, or one vertex a row, joined by id or set apart by blank lines. */
public final class TableReader {
    /** Labels that are words are numbered from here, clear of those that are numbers. */
    private static final int FIRST_WORD_LABEL = 1_000_000_000;

    private static final Set<String> SUMMARY = Set.of("total", "sum", "mean", "average");

    private final InputFile source;
    private final Header header;
    private final Columns columns;
    private final Numbers numbers;
    private final boolean ragged;
    private final boolean lenient;
    private final boolean mayLackValues;
    private final ObservationSink sink;
    private final PopulationColumns populations;
    private final String unnamed;
    private final Map<List<String>, Vertices> shapes = new LinkedHashMap<>();
    /** Each word once, so that a large table does not hold a copy for every row. */
    private final Map<String, String> tags = new HashMap<>();

    private int blocks;

    /** The rows that lack a value, and the complaint about the first of them. */
    private long incomplete;

    private Message firstIncomplete = Message.of();

    private TableReader(Table table, ObservationShape shape, ReadOptions options, ObservationSink sink, String part) {
        this.source = table.source();
        this.unnamed = sink.populationOf(part);
        Header found = Header.find(table, options);
        boolean anyLength = shape.kind() == ObservationKind.OUTLINE || shape.isCurve();
        this.header = anyLength ? found.widenedToLongestRow(table) : found;
        this.populations = new PopulationColumns(table, header, Columns.named(table, header, options), options);
        this.columns = Columns.of(table, header, populations.columns(), shape, options);
        int[] numeric = IntStream.concat(Arrays.stream(columns.coordinates()), IntStream.of(columns.weight()))
                .toArray();
        this.numbers = Numbers.of(table, header.firstLine(), numeric, options);
        this.ragged = anyLength && columns.coordinates().length > shape.vertexDimension();
        this.lenient = options.skipsInvalid();
        this.mayLackValues = lenient
                || (shape.kind() == ObservationKind.LANDMARKS
                        && options.of(FormatOptions.DropLandmarks.class).isPresent());
        this.sink = sink;
    }

    /** Takes the part of the file that the text is, such as a worksheet, or nothing for the whole. */
    public static void read(Text text, String part, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        ObservationKind kind = shape.kind();
        Table given = Table.of(text, options);
        boolean inColumns = options.layout().equals(Optional.of(ReadOptions.Layout.COLUMNS));
        Table table = inColumns ? TableLayouts.transposed(given, options) : given;
        TableReader reader = new TableReader(table, shape, inColumns ? options.withHeader(true) : options, sink, part);
        if (shape.isCurve() || kind == ObservationKind.OUTLINE) {
            TableLayouts.refuseTree(table, reader.header);
        }
        if (inColumns || options.layout().equals(Optional.of(ReadOptions.Layout.ROWS))) {
            sink.use(ReadRemedies.LAYOUT);
        }
        reader.tell(given, shape, options);
        if (reader.header.present()
                && !kind.isPlanar()
                && reader.columns.angles().isEmpty()) {
            sink.nameCoordinates(Indices.select(reader.header.names(), reader.columns.coordinates()));
        }
        int width = reader.columns.coordinates().length;
        boolean vertices = kind.isPlanar() && width == shape.vertexDimension();
        if (kind.isPlanar() && (width == 2 || width == 3)) {
            BuiltInFormat.requireDimension(text.source(), shape, width);
        }
        if (!reader.columns.namesAxes(reader.header)) {
            BuiltInFormat.eitherDimension(shape, width)
                    .ifPresent(remark -> options.warn(text.source().name() + ": each row was taken for " + remark));
        }
        table.scan(row -> {
            if (reader.header.isData(row)) {
                if (!vertices && SUMMARY.contains(row.cell(0).toLowerCase(Locale.ROOT))) {
                    options.warn(text.source().name() + ", line " + row.line() + ": the row '" + row.cell(0)
                            + "' is read as an observation; delete it if it is a summary");
                }
                reader.take(row, vertices);
            }
            return true;
        });
        if (reader.incomplete > 0) {
            throw new BadInputException(Message.of(
                            reader.firstIncomplete, ". A value is missing in ", Texts.counted(reader.incomplete, "row"))
                    .advising("; ", ReadRemedies.SKIP_INVALID, " leaves them out"));
        }
        reader.shapes.forEach((key, own) -> reader.add(key.get(0), own.first, reader.placed(own)));
    }

    private void tell(Table table, ObservationShape shape, ReadOptions options) {
        sink.use(
                ReadRemedies.POPULATION_COLUMN,
                ReadRemedies.ID_COLUMN,
                ReadRemedies.LABEL_COLUMN,
                ReadRemedies.WEIGHT_COLUMN,
                ReadRemedies.COLUMNS,
                ReadRemedies.HEADER);
        if (options.decimalMark().isPresent()) {
            // A workbook's numeric cells have no mark to choose.
            String marked = table.text().commaSeparated() ? "(?s).*\\d,\\d.*" : "(?s).*[.,]\\d.*";
            table.scan(row -> {
                boolean hasMark = row.cells().stream().anyMatch(cell -> cell.matches(marked));
                if (hasMark) {
                    sink.use(ReadRemedies.DECIMAL);
                }
                return !hasMark;
            });
        }
        if (!table.text().commaSeparated()) {
            sink.use(ReadRemedies.ENCODING, ReadRemedies.DELIMITER);
            sink.assume("The text is " + table.text().charset() + ", with "
                    + (table.delimiter() == '\t' ? "tabs" : "'" + table.delimiter() + "'") + " between cells and '"
                    + numbers.mark() + "' for the decimal mark");
        }
        if (shape.kind().isPlanar() && columns.coordinates().length == shape.vertexDimension()) {
            sink.use(ReadRemedies.ORDER_COLUMN);
            if (columns.isTrack()) {
                sink.describe(Notation::asGeographic);
            }
            sink.assume("Each row is a vertex"
                    + (columns.isTrack()
                            ? ", in degrees of longitude and latitude, and each shape was projected about its own middle, in kilometres"
                            : ""));
        }
        sink.assume((header.present() ? "There is a header" : "There is no header") + ", and the data start on line "
                + header.firstLine());
        Map<String, Integer> roles = new TreeMap<>(Map.of(
                "ids",
                columns.id(),
                "labels",
                columns.label(),
                "weights",
                columns.weight(),
                "names of types",
                columns.tag()));
        roles.values().removeIf(column -> column < 0);
        Arrays.stream(populations.columns())
                .forEach(column -> sink.assume("The populations are named by " + header.describe(column)));
        roles.forEach((role, column) -> sink.assume("The " + role + " are in " + header.describe(column)));
        columns.angles().ifPresent(angles -> {
            sink.use(ReadRemedies.ANGLES);
            sink.assume("The " + angles.describe(header));
            if (angles instanceof DirectionAngles direction) {
                sink.describe(notation -> direction.describe(notation, header));
            }
            if (angles instanceof EulerColumns) {
                sink.use(ReadRemedies.EULER);
            }
        });
    }

    private double[] placed(Vertices shape) {
        double[] vertices = shape.joined(source);
        return columns.isTrack()
                ? Tracks.projected(vertices)
                        .orElseThrow(() -> source.error(
                                shape.first.line(), "a latitude of the track that starts here is beyond 90 degrees"))
                : vertices;
    }

    private void take(Row row, boolean vertex) {
        header.requireWidth(source, row);
        blocks += row.afterGap() ? 1 : 0;
        Optional<String> population =
                populations.columns().length == 0 ? Optional.of(unnamed) : populations.nameOf(row);
        if (population.isEmpty() && lenient) {
            sink.tally("rows left out for having no date", 1);
        } else if (population.isEmpty()) {
            lacks(source.error(row.line(), "the date is missing"));
        } else if (vertex) {
            takeVertex(population.get(), row);
        } else {
            double[] values = coordinates(row);
            add(
                    population.get(),
                    row,
                    columns.angles()
                            .map(angles -> direction(row, angles, values))
                            .orElse(values));
        }
    }

    private void takeVertex(String population, Row row) {
        if (columns.id() >= 0 && row.cell(columns.id()).isEmpty()) {
            throw source.error(row.line(), header.describe(columns.id()) + " is empty, so the vertex is of no shape");
        }
        String id = columns.id() >= 0 ? row.cell(columns.id()) : Integer.toString(blocks);
        Vertices shape = shapes.computeIfAbsent(List.of(population, id), key -> new Vertices(row));
        requireSame(shape.first, row, columns.label());
        requireSame(shape.first, row, columns.weight());
        requireSame(shape.first, row, columns.unit());
        Arrays.stream(columns.noted()).forEach(column -> requireSame(shape.first, row, column));
        shape.add(coordinates(row));
        if (columns.order() >= 0) {
            String cell = row.cell(columns.order());
            double time = Double.isNaN(numbers.parse(cell)) ? Dates.CLEAR.seconds(cell) : Double.NaN;
            shape.place(Double.isNaN(time) ? numbers.read(row, columns.order(), header::describe) : time);
        }
    }

    private void lacks(BadInputException complaint) {
        firstIncomplete = incomplete++ == 0 ? complaint.problem() : firstIncomplete;
    }

    private void requireSame(Row first, Row row, int column) {
        String cell = row.cell(column);
        if (!cell.isEmpty()
                && !cell.equals(first.cell(column))
                && numbers.parse(cell) != numbers.parse(first.cell(column))) {
            throw source.error(
                    row.line(),
                    header.describe(column) + " is '" + cell + "', but '" + first.cell(column) + "' on line "
                            + first.line() + " of the same shape");
        }
    }

    /** Outlines given one a row may end early. */
    private double[] coordinates(Row row) {
        int[] wanted = columns.coordinates();
        int count = wanted.length;
        while (ragged && count > 2 && row.cell(wanted[count - 1]).isEmpty()) {
            count--;
        }
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = numbers.parse(row.cell(wanted[i]));
        }
        if (!mayLackValues && !Vectors.isFinite(values)) {
            int column = wanted[
                    IntStream.range(0, count)
                            .filter(i -> Double.isNaN(values[i]))
                            .findFirst()
                            .orElseThrow()];
            BadInputException complaint = numbers.complaint(row, column, this::describeCoordinate);
            if (!row.cell(column).isEmpty() && !Numbers.isMissing(row.cell(column))) {
                throw complaint;
            }
            lacks(complaint);
        }
        return values;
    }

    private Message describeCoordinate(int column) {
        return Message.of(
                Message.of(header.describe(column), " (a coordinate")
                        .advising(", unless ", ReadRemedies.COLUMNS, " leaves it out"),
                ")");
    }

    private double[] direction(Row row, AngleColumns angles, double[] values) {
        Optional<double[]> direction = angles.convert(values);
        if (direction.isEmpty() && !lenient) {
            throw source.error(
                    row.line(),
                    Message.of(
                                    "latitude ",
                                    values[0],
                                    " and longitude ",
                                    values[1],
                                    " must be degrees within 90 and 360 of zero")
                            .advising(", or the same in radians under ", ReadRemedies.ANGLES.to("radians", "RADIANS")));
        }
        return direction.orElseGet(() -> Vectors.filled(3, Double.NaN));
    }

    private void add(String population, Row row, double[] values) {
        if (lenient && columns.weight() >= 0 && Double.isNaN(numbers.parse(row.cell(columns.weight())))) {
            sink.tally("observations left out for having no weight", 1);
            return;
        }
        String id = row.cell(columns.id());
        Observation observation = Observation.of(id.isEmpty() ? sink.nextId(population) : Csv.unguarded(id), values)
                .withSource(source.name(), row.line());
        if (columns.label() >= 0) {
            observation = observation.withLabel(label(row));
        }
        String tag = row.cell(columns.tag());
        if (!tag.isEmpty() && !Numbers.isMissing(tag) && Double.isNaN(numbers.parse(tag))) {
            observation = observation.withTag(tags.computeIfAbsent(tag, word -> word));
        }
        if (columns.weight() >= 0) {
            double weight = numbers.read(row, columns.weight(), header::describe);
            if (weight < 0) {
                throw source.error(row.line(), "the weight " + weight + " is negative");
            }
            observation = observation.withWeight(weight);
        }
        if (columns.unit() >= 0) {
            if (row.cell(columns.unit()).isEmpty()) {
                throw source.error(
                        row.line(), header.describe(columns.unit()) + " is empty, so the observation is of no unit");
            }
            observation = observation.withUnit(row.cell(columns.unit()));
        }
        for (int column : columns.noted()) {
            String cell = Numbers.isMissing(row.cell(column)) ? "" : Csv.unguarded(row.cell(column));
            observation = observation.withNote(header.names().get(column), tags.computeIfAbsent(cell, word -> word));
        }
        sink.add(population, observation);
    }

    private int label(Row row) {
        String cell = row.cell(columns.label());
        double value = numbers.parse(cell);
        if (Double.isNaN(value)) {
            return cell.isEmpty() || cell.matches("(?i)nan|na|n/a|#n/a")
                    ? Fit.OUTLIER
                    : FIRST_WORD_LABEL + sink.numberOf(cell);
        }
        if (value != Math.rint(value) || value < Fit.OUTLIER || value >= FIRST_WORD_LABEL) {
            throw source.error(row.line(), "the label '" + cell + "' is not a word, a whole number from 0 up, or -1");
        }
        return (int) value;
    }
}
