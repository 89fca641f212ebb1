package org.bundlemix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.inference.internal.edivisive.SplitSearch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EDivisiveTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    static Stream<JsonNode> references() throws IOException {
        return JSON.readTree(EDivisiveTest.class.getResourceAsStream("/change-points.json"))
                .get("cases")
                .valueStream();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("references")
    void agreesWithEcp(JsonNode reference) {
        List<ChangePoint> found = EDivisive.defaults()
                .withPermutations(4999)
                .withMinSize(reference.get("minSize").asInt())
                .withAlpha(reference.get("alpha").asDouble())
                .withSignificance(reference.get("significance").asDouble())
                .search(Series.of(JSON.convertValue(reference.get("series"), double[][].class)), 0)
                .changePoints();
        assertThat(found.stream()
                        .filter(ChangePoint::significant)
                        .mapToInt(ChangePoint::index)
                        .toArray())
                .isEqualTo(JSON.convertValue(reference.get("orderFound"), int[].class));
        assertThat(found.get(found.size() - 1).index())
                .isEqualTo(reference.get("rejected").asInt());
        for (int i = 0; i < found.size(); i++) {
            double p = reference.get("pValues").get(i).asDouble();
            assertThat(found.get(i).pValue()).isCloseTo(p, within(4 * Math.sqrt(2 * p * (1 - p) / 5000)));
        }
    }

    @ParameterizedTest
    @CsvSource({"4, 2", "9, 2", "23, 5", "41, 20", "67, 7"})
    void theStatisticIsTheGreatestOfItsDefinition(int length, int least) {
        SplittableRandom random = new SplittableRandom(length);
        DistanceMatrix d = Series.of(length, t -> random.nextGaussian());
        double best = Double.NEGATIVE_INFINITY;
        for (int m = least; m <= length - least; m++) {
            for (int end = m + least; end <= length; end++) {
                double n = end - m;
                double energy = 2 * sum(d, 0, m, m, end) / (m * n)
                        - sum(d, 0, m, 0, m) / (m * (m - 1))
                        - sum(d, m, end, m, end) / (n * (n - 1));
                best = Math.max(best, m * n / end * energy);
            }
        }
        assertThat(EDivisive.defaults()
                        .withMinSize(least)
                        .search(d, 0)
                        .changePoints()
                        .get(0)
                        .statistic())
                .isCloseTo(best, within(1e-12));
        SplitSearch search = new SplitSearch(d.toArray(), least);
        assertThat(search.anySplitReaches(Indices.all(length), new int[] {0, length}, best - 1e-11))
                .isTrue();
        assertThat(search.anySplitReaches(Indices.all(length), new int[] {0, length}, best + 1e-11))
                .isFalse();
    }

    @Test
    void aSeriesThatIsTooShortSaysSo() {
        Segmentation found = EDivisive.defaults().withMinSize(10).search(Series.of(5, t -> t), 0);
        assertThat(found.changePoints()).isEmpty();
        assertThat(found.warnings()).singleElement().asString().contains("5 items", "at least 10");
    }

    @Test
    void findsACleanStep() {
        assertThat(EDivisive.defaults()
                        .withMinSize(5)
                        .search(Series.of(35, t -> t < 22 ? 500 : 1100), 0)
                        .boundaries())
                .containsExactly(22);
    }

    @Test
    void findsNothingInAConstantOrASpike() {
        assertThat(EDivisive.defaults().search(Series.of(60, t -> 3.3), 0).boundaries())
                .isEmpty();
        for (int at = 0; at < 60; at += 7) {
            int spike = at;
            assertThat(EDivisive.defaults()
                            .search(Series.of(60, t -> t == spike ? 9.7 : 3.3), at)
                            .boundaries())
                    .isEmpty();
        }
    }

    private static double sum(DistanceMatrix d, int fromRow, int toRow, int fromColumn, int toColumn) {
        return IntStream.range(fromRow, toRow)
                .mapToDouble(i -> Arrays.stream(d.row(i), fromColumn, toColumn).sum())
                .sum();
    }
}
