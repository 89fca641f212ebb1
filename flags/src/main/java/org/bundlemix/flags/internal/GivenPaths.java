package org.bundlemix.flags.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Parses the paths on a command line, and separates the inputs from the outputs. */
public final class GivenPaths {
    /**
     * The options whose paths are written to. Every other path counts as an input, so a new option's file is protected
     * from overwriting by default.
     */
    private static final Set<String> WRITTEN = Set.of("--out", "--predictions");

    private GivenPaths() {}

    /** Returns all the files and folders that the command line names as inputs. */
    public static List<Path> inputs(CommandLine.Model.CommandSpec command) {
        return read(command.args());
    }

    /** Returns the input paths that are given by options, such as {@code --sheet}, and not by positional arguments. */
    public static List<Path> ofOptions(CommandLine.Model.CommandSpec command) {
        return read(command.options());
    }

    private static List<Path> read(List<? extends CommandLine.Model.ArgSpec> arguments) {
        return arguments.stream()
                .filter(argument -> !(argument instanceof CommandLine.Model.OptionSpec option
                        && WRITTEN.contains(option.longestName())))
                .flatMap(argument -> argument.getValue() instanceof Collection<?> values
                        ? values.stream()
                        : Stream.ofNullable(argument.<Object>getValue()))
                .filter(Path.class::isInstance)
                .map(Path.class::cast)
                .toList();
    }

    /**
     * Returns the output files, but not folders, that the command line names. A dash means standard output, and is
     * excluded.
     */
    public static List<Path> outputFiles(CommandLine.Model.CommandSpec command) {
        return command.options().stream()
                .filter(option -> WRITTEN.contains(option.longestName())
                        && option.paramLabel().equals("FILE"))
                .flatMap(option -> Stream.ofNullable(option.<Path>getValue()))
                .filter(file -> !file.toString().equals("-"))
                .toList();
    }

    /**
     * Parses a path, and expands a leading tilde to the home folder, which a shell does not do in
     * {@code --option=~/file}. The tilde is kept if the working folder has a file named {@code ~}.
     */
    public static Path parse(String given) {
        if (!(given.equals("~") || given.startsWith("~/")) || Files.exists(Path.of("~"))) {
            return Path.of(given);
        }
        String home = Objects.requireNonNullElseGet(System.getenv("HOME"), () -> System.getProperty("user.home", "~"));
        return Path.of(home + given.substring(1));
    }
}
