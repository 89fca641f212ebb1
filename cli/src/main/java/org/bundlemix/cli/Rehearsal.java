package org.bundlemix.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.cli.internal.commands.CommandRunner;
import org.bundlemix.flags.internal.JvmSettings;

/**
 * Runs the common commands on a small data set, so that the launcher can record which classes to put in its
 * class-data-sharing archive.
 */
final class Rehearsal {
    private Rehearsal() {}

    /**
     * Runs the commands, and exits with status 1 if any of them fails. The two arguments are the path of a table of
     * landmarks, and a working folder.
     */
    public static void main(String[] arguments) {
        JvmSettings.apply();
        String table = arguments[0];
        String out = arguments[1];
        String mixtures = Path.of(out, "mixtures.json").toString();
        PrintWriter log = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        boolean passed = Stream.of(
                        List.of("demo", "--out", out),
                        List.of("analyze", table, "--manifold", "contour", "--estimator", "shared", "--out", out),
                        List.of("analyze", table, "--manifold", "landmarks", "--out", out),
                        List.of("distance", mixtures),
                        List.of("barycenter", mixtures),
                        List.of("analyze", "--help"))
                .allMatch(command -> CommandRunner.run(command.toArray(String[]::new), log, log) == 0);
        System.exit(passed ? 0 : 1);
    }
}
