package org.bundlemix.cli.internal.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.Law;
import org.bundlemix.testkit.Laws;
import org.junit.jupiter.api.Test;

class PythonLawsTest {
    @Test
    void noAdviceNamesWhatOnlyJavaHas() {
        Manifold sphere = Plugins.installed().manifold("sphere:dim=2");
        Claims claims = Claims.none().withRadius(1).withObservations(List.of(sphere.origin()));
        Runnable failing = () -> {
            throw new AssertionError("it failed");
        };

        assertThat(Laws.of(sphere, claims, Edition.THIRD).stream().filter(PythonLaws::applies))
                .hasSizeGreaterThan(10)
                .allSatisfy(law -> assertThat(PythonLaws.failure(new Law(law.name(), law.remedy(), failing)))
                        .startsWith("it failed. ")
                        .doesNotContainPattern(
                                "[a-z][A-Z][a-z]|Claims|Optional|(mean|coordinates|dimension|\\bat)\\("));
    }
}
