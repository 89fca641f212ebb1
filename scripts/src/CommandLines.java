import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * {@code list} prints a command line for every option of the runnable jar on the class path. {@code parse} reads such
 * lines, and fails on the first that the jar does not take.
 */
final class CommandLines {
    private CommandLines() {}

    public static void main(String[] arguments) throws ReflectiveOperationException {
        Map<?, ?> commands = commands();
        if (arguments[0].equals("list")) {
            commands.forEach((name, type) -> list(name.toString(), new CommandLine(type).getCommandSpec()));
            return;
        }
        List<String> lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                .lines()
                .toList();
        if (lines.isEmpty()) {
            throw new IllegalStateException("there are no command lines to check");
        }
        for (String line : lines) {
            List<String> words = List.of(line.split(" ", -1));
            if (!commands.containsKey(words.get(0))) {
                throw new IllegalStateException("the command is gone: " + line);
            }
            new CommandLine(commands.get(words.get(0)))
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .parseArgs(words.stream().skip(1).toArray(String[]::new));
        }
        System.out.println("  " + lines.size() + " command lines parse");
    }

    /** Returns each command's class by its name. */
    private static Map<?, ?> commands() throws ReflectiveOperationException {
        // The released jars have the first name.
        var root = Stream.of("org.bundlemix.cli.Root", "org.bundlemix.cli.internal.commands.Root")
                .filter(name -> ClassLoader.getSystemResource(name.replace('.', '/') + ".class") != null)
                .findFirst();
        if (root.isEmpty()) {
            return Map.of("spark", Class.forName("org.bundlemix.spark.internal.SparkMain"));
        }
        var field = Class.forName(root.get()).getDeclaredField("COMMANDS");
        field.setAccessible(true);
        return new TreeMap<>((Map<?, ?>) field.get(null));
    }

    private static void list(String command, CommandSpec spec) {
        for (OptionSpec option : spec.options()) {
            List<String> start = new ArrayList<>(List.of(command));
            spec.positionalParameters().forEach(each -> start.add(values(each).get(0)));
            spec.options().stream()
                    .filter(other -> other.required() && !other.equals(option))
                    .forEach(other ->
                            start.add(other.longestName() + " " + values(other).get(0)));
            for (String name : option.names()) {
                for (String value : values(option)) {
                    String once = (" " + name + " " + value).stripTrailing();
                    System.out.println(String.join(" ", start) + once.repeat(option.isMultiValue() ? 2 : 1));
                }
            }
        }
    }

    private static List<String> values(ArgSpec argument) {
        Class<?> type = argument.auxiliaryTypes()[0];
        if (argument.arity().max() == 0) {
            return List.of("");
        }
        if (type.isEnum()) {
            return Stream.of(type.getEnumConstants())
                    .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                    .toList();
        }
        String value = type == Charset.class ? "UTF-8" : type == double.class || type == Double.class ? "0.5" : "2";
        return List.of(argument.splitRegex().isEmpty() ? value : value + "," + value);
    }
}
