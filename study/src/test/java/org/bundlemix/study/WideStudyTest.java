package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies with fewer observations than dimensions. */
class WideStudyTest {
    private static final int FEW = 40;
    private static final int MANY = 1100;

    private final RandomGenerator random = Randoms.stream(6, 0);

    /** The same points twice: in few dimensions, and turned into many. */
    private List<List<Population>> narrowAndWide() {
        double[][] axes = GramSchmidt.basisOf(
                Stream.generate(() -> Randoms.normal(MANY, random)).limit(FEW).toList());
        List<double[][]> rows = IntStream.range(0, 3)
                .mapToObj(p -> IntStream.range(0, 10)
                        .mapToObj(i -> Vectors.sum(Randoms.normal(FEW, random), 3 + p, Vectors.axis(FEW, i % 2)))
                        .toArray(double[][]::new))
                .toList();
        return Stream.<UnaryOperator<double[][]>>of(own -> own, own -> Matrices.times(own, axes, MANY))
                .map(turn -> IntStream.range(0, 3)
                        .mapToObj(p -> Population.ofRows("p" + p, turn.apply(rows.get(p))))
                        .toList())
                .toList();
    }

    private static double[] distances(List<Population> populations, String estimator, int threads) {
        Study study = Study.of(Settings.of("euclidean").withEstimator(estimator).withThreads(threads));
        return Vectors.join(
                List.of(study.distances(study.fit(populations).mixtures()).toArray()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"shared:k=3", "kmeans:k=2", "gaussian"})
    void anIsometryIntoManyDimensionsChangesNoDistanceAndNorDoTheThreads(String estimator) {
        List<List<Population>> both = narrowAndWide();
        assertThat(distances(both.get(1), estimator, 3))
                .containsExactly(distances(both.get(0), estimator, 1), within(1e-9))
                .isEqualTo(distances(both.get(1), estimator, 1));
    }

    @Test
    void aProfilesCoordinatesLeadBackToTheirPointWithNoMatrixOfTheDimensions() {
        Fitted fitted = Study.of(Settings.of("euclidean").withEstimator("gaussian"))
                .fit(narrowAndWide().get(1));
        double[] point = Randoms.normal(MANY, random);
        assertThat(fitted.profiles().pointAt(point)).containsExactly(point, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sphere:dim=1100", "landmarks:count=400,dim=3"})
    void soDoThoseOfACurvedSpace(String spec) {
        Manifold manifold = Plugins.installed().manifold(spec);
        double[] centre = Vectors.unit(Randoms.normal(manifold.toObservation(manifold.origin()).length, random));
        List<Population> singles = IntStream.range(0, 3)
                .mapToObj(p -> Population.ofValues(
                        "p" + p,
                        List.of(Vectors.unit(Vectors.sum(centre, 0.003, Randoms.normal(centre.length, random))))))
                .toList();
        Profiles profiles = Study.of(Settings.of(spec).withEstimator("gaussian"))
                .fit(singles)
                .profiles();
        double[] coordinates = profiles.columns().stream()
                .filter(column -> column.view() == View.MEANS && column.type().isEmpty())
                .mapToDouble(column -> column.values()[1])
                .toArray();
        assertThat(manifold.distance(
                        profiles.pointAt(coordinates),
                        manifold.toPoint(singles.get(1).values().get(0))))
                .isLessThan(1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "kmeans", "kmeans:k=2", "em:k=2", "kmodes"})
    void theFitOfOnePopulationTellsHowFarItHasCome(String estimator) {
        List<Double> estimates = Collections.synchronizedList(new ArrayList<>());
        Progress progress = (name, total) -> new Progress.Stage() {
            @Override
            public void advance(long steps) {}

            @Override
            public void estimate(double steps) {
                if (name.equals("Fitting mixtures")) {
                    estimates.add(steps);
                }
            }
        };
        List<double[]> directions = IntStream.range(0, 200)
                .mapToObj(i -> Vectors.unit(Vectors.sum(Randoms.normal(3, random), 4, Vectors.axis(3, i % 2))))
                .toList();
        Study.of(Settings.of("sphere")
                        .withEstimator(estimator)
                        .withReference(new double[] {1, 0, 0})
                        .withProgress(progress))
                .fit(List.of(Population.ofValues("one", directions)));
        assertThat(estimates).anyMatch(share -> share > 0.1 && share < 0.9).allMatch(share -> share <= 1 + 1e-9);
    }
}
