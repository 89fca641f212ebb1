package org.bundlemix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginsTest {
    @TempDir
    Path folder;

    private Path jar(String name, Map<Class<?>, String> services) throws IOException {
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            for (var service : services.entrySet()) {
                out.putNextEntry(
                        new JarEntry("META-INF/services/" + service.getKey().getName()));
                out.write(service.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return folder.resolve(name);
    }

    private Plugins toys() throws IOException {
        return Plugins.installed()
                .with(List.of(jar(
                        "toys.jar",
                        Map.of(
                                ManifoldProvider.class,
                                Toys.BallProvider.class.getName(),
                                EstimatorProvider.class,
                                Toys.OneProvider.class.getName()))));
    }

    @Test
    void aJarsPartsAreMadeFromSpecsWithTheirDefaultsAndTheDatasSizes() throws IOException {
        Plugins plugins = toys();
        assertThat(plugins.manifolds()).extracting(Provider::name).containsExactly("ball");
        assertThat(plugins.frames()).extracting(Provider::name).containsExactly("parallel", "projected", "trivial");
        assertThat(plugins.estimators().get(0).options().get(0)).hasToString("shrinkage=none");
        Manifold ball = plugins.manifold("ball", 4);
        assertThat(ball.dimension()).isEqualTo(3);
        assertThat(plugins.observationKind("ball").isPlanar()).isFalse();
        assertThat(plugins.observationShape("ball:dim=3").hasLength(4)).isTrue();
        assertThat(plugins.observationShape("ball").hasLength(4)).isFalse();
        assertThat(plugins.frame(ball).spec().name()).isEqualTo("projected");
        assertThat(plugins.frame("trivial:rank=5", ball, ball::origin).rank()).isEqualTo(5);
        assertThat(plugins.frame("parallel", ball, ball::origin).reference())
                .get()
                .isEqualTo(ball.origin());
        assertThat(plugins.estimatorSpec("one:scale=3")).hasToString("one:shrinkage=none,steps=1+2,scale=3");
        assertThat(plugins.estimator("one:shrinkage=ledoit-wolf").describe()).contains("a lambda in");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "two|the known ones are one",
                "one:k=2|has no option 'k'",
                "one:scale=x|a finite number",
                "one:shrinkage=much|one of none, ledoit-wolf, oas",
                "one:steps=1+x|not a list of numbers",
                "one:scale=0|must be positive"
            })
    void aFaultySpecIsRefusedWithWhatWouldDo(String spec, String advice) throws IOException {
        Plugins plugins = toys();
        assertThatThrownBy(() -> plugins.estimator(spec))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void aJarThatCannotServeIsRefusedByName() throws IOException {
        Map.of(
                        folder.resolve("none.jar"),
                        "no such file",
                        Files.writeString(folder.resolve("text.jar"), "text"),
                        "not a readable jar",
                        jar("empty.jar", Map.of()),
                        "adds no plugin",
                        jar("lost.jar", Map.of(ManifoldProvider.class, "no.Such")),
                        "provider class could not be loaded")
                .forEach((jar, cause) -> assertThatThrownBy(
                                () -> Plugins.installed().with(jar))
                        .hasMessageContainingAll(jar.toString(), cause));
        Plugins plugins = toys();
        assertThatThrownBy(() -> plugins.manifold("ball")).hasMessageContaining("needs the option dim");
        assertThatThrownBy(() -> plugins.frame("projected", Toys.PLANE, Toys.PLANE::origin))
                .hasMessageContaining("does not implement EmbeddedManifold");
    }

    @Test
    void aShapeTellsAMatrixFromAStackOfThem() {
        ObservationShape matrices = ObservationShape.ofMatrix(3, ObservationShape.ANY)
                .withMeanings(length -> List.of(ObservationShape.Meaning.ANGLE));
        assertThat(List.of(matrices.isMatrix(3, 7), matrices.isMatrix(7, 3))).containsExactly(true, false);
        assertThat(matrices.meanings(2)).containsOnly(ObservationShape.Meaning.PLAIN);
        ObservationShape curves =
                ObservationShape.ofCurves().withVertexDimension(3).withSize();
        assertThat(List.of(curves.isCurve(), curves.isSized(), curves.vertexDimension(), curves.toString()))
                .containsExactly(true, true, 3, "landmarks");
    }

    @Test
    void claimsKeepWhatTheyAreGiven() {
        Claims claims = Claims.none()
                .withRadius(2)
                .withTolerance(1e-3)
                .withObservations(List.of(new double[] {1}))
                .withEquivalents((point, random) -> point);
        assertThat(claims).hasToString("Claims[tolerance 0.001, radius 2, 1 observation, equivalents]");
        assertThat(claims.observations()).containsExactly(new double[] {1});
        assertThat(Polyline.closed(0, 0, 1, 1)).hasToString("Polyline[closed, 2 points]");
        assertThatThrownBy(() -> Polyline.open(1, 2, 3)).hasMessageContaining("pairs");
    }
}
