package org.bundlemix.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.testkit.PluginCheck;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check-plugin",
        description = "Check that everything in a plugin jar obeys the laws (required properties) in the test kit.")
final class CheckPluginCommand extends Subcommand {

    @Parameters(paramLabel = "JAR", description = "The jar file of the plugin to check.")
    private Path jar;

    @Option(
            names = "--manifold",
            paramLabel = "SPEC",
            order = 1,
            description =
                    "The manifold on which to run the checks. Give it if the jar's manifold needs options, or if the jar provides moving frames for a manifold from elsewhere.")
    private @Nullable String manifold;

    @Option(
            names = "--estimator",
            paramLabel = "SPEC",
            order = 2,
            description = "The estimator to check. Give it if the jar's estimator needs options.")
    private @Nullable String estimator;

    @Option(
            names = "--data",
            paramLabel = "FILE",
            order = 3,
            description = "A file of your own observations, on which the checks are also run.")
    private @Nullable Path data;

    @Override
    void run() {
        PluginCheck check = PluginCheck.of(plugins(), jar).withWording(wording());
        check = manifold == null ? check : check.withManifold(manifold);
        check = estimator == null ? check : check.withEstimator(estimator);
        Path file = data;
        List<String> notRun = new ArrayList<>();
        List<PluginCheck.Verdict> verdicts =
                (file == null ? check : check.withObservations(shape -> observations(file, shape))).run(notRun::add);
        String subject = "";
        for (PluginCheck.Verdict verdict : verdicts) {
            if (!verdict.subject().equals(subject)) {
                subject = verdict.subject();
                print(subject);
            }
            print(verdict.failure().map(failure -> "  BROKEN  " + failure).orElse("  ok      " + verdict.law()));
        }
        long failed = verdicts.stream()
                .filter(verdict -> verdict.failure().isPresent())
                .count();
        notRun.forEach(law -> print("not run: " + law));
        print(Texts.counted(verdicts.size() - failed, "law") + " held, and " + failed + " did not");
        if (failed > 0) {
            throw new BadInputException("plugin " + jar + " breaks " + Texts.counted(failed, "law"));
        }
    }

    private List<double[]> observations(Path file, ObservationShape shape) {
        return InputFiles.read(
                        List.of(file),
                        shape,
                        ReadOptions.defaults().withPlugins(plugins().with(jar)).withMessages(terminal()::warn))
                .populations()
                .stream()
                .flatMap(population -> population.observations().stream())
                .map(Observation::values)
                .toList();
    }
}
