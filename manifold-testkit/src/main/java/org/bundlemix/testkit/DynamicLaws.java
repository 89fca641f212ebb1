package org.bundlemix.testkit;

import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/** Converts laws to JUnit dynamic tests. */
final class DynamicLaws {
    private DynamicLaws() {}

    /**
     * Returns one test for each law of the suite. A law that cannot run becomes a skipped test that states the reason.
     */
    static Stream<DynamicTest> of(Suite suite) {
        return Stream.concat(
                suite.laws().stream().map(law -> DynamicTest.dynamicTest(law.name(), law::check)),
                suite.notRun().stream()
                        .map(Message::toString)
                        .map(law ->
                                DynamicTest.dynamicTest("not run: " + law, () -> Assumptions.assumeTrue(false, law))));
    }
}
