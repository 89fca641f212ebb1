package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs under a heap of 512 MiB. The timeouts are there to end a hang, and say nothing of speed. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HostileInputTest {
    private static final int MUTATIONS = Integer.getInteger("mutations", 400);
    private static final byte[] TELLING =
            "\0\1\u007f\u00ff\u0080\n\r\t \",;#-.e09[{:=".getBytes(StandardCharsets.ISO_8859_1);

    private final Plugins plugins = Plugins.installed();
    private Inputs inputs;

    @BeforeEach
    void start(@TempDir Path folder) {
        inputs = new Inputs(folder);
    }

    private byte[] sound(String kind) throws IOException {
        BufferedImage disc =
                Inputs.painted(12, BufferedImage.TYPE_BYTE_GRAY, (x, y) -> Math.hypot(x - 6, y - 6) < 4 ? 200 : 0);
        return switch (kind) {
            case "table" ->
                text(
                        "population,id,x,y,label,weight\na,1,0,0,0,1\na,1,1.5,0,0,1\na,1,0,2,0,1\n2024-01-02,2,5,5,-1,2\n");
            case "blocks" -> text("# x y\n0 0\n1 0\n0 2\n\n5 5\n6 5\n5 7\n");
            case "tps" -> text("LM=3\n0 0\n1 0\n0 2\nCURVES=1\nPOINTS=1\n3 3\nID=a\n");
            case "matrix" -> text(",a,b,c\na,0,1,2\nb,1,0,3.5\nc,2,3.5,0\n");
            case "gzip" -> Inputs.gzip(sound("table"));
            case "roi" -> ArraysTest.triangleRoi(1);
            case "roi set" -> Inputs.zip(Map.of("a.roi", ArraysTest.triangleRoi(1)));
            case "png" -> Inputs.image("png", disc);
            case "tiff" -> Inputs.image("tiff", disc, disc);
            case "fcs floats" -> FcsTest.floats(ByteOrder.BIG_ENDIAN);
            case "slicer json" -> text(SpatialShapesTest.MARKUPS);
            case "slicer legacy" -> text(SpatialShapesTest.LEGACY);
            case "fcs integers" -> FcsTest.integers();
            case "nts" -> text("\" a comment\n1 2L 6 1 -999 DIM=3\na b\n1 2 3 4 5 6\n7 8 9 1 2 3\n");
            case "pts" -> Files.readAllBytes(Inputs.stored("assumptions/landmarks/pts/s0.pts"));
            case "slicer table" -> Files.readAllBytes(Inputs.stored("assumptions/landmarks/slicer-table/s0.csv"));
            case "euler" -> text("phi1,Phi,phi2\n10,20,30\n40,50,60\n");
            case "planes" -> text("strike,dip\n10,20\n240,50\n");
            case "samples in columns" -> text("#OTU ID\ta\tb\nx\t1\t2\ny\t3\t4.5\n");
            case "merged workbook xml" ->
                Files.readAllBytes(Inputs.stored("assumptions/tables/merged-population.xlsx"));
            case "dated" -> text("date,x\n2024-01-02 10:00+01:00,1\n2024-02-03,2\n");
            case "workbook xml" -> Files.readAllBytes(Inputs.stored("points.xlsx"));
            default -> Files.readAllBytes(Inputs.stored(kind));
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "table",
                "blocks",
                "tps",
                "matrix",
                "gzip",
                "roi",
                "roi set",
                "png",
                "tiff",
                "points.npy",
                "forms.npz",
                "forms.mat",
                "uncompressed.mat",
                "version-1.json",
                "fcs floats",
                "fcs integers",
                "dated",
                "slicer json",
                "slicer legacy",
                "slicer table",
                "nts",
                "pts",
                "euler",
                "planes",
                "samples in columns",
                "merged workbook xml",
                "assumptions/tables/strict.xlsx",
                "assumptions/tables/tracks-lonlat.csv",
                "assumptions/images/metamorph.tif",
                "points.xlsx",
                "workbook xml",
                "stacks/ome.tif",
                "stacks/big.tif",
                "stacks/imagej.tif",
                "stacks/planar.tif",
                "stacks/lzw.tif",
                "stacks/packbits.tif",
                "stacks/fax.tif",
                "cases/images/quantised.png",
                "cases/rois/points_stack.roi",
                "cases/rois/composite.roi",
                "cases/rois/boundary_pixels.zip",
                "cases/tps/outline.tps",
                "cases/tables/cells_cp_outlines.txt",
                "cases/arrays/piped.npz"
            })
    void aMutatedFileIsReadOrRefused(String kind) throws IOException {
        byte[] sound = sound(kind);
        SplittableRandom random = new SplittableRandom(kind.hashCode());
        ReadOptions options = options(kind);
        int refused = 0;
        for (int trial = 0; trial <= MUTATIONS; trial++) {
            byte[] bytes = trial == 0
                    ? sound
                    : kind.endsWith("workbook xml") ? mutatedWithin(sound, random) : mutated(sound, random);
            Path file = inputs.file("input", bytes);
            try {
                switch (kind) {
                    case "version-1.json" -> MixturesFile.read(file, plugins, options);
                    case "slicer json", "slicer legacy" ->
                        InputFiles.read(
                                List.of(file), ObservationShape.ofCurves().withVertexDimension(3), options);
                    case "slicer table", "nts", "pts" ->
                        InputFiles.read(List.of(file), Inputs.LANDMARKS_IN_SPACE, options);
                    case "euler" -> InputFiles.read(List.of(file), Inputs.ROTATIONS, options);
                    case "planes" -> Inputs.read(file, ObservationKind.DIRECTION, options);
                    case "samples in columns" ->
                        Inputs.read(file, ObservationKind.COORDINATES, options.withLayout(ReadOptions.Layout.COLUMNS));
                    case "matrix" -> MatrixFile.read(file, options);
                    default ->
                        Inputs.read(
                                file,
                                kind.matches(".*(\\.np|fcs|dated|xlsx|workbook).*")
                                        ? ObservationKind.COORDINATES
                                        : ObservationKind.OUTLINE,
                                options);
                }
            } catch (BadInputException e) {
                assertThat(trial).as("the sound file: %s", e).isPositive();
                assertThat(e)
                        .hasMessageContaining("input")
                        .hasMessageNotContainingAny("Exception", "java.", "out of bounds");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError(
                        "crashed on " + HexFormat.of().formatHex(bytes, 0, Math.min(300, bytes.length)), e);
            }
        }
        assertThat(refused).isPositive();
    }

    private ReadOptions options(String kind) {
        ReadOptions options = inputs.options
                .withPlugins(plugins)
                .withVariables(List.of(kind.endsWith(".mat") ? "frames" : "*"))
                .withCompensation(kind.equals("fcs floats"));
        if (kind.startsWith("stacks")) {
            return options.withChannel(1).withAllSlices();
        }
        return kind.matches("dated|points.xlsx|workbook.*") ? options.withPeriod(ReadOptions.Period.WEEK) : options;
    }

    /** A checksum stops nearly every mutation of a zip, so this changes a file in it and packs it again. */
    private static byte[] mutatedWithin(byte[] zip, SplittableRandom random) throws IOException {
        Map<String, byte[]> files = new TreeMap<>(InputFile.of("zip", zip).archive());
        List<String> names = files.keySet().stream()
                .filter(name -> name.startsWith("xl/") && !name.contains("theme"))
                .toList();
        files.computeIfPresent(names.get(random.nextInt(names.size())), (name, bytes) -> mutated(bytes, random));
        return Inputs.zip(files);
    }

    @Test
    void absurdSizesAreRefusedBeforeTheyFillMemory() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        byte[] member = Inputs.gzip(new byte[16 << 20]);
        for (int i = 0; i < 1000; i++) {
            bomb.write(member);
        }
        assertRefused(bomb.toByteArray(), "limit of");
        assertRefused(
                new String(sound("points.npy"), StandardCharsets.ISO_8859_1)
                        .replace("(4, 3), }          ", "(999999, 999999), }")
                        .getBytes(StandardCharsets.ISO_8859_1),
                "claims");
        assertRefused(
                ByteBuffer.wrap(sound("png"))
                        .putInt(16, 900_000)
                        .putInt(20, 900_000)
                        .array(),
                "pixels");
        assertRefused(
                ByteBuffer.wrap(sound("roi"))
                        .putShort(16, (short) 0)
                        .putInt(18, Integer.MAX_VALUE)
                        .array(),
                "shorter than its header declares");
        assertRefused(new byte[] {'M', 'M', 0, '*', 0, 0, 0, 8, 0, 0, 0, 0, 0, 8}, "never ends");
        assertRefused(text("1,".repeat(2_000_000)), "too long");
        assertThatThrownBy(
                        () -> MixturesFile.read(inputs.file("deep.json", "[".repeat(100_000)), plugins, inputs.options))
                .hasMessageContaining("nesting depth");
    }

    private void assertRefused(byte[] bytes, String cause) {
        assertThatThrownBy(() -> inputs.read(inputs.file("input", bytes), ObservationKind.OUTLINE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    private static byte[] mutated(byte[] sound, SplittableRandom random) {
        byte[] bytes = sound.clone();
        for (int edits = random.nextInt(1, 4); edits > 0 && bytes.length > 0; edits--) {
            int at = random.nextInt(bytes.length);
            int kind = random.nextInt(10);
            if (kind < 7) {
                bytes[at] = kind < 3 ? (byte) random.nextInt() : TELLING[random.nextInt(TELLING.length)];
            } else {
                // Cuts out a run, repeats one, or cuts the file short.
                int resume =
                        kind == 9 ? bytes.length : Math.max(0, Math.min(bytes.length, at + random.nextInt(-12, 13)));
                bytes = ByteBuffer.allocate(at + bytes.length - resume)
                        .put(bytes, 0, at)
                        .put(bytes, resume, bytes.length - resume)
                        .array();
            }
        }
        return bytes;
    }

    private static byte[] text(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
