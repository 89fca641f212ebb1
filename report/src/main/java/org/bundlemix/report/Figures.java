package org.bundlemix.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.ChangeInterval;
import org.bundlemix.report.internal.drawing.Axis;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.report.internal.drawing.Plot;
import org.bundlemix.report.internal.drawing.Style;
import org.bundlemix.report.internal.figures.ComponentPicture;
import org.bundlemix.report.internal.figures.DistanceCharts;
import org.bundlemix.report.internal.sentences.MetricNames;
import org.bundlemix.study.Analysis;

/** Draws the figures that summarise a whole series of populations. Each method returns a complete SVG document. */
public final class Figures {
    private static final double SHARE_HEIGHT = 120;

    private Figures() {}

    /**
     * Returns an SVG heat map of the distances between the populations, with white lines at the significant change
     * points of the E-divisive test.
     */
    public static String heatMap(Analysis analysis) {
        Plot chart = DistanceCharts.heatMap(analysis, analysis.distances());
        for (int boundary : analysis.segmentation().boundaries()) {
            chart.vertical(boundary - 0.5, "#fff", false);
            chart.horizontal(boundary - 0.5, "#fff", false);
        }
        chart.figure()
                .note(
                        analysis.segmentation().boundaries().length == 0
                                ? ""
                                : "White lines are E-divisive's change points.");
        return chart.svg(DistanceCharts.titleOfDistances(analysis));
    }

    /**
     * Returns an SVG plot of one shared mixture component's weight along the series, with its average weight in each
     * E-divisive segment. A picture of the component's mean is drawn above the plot.
     *
     * @param component the index of the component, from 0
     * @throws BadInputException if the mixtures do not {@link MixtureSet#sharesComponents share components}, or there
     *     is no such component
     */
    public static String share(Analysis analysis, int component) {
        return share(analysis, component, () -> new ComponentPicture(analysis));
    }

    static String share(Analysis analysis, int component, Supplier<ComponentPicture> picture) {
        MixtureSet set = analysis.mixtures();
        if (!set.sharesComponents()) {
            throw new BadInputException(
                    "these mixtures were fitted one by one, so their components do not correspond; fit them with an estimator that shares components, such as 'shared'");
        }
        GaussianMixture pooled = set.model().orElseThrow().mixture();
        Checks.between("the index of the mixture component to draw", component, 0, pooled.size() - 1);
        double[] percent = set.mixtures().stream()
                .mapToDouble(mixture -> 100 * mixture.weights()[component])
                .toArray();
        Plot chart = new Plot(
                Axis.ofNames("Population", set.names()),
                Axis.covering("weight of component " + component + ", %", 0, Vectors.maxAbs(percent)),
                SHARE_HEIGHT);
        chart.line(
                IntStream.range(0, percent.length).asDoubleStream().toArray(),
                percent,
                Palette.component(component),
                false);
        int[] bounds = bounds(analysis);
        for (int s = 1; s < bounds.length; s++) {
            double mean =
                    Arrays.stream(percent, bounds[s - 1], bounds[s]).average().orElseThrow();
            chart.line(new double[] {bounds[s - 1] - 0.5, bounds[s] - 0.5}, new double[] {mean, mean}, "#222", true);
        }
        chart.figure().key(Style.line(Palette.BLACK, 1.4).dashed(true), "mean of each E-divisive segment");
        picture.get().drawOver(chart, component);
        return chart.svg("The share of component " + component + ", along the series");
    }

    /**
     * Returns an SVG scatter plot of the populations, placed by classical multidimensional scaling (MDS) of their
     * distances. In a series, the dots are coloured by E-divisive segment. Both axes have the same scale.
     */
    public static String embedding(Analysis analysis) {
        int[] bounds = analysis.isSeries()
                ? bounds(analysis)
                : new int[] {0, analysis.distances().size()};
        Plot chart = DistanceCharts.embedding(analysis, p -> colourOfSegment(bounds, p));
        legendOfSegments(chart, analysis, bounds);
        return chart.svg(DistanceCharts.EMBEDDING);
    }

    /**
     * Returns the colour of the E-divisive segment that a population is in. The colours run from dark to light, so that
     * they are not confused with those of the fitted trend's segments, which split the series differently.
     */
    private static String colourOfSegment(int[] bounds, int population) {
        long before = Arrays.stream(bounds).filter(bound -> bound <= population).count() - 1;
        return bounds.length == 2 ? Palette.DARK_GREY : Palette.ramp(0.85 * before / (bounds.length - 2));
    }

    private static void legendOfSegments(Plot chart, Analysis analysis, int[] bounds) {
        List<String> names = analysis.distances().names();
        for (int s = 1; s < bounds.length && bounds.length > 2; s++) {
            chart.legend(
                    colourOfSegment(bounds, bounds[s - 1]),
                    "E-divisive segment " + names.get(bounds[s - 1]) + " to " + names.get(bounds[s] - 1));
        }
    }

    /**
     * Returns an SVG plot of each population's total distance to all other populations, in series order. The plot marks
     * the E-divisive change points and any 95% intervals for them.
     */
    public static String rowSums(Analysis analysis) {
        DistanceMatrix distances = analysis.distances();
        double[] xs = IntStream.range(0, distances.size()).asDoubleStream().toArray();
        double[] sums = IntStream.range(0, xs.length)
                .mapToDouble(i -> Vectors.total(distances.row(i)))
                .toArray();
        Axis y = Axis.covering(
                "Sum of " + MetricNames.brief(analysis) + " to all others",
                Arrays.stream(sums).min().orElseThrow(),
                Vectors.maxAbs(sums));
        Plot chart = new Plot(Axis.ofNames("Population", distances.names()), y);
        for (ChangeInterval interval : analysis.intervals()) {
            chart.cell(interval.lower() - 1.0, y.from(), interval.upper(), y.to(), "#000", 0.07);
            interval.shares()
                    .forEach((index, share) -> chart.cell(
                            index - 0.9,
                            y.from(),
                            index - 0.1,
                            y.from() + share * (y.to() - y.from()) / 3,
                            "#000",
                            0.4));
        }
        analysis.segmentation()
                .changePoints()
                .forEach(change -> chart.vertical(change.index() - 0.5, "#222", !change.significant()));
        chart.line(xs, sums, "#aaa", false);
        int[] bounds = bounds(analysis);
        IntStream.range(0, xs.length)
                .forEach(p -> chart.dot(
                        xs[p],
                        sums[p],
                        colourOfSegment(bounds, p),
                        distances.names().get(p)));
        legendOfSegments(chart, analysis, bounds);
        analysis.segmentation()
                .changePoints()
                .forEach(change -> chart.figure()
                        .key(
                                Style.line(Palette.BLACK, 1.4).dashed(!change.significant()),
                                change.significant() ? "change point" : "candidate that is not significant"));
        chart.figure()
                .note(
                        analysis.intervals().isEmpty()
                                ? ""
                                : "A band is a change point's 95% interval. Bars show how often resampling chose each position.");
        return chart.svg("Each population's distance to all others, with E-divisive's change points");
    }

    private static int[] bounds(Analysis analysis) {
        return IntStream.concat(
                        IntStream.of(0, analysis.distances().size()),
                        Arrays.stream(analysis.segmentation().boundaries()))
                .sorted()
                .toArray();
    }
}
