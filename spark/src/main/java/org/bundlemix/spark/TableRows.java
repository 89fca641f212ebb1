package org.bundlemix.spark;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;

import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.PopulationNames;
import org.bundlemix.formats.ReadOptions;
import scala.Tuple2;

/** Groups the rows of a Spark table by population, and parses each group into a population. */
final class TableRows {
    private static final String SERIAL = "_bundlemix_serial";

    /** The origin of a row, which sorts the rows into their order in the input. */
    record Place(String file, long block, long serial) implements Serializable, Comparable<Place> {
        @Override
        public int compareTo(Place other) {
            if (!file.equals(other.file)) {
                return PopulationNames.NATURAL.compare(file, other.file);
            }
            return block == other.block ? Long.compare(serial, other.serial) : Long.compare(block, other.block);
        }
    }

    /**
     * One row of the table. It is a class because Kryo cannot deserialize a record, and wrapping each row in a
     * {@link Parcel} would be slow.
     */
    static final class Line implements Serializable {
        private static final long serialVersionUID = 1;

        private final String file;
        private final long block;
        private final long serial;
        private final String[] cells;

        Line(Place place, String[] cells) {
            this.file = place.file;
            this.block = place.block;
            this.serial = place.serial;
            this.cells = cells;
        }

        Place place() {
            return new Place(file, block, serial);
        }

        List<String> cells() {
            return Arrays.asList(cells);
        }
    }

    private TableRows() {}

    static ReadPopulations of(Dataset<Row> given, Job job, ReadOptions options) {
        List<String> own = Stream.of(given.columns())
                .filter(name -> !name.equals(LargeTables.FILE) && !name.equals(LargeTables.BLOCK))
                .toList();
        Dataset<Row> table = (own.size() < given.columns().length
                        ? given
                        : given.withColumn(LargeTables.FILE, lit("table")).withColumn(LargeTables.BLOCK, lit(0L)))
                .withColumn(SERIAL, monotonically_increasing_id());
        // Spark gives the name _c0 to an unnamed first column, such as R's row names.
        PopulationText text = new PopulationText(
                own.stream().map(name -> name.equals("_c0") ? "" : name).toList(), job, options);
        int[] keys = text.populationColumns();
        int[] columns = own.stream().mapToInt(table.schema()::fieldIndex).toArray();
        Map<String, Long> stems = Stream.of(given.inputFiles())
                .collect(Collectors.groupingBy(uri -> PopulationNames.stem(path(uri)), Collectors.counting()));
        JavaRDD<Tuple2<Parcel<Place>, Parcel<Batch>>> gathered = table.toJavaRDD()
                .map(row -> line(row, columns))
                .keyBy(line -> keys.length > 0
                        ? Indices.select(line.cells(), keys).stream()
                                .map(PopulationNames::fromCell)
                                .collect(Collectors.joining("/"))
                        : nameOfFile(path(line.file), stems))
                .groupByKey(ReadPopulations.tasks(given.sparkSession().sparkContext()))
                .map(population -> {
                    List<Line> lines = new ArrayList<>();
                    population._2().forEach(lines::add);
                    lines.sort(Comparator.comparing(Line::place));
                    return new Tuple2<>(
                            new Parcel<>(lines.get(0).place()), new Parcel<>(text.read(population._1(), lines)));
                })
                .persist(StorageLevel.MEMORY_AND_DISK());
        List<Batch.Contents> contents =
                gathered
                        .map(each -> new Tuple2<>(
                                each._1(), new Parcel<>(each._2().open().contents())))
                        .collect()
                        .stream()
                        .sorted(Comparator.comparing(each -> each._1().open()))
                        .map(each -> each._2().open())
                        .toList();
        return ReadPopulations.of(
                gathered.map(Tuple2::_2), contents, contents.stream().flatMap(each -> each.names().stream()), options);
    }

    static String path(String uri) {
        return Objects.requireNonNullElse(URI.create(uri).getPath(), uri);
    }

    private static String nameOfFile(String path, Map<String, Long> stems) {
        return stems.getOrDefault(PopulationNames.stem(path), 0L) > 1 ? path : PopulationNames.stem(path);
    }

    private static Line line(Row row, int[] columns) {
        return new Line(
                new Place(
                        row.getString(row.fieldIndex(LargeTables.FILE)),
                        row.getLong(row.fieldIndex(LargeTables.BLOCK)),
                        row.getLong(row.fieldIndex(SERIAL))),
                Arrays.stream(columns)
                        .mapToObj(c -> Objects.toString(row.get(c), "").strip())
                        .toArray(String[]::new));
    }
}
