package org.bundlemix.formats.internal.slicer;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.Text;
import org.bundlemix.formats.internal.mixtures.JsonValue;
import org.bundlemix.formats.internal.table.Numbers;
import org.bundlemix.formats.internal.table.Table;
import org.bundlemix.formats.internal.table.TableReader;

/** Registers {@code slicer}. Each markup is one shape, in LPS coordinates and in millimetres. */
public final class SlicerFormat extends BuiltInFormat {
    private static final int SEARCHED_BYTES = 4096;
    private static final Pattern JSON = Pattern.compile("(?s)[^{]{0,8}\\{.*\"markups\"\\s*:");
    private static final Pattern LEGACY = Pattern.compile("(?s)[^#]{0,8}# ?Markups fiducial file");

    /** Of a point in the legacy format: the cell that says, since Slicer 5, whether it was placed, and the value for yes. */
    private static final int STATUS_CELL = 14;

    private static final String PLACED = "2";

    /** A markup's points, of which one that was not placed is NaN. */
    private record Markup(List<double[]> points, boolean ras, double millimetres) {}

    public SlicerFormat() {
        super("slicer", "Landmarks and curves from 3D Slicer", Evidence.KEYWORDS, "mrk.json", "fcsv");
    }

    @Override
    public boolean recognises(InputFile file) {
        return startsLike(file, JSON) || startsLike(file, LEGACY);
    }

    @Override
    public void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        Text text = Text.of(file, options);
        boolean legacy = startsLike(file, LEGACY);
        if (legacy && (!shape.kind().isPlanar() || !options.coordinates().isEmpty())) {
            TableReader.read(text, "", shape, options, sink);
            return;
        }
        if (shape.kind() != ObservationKind.LANDMARKS) {
            throw file.error("markups are shapes in space, for landmarks:dim=3 or curve:dim=3");
        }
        requireDimension(file, shape, 3);
        List<Markup> markups = legacy
                ? List.of(ofLegacy(text))
                : JsonValue.parse(text).get("markups").items().stream()
                        .map(SlicerFormat::ofJson)
                        .toList();
        for (int i = 0; i < markups.size(); i++) {
            Markup markup = markups.get(i);
            int missing = 1
                    + IntStream.range(0, markup.points.size())
                            .filter(k -> !Vectors.isFinite(markup.points.get(k)))
                            .findFirst()
                            .orElse(-1);
            if (missing > 0 && !options.skipsInvalid()) {
                throw file.error(Message.of("landmark ", missing, " is missing, or was never placed; estimate it")
                        .advising(", or leave such specimens out with ", ReadRemedies.SKIP_INVALID));
            }
            double[] values = Vectors.scaled(Vectors.join(markup.points), markup.millimetres);
            Arrays.setAll(values, at -> markup.ras && at % 3 < 2 ? -values[at] : values[at]);
            sink.add(
                    sink.populationOf(""),
                    Observation.of(file.stem() + (markups.size() > 1 ? "/" + i : ""), values)
                            .withSource(file.name(), 0));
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
                throw point.error("its position has " + Texts.counted(position.length, "value") + ", not 3");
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
                micrometres ? 1e-3 : 1);
    }

    /** Its rows are an id, x, y, z and more. Older files have RAS coordinates, under that name or as 0. */
    private static Markup ofLegacy(Text text) {
        Table table = new Table(text, ',');
        Numbers numbers = new Numbers(text.source(), '.');
        List<double[]> points = new ArrayList<>();
        table.scan(row -> {
            if (!row.cell(0).startsWith("#")) {
                boolean placed =
                        row.cell(STATUS_CELL).isEmpty() || row.cell(STATUS_CELL).equals(PLACED);
                points.add(IntStream.rangeClosed(1, 3)
                        .mapToDouble(c -> placed ? numbers.read(row, c, cell -> "cell " + (cell + 1)) : Double.NaN)
                        .toArray());
            }
            return true;
        });
        return new Markup(
                points,
                text.head(4).stream().noneMatch(line -> line.strip().matches("# ?CoordinateSystem ?= ?(LPS|1),*")),
                1);
    }
}
