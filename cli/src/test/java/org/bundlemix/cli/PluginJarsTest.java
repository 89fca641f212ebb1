package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.EstimatorProvider;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.Options;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.estimators.KMeans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginJarsTest {
    @TempDir
    Path folder;

    /** Takes a built-in's name. */
    public static final class Clashing extends NamedProvider implements EstimatorProvider {
        public Clashing() {
            super("kmeans", "");
        }

        @Override
        public Estimator create(Options options) {
            return KMeans.of(1);
        }
    }

    /** Ignores its seed. */
    public static final class Restless extends NamedProvider implements EstimatorProvider {
        public Restless() {
            super("restless", "");
        }

        @Override
        public Estimator create(Options options) {
            SplittableRandom kept = new SplittableRandom(0);
            return (sample, frame, seed) -> Clusters.of(
                            sample, kept.ints(sample.size(), 0, 2).toArray())
                    .fit(frame, Diagnostics.EXACT);
        }
    }

    /** Planes in a space whose dimension comes from the data. The first width that is tried gives a single point. */
    public static final class Planes extends NamedProvider implements ManifoldProvider {
        public Planes() {
            super("planes", "");
        }

        @Override
        public Manifold create(Options options) {
            int n = options.size("n", width -> width / 2);
            Manifold planes = options.plugins().manifold("grassmann:p=2,n=" + Math.max(3, n));
            return n > 2
                    ? planes
                    : (Manifold) Proxy.newProxyInstance(
                            getClass().getClassLoader(),
                            new Class<?>[] {Manifold.class},
                            (proxy, method, arguments) ->
                                    method.getName().equals("dimension") ? 0 : method.invoke(planes, arguments));
        }
    }

    private Path jar(String provider) throws IOException {
        return jar(EstimatorProvider.class, provider);
    }

    private Path jar(Class<?> service, String provider) throws IOException {
        Path jar = folder.resolve("mine.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + service.getName()));
            out.write(provider.getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }

    @Test
    void aJarThatCannotBeUsedGivesOneMessageThatNamesIt() throws IOException {
        assertThat(Run.refusal("list", "--plugin", jar(Clashing.class.getName())))
                .contains("mine.jar", "two providers of the estimator 'kmeans'");
        assertThat(Run.refusal("list", "--plugin", jar("no.such.Provider"))).contains("mine.jar", "no.such.Provider");
        assertThat(Run.refusal("list", "--plugin", jar(""))).contains("mine.jar", "META-INF/services");
        assertThat(Run.refusal("list", "--plugin", Files.writeString(folder.resolve("text.jar"), "text")))
                .contains("text.jar", "not a readable jar");
    }

    @Test
    void checkPluginGuessesNoDegenerateSizeAndNamesTheLawsThatDidNotRun() throws IOException {
        Path jar = jar(ManifoldProvider.class, Planes.class.getName());
        assertThat(Run.ok("check-plugin", jar).out())
                .contains("n=4,p=2", "and 0 did not")
                .containsPattern("not run: .*given observations.*--data");
        Path data = Files.writeString(folder.resolve("t.csv"), "1,0,0,1,0,0\n1,0,0,1,2,5\n");
        assertThat(Run.ok("check-plugin", jar, "--data", data).out())
                .contains("n=3,p=2", "ok      the laws hold on the given observations")
                .doesNotContainPattern("not run: .*given observations");
    }

    @Test
    void checkPluginSaysWhichLawIsBrokenAndHowToMendIt() throws IOException {
        Run run = Run.of("check-plugin", jar(Restless.class.getName()));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out())
                .contains(
                        "BROKEN  one seed gives one result",
                        "Keep no state",
                        "BROKEN  chance comes from the seed alone",
                        "and 2 did not");
    }
}
