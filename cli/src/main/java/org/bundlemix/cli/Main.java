package org.bundlemix.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.bundlemix.api.BadInputException;
import org.bundlemix.flags.internal.GivenPaths;
import org.bundlemix.flags.internal.JvmSettings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The {@code bundlemix} program. Exit 0 is success, 2 is bad input or usage, and 1 is our own fault. */
public final class Main {
    private Main() {}

    /** Runs a command and exits. */
    public static void main(String[] arguments) {
        JvmSettings.apply();
        HeapWatch.start();
        Writer out = new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8);
        Writer err = new OutputStreamWriter(System.err, StandardCharsets.UTF_8);
        PrintWriter printed = new PrintWriter(new BufferedWriter(out, 1 << 16));
        String fromR = System.getProperty(RSession.PROPERTY);
        System.exit(
                fromR == null
                        ? run(arguments, printed, new PrintWriter(err, true))
                        : RSession.run(Path.of(fromR), printed, new PrintWriter(err, true)));
    }

    static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        return run(arguments, out, err, Caller.SHELL);
    }

    static int run(String[] arguments, PrintWriter out, PrintWriter err, Caller caller) {
        for (String argument : arguments) {
            if (argument.contains("\ufffd")) {
                return refuse(
                        "the locale cannot spell '" + argument + "'; run under one that can, as with LC_ALL=C.UTF-8",
                        err);
            }
        }
        CommandLine line = new CommandLine(new Root(caller));
        // Reading a command's options takes time, so the others are listed by their descriptions alone.
        Root.COMMANDS.forEach((name, command) ->
                line.addSubcommand(name, List.of(arguments).contains(name) ? command : listed(command)));
        line.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        line.registerConverter(Path.class, GivenPaths::parse);
        line.setUsageHelpWidth(110).setUsageHelpLongOptionsMaxWidth(30);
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

    static int outOfMemory(PrintWriter err) {
        return refuse(HeapWatch.advice(), err);
    }

    static int refuse(String message, PrintWriter err) {
        err.println("bundlemix: " + Terminal.printable(message));
        return 2;
    }
}
