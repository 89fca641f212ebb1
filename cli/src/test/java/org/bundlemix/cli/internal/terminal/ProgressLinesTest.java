package org.bundlemix.cli.internal.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.bundlemix.study.Progress;
import org.junit.jupiter.api.Test;

class ProgressLinesTest {
    private final List<String> log = new ArrayList<>();
    private long seconds;

    private Progress.Stage stage(long total, Duration begunAgo) {
        return new ProgressLines(log::add, "Work", total, begunAgo, () -> seconds * 1_000_000_000L);
    }

    @Test
    void aSteadyStageIsToldItsTimeLeftEverMoreSeldom() {
        Progress.Stage stage = stage(8, Duration.ZERO);
        for (seconds = 1; seconds <= 8; seconds++) {
            stage.advance(1);
        }
        stage.estimate(8);
        assertThat(log).containsExactly("Work: 25%, about 6 s left", "Work: 50%, about 4 s left", "Work: 8 in 8.0 s");
    }

    @Test
    void neitherAStalledStageNorWorkBetweenStagesIsSilent() {
        Heartbeat pulse = new Heartbeat(log::add, () -> seconds * 1_000_000_000L);
        Progress.Stage stage = pulse.watch((StageClock) stage(3, Duration.ZERO));
        for (seconds = 1; seconds <= 23; seconds++) {
            if (seconds == 7) {
                stage.close();
            }
            pulse.beat();
        }
        assertThat(log)
                .containsExactly("Work: 0%, after 5 s", "Still working, after 12 s", "Still working, after 22 s");
    }

    @Test
    void aSlowStartDoesNotCountInThePaceButDoesInTheTime() {
        Progress.Stage stage = stage(1, Duration.ofSeconds(30));
        stage.estimate(0.125);
        seconds = 60;
        stage.estimate(0.25);
        stage.advance(1);
        assertThat(log).containsExactly("Work: 12%, after 30 s", "Work: 25%, about 6 min left", "Work: done in 90.0 s");
    }
}
