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
 * A call from the R package, which writes its arguments and its tables into one binary file. Numbers are little-endian, a text is UTF-8 and ends in a
 * zero byte, and a list starts with its length. The file has the arguments, any mixtures files by name, and then the tables: each with its purpose, its name and its columns.
 */
public final class RSession implements Caller {
    /** The system property that names the file. */
    public static final String PROPERTY = "bundlemix.fromR";

    private final ByteBuffer left;
    private final String[] arguments;
    private final List<DataFrame> sheets = new ArrayList<>();
    private final Map<String, String> mixtures = new HashMap<>();
    private Optional<GivenInput> input = Optional.empty();
    private Optional<DataFrame> matrix = Optional.empty();

    private RSession(ByteBuffer file) {
        left = file.order(ByteOrder.LITTLE_ENDIAN);
        arguments = texts();
        String[] namesAndTexts = texts();
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            mixtures.put(namesAndTexts[i], namesAndTexts[i + 1]);
        }
        for (int tables = left.getInt(); tables > 0; tables--) {
            String purpose = text();
            GivenTable table = new GivenTable(text(), 1);
            for (int columns = left.getInt(); columns > 0; columns--) {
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

    /** A column is its name, its type, its use, and then what that type needs. */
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
        double[] values = new double[left.getInt()];
        left.asDoubleBuffer().get(values);
        left.position(left.position() + values.length * Double.BYTES);
        return values;
    }

    private int[] integers() {
        int[] values = new int[left.getInt()];
        left.asIntBuffer().get(values);
        left.position(left.position() + values.length * Integer.BYTES);
        return values;
    }

    private String[] texts() {
        String[] texts = new String[left.getInt()];
        Arrays.setAll(texts, any -> text());
        return texts;
    }

    private String text() {
        int length = 0;
        while (left.get(left.position() + length) != 0) {
            length++;
        }
        byte[] bytes = new byte[length + 1];
        left.get(bytes);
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
    public void hasRead(ObservationShape shape, ReadOptions options) {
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
