package org.bundlemix.formats.internal.slicer;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.Text;
import org.bundlemix.formats.internal.delimited.Numbers;
import org.bundlemix.formats.internal.delimited.Row;
import org.bundlemix.formats.internal.delimited.Table;
import org.bundlemix.formats.internal.mixtures.JsonValue;
import org.bundlemix.formats.internal.table.TextTables;

/**
 * The {@code slicer} format: markups from 3D Slicer. Each markup becomes one shape, in LPS coordinates and millimetres.
 */
public final class SlicerFormat extends BuiltInFormat {
    private static final int SEARCHED_BYTES = 4096;
    private static final Pattern JSON = Pattern.compile("(?s)[^{]{0,8}\\{.*\"markups\"\\s*:");
    private static final Pattern LEGACY = Pattern.compile("(?s)[^#]{0,8}# ?Markups fiducial file");

    /**
     * The column of the legacy .fcsv format that says, since Slicer 5, whether a point was placed. A placed point has
     * the value {@link #PLACED}.
     */
    private static final int STATUS_CELL = 14;

    private static final String PLACED = "2";

    private static final int LABEL_CELL = 11;
    private static final Pattern TABLE = Pattern.compile(
            "(?is)[^a-z]{0,8}label[\" ]*+([,;\\t])[\" ]*+(l[\" ]*+\\1[\" ]*+p|r[\" ]*+\\1[\" ]*+a)[\" ]*+\\1[\" ]*+s\\b");

    /** The control points of one markup. A point that was not placed has NaN coordinates. */
    private record Markup(List<double[]> points, boolean ras, double millimetres, List<String> labels) {}

    public SlicerFormat() {
        super("slicer", "Landmarks and curves from 3D Slicer", Evidence.KEYWORDS, "mrk.json", "fcsv");
    }

    @Override
    public boolean recognises(InputFile file) {
        return startsLike(file, JSON) || startsLike(file, LEGACY) || startsLike(file, TABLE);
    }

    @Override
    public void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        Text text = Text.of(file, options);
        boolean legacy = startsLike(file, LEGACY);
        boolean table = startsLike(file, TABLE);
        sink.use(ReadRemedies.ENCODING);
        if (!table || shape.kind().isPlanar()) {
            sink.assume(
                    "Points from 3D Slicer are given in LPS coordinates and millimetres; any in RAS coordinates or micrometres were converted");
        }
        if ((legacy || table)
                && (!shape.kind().isPlanar() || !options.coordinates().isEmpty())) {
            if (table) {
                sink.expectAlike("their coordinate system", ofTable(text, options).ras ? "RAS" : "LPS");
            }
            TextTables.read(legacy && isRas(text) ? inLps(text) : text, "", shape, options, sink);
            return;
        }
        if (shape.kind() != ObservationKind.LANDMARKS) {
            throw file.error(
                    "3D Slicer markups are 3D shapes, which the chosen manifold does not accept; use the manifold landmarks:dim=3 or curve:dim=3");
        }
        requireDimension(file, shape, 3);
        List<Markup> markups = legacy
                ? List.of(ofLegacy(text))
                : table
                        ? List.of(ofTable(text, options))
                        : JsonValue.parse(text).get("markups").items().stream()
                                .map(SlicerFormat::ofJson)
                                .toList();
        for (int i = 0; i < markups.size(); i++) {
            Markup markup = markups.get(i);

            double[] values = Vectors.scaled(Vectors.join(markup.points), markup.millimetres);
            Arrays.setAll(values, at -> markup.ras && at % 3 < 2 ? -values[at] : values[at]);
            sink.addLandmarks(
                    sink.populationOf(""),
                    Observation.of(file.stem() + (markups.size() > 1 ? "/" + i : ""), values)
                            .withSource(file.name(), 0),
                    markup.labels);
        }
    }

    private static boolean startsLike(InputFile file, Pattern start) {
        return start.matcher(new String(
                                file.bytes(),
                                0,
                                Math.min(SEARCHED_BYTES, file.bytes().length),
                                StandardCharsets.ISO_8859_1)
                        .replace("\0", ""))
                .lookingAt();
    }

    private static Markup ofJson(JsonValue markup) {
        List<double[]> points = new ArrayList<>();
        for (JsonValue point : markup.get("controlPoints").items()) {
            boolean placed = point.find("positionStatus")
                    .map(JsonValue::text)
                    .orElse("defined")
                    .equals("defined");
            double[] position = placed ? point.get("position").numbers() : Vectors.filled(3, Double.NaN);
            if (position.length != 3) {
                throw point.error(
                        "the control point's position has " + Texts.counted(position.length, "value") + ", not 3");
            }
            points.add(position);
        }
        boolean micrometres = markup.find("coordinateUnits")
                .filter(units -> units.node().toString().contains("\"um\""))
                .isPresent();
        return new Markup(
                points,
                markup.find("coordinateSystem")
                        .map(JsonValue::text)
                        .orElse("LPS")
                        .equals("RAS"),
                micrometres ? 1e-3 : 1,
                markup.get("controlPoints").items().stream()
                        .map(point -> point.find("label").map(JsonValue::text).orElse(""))
                        .toList());
    }

    /**
     * Reads the legacy .fcsv format, whose rows start with an id, x, y and z. Older files are in RAS coordinates, which
     * they declare as "RAS" or as 0.
     */
    private static Markup ofLegacy(Text text) {
        Table table = new Table(text, ',');
        Numbers numbers = new Numbers(text.source(), '.');
        List<double[]> points = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        table.scan(row -> {
            if (!row.cell(0).startsWith("#")) {
                labels.add(row.cell(LABEL_CELL));
                boolean placed =
                        row.cell(STATUS_CELL).isEmpty() || row.cell(STATUS_CELL).equals(PLACED);
                points.add(IntStream.rangeClosed(1, 3)
                        .mapToDouble(c -> placed ? numbers.read(row, c, cell -> "cell " + (cell + 1)) : Double.NaN)
                        .toArray());
            }
            return true;
        });
        return new Markup(points, isRas(text), 1, labels);
    }

    private static boolean isRas(Text legacy) {
        return legacy.head(4).stream().noneMatch(line -> line.strip().matches("# ?CoordinateSystem ?= ?(LPS|1),*"));
    }

    /** Converts the text of a legacy file from RAS to LPS, by negating each point's first two coordinates. */
    private static Text inLps(Text legacy) {
        String lines = legacy.open()
                .lines()
                .map(line -> {
                    String[] cells = line.split(",", -1);
                    for (int c = 1; c <= 2 && c < cells.length && !line.startsWith("#"); c++) {
                        String cell = cells[c].strip();
                        cells[c] = !Double.isFinite(Parsing.parse(cell)) ? cell : Texts.exact(0 - Parsing.parse(cell));
                    }
                    return String.join(",", cells);
                })
                .collect(Collectors.joining("\n"));
        return new Text(legacy.source(), lines.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8, false);
    }

    /**
     * Reads Slicer's exported table of control points. The table has a label, three coordinates whose column names give
     * the coordinate system, and a column that says whether the point is defined.
     */
    private static Markup ofTable(Text text, ReadOptions options) {
        Table table = Table.of(text, options);
        List<Row> rows = table.head(Integer.MAX_VALUE);
        if (rows.size() < 2) {
            throw text.source().error("the table of control points has no points");
        }
        int defined = rows.get(0).cells().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList()
                .indexOf("defined");
        Numbers numbers = table.delimiter() == ','
                ? new Numbers(text.source(), '.')
                : Numbers.of(table, rows.get(1).line(), new int[] {1, 2, 3}, options);
        List<Row> points = rows.subList(1, rows.size());
        return new Markup(
                points.stream()
                        .map(row -> IntStream.rangeClosed(1, 3)
                                .mapToDouble(c -> row.cell(defined).equals("0")
                                        ? Double.NaN
                                        : numbers.read(row, c, cell -> "cell " + (cell + 1)))
                                .toArray())
                        .toList(),
                rows.get(0).cell(1).equalsIgnoreCase("r"),
                1,
                points.stream().map(row -> row.cell(0)).toList());
    }
}
