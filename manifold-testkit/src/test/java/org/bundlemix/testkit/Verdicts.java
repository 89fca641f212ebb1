package org.bundlemix.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Objects;

/** What the laws say of a plugin. */
final class Verdicts {
    /** A fault that shows by chance must be caught in each of this many runs. */
    static final int RUNS = 20;

    private Verdicts() {}

    static List<String> failures(List<Law> laws) {
        return laws.stream()
                .map(law -> catchThrowable(law::check))
                .filter(Objects::nonNull)
                .map(Throwable::getMessage)
                .toList();
    }

    /** Requires a law to fail in every run, with a message that has some words. */
    static void assertAlwaysBroken(List<Law> laws, String name, String... words) {
        Law law = laws.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        for (int run = 0; run < RUNS; run++) {
            assertThatThrownBy(law::check).isInstanceOf(AssertionError.class).hasMessageContainingAll(words);
        }
    }
}
