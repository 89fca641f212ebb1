package org.bundlemix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.LeastSquares;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;

class ProfilesTest {
    private static Profiles.Column column(View view, String type, String coordinate) {
        return new Profiles.Column(view, type, coordinate, false, new double[] {1, 2}, new double[] {5, 5}, 1);
    }

    @Test
    void columnsAreNamedAndCannotBeChanged() {
        List<Profiles.Column> columns = List.of(
                column(View.MEANS, "", "x"),
                column(View.SHARES, "B", ""),
                column(View.STATES, "B", "x"),
                column(View.STATES, "", "x"),
                column(View.SPREADS, "B", "x"));
        Profiles profiles = Profiles.of(List.of("a", "b"), new int[] {5, 5}, columns)
                .withTypes(List.of(new Profiles.Type("B", 1, List.of(1.5))), List.of(), x -> Vectors.scaled(x, 2));
        assertThat(profiles.columns())
                .extracting(Profiles.Column::name)
                .containsExactly(
                        "mean of x", "share of B", "mean of x in B", "mean of x within types", "spread of x in B");
        columns.get(0).values()[0] = 9;
        assertThat(columns.get(0).values()).containsExactly(1, 2);
        assertThat(profiles.pointAt(new double[] {3})).containsExactly(6);
        assertThat(profiles).hasToString("Profiles[2 populations, 1 type, 5 columns]");
        assertThatThrownBy(() -> Profiles.of(List.of("a"), new int[] {5}, columns))
                .hasMessageContaining("mean of x");
    }

    @Test
    void partsTakeTheInputsNamesOnlyIfThoseTellThemApart() {
        TangentParts parts = TangentParts.ofPoints("landmark", 1, 2);
        assertThat(parts.namedLike(List.of("u", "u")).names()).containsExactly("landmark 1 x", "landmark 1 y");
        assertThat(TangentParts.numbered("x", 2, parts.values())
                        .namedLike(List.of("u", "v"))
                        .names())
                .containsExactly("u", "v");
    }

    @Test
    void weightedResidualsAreAtRightAnglesToTheModel() {
        RandomGenerator random = Randoms.stream(0, 0);
        double[][] model = {
            Vectors.filled(9, 1.0 / 3),
            Vectors.unit(IntStream.range(0, 9).mapToDouble(i -> i - 4).toArray())
        };
        double[] weights = random.doubles(9, 0.1, 2).toArray();
        double[] residuals = LeastSquares.residuals(model, weights, Randoms.normal(9, random));
        for (double[] row : model) {
            assertThat(IntStream.range(0, 9)
                            .mapToDouble(i -> weights[i] * row[i] * residuals[i])
                            .sum())
                    .isCloseTo(0, within(1e-8));
        }
        assertThat(LeastSquares.coefficients(model, weights, Vectors.sum(model[0], 3, model[1])))
                .containsExactly(new double[] {1, 3}, within(1e-8));
    }

    @Test
    void notesAndTheOrderOfLevelsSurviveASelection() {
        Population noted = Population.ofRows("p", new double[] {1, 2}, 1)
                .withNotes("Plate", List.of("a", "b"))
                .withTags(List.of("B", ""));
        assertThat(noted.select(new int[] {1})
                        .observations()
                        .get(0)
                        .withNote("day", "3")
                        .notes())
                .isEqualTo(Map.of("Plate", "b", "day", "3"));
        Sheet sheet = Sheet.of("s", List.of("x", "y", "z"))
                .withCovariate("dose", 1, 2, 3)
                .withLevelOrder("dose", List.of("3", "2"));
        assertThat(sheet.select(new int[] {0, 1}).asFactor("dose").levels("dose"))
                .containsExactly("2", "1");
    }
}
