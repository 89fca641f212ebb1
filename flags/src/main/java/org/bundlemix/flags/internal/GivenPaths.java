package org.bundlemix.flags.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;

/** The paths on a command line. */
public final class GivenPaths {
    /** Every other path is read, so a new option's file is protected without a word here. */
    private static final Set<String> WRITTEN = Set.of("--out", "--predictions");

    private GivenPaths() {}

    /** Returns the files and folders that a command was told to read. */
    public static List<Path> inputs(CommandLine.Model.CommandSpec command) {
        return read(command.args());
    }

    /** Returns those of them that options name, such as a sheet. */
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

    /** Returns the single files that a command was told to write. A dash is standard output. */
    public static List<Path> outputFiles(CommandLine.Model.CommandSpec command) {
        return command.options().stream()
                .filter(option -> WRITTEN.contains(option.longestName())
                        && option.paramLabel().equals("FILE"))
                .flatMap(option -> Stream.ofNullable(option.<Path>getValue()))
                .filter(file -> !file.toString().equals("-"))
                .toList();
    }

    /** Takes a leading tilde for the home folder, as a shell does everywhere but after an equals sign, unless a file here has that name. */
    public static Path parse(String given) {
        if (!(given.equals("~") || given.startsWith("~/")) || Files.exists(Path.of("~"))) {
            return Path.of(given);
        }
        String home = Objects.requireNonNullElseGet(System.getenv("HOME"), () -> System.getProperty("user.home", "~"));
        return Path.of(home + given.substring(1));
    }
}
