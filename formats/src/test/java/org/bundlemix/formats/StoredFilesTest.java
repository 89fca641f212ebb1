package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoredFilesTest {
    private static final List<String> AWKWARD = List.of("</script><b>", "=1+1", "'=quoted", "a,\"b\"\nc", "-3", "@x");

    private final Plugins plugins = Plugins.installed();
    private Inputs inputs;
    private Path folder;

    @BeforeEach
    void start(@TempDir Path folder) {
        this.folder = folder;
        inputs = new Inputs(folder);
    }

    private Path written(Content content) {
        OutputFiles.write(folder.resolve("written"), content);
        return folder.resolve("written");
    }

    @Test
    void aVersion1FileOpensWhole() throws IOException {
        MixtureSet set = MixturesFile.read(inputs.resource("version-1.json"), plugins, inputs.options);
        assertThat(set.frame().reference().orElseThrow()).containsExactly(0, 0, 1);
        assertThat(set.get("a").components().get(0).covariance().trace()).isCloseTo(0.03, within(1e-16));
        assertThat(set.get("b").weights()).containsExactly(0.25, 0.75);
        assertThat(set.get("b").components())
                .containsExactly(
                        Gaussian.of(new double[] {0, 0.6, 0.8}, Covariance.ofFactor(2, new double[][] {{0.1, 0.2}})),
                        Gaussian.of(
                                new double[] {0, 0, 1},
                                Covariance.ofFactor(2, new double[][] {{0.5, 0}})
                                        .plusNoise(0.01)));
        assertThat(inputs.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version": 1           | "version": 4            | use a newer bundlemix
            "weight": 0.25         | "weight": 0.5           | mixtures[1]: the weights sum to 1.25
            "mean": [1, 0, 0]      | "mean": [2, 0, 0]       | mixtures[0].components[0].mean: not a point
            "mean": [1, 0, 0]      | "mean": [0, 0, -1]      | cut locus
            "mean": [1, 0, 0]      | "mean": [NaN, 0, 0]     | mean[0]: expected a finite number
            [[0.1, 0.2]]           | [[0.1, 0.2, 0.3]]       | trivial:rank=3
            [[0.26, 0]             | [[0.5, 0]               | differs from its factor
            "name": "b"            | "name": "a"             | two mixtures are named
            "name": "b",           | "name": "b"             | line 5
            """)
    void aFaultIsRefusedByPlace(String sound, String faulty, String cause) throws IOException {
        Path file = inputs.file(
                "m.json", Files.readString(inputs.resource("version-1.json")).replace(sound, faulty));
        assertThatThrownBy(() -> MixturesFile.read(file, plugins, inputs.options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("m.json", cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"parallel", "trivial:rank=3"})
    void mixturesReadBackToTheSameNumbers(String spec) {
        SplittableRandom random = new SplittableRandom(15);
        Manifold manifold = plugins.manifold("contour:segments=6");
        Supplier<double[]> point = () -> Vectors.unit(Randoms.normal(12, random));
        Trivialization frame = plugins.frame(spec, manifold, point);
        IntFunction<Gaussian> ofRank = rank -> Gaussian.of(
                point.get(),
                Covariance.ofFactor(
                                frame.rank(), Matrices.rows(Randoms.normal(rank * frame.rank(), random), frame.rank()))
                        .plusNoise(random.nextInt(2) / 3.0));
        List<GaussianMixture> mixtures = AWKWARD.stream()
                .map(name -> GaussianMixture.of(
                        frame,
                        random.doubles(3).toArray(),
                        IntStream.of(0, 2, 20).mapToObj(ofRank).toList()))
                .toList();
        MixtureSet set = MixtureSet.of(AWKWARD, mixtures).withTemplate(point.get());
        MixtureSet back = MixturesFile.read(written(MixturesFile.content(set)), plugins, inputs.options);
        assertThat(back.names()).isEqualTo(AWKWARD);
        assertThat(back.mixtures()).isEqualTo(mixtures);
        assertThat(back.template().orElseThrow()).isEqualTo(set.template().orElseThrow());
    }

    @Test
    void namesStayTextInASpreadsheetAndReadBackUnchanged() throws IOException {
        DistanceMatrix matrix = DistanceMatrix.ofRows(6, i -> j -> Math.sqrt(i) * Math.pow(10, -7 * j))
                .withNames(AWKWARD);
        Path file = written(MatrixFile.content(matrix));
        assertThat(Files.readString(file))
                .contains(",'=1+1,", "\n'@x,", "\n-3,")
                .doesNotContain(",=", "\n=");
        DistanceMatrix back = MatrixFile.read(file, inputs.options);
        assertThat(back.names()).isEqualTo(AWKWARD);
        assertThat(back.toArray()).isDeepEqualTo(matrix.toArray());
        List<Population> populations = AWKWARD.stream()
                .map(name -> Population.ofValues(name, List.of(new double[] {0.1, 2})))
                .toList();
        assertThat(Inputs.shown(inputs.read(
                        written(PopulationTables.observations(populations, ObservationKind.COORDINATES)),
                        ObservationKind.COORDINATES)))
                .isEqualTo(Inputs.shown(populations));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",0,1,2/0,0,1,2/1,1,0,3/2,2,3,0",
                "0,1,2/1,0,3/2,3,0",
                "0,1,2/0,1,2/1,0,3/2,3,0",
                "a,b,c/0,1,2/1,0,3/2,3,0",
                "Title//a b c/a 0 1 2/b 1 0 3/c 2 3 0",
                "name;a;b;c/a;0,0;1,0;2,0/b;1,0;0,0;3,0/c;2,0;3,0;0,0",
                "0,0,1,2/1,1,0,3/2,2,3,0",
                "1,0,1,2/2,1,0,3/3,2,3,0",
                ",c,a,b/a,2,0,1/b,3,1,0/c,0,2,3"
            })
    void aMatrixIsReadWithOrWithoutItsNames(String text) {
        assertThat(MatrixFile.read(inputs.file("d.csv", text.replace('/', '\n')), inputs.options)
                        .toArray())
                .isDeepEqualTo(new double[][] {{0, 1, 2}, {1, 0, 3}, {2, 3, 0}});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,1/2,0|not symmetric",
                "0,1/1,0/2,3/4,5|square",
                ",a,b/a,0,-1/b,-1,0|negative",
                ",a,b/a,0,1/b,1,0/Total,1,1|square",
                ",a,b,note/a,0,1,ok/b,1,0,ok|not in 'ok'"
            })
    void whatIsNoDistanceMatrixIsRefused(String text, String cause) {
        assertThatThrownBy(() -> MatrixFile.read(inputs.file("d.csv", text.replace('/', '\n')), inputs.options))
                .hasMessageContainingAll("d.csv", cause);
    }

    @Test
    void aFailureWhileWritingLeavesEarlierFilesAsTheyWere() {
        inputs.file("a", "old");
        Content diskFull = out -> {
            out.write("half");
            throw new IOException("No space left on device");
        };
        assertThatThrownBy(() -> OutputFiles.write(folder, Map.of("a", out -> out.write("new"), "b", diskFull)))
                .hasMessageContaining("No space left");
        assertThat(folder.toFile().list()).containsExactly("a");
        assertThat(folder.resolve("a")).hasContent("old");
    }
}
