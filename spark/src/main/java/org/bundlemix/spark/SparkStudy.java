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
 * A {@link Study} whose populations live on a cluster. Of the observations, only the few that a template, a {@link JointEstimator}'s
 * model or an energy test draws reach the driver. The findings are drawn there, by the code of the local run.
 */
public final class SparkStudy {
    /**
     * What a run found.
     *
     * @param analysis the findings
     * @param labels {@code labels.csv}, which has only its header if the settings keep no labels
     */
    public record Result(Analysis analysis, Content labels) {}

    private final Settings settings;
    private final List<Path> jars;

    private SparkStudy(Settings settings, List<Path> jars) {
        this.settings = settings;
        this.jars = jars;
    }

    /**
     * Returns a study whose plugin jars, which are files on the driver, are sent to the executors.
     *
     * @throws BadInputException if the settings have a part as an object, since only specs can be sent
     */
    public static SparkStudy of(Settings settings, List<Path> pluginJars) {

        if (settings.hasObjects()) {
            throw new BadInputException(
                    "a part that is given as an object cannot be sent to the executors; give it a provider, and name it by its spec");
        }
        return new SparkStudy(settings, List.copyOf(pluginJars));
    }

    /**
     * Opens Parquet, or comma-separated files with a header, so that the order of the rows in the files is kept. For other
     * formats, and other forms of table, there is {@link SparkInput}.
     */
    public static Dataset<Row> read(SparkSession spark, List<String> paths) {
        return refusing(
                () -> SparkInput.of(spark, paths, ReadOptions.defaults()).table());
    }

    /**
     * Runs the pipeline on a table with the columns of an input CSV. Populations and observations keep the table's order.
     *
     * @param fits a folder that all executors can write. Each fit is saved there as it finishes, under a digest of its data
     *     and settings, and is used again by any later run that needs the same one.
     * @throws BadInputException for data that cannot be used
     */
    public Result analyze(Dataset<Row> table, String fits) {
        return analyze(table.sparkSession(), (job, plugins) -> TableRows.of(table, job, ReadOptions.defaults()), fits);
    }

    /** Runs the pipeline on files, as {@link #analyze(Dataset, String)} does on a table. */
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
            // Spark wraps what a task throws, in an exception that Scala does not declare.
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
