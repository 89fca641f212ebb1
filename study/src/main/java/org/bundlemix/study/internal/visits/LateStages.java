package org.bundlemix.study.internal.visits;

import java.time.Duration;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.study.Progress;

/** Reports the slow operations that a {@link Meter} detects as stages of a {@link Progress}. */
public record LateStages(Progress progress) implements Meter.Display {
    @Override
    public Meter.Stage start(String name, Duration ago) {
        Progress.Stage stage = progress.startLate(name, ago);
        return new Meter.Stage() {
            @Override
            public void reach(double share) {
                stage.estimate(share);
            }

            @Override
            public void end() {
                stage.advance(1);
                stage.close();
            }
        };
    }
}
