package org.bundlemix.spd;

import java.util.stream.Stream;
import org.bundlemix.api.Plugins;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.Laws;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class SpdLawsTest {
    private static final Plugins PLUGINS = Plugins.installed();

    @TestFactory
    Stream<DynamicTest> obeyTheLaws() {
        return Stream.of(
                        "spd:size=3",
                        "spd:size=3,metric=log-euclidean",
                        "spd:size=3,metric=log-cholesky",
                        "spd:size=2,regularize=0.01")
                .map(PLUGINS::manifold)
                .flatMap(manifold -> Stream.concat(
                                Laws.of(manifold, manifold.claims(), Edition.THIRD).stream(),
                                Stream.of(manifold.defaultFrame(), "parallel", "trivial:rank=5")
                                        .flatMap(frame ->
                                                Laws.of(PLUGINS.frame(frame, manifold, manifold::origin), Edition.THIRD)
                                                        .stream()))
                        .map(law -> DynamicTest.dynamicTest(manifold.spec() + ": " + law.name(), law::check)));
    }
}
