package org.bundlemix.cli.internal.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.bundlemix.study.Progress;
import org.junit.jupiter.api.Test;

class TerminalTest {
    @Test
    void aBarIsDrawnToItsEnd() {
        StringWriter err = new StringWriter();
        try (Progress.Stage stage = new ProgressBar(new PrintWriter(err), "Fitting", 4, Duration.ZERO)) {
            stage.advance(4);
        }
        assertThat(err.toString()).contains("Fitting", "100%", "4/4").endsWith(System.lineSeparator());
    }
}
