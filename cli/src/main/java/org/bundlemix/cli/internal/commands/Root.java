package org.bundlemix.cli.internal.commands;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.bundlemix.cli.internal.bridge.Caller;
import org.bundlemix.report.ResultFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The top-level {@code bundlemix} command, which lists the subcommands. */
@Command(
        name = "bundlemix",
        mixinStandardHelpOptions = true,
        versionProvider = Root.class,
        description =
                "Fits Gaussian mixtures to populations of data on manifolds, measures the mixture Wasserstein distance (MW2) between them, and finds where a series changes or which groups differ.",
        footer = "%nTry 'bundlemix demo', or 'bundlemix COMMAND --help'.")
public final class Root implements Callable<Integer>, CommandLine.IVersionProvider {
    public static final Map<String, Class<?>> COMMANDS = commands();

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    final Caller caller;

    /** Used by picocli, which creates an instance to ask for the version. */
    Root() {
        this(Caller.SHELL);
    }

    Root(Caller caller) {
        this.caller = caller;
    }

    private static Map<String, Class<?>> commands() {
        Map<String, Class<?>> commands = new LinkedHashMap<>();
        Stream.of(
                        DemoCommand.class,
                        InspectCommand.class,
                        AnalyzeCommand.class,
                        FitCommand.class,
                        DistanceCommand.class,
                        PairwiseCommand.class,
                        ChangePointsCommand.class,
                        AnovaCommand.class,
                        ClassifyCommand.class,
                        SampleCommand.class,
                        PlanCommand.class,
                        PredictCommand.class,
                        MapCommand.class,
                        InterpolateCommand.class,
                        BarycenterCommand.class,
                        TestCommand.class,
                        RegressCommand.class,
                        CompareCommand.class,
                        ListCommand.class,
                        CheckPluginCommand.class)
                .forEach(command -> commands.put(
                        Objects.requireNonNull(command.getAnnotation(Command.class))
                                .name(),
                        command));
        return commands;
    }

    @Override
    public Integer call() {
        spec.commandLine().usage(spec.commandLine().getErr());
        return 2;
    }

    @Override
    public String[] getVersion() {
        return new String[] {"bundlemix " + ResultFiles.version()};
    }
}
