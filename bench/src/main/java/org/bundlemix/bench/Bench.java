package org.bundlemix.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;
import org.openjdk.jmh.runner.RunnerException;

/** The entry point of the benchmarks and simulations. */
public final class Bench {
    private Bench() {}

    /**
     * Runs the measurements that the arguments select: {@code peers [REGEX]} (the default), {@code growth}, {@code
     * calibration [REGEX]}, {@code clustering [FOLDER]} or {@code jmh [JMH options]}.
     */
    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        String[] rest = Stream.of(arguments).skip(1).toArray(String[]::new);
        switch (arguments.length == 0 ? "peers" : arguments[0]) {
            case "peers" -> System.exit(PeerComparison.run(rest.length == 0 ? "" : rest[0]) ? 0 : 1);
            case "growth" -> Growth.run();
            case "calibration" -> Calibration.run(rest.length == 0 ? "" : rest[0]);
            case "clustering" -> Clustering.run(Path.of(rest.length == 0 ? "../shared/data/clustering" : rest[0]));
            case "jmh" -> org.openjdk.jmh.Main.main(rest);
            default -> {
                System.err.println(
                        "usage: bench/run [peers [REGEX] | commands [REGEX] | sizes [REGEX] | growth | calibration [REGEX] | clustering [FOLDER] | jmh [JMH options]]");
                System.exit(2);
            }
        }
    }

    static void row(Object... cells) {
        System.out.println(Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static void header(String... cells) {
        row((Object[]) cells);
        row(Collections.nCopies(cells.length, "---").toArray());
    }

    static String time(double seconds) {
        return seconds < 1e-3
                ? Texts.rounded(seconds * 1e6, 3) + " µs"
                : seconds < 1 ? Texts.rounded(seconds * 1e3, 3) + " ms" : Texts.rounded(seconds, 3) + " s";
    }
}
