package org.bundlemix.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.internal.CoordinateSpace;
import org.junit.jupiter.api.Test;

class SpanTest {
    private static final int DIMENSION = 1200;

    private final RandomGenerator random = Randoms.stream(4, 0);
    private final CoordinateSpace space = new CoordinateSpace(DIMENSION);

    private WeightedPoints clusters(double noise) {
        List<double[]> centres = Stream.generate(() -> Randoms.normal(DIMENSION, random))
                .limit(3)
                .toList();
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < 45; i++) {
            points.add(Vectors.sum(centres.get(i % 3), noise, Randoms.normal(DIMENSION, random)));
        }
        points.add(points.get(4).clone());
        return WeightedPoints.of(Sample.of(space, points));
    }

    @Test
    void distancesPartitionsAndScoresAreThoseOfAllDimensions() {
        WeightedPoints cloud = clusters(1);
        WeightedPoints span = Span.of(cloud).orElseThrow();
        assertThat(span.manifold().dimension()).isEqualTo(44);
        assertThat(span.points().get(45)).isEqualTo(span.points().get(4));
        assertThat(span.manifold().distances(span.points()).row(7))
                .containsExactly(space.distances(cloud.points()).row(7), within(1e-10));
        for (int k = 1; k <= 5; k++) {
            Partition whole = KMeans.of(k).partition(cloud, k, 0);
            Partition within = KMeans.of(k).partition(span, k, 0);
            assertThat(within.labels()).isEqualTo(whole.labels());
            assertThat(within.score(span, DIMENSION)).isCloseTo(whole.score(cloud, DIMENSION), withinPercentage(1e-8));
        }
    }

    @Test
    void clustersTooTightForTheGramMatrixStayAsTheyAre() {
        assertThat(Span.of(clusters(1e-4))).isEmpty();
    }
}
