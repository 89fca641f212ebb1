package org.bundlemix.api.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Trait;
import org.bundlemix.api.Traits;
import org.bundlemix.api.internal.PlainGroup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectionPicturesTest {
    private static final Notation DEC_INC =
            Notation.NONE.withDirectionAngles("inc", "dec").withDegrees(0, 1);
    private static final int TRIALS = 2000;

    /** Unit vectors, each its own replicate. */
    private record Units(String name, Traits traits, List<double[]> points) implements Pictures.Group {
        @Override
        public double[] point() {
            return points.get(0);
        }

        @Override
        public double[] moments(int trait) {
            return Vectors.combination(
                    points.stream()
                            .map(x -> PlainGroup.momentsOf(traits, x, x).get(trait))
                            .toList(),
                    Vectors.filled(points.size(), 1.0 / points.size()));
        }

        @Override
        public List<Pictures.Mean> replicates() {
            return points.stream()
                    .<Pictures.Mean>map(x -> new Units(name, traits, List.of(x)))
                    .toList();
        }

        @Override
        public List<double[]> observations() {
            return points;
        }

        @Override
        public int[] typical(int count) {
            return new int[0];
        }

        @Override
        public String whatIsTypical() {
            return "";
        }
    }

    private static List<double[]> marks(Picture picture, Picture.Kind kind, Ink.Role role) {
        return picture.marks().stream()
                .filter(mark -> mark.kind() == kind && mark.ink().role() == role)
                .map(mark -> mark.place().vertices())
                .toList();
    }

    private static double[] onCircle(double degrees) {
        return new double[] {Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees))};
    }

    /** The values are R's qt(0.975, df). */
    @ParameterizedTest
    @CsvSource({"3, 3.182446", "5, 2.570582", "10, 2.228139", "100, 1.983972"})
    void theQuantileIsStudents(int freedom, double expected) {
        assertThat(Roses.studentQuantile(freedom)).isCloseTo(expected, withinPercentage(0.2));
    }

    @ParameterizedTest
    @CsvSource({"4, 10", "12, 30", "60, 70"})
    void theArcHoldsTheTrueMeanNineteenTimesInTwenty(int size, double deviation) {
        Random random = new Random(size);
        long held = Stream.generate(() -> Stream.generate(() -> onCircle(deviation * random.nextGaussian()))
                        .limit(size)
                        .toList())
                .limit(TRIALS)
                .filter(units -> {
                    double[] sum = Vectors.combination(units, Vectors.filled(size, 1));
                    return Math.abs(Math.atan2(sum[1], sum[0]))
                            <= Roses.halfInterval(units).orElse(Math.PI);
                })
                .count();
        assertThat((double) held / TRIALS).isBetween(0.93, 0.97);
    }

    /** The scatter is three times as wide one way as the other. */
    @ParameterizedTest
    @CsvSource({"5, false", "40, false", "5, true", "40, true"})
    void theConeHoldsTheTrueMeanNineteenTimesInTwenty(int size, boolean areAxes) {
        Random random = new Random(size);
        Trait trait = (areAxes ? DirectionTraits.ofAxes(DEC_INC, 3) : DirectionTraits.ofDirections(DEC_INC, 3))
                .list()
                .get(0);
        long held = Stream.generate(() -> Stream.generate(() -> Vectors.unit(
                                new double[] {0.24 * random.nextGaussian(), 0.08 * random.nextGaussian(), 1}))
                        .map(x -> trait.moments(Vectors.scaled(x, areAxes && random.nextBoolean() ? -1 : 1)))
                        .limit(size)
                        .toList())
                .limit(TRIALS)
                .map(new EqualAreaNet(DEC_INC, areAxes)::cone)
                .filter(cone -> cone.stream()
                        .allMatch(own -> own.halfAxes().stream()
                                        .mapToDouble(axis -> Math.pow(axis[2] / Vectors.dot(axis, axis), 2))
                                        .sum()
                                <= 1))
                .count();
        assertThat((double) held / TRIALS).isBetween(0.93, 0.97);
    }

    @Test
    void equalAreasOfTheSphereAreEqualOnTheNet() {
        Traits traits = DirectionTraits.ofDirections(DEC_INC, 3);
        // The cap above an inclination of 30° is half of a hemisphere. East is to the right.
        Units group = new Units(
                "a", traits, List.of(new double[] {0, Math.sqrt(0.75), 0.5}, new double[] {Math.sqrt(0.75), 0, -0.5}));
        Picture net = DirectionPictures.ofDirections(DEC_INC, traits, 3)
                .sample(List.of(group), List.of())
                .get(0);
        assertThat(marks(net, Picture.Kind.DOT, Ink.Role.GROUP).get(0))
                .containsExactly(new double[] {Math.sqrt(0.5), 0}, within(1e-12));
        assertThat(marks(net, Picture.Kind.RING, Ink.Role.GROUP).get(0))
                .containsExactly(new double[] {0, Math.sqrt(0.5)}, within(1e-12));
    }

    @Test
    void theConeOfALevelAxisGoesOnFromTheOppositeRim() {
        Traits traits = DirectionTraits.ofAxes(Notation.NONE, 3);
        Random random = new Random(3);
        List<double[]> level = IntStream.range(0, 20)
                .mapToObj(i -> Vectors.unit(new double[] {1, 0.1 * random.nextGaussian(), i % 2 == 0 ? 0.1 : -0.1}))
                .toList();
        Picture net = DirectionPictures.ofAxes(Notation.NONE, traits, 3)
                .sample(List.of(new Units("a", traits, level)), List.of())
                .get(0);
        List<double[]> pieces = marks(net, Picture.Kind.LINE, Ink.Role.PLAIN);
        assertThat(pieces).extracting(z -> Math.signum(z[0])).contains(-1.0, 1.0);
        assertThat(pieces)
                .allSatisfy(z ->
                        assertThat(Polylines.span(List.of(Polyline.open(z)), 0)).isLessThan(0.1));
    }

    @Test
    void aPetalsAreaIsItsShare() {
        // Vectors keep their own axes, whatever those are called.
        Traits traits =
                DirectionTraits.ofDirections(Notation.NONE.withValueNames(List.of("wind east", "wind north")), 2);
        Units group = new Units(
                "a",
                traits,
                DoubleStream.of(1, 2, -3, 4, 100)
                        .mapToObj(DirectionPicturesTest::onCircle)
                        .toList());
        Picture rose = DirectionPictures.ofDirections(Notation.NONE, traits, 2)
                .change(new Pictures.Change(group, group, List.of(), Optional.empty()))
                .get(0);
        List<double[]> petals = marks(rose, Picture.Kind.AREA, Ink.Role.GROUP);
        assertThat(Math.hypot(petals.get(0)[2], petals.get(0)[3]) / Math.hypot(petals.get(1)[2], petals.get(1)[3]))
                .isCloseTo(2, within(1e-9));
        assertThat(petals.get(1)[3]).isGreaterThan(Math.abs(petals.get(1)[2]));
    }

    @Test
    void aBearingRunsClockwiseFromTheTop() {
        Traits traits = Traits.of(Trait.angle("heading", true, false), (observation, point) -> observation);
        Picture rose = DirectionPictures.ofAngles(traits, true)
                .sample(List.of(new Units("a", traits, List.of(new double[] {30}))), List.of())
                .get(0);
        assertThat(marks(rose, Picture.Kind.ARROW, Ink.Role.PLAIN).get(0))
                .containsExactly(new double[] {0, 0, 0.5, Math.sqrt(0.75)}, within(1e-12));
    }

    @Test
    void oppositeDirectionsHaveNoMeanToDraw() {
        Traits traits = DirectionTraits.ofDirections(DEC_INC, 3);
        Units group = new Units(
                "a", traits, List.of(new double[] {0.6, 0, 0.8}, new double[] {-0.6, 0, -0.8}, new double[] {0.8, 0, 0.6
                }));
        Picture net = DirectionPictures.ofDirections(DEC_INC, traits, 3)
                .sample(List.of(group), List.of())
                .get(0);
        assertThat(net.marks()).noneMatch(mark -> mark.ink().weight() == Ink.Weight.BOLD);
        assertThat(net.notes()).anyMatch(note -> note.contains("nearly cancel"));
    }

    @Test
    void anAxisInThePlaneHasBothEnds() {
        Traits traits = DirectionTraits.ofAxes(Notation.NONE, 2);
        Units group = new Units(
                "a",
                traits,
                DoubleStream.of(25, 215, 28, 212)
                        .mapToObj(DirectionPicturesTest::onCircle)
                        .toList());
        Picture rose = DirectionPictures.ofAxes(Notation.NONE, traits, 2)
                .sample(List.of(group), List.of())
                .get(0);
        assertThat(marks(rose, Picture.Kind.ARROW, Ink.Role.PLAIN).stream()
                        .mapToDouble(z -> Math.toDegrees(Math.atan2(z[3], z[2])))
                        .toArray())
                .containsExactly(new double[] {30, -150}, within(1e-9));
    }
}
