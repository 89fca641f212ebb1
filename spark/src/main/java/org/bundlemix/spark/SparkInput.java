package org.bundlemix.spark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.bundlemix.api.Message;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.formats.InputListing;
import org.bundlemix.formats.PopulationNames;
import org.bundlemix.formats.ReadOptions;

/**
 * The input files and folders of a {@link SparkStudy}, on any file system that Hadoop supports. The executors read
 * every supported format with the same readers as a run without Spark. There are two exceptions: Spark's own readers
 * read Parquet files, and any CSV file that is too large for one task.
 */
public final class SparkInput {
    /** The maximum number of bytes of CSV that one task reads. */
    private static final long LARGE = 128L << 20;

    private final SparkSession spark;
    private final HadoopStorage storage;
    private final List<String> paths;
    private final ReadOptions options;

    private SparkInput(SparkSession spark, List<String> paths, ReadOptions options) {
        this.spark = spark;
        this.storage = HadoopStorage.of(spark);
        this.paths =
                paths.stream().flatMap(path -> storage.matching(path).stream()).toList();
        this.options = options;
    }

    /**
     * Returns the input at {@code paths}, which are files, folders or glob patterns. A study that reads this input uses
     * the study's own plugins, and ignores those in {@code options}. Any warnings from reading the files are added to
     * the study's analysis.
     *
     * @throws org.bundlemix.api.BadInputException if {@code paths} is empty
     */
    public static SparkInput of(SparkSession spark, List<String> paths, ReadOptions options) {
        Checks.atLeast("the number of input files", paths.size(), 1);
        return new SparkInput(spark, paths, options);
    }

    @Override
    public String toString() {
        return "SparkInput" + paths;
    }

    SparkSession spark() {
        return spark;
    }

    Dataset<Row> table() {
        return LargeTables.read(spark, storage, tableFiles(), options);
    }

    ReadPopulations read(Job job, Plugins plugins) {
        List<Message> warnings = new ArrayList<>();
        Optional<ReadPopulations> read = listing(plugins, warnings::add)
                .flatMap(listing -> new FileBatches(listing, storage, job, options)
                        .read(JavaSparkContext.fromSparkContext(spark.sparkContext()), this::isLargeCsv));
        ReadPopulations found = read.orElseGet(() -> TableRows.of(table(), job, options));
        warnings.addAll(found.warnings());
        return new ReadPopulations(found.names(), found.populations(), warnings);
    }

    /**
     * Returns the SHA-256 digest of each input file, keyed by its path and computed on the executors. The file formats
     * that {@code plugins} provides determine which files under this input's paths count as input files.
     */
    public Map<String, String> digests(Plugins plugins) {
        List<String> files = files(plugins);
        List<String> digests = JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(files)
                .map(storage::sha256)
                .collect();
        Map<String, String> byName = new TreeMap<>(PopulationNames.NATURAL);
        IntStream.range(0, files.size()).forEach(i -> byName.put(files.get(i), digests.get(i)));
        return byName;
    }

    /**
     * Returns the input files that are on the driver's local file system. The file formats that {@code plugins}
     * provides determine which files under this input's paths count as input files.
     */
    public List<Path> localFiles(Plugins plugins) {
        return files(plugins).stream()
                .flatMap(file -> storage.local(file).stream())
                .toList();
    }

    private List<String> files(Plugins plugins) {
        return listing(plugins, saidWhenRead -> {}).map(InputListing::files).orElseGet(this::tableFiles);
    }

    /** Lists the files for bundlemix's readers, or returns empty if Spark's own table readers must read them. */
    private Optional<InputListing> listing(Plugins plugins, Consumer<Message> warnings) {
        boolean tables = tableFiles().stream()
                .anyMatch(file -> LargeTables.isParquet(file)
                        || file.matches("(?s).*/part-[\\w-]+")
                        || isLargeCsv(List.of(file))
                        || !LargeTables.usedPartitions(file, options).isEmpty());
        return tables
                ? Optional.empty()
                : Optional.of(InputListing.of(
                        paths, storage, options.withPlugins(plugins).withMessages(warnings)));
    }

    private List<String> tableFiles() {
        return paths.stream().flatMap(path -> storage.tableFiles(path).stream()).toList();
    }

    private boolean isLargeCsv(List<String> files) {
        return files.stream().allMatch(file -> file.matches("(?is).*\\.csv(\\.gz)?"))
                && files.stream()
                                .mapToLong(file -> storage.size(file) * (file.endsWith(".gz") ? 4 : 1))
                                .sum()
                        > LARGE;
    }
}
