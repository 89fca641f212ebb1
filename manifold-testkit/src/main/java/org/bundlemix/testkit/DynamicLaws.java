package org.bundlemix.testkit;

import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/** Laws as JUnit tests. */
final class DynamicLaws {
    private DynamicLaws() {}

    /** A law that cannot run is a test that is skipped, with the reason. */
    static Stream<DynamicTest> of(Suite suite) {
        return Stream.concat(
                suite.laws().stream().map(law -> DynamicTest.dynamicTest(law.name(), law::check)),
                suite.notRun().stream()
                        .map(Message::toString)
                        .map(law ->
                                DynamicTest.dynamicTest("not run: " + law, () -> Assumptions.assumeTrue(false, law))));
    }
}
