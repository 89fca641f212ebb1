package org.bundlemix.cli.internal.bridge;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.cli.internal.commands.CommandRunner;
import org.bundlemix.formats.DataFrame;
import org.bundlemix.formats.ReadOptions;

/**
 * A call from the R package, which passes its arguments and tables in one binary file. In that file, numbers are
 * little-endian, a string is UTF-8 and ends with a zero byte, and a list starts with its length. The file holds the
 * arguments, then the names and texts of any mixtures files, and then the tables, each with its purpose, name and
 * columns.
 */
public final class RSession implements Caller {
    /** The system property that holds the path of the binary file from R. */
    public static final String PROPERTY = "bundlemix.fromR";

    private final ByteBuffer buffer;
    private final String[] arguments;
    private final List<DataFrame> sheets = new ArrayList<>();
    private final Map<String, String> mixtures = new HashMap<>();
    private Optional<GivenInput> input = Optional.empty();
    private Optional<DataFrame> matrix = Optional.empty();

    private RSession(ByteBuffer file) {
        buffer = file.order(ByteOrder.LITTLE_ENDIAN);
        arguments = texts();
        String[] namesAndTexts = texts();
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            mixtures.put(namesAndTexts[i], namesAndTexts[i + 1]);
        }
        for (int tables = buffer.getInt(); tables > 0; tables--) {
            String purpose = text();
            GivenTable table = new GivenTable(text(), 1);
            for (int columns = buffer.getInt(); columns > 0; columns--) {
                addColumn(table);
            }
            switch (purpose) {
                case "input" -> input = Optional.of(table);
                case "matrix" -> matrix = Optional.of(table.frame());
                default -> sheets.add(table.frame());
            }
        }
    }

    public static int run(Path file, PrintWriter out, PrintWriter err) {
        RSession session;
        try (FileChannel channel = FileChannel.open(file)) {
            if (channel.size() > Integer.MAX_VALUE) {
                return CommandRunner.refuse(
                        "the data are more than 2 GiB; write each population to a file, and give their paths", err);
            }
            session = new RSession(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (BadInputException e) {
            return CommandRunner.refuse(e.problem().toString(), err);
        } catch (OutOfMemoryError e) {
            return CommandRunner.outOfMemory(err);
        }
        return CommandRunner.run(session.arguments, out, err, session);
    }

    /**
     * Reads one column into the table. A column is stored as its name, its type, its role, and then the data for that
     * type.
     */
    private void addColumn(GivenTable table) {
        String name = text();
        String type = text();
        String use = text();
        switch (type) {
            case "number" -> table.addNumbers(name, doubles(), text());
            case "time" -> table.addTimes(name, doubles(), integers(), false, false);
            default -> table.addWords(name, integers(), texts(), type);
        }
        table.useLastAs(use);
    }

    private double[] doubles() {
        double[] values = new double[buffer.getInt()];
        buffer.asDoubleBuffer().get(values);
        buffer.position(buffer.position() + values.length * Double.BYTES);
        return values;
    }

    private int[] integers() {
        int[] values = new int[buffer.getInt()];
        buffer.asIntBuffer().get(values);
        buffer.position(buffer.position() + values.length * Integer.BYTES);
        return values;
    }

    private String[] texts() {
        String[] texts = new String[buffer.getInt()];
        Arrays.setAll(texts, any -> text());
        return texts;
    }

    private String text() {
        int length = 0;
        while (buffer.get(buffer.position() + length) != 0) {
            length++;
        }
        byte[] bytes = new byte[length + 1];
        buffer.get(bytes);
        return new String(bytes, 0, length, StandardCharsets.UTF_8);
    }

    @Override
    public Dialect dialect() {
        return Dialect.R;
    }

    @Override
    public Optional<GivenInput> input() {
        return input;
    }

    @Override
    public void finishedReading(ObservationShape shape, ReadOptions options) {
        input = Optional.empty();
    }

    @Override
    public List<DataFrame> sheets() {
        return sheets;
    }

    @Override
    public Optional<DataFrame> matrix() {
        return matrix;
    }

    @Override
    public Optional<String> mixturesOf(String name) {
        return Optional.ofNullable(mixtures.get(name));
    }
}
