package org.bundlemix.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Polylines;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.figures.GeometryFigures;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a picture shows is read back from its marks, and must be what the sentence states, in the pose of the input. */
class TruePicturesTest {
    private static final int COUNT = 60;

    /** Most controls are from the north and most treated from the south, so the plain means go the other way from the drug's effect. */
    private static boolean isSouth(int row) {
        return row < COUNT / 2 ? row % 6 == 0 : row % 6 != 0;
    }

    private static boolean isTreated(int row) {
        return row >= COUNT / 2;
    }

    private static PlainGeometry geometry(String spec) {
        return PlainGeometry.all().stream()
                .filter(each -> each.spec().equals(spec))
                .findFirst()
                .orElseThrow();
    }

    private static Analysis analysis(String spec, Notation notation, String terms, IntFunction<double[]> specimen) {
        List<String> ids = IntStream.range(0, COUNT).mapToObj(row -> "s" + row).toList();
        Sheet sheet = Sheet.of("sheet", ids)
                .withFactor(
                        "site",
                        IntStream.range(0, COUNT)
                                .mapToObj(row -> isSouth(row) ? "south" : "north")
                                .toList())
                .withFactor(
                        "drug",
                        IntStream.range(0, COUNT)
                                .mapToObj(row -> isTreated(row) ? "given" : "control")
                                .toList());
        return Study.of(Settings.of(spec)
                        .withEstimator("gaussian")
                        .withQuestion(Question.Kind.SPECIMENS)
                        .withDesign(Anova.of(sheet, terms).withPermutations(99)))
                .analyze(List.of(Population.ofValues(
                                "all",
                                IntStream.range(0, COUNT).mapToObj(specimen).toList())
                        .withIds(ids)
                        .withNotation(notation)));
    }

    private static Analysis confounded(String spec) {
        PlainGeometry geometry = geometry(spec);
        Random random = new Random(35);
        return analysis(
                spec,
                geometry.notation(),
                "site+drug",
                row -> geometry.draw().apply((isTreated(row) ? 0.5 : 0) + (isSouth(row) ? -0.5 : 0.7), random));
    }

    private static Effect effect(Analysis analysis, String term, String measure) {
        return analysis.findings().orElseThrow().terms().stream()
                .filter(each -> each.term().equals(term))
                .flatMap(each -> each.effects().stream())
                .filter(each -> each.summary().name().equals(measure))
                .findFirst()
                .orElseThrow();
    }

    private static List<Picture> pictures(Analysis analysis, Effect effect) {
        return GeometryFigures.of(analysis).change(effect, List.of(), (own, side) -> "#000").stream()
                .map(GeometryFigures.Drawn::picture)
                .toList();
    }

    private static List<double[]> marks(Picture picture, Picture.Kind kind, Predicate<Ink> ink) {
        return picture.marks().stream()
                .filter(mark -> mark.kind() == kind && ink.test(mark.ink()))
                .map(mark -> mark.place().vertices())
                .toList();
    }

    private static Predicate<Ink> of(String group) {
        return ink -> ink.name().equals(group);
    }

    private static double magnification(Picture picture) {
        Matcher times = Pattern.compile("magnified (\\d+) times").matcher(String.join(" ", picture.notes()));
        return times.find() ? Double.parseDouble(times.group(1)) : 1;
    }

    /** Returns the stated effect and the first picture, once it is known that the plain means would have misled. */
    private static Map.Entry<Effect, Picture> reversed(String spec, String measure) {
        Analysis analysis = confounded(spec);
        Effect effect = effect(analysis, "drug", measure);
        double[] values = effect.values();
        double plain = IntStream.range(0, COUNT)
                .mapToDouble(row -> isTreated(row) ? values[row] : -values[row])
                .sum();
        assertThat(plain * effect.change())
                .as("the plain difference times the adjusted one")
                .isNegative();
        return Map.entry(effect, pictures(analysis, effect).get(0));
    }

    @ParameterizedTest
    @CsvSource({"triangle, y of landmark 3, 2", "landmarks, y of landmark 4, 3", "landmarks:dim=3, z of landmark 4, 7"})
    void anArrowIsTheStatedMoveTimesTheStatedMagnification(String spec, String measure, int arrow) {
        Map.Entry<Effect, Picture> drawn = reversed(spec, measure);
        double[] z = marks(drawn.getValue(), Picture.Kind.ARROW, of("given")).get(arrow);
        assertThat((z[3] - z[1]) / magnification(drawn.getValue()))
                .isCloseTo(drawn.getKey().change(), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"torus, u, 57.29577951308232", "se2, heading, 1", "product:factors=torus(dim=1)+euclidean(dim=1), u, 1"
    })
    void theArrowsOfTheRosesAreTheStatedMeans(String spec, String measure, double perRadian) {
        Map.Entry<Effect, Picture> drawn = reversed(spec, measure);
        List<double[]> arrows = marks(drawn.getValue(), Picture.Kind.ARROW, any -> true);
        double[] stated = {drawn.getKey().from(), drawn.getKey().to()};
        for (int side = 0; side < 2; side++) {
            double[] z = arrows.get(side);
            double angle = Math.atan2(z[3] - z[1], z[2] - z[0]);
            assertThat(Math.IEEEremainder(angle - stated[side] / perRadian, 2 * Math.PI))
                    .isCloseTo(0, within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sphere", "axes"})
    void theMeansOnTheNetHaveTheStatedDeclinationsClockwiseFromTheTop(String spec) {
        Map.Entry<Effect, Picture> drawn = reversed(spec, "dec");
        List<double[]> means = marks(drawn.getValue(), Picture.Kind.DOT, ink -> ink.weight() == Ink.Weight.BOLD);
        assertThat(means.stream()
                        .mapToDouble(z -> (Math.toDegrees(Math.atan2(z[0], z[1])) + 360) % 360)
                        .toArray())
                .containsExactly(
                        new double[] {drawn.getKey().from(), drawn.getKey().to()}, within(1e-7));
    }

    @Test
    void aCellOfTheHeatMapIsTheStatedDifferenceOfCorrelations() {
        Map.Entry<Effect, Picture> drawn = reversed("spd", "correlation of Cz and Fz");
        assertThat(drawn.getValue().marks())
                .filteredOn(mark -> mark.text().startsWith("Cz and Fz"))
                .singleElement()
                .satisfies(cell -> assertThat(cell.ink().value()
                                * drawn.getValue().scale().orElseThrow().most())
                        .isCloseTo(drawn.getKey().change(), within(1e-12)));
    }

    @Test
    void aVarianceThatRisesHasItsBarToTheRight() {
        Analysis analysis = confounded("spd");
        Effect effect = effect(analysis, "drug", "variance of Fz");
        assertThat(effect.change()).isGreaterThan(1);
        assertThat(pictures(analysis, effect).get(0).marks())
                .filteredOn(mark -> mark.text().equals("Fz: " + Texts.rounded(effect.change(), 3)))
                .singleElement()
                .satisfies(bar -> assertThat(bar.place().vertices()[0]).isZero());
    }

    @Test
    void aHeatMapKeepsTheOrderOfTheChannelsAndSaysThatItIsAdjusted() {
        Analysis analysis = confounded("spd");
        GeometryFigures.Drawn drawn = GeometryFigures.of(analysis)
                .change(effect(analysis, "drug", "correlation of Cz and Fz"), List.of(), (own, side) -> "#000")
                .get(0);
        assertThat(drawn.picture().marks())
                .filteredOn(mark -> mark.kind() == Picture.Kind.LABEL_BELOW)
                .extracting(Picture.Mark::text)
                .containsExactly("Fz", "Cz");
        assertThat(drawn.note()).contains("adjusted for site");
    }

    /** The long axis is the one that a fixed oblique view would look along. */
    @Test
    void anEllipsoidShowsItsAnisotropyWhicheverWayItPoints() {
        double[] axis = Vectors.unit(new double[] {0.81, 0.47, 0.34});
        Random random = new Random(4);
        Analysis analysis = analysis(
                "spd",
                Notation.NONE,
                "drug",
                row -> IntStream.range(0, 9)
                        .mapToDouble(at -> (at % 4 == 0 ? 1 + 0.01 * random.nextGaussian() : 0)
                                + (isTreated(row) ? 3 : 8) * axis[at / 3] * axis[at % 3])
                        .toArray());
        Picture picture =
                pictures(analysis, effect(analysis, "drug", "variance of 1")).get(1);
        assertThat(Stream.of("control", "given")
                        .map(group -> List.of(Polyline.closed(
                                marks(picture, Picture.Kind.AREA, of(group)).get(0))))
                        .mapToDouble(mean -> Polylines.span(mean, 0) / Polylines.span(mean, 1))
                        .toArray())
                .containsExactly(new double[] {3, 2}, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"landmarks:size=1, centroid size", "'contour:segments=12,size=1', area", "contour:segments=12, area"})
    void aChangeOfSizeIsDrawnAtOneScale(String spec, String measure) {
        Random random = new Random(5);
        Analysis analysis = analysis(
                spec,
                Notation.NONE,
                "drug",
                row -> DoubleStream.of(0, 0, 4, 0, 5, 3, 1, 4)
                        .map(x -> (isTreated(row) ? 2 : 1) * (x + 0.01 * random.nextGaussian()))
                        .toArray());
        Picture picture = pictures(analysis, effect(analysis, "drug", measure)).get(0);
        ToDoubleFunction<String> extent = group -> Polylines.extent(List.of(
                Polyline.closed(marks(picture, Picture.Kind.AREA, of(group)).get(0))));
        assertThat(extent.applyAsDouble("given") / extent.applyAsDouble("control"))
                .isCloseTo(2, within(0.05));
    }

    @Test
    void functionsAreDrawnInTheirOwnUnit() {
        Random random = new Random(6);
        Analysis analysis = analysis("curve:dim=1,segments=8", Notation.NONE, "drug", row ->
                new double[] {50, 60, 50, (isTreated(row) ? 58 : 52) + 0.1 * random.nextGaussian(), 51});
        Picture picture =
                pictures(analysis, effect(analysis, "drug", "straightness")).get(0);
        assertThat(picture.marks()).extracting(Picture.Mark::text).contains("50", "60");
        assertThat(marks(picture, Picture.Kind.LINE, of("given")).get(0)[7]).isCloseTo(0.8, within(0.05));
        assertThat(marks(picture, Picture.Kind.LINE, of("control")).get(0)[7]).isCloseTo(0.2, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"3, ': each population'", "12, ', along the series'"})
    void aSeriesWithNoChangeStillHasItsPicture(int count, String compared) {
        Random random = new Random(8);
        Analysis analysis = Study.of(Settings.of("torus").withEstimator("gaussian"))
                .analyze(IntStream.range(0, count)
                        .mapToObj(t -> Population.ofRows(
                                "" + t,
                                DoubleStream.generate(random::nextGaussian)
                                        .limit(20)
                                        .toArray(),
                                1))
                        .toList());
        assertThat(Report.finding(analysis)).contains(count < 4 ? "was not tested" : "no significant change");
        assertThat(Report.of(analysis).text()).contains("<title>Roses of angle 1" + compared);
    }

    @Test
    void growthAtAConstantRateIsSteadyOnTheScaleOfItsRatios() {
        Random random = new Random(7);
        Analysis analysis = Study.of(Settings.of("euclidean:transform=log").withEstimator("gaussian"))
                .analyze(IntStream.range(0, 20)
                        .mapToObj(t -> Population.ofRows(
                                "" + t,
                                DoubleStream.generate(() -> Math.exp(0.25 * t + 0.5 * random.nextGaussian()))
                                        .limit(30)
                                        .toArray(),
                                1))
                        .toList());
        assertThat(Report.of(analysis).text()).contains("drifts steadily", "(log scale)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"so3", "se3"})
    void theTriadTurnsAnticlockwiseForAPositiveTurn(String spec) {
        Analysis analysis = confounded(spec);
        double[] stated = "xyz"
                .chars()
                .mapToDouble(axis -> effect(analysis, "drug", "turn about its own " + (char) axis)
                        .change())
                .toArray();
        int axis = Vectors.argMax(Arrays.stream(stated).map(Math::abs).toArray());
        Picture picture = pictures(analysis, effect(analysis, "drug", "turn about its own x"))
                .get(0);
        // The view down an axis is the panel after the oblique one, and there the next axis starts by pointing to the
        // right.
        double[] arm = marks(picture, Picture.Kind.ARROW, of("given")).get(3 * (axis + 1) + (axis + 1) % 3);
        assertThat(Math.toDegrees(Math.atan2(arm[3] - arm[1], arm[2] - arm[0])) / magnification(picture))
                .isCloseTo(stated[axis], withinPercentage(20));
    }

    @Test
    void theBarsOfTheMeansAreAsLongAsTheStatedShares() {
        Analysis analysis = confounded("simplex");
        Effect effect = effect(analysis, "drug", "v");
        assertThat(pictures(analysis, effect).get(0).marks().stream()
                        .filter(mark -> mark.text().matches("(control|given), v: .*"))
                        .mapToDouble(mark -> mark.place().vertices()[2])
                        .toArray())
                .containsExactly(new double[] {effect.from(), effect.to()}, within(1e-9));
    }

    @Test
    void typicalOutlinesDifferAsIsStatedAndLieAsTheyCame() {
        Map.Entry<Effect, Picture> drawn = reversed("contour:segments=12", "aspect ratio");
        ToDoubleFunction<String> widthOverHeight =
                group -> marks(drawn.getValue(), Picture.Kind.AREA, of(group)).stream()
                        .map(z -> List.of(Polyline.closed(z)))
                        .mapToDouble(lines -> Polylines.span(lines, 0) / Polylines.span(lines, 1))
                        .average()
                        .orElseThrow();
        assertThat(widthOverHeight.applyAsDouble("control")).isGreaterThan(1);
        assertThat(widthOverHeight.applyAsDouble("given") - widthOverHeight.applyAsDouble("control"))
                .isCloseTo(drawn.getKey().change(), withinPercentage(50));
    }

    @Test
    void anInteractionIsItsTwoSimpleEffectsAtOneMagnification() {
        PlainGeometry geometry = geometry("landmarks");
        Random random = new Random(1);
        Analysis analysis = analysis(
                "landmarks",
                Notation.NONE,
                "site*drug",
                row -> geometry.draw().apply(!isTreated(row) ? 0 : isSouth(row) ? -0.5 : 2.0, random));
        Effect effect = effect(analysis, "site:drug", "y of landmark 4");
        List<Effect> simple = List.of(effect, effect.beside().orElseThrow());
        List<Picture> pictures = pictures(analysis, effect);
        assertThat(simple.get(0).change() * simple.get(1).change()).isNegative();
        assertThat(pictures)
                .hasSize(2)
                .extracting(TruePicturesTest::magnification)
                .containsOnly(magnification(pictures.get(0)));
        for (int i = 0; i < 2; i++) {
            double[] z = marks(pictures.get(i), Picture.Kind.ARROW, ink -> ink.role() == Ink.Role.GROUP)
                    .get(3);
            assertThat((z[3] - z[1]) / magnification(pictures.get(i)))
                    .isCloseTo(simple.get(i).change(), within(1e-9));
        }
    }

    /** An arrowhead, whose tip is its farthest vertex from its centre, is given pointing in some direction. */
    @ParameterizedTest
    @CsvSource({
        "landmarks, 100",
        "landmarks, 200",
        "landmarks:size=1, 300",
        "contour:segments=30, 90",
        "contour:segments=30, 215",
        "curve:segments=20, 140",
        "'curve:segments=20,rotation=fixed', 250"
    })
    void aMeanShapePointsAsTheInputDoes(String spec, double degrees) {
        double[] dart = {-2, 1.6, -1, 0.1, -2.2, -0.9, 0, -0.8, 6, 0, 0.5, 1.3};
        Random random = new Random(2);
        Analysis analysis = analysis(spec, Notation.NONE, "drug", row -> {
            double angle = Math.toRadians(degrees + 4 * random.nextGaussian());
            return IntStream.range(0, dart.length)
                    .mapToDouble(i -> 50
                            + 0.03 * random.nextGaussian()
                            + (i % 2 == 0
                                    ? dart[i] * Math.cos(angle) - dart[i + 1] * Math.sin(angle)
                                    : dart[i - 1] * Math.sin(angle) + dart[i] * Math.cos(angle)))
                    .toArray();
        });
        List<double[]> vertices =
                GeometryFigures.of(analysis)
                        .point(analysis.specimens().orElseThrow().components().pointAt())
                        .stream()
                        .flatMap(line -> Stream.of(Matrices.rows(line.vertices(), 2)))
                        .toList();
        double[] centre = Vectors.combination(vertices, Vectors.filled(vertices.size(), 1.0 / vertices.size()));
        double[] tip = vertices.stream()
                .map(z -> Vectors.sum(z, -1, centre))
                .max(Comparator.comparingDouble(Vectors::norm))
                .orElseThrow();
        assertThat(Math.IEEEremainder(Math.toDegrees(Math.atan2(tip[1], tip[0])) - degrees, 360))
                .isCloseTo(0, within(8.0));
    }
}
