package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bundlemix.cli.internal.commands.CommandRunner;

/** One run of the command line, in this JVM. */
record Run(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("bundlemix.root", ".."));

    static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = CommandRunner.run(
                Stream.of(arguments).map(Object::toString).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Run(status, out.toString(), err.toString());
    }

    static Run ok(Object... arguments) {
        Run run = of(arguments);
        assertThat(run.status).as(run.err).isZero();
        return run;
    }

    /** Returns the one message of a run that must be refused. */
    static String refusal(Object... arguments) {
        Run run = of(arguments);
        assertThat(run.status).as(run.err).isEqualTo(2);
        assertThat(run.err.lines()).hasSize(1);
        return run.err;
    }

    /** Returns a file of real data, and skips the test where that is absent. */
    static Path data(String name) {
        Path file = ROOT.resolve("../shared/data").resolve(name);
        assumeTrue(Files.exists(file), name + " is other people's data and is not in ../shared/data");
        return file;
    }

    static JsonNode json(Path file) throws IOException {
        return new ObjectMapper().readTree(file.toFile());
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out);
    }

    /** Returns an entry of the matrix that was printed. */
    double entry(int i, int j) {
        return Double.parseDouble(out.lines().toList().get(i + 1).split(",", -1)[j + 1]);
    }
}
