package org.bundlemix.cli.internal.commands;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.bundlemix.api.BadInputException;
import org.bundlemix.cli.internal.bridge.Caller;
import org.bundlemix.cli.internal.bridge.Dialect;
import org.bundlemix.cli.internal.terminal.HeapWatch;
import org.bundlemix.cli.internal.terminal.Terminal;
import org.bundlemix.flags.internal.GivenPaths;
import org.bundlemix.flags.internal.OptionGroups;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** Parses a command line, runs its command, and turns any failure into a message and an exit status. */
public final class CommandRunner {
    private CommandRunner() {}

    public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        return run(arguments, out, err, Caller.SHELL);
    }

    public static int run(String[] arguments, PrintWriter out, PrintWriter err, Caller caller) {
        for (String argument : arguments) {
            if (argument.contains("\ufffd")) {
                return refuse(
                        "the locale's encoding cannot represent the argument '" + argument
                                + "'; run under a UTF-8 locale, as with LC_ALL=C.UTF-8",
                        err);
            }
        }
        CommandLine line = new CommandLine(new Root(caller));
        // Introspecting a command's options is slow, so commands that are not named in the arguments are registered
        // with their descriptions only.
        Root.COMMANDS.forEach((name, command) ->
                line.addSubcommand(name, List.of(arguments).contains(name) ? command : listed(command)));
        line.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        line.registerConverter(Path.class, GivenPaths::parse);
        OptionGroups.install(line).setUsageHelpWidth(110).setUsageHelpLongOptionsMaxWidth(30);
        line.setParameterExceptionHandler((e, ignored) -> misuse(e, caller.dialect(), err));
        line.setExecutionExceptionHandler(
                (e, command, parsed) -> failure(e, command.getCommandSpec(), caller.dialect(), err));
        try {
            int status = line.execute(arguments);
            return out.checkError() ? refuse("standard output could not be written", err) : status;
        } catch (OutOfMemoryError e) {
            return outOfMemory(err);
        } finally {
            err.flush();
        }
    }

    private static CommandLine.Model.CommandSpec listed(Class<?> command) {
        CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();
        spec.usageMessage()
                .description(Objects.requireNonNull(command.getAnnotation(Command.class))
                        .description());
        return spec;
    }

    private static int misuse(ParameterException e, Dialect dialect, PrintWriter err) {
        String command = e.getCommandLine().getCommandSpec().qualifiedName();
        return refuse(dialect.respelled(String.valueOf(e.getMessage())) + " (" + dialect.help(command) + ")", err);
    }

    private static int failure(Throwable e, CommandLine.Model.CommandSpec command, Dialect dialect, PrintWriter err) {
        for (Throwable cause = e; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                return outOfMemory(err);
            }
        }
        if (e instanceof BadInputException refusal) {
            return refuse(dialect.respelled(refusal.problem().in(dialect.of(command))), err);
        }
        err.println("bundlemix: this is a fault in bundlemix or in a plugin, not in your input:");
        e.printStackTrace(err);
        return 1;
    }

    public static int outOfMemory(PrintWriter err) {
        return refuse(HeapWatch.advice(), err);
    }

    public static int refuse(String message, PrintWriter err) {
        err.println("bundlemix: " + Terminal.printable(message));
        return 2;
    }
}
