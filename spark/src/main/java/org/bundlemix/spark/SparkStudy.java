package org.bundlemix.spark;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.Plugins;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.PopulationTables;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;

/**
 * Runs a {@link Study} on Apache Spark, with the populations stored on the executors. Only subsamples of the
 * observations reach the driver, such as those needed for a registration template, a {@link JointEstimator}'s model or
 * an energy test. The statistical tests run on the driver, with the same code as a run without Spark.
 */
public final class SparkStudy {
    /**
     * The result of a study that was run on Spark.
     *
     * @param analysis the mixtures, distances, findings and warnings
     * @param labels the content of {@code labels.csv}, which gives each observation's mixture component, or only its
     *     header if the settings keep no labels
     */
    public record Result(Analysis analysis, Content labels) {}

    private final Settings settings;
    private final List<Path> jars;

    private SparkStudy(Settings settings, List<Path> jars) {
        this.settings = settings;
        this.jars = jars;
    }

    /**
     * Creates a Spark study with the given settings. The {@code pluginJars} are files on the driver, and are sent to
     * the executors.
     *
     * @throws BadInputException if the settings give the manifold, estimator, frame, ground cost or metric as an
     *     object, because only specs can be sent to the executors
     */
    public static SparkStudy of(Settings settings, List<Path> pluginJars) {

        if (settings.hasObjects()) {
            throw new BadInputException(
                    "a manifold, estimator, frame, ground cost or metric that is given as an object cannot be sent to the executors; give it a provider, and name it by its spec");
        }
        return new SparkStudy(settings, List.copyOf(pluginJars));
    }

    /**
     * Opens Parquet files, or CSV files with a header, as a table for {@link #analyze(Dataset, String)}. Extra columns
     * record where each row came from, so that the order of the rows in the files is preserved. For other formats and
     * table layouts, use {@link SparkInput}.
     */
    public static Dataset<Row> read(SparkSession spark, List<String> paths) {
        return refusing(
                () -> SparkInput.of(spark, paths, ReadOptions.defaults()).table());
    }

    /**
     * Runs the whole analysis on a Spark table that has the same columns as an input CSV file. Populations and
     * observations keep the table's order.
     *
     * @param fits a cache folder that all executors can write to. Each fit is saved there as it finishes, under a
     *     digest of its data and settings, and any later run that needs the same fit reuses it
     * @throws BadInputException if the data cannot be used
     */
    public Result analyze(Dataset<Row> table, String fits) {
        return analyze(table.sparkSession(), (job, plugins) -> TableRows.of(table, job, ReadOptions.defaults()), fits);
    }

    /**
     * Runs the whole analysis on input files, as {@link #analyze(Dataset, String)} does on a table.
     *
     * @param fits a cache folder that all executors can write to, where each fit is saved for later runs to reuse
     */
    public Result analyzeFiles(SparkInput input, String fits) {
        return analyze(input.spark(), input::read, fits);
    }

    private Result analyze(SparkSession spark, BiFunction<Job, Plugins, ReadPopulations> reading, String fits) {
        Plugins plugins = Plugins.installed().with(jars);
        settings.estimator().ifPresent(plugins::estimator);
        plugins.observationShape(settings.manifold());
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        jars.forEach(jar -> context.addFile(jar.toAbsolutePath().toUri().toString()));
        Job job = Job.of(settings, jars);
        return refusing(() -> analyze(reading.apply(job, plugins), job, plugins, FitStore.at(context, fits)));
    }

    private static <T> T refusing(Supplier<T> work) {
        try {
            return work.get();
        } catch (Exception e) {
            // Spark wraps a task's exception in a checked exception that Scala does not declare.
            Optional<BadInputException> refusal = LargeTables.refusalIn(e);
            if (refusal.isPresent()) {
                throw refusal.get();
            }
            throw e;
        }
    }

    private Result analyze(ReadPopulations rows, Job job, Plugins plugins, FitStore store) {
        Analysis analysis = Study.of(settings.withPlugins(plugins))
                .analyze(new SparkPopulations(rows.names(), rows.populations(), job, store));
        rows.populations().unpersist();
        return new Result(
                analysis.withMessages(rows.warnings()),
                PopulationTables.labels(analysis.fitted().orElseThrow().labellings()));
    }
}
