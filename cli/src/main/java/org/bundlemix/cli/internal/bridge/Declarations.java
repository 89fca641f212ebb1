package org.bundlemix.cli.internal.bridge;

import java.io.PrintStream;
import java.lang.invoke.MethodType;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Provider;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.cli.internal.commands.Root;
import picocli.CommandLine;

/**
 * Prints the built-in manifolds and estimators and each command's options, from which the Python package's signatures
 * and help are generated. Each line is a record of tab-separated fields.
 */
public final class Declarations {
    private Declarations() {}

    /** Prints the declarations to standard output. The arguments are ignored. */
    public static void main(String[] arguments) {
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        lines().forEach(fields -> out.println(String.join("\t", fields)));
    }

    static List<List<String>> lines() {
        List<List<String>> lines = new ArrayList<>();
        Plugins plugins = Plugins.installed();
        plugins.manifolds().forEach(provider -> lines.add(line("manifold", provider)));
        plugins.estimators().forEach(provider -> lines.add(line("estimator", provider)));
        Root.COMMANDS.forEach((name, command) -> new CommandLine(command)
                .getCommandSpec().options().stream()
                        .filter(option -> !option.usageHelp() && !option.hidden())
                        .sorted(Comparator.comparingInt(CommandLine.Model.OptionSpec::order))
                        .forEach(option -> lines.add(List.of(
                                "option",
                                name,
                                Dialect.PYTHON.argument(option.longestName().replaceFirst("^-+", "")),
                                type(option),
                                option.isMultiValue() ? "many" : "one",
                                Dialect.PYTHON.respelled(String.join(" ", option.description()))))));
        return lines;
    }

    private static List<String> line(String kind, Provider provider) {
        return List.of(
                kind,
                provider.name(),
                provider.description(),
                provider.options().stream().map(org.bundlemix.api.Option::name).collect(Collectors.joining(", ")));
    }

    /**
     * Returns the type of an option's value: {@code bool}, {@code int}, {@code float}, {@code path} or {@code str}, or
     * the accepted words separated by {@code |}.
     */
    private static String type(CommandLine.Model.OptionSpec option) {
        Class<?> type = MethodType.methodType(option.auxiliaryTypes()[0]).wrap().returnType();
        if (type.isEnum()) {
            return Stream.of(type.getEnumConstants())
                    .map(constant -> Texts.word((Enum<?>) constant))
                    .collect(Collectors.joining("|"));
        }
        return Map.<Class<?>, String>of(
                        Boolean.class,
                        "bool",
                        Integer.class,
                        "int",
                        Long.class,
                        "int",
                        Double.class,
                        "float",
                        Path.class,
                        "path")
                .getOrDefault(type, option.paramLabel().matches("[a-z]+(\\|[a-z]+)+") ? option.paramLabel() : "str");
    }
}
