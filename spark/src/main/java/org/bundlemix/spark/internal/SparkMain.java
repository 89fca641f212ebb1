package org.bundlemix.spark.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.OutputFiles;
import org.bundlemix.formats.internal.Digests;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.report.Report;
import org.bundlemix.report.ResultFiles;
import org.bundlemix.spark.SparkStudy;
import org.bundlemix.study.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code spark-submit} runs. The options and the exit status are those of {@code bundlemix analyze}. */
@Command(
        name = "bundlemix-spark",
        sortOptions = false,
        description = "Fit, compare and search a series of populations on Spark.")
public final class SparkMain implements Runnable {
    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "CSV or Parquet files or folders.")
    private List<String> inputs = new ArrayList<>();

    @Option(names = "--manifold", paramLabel = "SPEC", required = true, description = "Where the data live.")
    private String manifold;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder on the driver for the results.")
    private Path out;

    @Option(
            names = "--fits",
            paramLabel = "URI",
            description = "A folder that all executors can write, for resuming (default: fits in --out).")
    private @Nullable String fits;

    @Option(names = "--estimator", paramLabel = "SPEC", description = "How a mixture is fitted.")
    private @Nullable String estimator;

    @Option(names = "--frame", paramLabel = "SPEC", description = "The frame.")
    private @Nullable String frame;

    @Option(names = "--reference", paramLabel = "X", split = ",", description = "The frame's reference point.")
    private double @Nullable [] reference;

    @Option(names = "--plugin", paramLabel = "JAR", description = "A plugin jar on the driver. May repeat.")
    private List<Path> jars = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Seed of all random draws.")
    private long seed;

    @Option(names = "--project", description = "Move points that are far off the manifold onto it.")
    private boolean project;

    @Option(names = "--skip-invalid", description = "Leave out observations that cannot be used.")
    private boolean skipInvalid;

    @Option(names = "--min-size", paramLabel = "N", description = "Least length of a segment.")
    private @Nullable Integer minSize;

    @Option(names = "--permutations", paramLabel = "N", description = "Permutations in each test.")
    private int permutations = EDivisive.defaults().permutations();

    @Option(names = "--significance", paramLabel = "P", description = "Largest p-value of a change.")
    private double significance = EDivisive.defaults().significance();

    @Option(names = "--alpha", paramLabel = "A", description = "Power of the distances.")
    private double alpha = EDivisive.defaults().alpha();

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    public static void main(String[] arguments) {
        int status = new CommandLine(new SparkMain())
                .setExecutionExceptionHandler((e, line, parsed) -> {
                    if (!(e instanceof BadInputException || e instanceof AnalysisException)) {
                        throw e;
                    }
                    line.getErr().println("bundlemix: " + e.getMessage());
                    return 2;
                })
                .execute(arguments);
        // A cluster manager takes any call of exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    @Override
    public void run() {
        OutputFiles.requireFolder(out);
        SparkStudy study = SparkStudy.of(settings(), jars);
        SparkConf conf = new SparkConf().setIfMissing("spark.master", "local[*]");
        if (conf.get("spark.master").startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
        }
        SparkSession spark =
                SparkSession.builder().appName("bundlemix").config(conf).getOrCreate();
        try {
            Dataset<Row> table = SparkStudy.read(spark, inputs);
            SparkStudy.Result result = study.analyze(
                    table, fits == null ? out.resolve("fits").toUri().toString() : fits);
            Map<String, String> digests = InputDigests.of(
                    JavaSparkContext.fromSparkContext(spark.sparkContext()), List.of(table.inputFiles()));
            jars.forEach(jar -> digests.put(jar.toString(), Digests.sha256(jar)));
            Map<String, Content> files = new TreeMap<>(ResultFiles.of(result.analysis(), digests, Map.of()));
            files.put("labels.csv", result.labels());
            OutputFiles.write(out, files);
            result.analysis().warnings().forEach(warning -> System.err.println("warning: " + warning));
            System.out.println(Report.finding(result.analysis()));
        } finally {
            spark.stop();
        }
    }

    private Settings settings() {
        EDivisive search = EDivisive.defaults()
                .withPermutations(permutations)
                .withSignificance(significance)
                .withAlpha(alpha);
        Settings settings = Settings.of(manifold)
                .withSeed(seed)
                .withProjection(project)
                .withSkipInvalid(skipInvalid)
                .withChangePoints(minSize == null ? search : search.withMinSize(minSize));
        settings = estimator == null ? settings : settings.withEstimator(estimator);
        settings = frame == null ? settings : settings.withFrame(frame);
        return reference == null ? settings : settings.withReference(reference);
    }
}
