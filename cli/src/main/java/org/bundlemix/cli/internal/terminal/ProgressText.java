package org.bundlemix.cli.internal.terminal;

import java.time.Duration;
import java.util.function.Consumer;
import org.bundlemix.study.Progress;

/** Reports progress as one line of text, which another language polls and displays. */
public record ProgressText(Consumer<String> line) implements Progress {
    @Override
    public Stage start(String name, long total) {
        return start(name, total, Duration.ZERO);
    }

    @Override
    public Stage startLate(String name, Duration begunAgo) {
        return start(name, 1, begunAgo);
    }

    private Stage start(String stage, long steps, Duration begunAgo) {
        line.accept(stage);
        return new StageClock(stage, steps, begunAgo, System::nanoTime) {
            @Override
            void changed() {
                line.accept(name + ": " + (total == 1 ? percent() + "%" : done() + " of " + total) + timeLeft());
            }
        };
    }
}
