package org.bundlemix.spark;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Population;
import org.bundlemix.api.Remedy;
import org.bundlemix.formats.InputListing;
import org.bundlemix.formats.PopulationNames;
import org.bundlemix.formats.ReadOptions;

/**
 * Converts one population's table rows back to CSV text and parses that, so that the columns are interpreted by the
 * same reader as in a run without Spark.
 */
record PopulationText(List<String> header, Job job, ReadOptions options) implements Serializable {
    /**
     * Matches the Parquet part files that a job writes. They form one table, and one shape's rows may be split between
     * two of them. Any other file is parsed on its own.
     */
    private static final Pattern PART = Pattern.compile("(?s).*/part[-.][^/]*\\.parquet");

    private static final Remedy ID_COLUMN = Remedy.of("id-column", "ReadOptions.withColumn(ID)");
    private static final Remedy ORDER_COLUMN = Remedy.of("order-column", "ReadOptions.withOrderColumn");

    private record Texts(Map<String, byte[]> files) implements InputListing.Storage {
        @Override
        public boolean isFolder(String path) {
            return false;
        }

        @Override
        public List<String> entries(String folder) {
            return List.of();
        }

        @Override
        public byte[] contents(String file) {
            return Objects.requireNonNull(files.get(file));
        }

        @Override
        public String folderOf(String file) {
            return "";
        }
    }

    int[] populationColumns() {
        return options.column(ReadOptions.Role.POPULATION)
                .map(names -> (indexOf(names) >= 0 ? Stream.of(names) : Stream.of(names.split(",", -1)))
                        .mapToInt(this::required))
                .orElseGet(() -> IntStream.of(indexOf("population")).filter(c -> c >= 0))
                .toArray();
    }

    /**
     * Parses one population's rows, which must be in their original order. Line numbers in messages count these rows,
     * with the header as line 1.
     */
    Batch read(String name, List<TableRows.Line> lines) {
        return Batch.read(job, options, given -> {
            ReadOptions own = given.withHeader(true)
                    .withDelimiter(',')
                    .withEncoding(StandardCharsets.UTF_8)
                    .withDecimalMark(given.decimalMark().orElse('.'));
            Map<String, List<List<String>>> tables = new LinkedHashMap<>();
            lines.stream()
                    .collect(Collectors.groupingBy(
                            line -> line.place().file(),
                            LinkedHashMap::new,
                            Collectors.mapping(TableRows.Line::cells, Collectors.toList())))
                    .forEach((file, rows) -> tables.computeIfAbsent(
                                    "the rows of " + name
                                            + (PART.matcher(file).matches() || file.equals("table")
                                                    ? ""
                                                    : " in " + TableRows.path(file)),
                                    key -> new ArrayList<>())
                            .addAll(weighted(rows)));
            Texts texts = new Texts(new LinkedHashMap<>());
            tables.forEach((file, rows) -> texts.files.put(file, csv(name, rows)));
            List<String> files = List.copyOf(tables.keySet());
            List<Population> read = InputListing.of(files, texts, own).read(files, texts, job.shape(), own);
            if (job.shape().kind().isPlanar()
                    && read.stream().anyMatch(population -> population.size() < lines.size())) {
                requireShapesWhole(name, lines, own);
            }
            return read;
        });
    }

    /**
     * Checks that shapes given as one vertex per row can be reassembled. They need an id column and, unless a column
     * gives the order of the vertices, rows that were not shuffled.
     */
    private void requireShapesWhole(String name, List<TableRows.Line> lines, ReadOptions own) {
        int id = column(ReadOptions.Role.ID);
        if (id < 0) {
            throw new BadInputException(Message.of(
                            "population '",
                            name,
                            "': blank lines cannot separate one shape's vertices from the next, because Spark's table reader skips them. The table needs a column that gives each vertex's shape id")
                    .advising("; name that column with ", ID_COLUMN));
        }
        if (options.orderColumn().isPresent()
                || lines.stream()
                        .noneMatch(line -> PART.matcher(line.place().file()).matches())) {
            return;
        }
        Map<String, String> firstFiles = new HashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            String shape = lines.get(i).cells().get(id);
            String file = lines.get(i).place().file();
            if ((i == 0 || !shape.equals(lines.get(i - 1).cells().get(id)))
                    && !firstFiles.computeIfAbsent(shape, key -> file).equals(file)) {
                throw new BadInputException(Message.of(
                                "population '",
                                name,
                                "', id '",
                                shape,
                                "': this shape's vertices are scattered over several files, as happens after a Spark shuffle, so their order is unknown")
                        .advising("; name the column that gives the order of the vertices with ", ORDER_COLUMN));
            }
        }
        own.warn(Message.of(
                        "each shape's vertices were taken in the order of the rows, which a Spark shuffle may have changed")
                .advising("; ", ORDER_COLUMN, " names a column that gives the order of the vertices"));
    }

    /**
     * Sets the weights to 1 if all are empty, as they are when a file lacks the weight column that other files have.
     */
    private List<List<String>> weighted(List<List<String>> rows) {
        int weight = column(ReadOptions.Role.WEIGHT);
        return weight < 0 || rows.stream().anyMatch(row -> !row.get(weight).isEmpty())
                ? rows
                : rows.stream()
                        .map(row -> IntStream.range(0, row.size())
                                .mapToObj(c -> c == weight ? "1" : row.get(c))
                                .toList())
                        .toList();
    }

    private byte[] csv(String name, List<List<String>> rows) {
        boolean named = populationColumns().length > 0;
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord(
                    named
                            ? header
                            : Stream.concat(header.stream(), Stream.of("population"))
                                    .toList());
            rows.forEach(row -> csv.writeRecord(
                    named
                            ? row
                            : Stream.concat(row.stream(), Stream.of(PopulationNames.toCell(name)))
                                    .toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private int column(ReadOptions.Role role) {
        return options.column(role)
                .map(name -> name.equals("none") ? indexOf(name) : required(name))
                .orElseGet(() -> indexOf(role.name()));
    }

    private int required(String column) {
        int index = indexOf(column) < 0 && column.strip().matches("\\d{1,7}")
                ? Integer.parseInt(column.strip()) - 1
                : indexOf(column);
        if (index < 0 || index >= header.size()) {
            throw new BadInputException(
                    "there is no column '" + column + "'; the columns are " + String.join(", ", header));
        }
        return index;
    }

    private int indexOf(String column) {
        return IntStream.range(0, header.size())
                .filter(c -> header.get(c).strip().equalsIgnoreCase(column.strip()))
                .findFirst()
                .orElse(-1);
    }
}
