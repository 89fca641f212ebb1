package org.bundlemix.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bundlemix.api.kit.Parallel;
import org.junit.jupiter.api.Test;

class MeterTest {
    private final List<Double> told = Collections.synchronizedList(new ArrayList<>());

    private static boolean reaching(double share) {
        try (Meter meter = Meter.open("inner")) {
            meter.reach(share);
            return true;
        }
    }

    @Test
    void aMeterWithinAnotherIsSilentUnlessItIsGivenAPart() {
        Meter.reportingTo(told::add, () -> {
            try (Meter meter = Meter.open("outer")) {
                reaching(0.9);
                meter.part(0.25, 0.75, () -> reaching(0.5));
                meter.reach(0.1);
                meter.converge(1, 1e-7, 1e-8);
                return true;
            }
        });
        assertThat(told.stream().mapToDouble(share -> share).toArray())
                .containsExactly(new double[] {0.5, 0.75, 0.875}, within(1e-12));
    }

    @Test
    void tasksCountWithTheirParts() {
        Parallel.on(1, () -> Meter.reportingTo(told::add, () -> Meter.map("tasks", 2, task -> reaching(0.5))));
        assertThat(told).containsExactly(0.25, 0.5, 0.75, 1.0);
    }

    @Test
    void onlyWorkThatTakesLongBecomesAStageAndThatEnds() {
        List<String> shown = new ArrayList<>();
        Meter.Display display = (name, ago) -> new Meter.Stage() {
            @Override
            public void reach(double share) {
                shown.add(name + " " + share + " after " + Math.min(1, ago.toSeconds()));
            }

            @Override
            public void end() {
                shown.add("end");
            }
        };
        Meter.shownIn(display, () -> {
            reaching(1);
            try (Meter meter = Meter.open("long")) {
                Thread.sleep(1100);
                meter.reach(0.5);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
            return Meter.silently(() -> reaching(1));
        });
        assertThat(shown).containsExactly("long 0.5 after 1", "end");
    }
}
