package org.bundlemix.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.EstimatorProvider;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.Options;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.Wording;
import org.bundlemix.api.kit.NamedProvider;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A jar that lists providers from this class path, checked as a user's would be. */
public class PluginCheckTest {
    @TempDir
    Path folder;

    /** Flat space with every claim made. */
    static final class Claimed extends FlatSpace {
        @Override
        public Claims claims() {
            return Claims.none()
                    .withRadius(2)
                    .withEquivalents((observation, random) -> observation)
                    .withKnownValue(
                            "the diagonal of a cube", m -> m.distance(m.origin(), new double[] {1, 1, 1}), 1.732, 1e-3);
        }
    }

    public static final class FlatProvider extends NamedProvider implements ManifoldProvider {
        public FlatProvider() {
            super("flat", "");
        }

        @Override
        public Manifold create(Options options) {
            return new Claimed();
        }
    }

    public static final class EmptyProvider extends NamedProvider implements EstimatorProvider {
        public EmptyProvider() {
            super("empty", "");
        }

        @Override
        public Estimator create(Options options) {
            throw new BadInputException("it needs options");
        }
    }

    static Path jar(Path folder, Map<Class<?>, Class<?>> services) throws IOException {
        Path jar = folder.resolve("flat.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (var service : services.entrySet()) {
                out.putNextEntry(
                        new JarEntry("META-INF/services/" + service.getKey().getName()));
                out.write(service.getValue().getName().getBytes(StandardCharsets.UTF_8));
            }
        }
        return jar;
    }

    private PluginCheck check() throws IOException {
        return PluginCheck.of(
                Plugins.installed(),
                jar(
                        folder,
                        Map.of(
                                ManifoldProvider.class,
                                FlatProvider.class,
                                EstimatorProvider.class,
                                EmptyProvider.class)));
    }

    @Test
    void aSoundManifoldPassesAndAnEstimatorThatCannotBeMadeDoesNot() throws IOException {
        List<String> notRun = new ArrayList<>();
        List<PluginCheck.Verdict> verdicts = check().run(notRun::add);
        assertThat(verdicts)
                .hasSizeGreaterThan(15)
                .filteredOn(verdict -> verdict.failure().isPresent())
                .singleElement()
                .satisfies(verdict -> assertThat(verdict.failure().orElseThrow())
                        .contains("it needs options", "PluginCheck.withEstimator"));
        assertThat(notRun).singleElement().asString().contains("PluginCheck.withObservations");
    }

    @Test
    void givenObservationsAreTriedAndOnlyOfferedSettingsAreAdvised() throws IOException {
        Wording none = new Wording() {
            @Override
            public String spell(Remedy remedy) {
                return "SETTING";
            }

            @Override
            public boolean offers(Remedy remedy) {
                return false;
            }
        };
        List<PluginCheck.Verdict> verdicts = check().withManifold("flat")
                .withEstimator("empty")
                .withWording(none)
                .withObservations(shape -> List.of(new double[] {1, 2, 3}, new double[] {-4, 0, 2}))
                .run();
        assertThat(verdicts).anySatisfy(verdict -> assertThat(verdict.law()).contains("given observations"));
        assertThat(verdicts.stream().flatMap(verdict -> verdict.failure().stream()))
                .singleElement()
                .asString()
                .doesNotContain("SETTING", "PluginCheck");
    }

    @Nested
    class Contracts implements ManifoldContract, TrivializationContract {
        @Override
        public Manifold manifold() {
            return new Claimed();
        }

        @Override
        public Trivialization frame() {
            return Trivialization.parallel(manifold(), new double[] {1, 2, 3});
        }
    }
}
