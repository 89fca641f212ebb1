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
 * Runs a {@link Study} on Apache Spark, with the populations stored on the executors. The driver receives only
 * subsamples of the observations. It needs them, for example, to fit a registration template, to learn a {@link
 * JointEstimator}'s model, or to run an energy-distance test. The statistical tests run on the driver, with the same
 * code as a run without Spark.
 */
public final class SparkStudy {
    /**
     * The result of a study that was run on Spark.
     *
     * @param analysis the mixtures, distances, findings and warnings
     * @param labels the content of {@code labels.csv}, which gives each observation's mixture component. If
     *     {@link Settings#withLabels} was set to false, the content is only the file's header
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
     * @throws BadInputException if the settings give the manifold, estimator, frame, ground cost or metric as a Java
     *     object. Only a spec (a name with options) can be sent to the executors
     */
    public static SparkStudy of(Settings settings, List<Path> pluginJars) {

        if (settings.hasObjects()) {
            throw new BadInputException(
                    "the settings give the manifold, estimator, frame, ground cost or metric as a Java object, which cannot be sent to Spark's executors. Register that object as a plugin with a provider, and name it by its spec (its name with options)");
        }
        return new SparkStudy(settings, List.copyOf(pluginJars));
    }

    /**
     * Opens files as a table for {@link #analyze(Dataset, String)}. The files may be Parquet files, or CSV files with a
     * header. The table gets extra columns that record each row's file and position, so that the analysis can keep the
     * rows in their original order. For other formats and table layouts, use {@link SparkInput}.
     */
    public static Dataset<Row> read(SparkSession spark, List<String> paths) {
        return refusing(
                () -> SparkInput.of(spark, paths, ReadOptions.defaults()).table());
    }

    /**
     * Runs the whole analysis on a Spark table that has the same columns as an input CSV file. Populations and
     * observations keep the table's order.
     *
     * @param fits a cache folder that all executors can write to. Each fitted mixture is saved there, keyed by a hash
     *     of its data and settings. A later run with the same data and settings reuses the saved mixture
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
