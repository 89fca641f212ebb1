package org.bundlemix.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.bundlemix.cli.internal.bridge.RSession;
import org.bundlemix.cli.internal.commands.CommandRunner;
import org.bundlemix.cli.internal.terminal.HeapWatch;
import org.bundlemix.flags.internal.JvmSettings;

/**
 * The entry point of the {@code bundlemix} command-line program. The exit status is 0 for success, 2 for bad input, bad
 * usage or too little memory, and 1 for a bug in bundlemix or in a plugin.
 */
public final class Main {
    private Main() {}

    /** Runs the command that {@code arguments} specify, and then exits the JVM with that command's exit status. */
    public static void main(String[] arguments) {
        JvmSettings.apply();
        HeapWatch.start();
        Writer out = new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8);
        Writer err = new OutputStreamWriter(System.err, StandardCharsets.UTF_8);
        PrintWriter printed = new PrintWriter(new BufferedWriter(out, 1 << 16));
        String fromR = System.getProperty(RSession.PROPERTY);
        System.exit(
                fromR == null
                        ? CommandRunner.run(arguments, printed, new PrintWriter(err, true))
                        : RSession.run(Path.of(fromR), printed, new PrintWriter(err, true)));
    }
}
