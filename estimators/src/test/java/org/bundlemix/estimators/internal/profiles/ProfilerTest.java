package org.bundlemix.estimators.internal.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;

class ProfilerTest {
    private static final Plugins PLUGINS = Plugins.installed();
    private static final TypeChoice UNAIDED = new TypeChoice(List.of(), List.of());

    private static Profiles profiles(String spec, List<Population> populations, TypeChoice choice) {
        Manifold manifold = PLUGINS.manifold(spec);
        Trivialization frame = PLUGINS.frame(manifold);
        List<Sample> samples = populations.stream()
                .map(each -> Sample.of(
                        manifold,
                        each.observations().stream().map(Observation::values).toList()))
                .toList();
        Profiler profiler = Profiler.learn(populations, samples, frame, choice, false, 0);
        return profiler.table(
                populations.stream().map(Population::name).toList(),
                IntStream.range(0, samples.size())
                        .mapToObj(p -> profiler.pass(
                                        populations.get(p).values(),
                                        samples.get(p),
                                        TypeChoice.wordsOf(populations.get(p)),
                                        Indices.all(samples.get(p).size()),
                                        frame,
                                        true)
                                .sums())
                        .toList(),
                frame);
    }

    /** Some of the points are "far": moved along the first axis, and with their own standard deviation. */
    private static Population cells(int seed, int size, int far, double apart, double deviation) {
        RandomGenerator random = Randoms.stream(seed, 0);
        return Population.of(
                        "p" + seed,
                        IntStream.range(0, size)
                                .mapToObj(i -> Observation.of(
                                                "" + i,
                                                Vectors.sum(
                                                        new double[] {i < far ? apart : 0, 0, 0},
                                                        i < far ? deviation : 1,
                                                        Randoms.normal(3, random)))
                                        .withTag(i < far ? "far" : "near"))
                                .toList())
                .withCoordinateNames(List.of("FL1 (CD3)", "CD4", "CD8"));
    }

    private static double[] values(Profiles profiles, String name) {
        return Stream.concat(profiles.columns().stream(), profiles.traitColumns().stream())
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow()
                .values();
    }

    private static long runsWithTypes(int types, int size, double apart) {
        return IntStream.range(0, 12)
                .filter(seed -> profiles("euclidean:dim=3", List.of(cells(seed, size, size / 3, apart, 1)), UNAIDED)
                                .types()
                                .size()
                        == types)
                .count();
    }

    /** This pins the depth of a dip and its standard errors. A mixture of two unit Gaussians 2 apart has one mode. */
    @Test
    void cloudsAreTypesOnlyWhereTheDensityDipsBetweenThem() {
        assertThat(runsWithTypes(1, 600, 0)).isGreaterThanOrEqualTo(11);
        assertThat(runsWithTypes(1, 6000, 2)).isGreaterThanOrEqualTo(11);
        assertThat(runsWithTypes(2, 1500, 5)).isGreaterThanOrEqualTo(11);
    }

    @Test
    void theNumbersAreThoseOfTheLawAndAChangeOfSharesMovesNoneWithinTypes() {
        Profiles profiles =
                profiles("euclidean:dim=3", List.of(cells(0, 4000, 400, 20, 2), cells(1, 4000, 2000, 20, 2)), UNAIDED);
        assertThat(profiles.types()).extracting(Profiles.Type::name).containsExactly("near", "far");
        assertThat(values(profiles, "share of far")).containsExactly(new double[] {0.1, 0.5}, within(1e-3));
        assertThat(values(profiles, "mean of FL1 (CD3)")).containsExactly(new double[] {2, 10}, within(0.1));
        assertThat(values(profiles, "mean of FL1 (CD3) in far")).containsExactly(new double[] {20, 20}, within(0.3));
        assertThat(values(profiles, "spread of CD4 in far")).containsExactly(new double[] {4, 4}, within(0.7));
        assertThat(values(profiles, "mean of FL1 (CD3) within types"))
                .containsExactly(new double[] {0, 0}, within(0.1));
        double[] pooled = values(profiles, "spread of CD4");
        assertThat(pooled[0]).isCloseTo(pooled[1], within(0.2));
    }

    @Test
    void anOutlierCountsAsFourDeviationsInTheTestAndInFullUnderTheUsersName() {
        Population clean = cells(0, 3000, 0, 0, 1);
        Profiles profiles = profiles(
                "euclidean:dim=3",
                List.of(clean, Population.ofValues("wild", List.of(new double[] {0, 1e6, 0}))),
                UNAIDED);
        assertThat(profiles.families().get(0).columns().get(1).values()[1]).isBetween(3.6, 4.3);
        assertThat(values(profiles, "mean of CD4")[1]).isCloseTo(1e6, within(1e-6));
    }

    @Test
    void aRareTypeKeepsItsOwnMeanHoweverFarOutItLies() {
        Profiles profiles = profiles(
                "euclidean:dim=3",
                List.of(cells(0, 2000, 10, 20, 0.01), cells(1, 2000, 10, 40, 0.01)),
                new TypeChoice(List.of(), List.of("far", "near")));
        assertThat(values(profiles, "mean of FL1 (CD3) in far")).containsExactly(new double[] {20, 40}, within(0.02));
        assertThat(profiles.measured().stream()
                        .filter(each -> each.view() == View.STATES)
                        .findFirst()
                        .orElseThrow()
                        .tested()
                        .get(0)
                        .values())
                .containsExactly(new double[] {20, 40}, within(0.02));
    }

    @Test
    void noTangentCoordinateHasTheNameOfAColumn() {
        Population matrices = Population.ofValues(
                        "p", List.of(new double[] {1, 0.5, 0.5, 1}, new double[] {9, 0, 0, 1}))
                .withCoordinateNames(List.of("a", "b", "c", "d"));
        assertThat(values(profiles("spd:size=2", List.of(matrices), UNAIDED), "mean of variance of 1"))
                .containsExactly(new double[] {3}, within(1e-12));
        Profiles directions = profiles(
                "sphere:dim=2",
                List.of(Population.ofValues("p", List.of(new double[] {0, 0.6, 0.8}, new double[] {0, 0, 1}))
                        .withCoordinateNames(List.of("x", "y", "z"))),
                UNAIDED);
        assertThat(directions.coordinates()).containsExactly("tangent 1", "tangent 2", "tangent 3");
        assertThat(values(directions, "mean of z")).containsExactly(new double[] {0.9}, within(1e-12));
    }

    @Test
    void typesAreSoughtInTheChosenColumnsOrAreGiven() {
        List<Population> populations = List.of(cells(0, 900, 300, 8, 1), cells(1, 900, 0, 8, 1));
        assertThat(profiles("euclidean:dim=3", populations, new TypeChoice(List.of("cd4", "3"), List.of()))
                        .types())
                .hasSize(1);
        assertThat(profiles("euclidean:dim=3", populations, new TypeChoice(List.of("CD3"), List.of()))
                        .types())
                .hasSize(2);
        assertThatThrownBy(() -> profiles("euclidean:dim=3", populations, new TypeChoice(List.of("CD19"), List.of())))
                .hasMessageContainingAll("'CD19'", "CD4, CD8");
        Profiles given = profiles("euclidean:dim=3", populations, new TypeChoice(List.of(), List.of("far", "near")));
        assertThat(values(given, "share of far")).containsExactly(new double[] {1.0 / 3, 0}, within(1e-12));
        assertThat(values(given, "mean of CD4 in far")[1]).isNaN();
    }

    @Test
    void onASphereATypeIsNamedByItsPlaceAndItsMeanIsAPoint() {
        RandomGenerator random = Randoms.stream(0, 0);
        List<double[]> centres = List.of(new double[] {0, 0.6, 0.8}, new double[] {0, -0.6, 0.8});
        Profiles profiles = profiles(
                "sphere:dim=2",
                List.of(Population.ofValues(
                        "p",
                        IntStream.range(0, 900)
                                .mapToObj(i -> Vectors.unit(
                                        Vectors.sum(centres.get(i % 3 / 2), 0.05, Randoms.normal(3, random))))
                                .toList())),
                UNAIDED);
        assertThat(profiles.types().get(1).name()).contains("x2 near -0.6");
        assertThat(profiles.pointAt(profiles.types().get(1).mean().stream()
                        .mapToDouble(x -> x)
                        .toArray()))
                .containsExactly(centres.get(1), within(0.02));
    }
}
