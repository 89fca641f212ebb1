package org.bundlemix.formats;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Texts;

/** Test files, and reading them with the warnings kept. */
final class Inputs {
    static final ObservationShape LANDMARKS_IN_SPACE =
            ObservationShape.of(ObservationKind.LANDMARKS).withVertexDimension(3);
    static final ObservationShape ROTATIONS = ObservationShape.ofMatrix(3, 3)
            .withMeanings(length -> length == 4
                    ? List.of(
                            ObservationShape.Meaning.QUATERNION_REAL,
                            ObservationShape.Meaning.QUATERNION_IMAGINARY,
                            ObservationShape.Meaning.QUATERNION_IMAGINARY,
                            ObservationShape.Meaning.QUATERNION_IMAGINARY)
                    : List.of());

    final List<String> warnings = new ArrayList<>();
    final ReadOptions options = ReadOptions.defaults().withWarnings(warnings::add);

    private final Path folder;

    Inputs(Path folder) {
        this.folder = folder;
    }

    Path file(String name, byte[] bytes) {
        try {
            // Some file systems go to the disk at once when a file is overwritten.
            Files.deleteIfExists(folder.resolve(name));
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path file(String name, String text) {
        return file(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Path resource(String name) throws IOException {
        return file(name, Inputs.class.getResourceAsStream("/" + name).readAllBytes());
    }

    /** Returns a test resource where it lies. */
    static Path stored(String name) {
        return Path.of(System.getProperty("bundlemix.root", ".."), "formats/src/test/resources", name);
    }

    static double area(Observation outline) {
        double[] z = outline.values();
        return Math.abs(IntStream.range(0, z.length / 2)
                        .mapToDouble(
                                i -> z[2 * i] * z[(2 * i + 3) % z.length] - z[2 * i + 1] * z[(2 * i + 2) % z.length])
                        .sum())
                / 2;
    }

    List<Population> read(Path file, ObservationKind kind) {
        return read(file, kind, options);
    }

    static List<Population> read(Path file, ObservationKind kind, ReadOptions options) {
        return InputFiles.read(List.of(file), kind, options).populations();
    }

    /** Returns populations as text: {@code a: 1 2 | 3 4; b: 5 6}. */
    static String shown(List<Population> populations) {
        return populations.stream()
                .map(population -> population.observations().stream()
                        .map(each -> Arrays.stream(each.values())
                                .mapToObj(v -> Texts.rounded(v, 9))
                                .collect(Collectors.joining(" ")))
                        .collect(Collectors.joining(" | ", population.name() + ": ", "")))
                .collect(Collectors.joining("; "));
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
                out.putNextEntry(new ZipEntry(file.getKey()));
                out.write(file.getValue());
            }
        }
        return packed.toByteArray();
    }

    static byte[] image(String format, BufferedImage... pages) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
        try (var out = ImageIO.createImageOutputStream(bytes)) {
            writer.setOutput(out);
            if (pages.length == 1) {
                writer.write(pages[0]);
            } else {
                writer.prepareWriteSequence(null);
                for (BufferedImage page : pages) {
                    writer.writeToSequence(new IIOImage(page, null, null), null);
                }
                writer.endWriteSequence();
            }
        }
        return bytes.toByteArray();
    }

    /** Returns a square image from a function of each pixel's centre. */
    static BufferedImage painted(int side, int type, DoubleBinaryOperator level) {
        BufferedImage image = new BufferedImage(side, side, type);
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                for (int band = 0; band < image.getRaster().getNumBands(); band++) {
                    image.getRaster().setSample(x, y, band, level.applyAsDouble(x + 0.5, y + 0.5));
                }
            }
        }
        return image;
    }
}
