package org.bundlemix.testkit;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Laws as JUnit tests. */
final class DynamicLaws {
    private DynamicLaws() {}

    static Stream<DynamicTest> of(List<Law> laws) {
        return laws.stream().map(law -> DynamicTest.dynamicTest(law.name(), law::check));
    }
}
