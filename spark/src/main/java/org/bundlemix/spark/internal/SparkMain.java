package org.bundlemix.spark.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Wording;
import org.bundlemix.flags.internal.CapFlag;
import org.bundlemix.flags.internal.CleaningFlags;
import org.bundlemix.flags.internal.CommandFlags;
import org.bundlemix.flags.internal.FitFlags;
import org.bundlemix.flags.internal.GivenFlags;
import org.bundlemix.flags.internal.GivenPaths;
import org.bundlemix.flags.internal.InputFlags;
import org.bundlemix.flags.internal.JvmSettings;
import org.bundlemix.flags.internal.LabelsFlag;
import org.bundlemix.flags.internal.ManifoldFlags;
import org.bundlemix.flags.internal.OptionGroups;
import org.bundlemix.flags.internal.QuestionFlags;
import org.bundlemix.flags.internal.RecentreFlag;
import org.bundlemix.flags.internal.RunFlags;
import org.bundlemix.flags.internal.TypeFlags;
import org.bundlemix.flags.internal.UnitFlag;
import org.bundlemix.formats.Digests;
import org.bundlemix.formats.OutputFiles;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.report.Report;
import org.bundlemix.report.ResultFiles;
import org.bundlemix.spark.SparkInput;
import org.bundlemix.spark.SparkStudy;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The main class that {@code spark-submit} runs. Its options and exit status are those of {@code bundlemix analyze}.
 */
@Command(
        name = "bundlemix-spark",
        sortOptions = false,
        description = "Fit and compare populations on Spark, and find their changes or test their design.")
public final class SparkMain implements Runnable {
    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "Files or folders of observations, or Parquet.")
    private List<String> inputs = new ArrayList<>();

    @Mixin
    private ManifoldFlags manifold;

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

    @Mixin
    private FitFlags fit;

    @Mixin
    private TypeFlags types;

    @Mixin
    private CapFlag cap;

    @Mixin
    private QuestionFlags question;

    @Mixin
    private LabelsFlag labels;

    @Mixin(name = "units")
    private UnitFlag units;

    @Mixin
    private CleaningFlags cleaning;

    @Mixin
    private RecentreFlag recentre;

    @Mixin(name = "input")
    private InputFlags reading;

    @Mixin
    private RunFlags common;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    public static void main(String[] arguments) {
        JvmSettings.apply();
        int status = OptionGroups.install(new CommandLine(new SparkMain()))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Path.class, GivenPaths::parse)
                .setExecutionExceptionHandler((e, line, parsed) -> {
                    if (!(e instanceof BadInputException || e instanceof AnalysisException)) {
                        throw e;
                    }
                    line.getErr().println("bundlemix: " + new CommandFlags(line.getCommandSpec()).messageOf(e));
                    return 2;
                })
                .execute(arguments);
        // A cluster manager treats any call of System.exit as a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    @Override
    public void run() {

        Plugins plugins = Plugins.installed().with(common.jars());
        List<Message> warnings = new ArrayList<>();
        Settings settings = settings(plugins, warnings::add);
        List<String> results = ResultFiles.namesOfAnalysis(settings);
        List<Path> read = new ArrayList<>(GivenPaths.inputs(command));
        SparkStudy study = SparkStudy.of(settings, common.jars());
        OutputFiles.requireFolder(out);
        SparkConf conf = new SparkConf().setIfMissing("spark.master", "local[*]");
        if (conf.get("spark.master").startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
        }
        SparkSession spark =
                SparkSession.builder().appName("bundlemix").config(conf).getOrCreate();
        try {
            SparkInput input = SparkInput.of(
                    spark,
                    inputs,
                    RecentreFlag.noting(
                            units.applyTo(reading.options(takenByTheStudy -> {})
                                    .withOtherFiles(GivenPaths.ofOptions(command))),
                            List.of(),
                            settings));
            read.addAll(input.localFiles(plugins));
            RunOutput output = RunOutput.reading(read);
            output.requireFolder(out, results);
            // Hadoop reads a path literally, so it must not be percent-encoded as Path.toUri would do.
            SparkStudy.Result result = study.analyzeFiles(
                    input, fits == null ? "file:" + out.resolve("fits").toAbsolutePath() : fits);
            Map<String, String> digests = input.digests(plugins);
            Stream.of(manifold.like().stream(), common.jars().stream(), question.sheet().stream())
                    .flatMap(files -> files)
                    .filter(Files::isRegularFile)
                    .forEach(file -> digests.put(file.toString(), Digests.sha256(file)));
            Wording flags = new CommandFlags(command);
            Analysis analysis = result.analysis().withMessages(warnings).withWording(flags);
            output.write(out, ResultFiles.of(analysis, digests, GivenFlags.of(command, "input", "units")));
            analysis.warnings().forEach(warning -> System.err.println("warning: " + warning));
            System.err.println(Report.question(analysis).in(flags));
            System.out.println(Report.finding(analysis));
        } finally {
            spark.stop();
        }
    }

    private Settings settings(Plugins plugins, Consumer<Message> warnings) {
        Settings settings = manifold.settings(plugins, reading.options(warnings))
                .withPlugins(plugins)
                .withSeed(common.seed());
        return question.applyTo(
                labels.applyTo(cap.applyTo(types.applyTo(fit.applyTo(recentre.applyTo(cleaning.applyTo(settings)))))),
                reading.sheetOptions(warnings));
    }
}
