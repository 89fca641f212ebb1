package org.bundlemix.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.ChangeInterval;
import org.bundlemix.inference.Embedding;
import org.bundlemix.report.internal.Axis;
import org.bundlemix.report.internal.Palette;
import org.bundlemix.report.internal.Plot;
import org.bundlemix.report.internal.Style;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.NoiseFloor;

/** The figures of a whole series, each a complete SVG document. */
public final class Figures {
    static final String EMBEDDING = "The populations placed by classical MDS";

    /** A larger matrix is shown as the averages of blocks. */
    private static final int MOST_CELLS = 100;

    /** The colours of a heat map of at most so many populations start from zero. */
    private static final int FEW = 12;

    /** Of more populations than this, only the outermost are named in the embedding. */
    private static final int MOST_NAMED = 30;

    /** Up to so many populations that have no order are each named beside the heat map. */
    private static final int MOST_NAMED_ROWS = 26;

    private static final double SHARE_HEIGHT = 120;

    private Figures() {}

    /** Returns the distance matrix as a heat map, with the significant change points as lines. */
    public static String heatMap(Analysis analysis) {
        Plot chart = heatMap(analysis, analysis.distances());
        for (int boundary : analysis.segmentation().boundaries()) {
            chart.vertical(boundary - 0.5, "#fff", false);
            chart.horizontal(boundary - 0.5, "#fff", false);
        }
        chart.figure()
                .note(
                        analysis.segmentation().boundaries().length == 0
                                ? ""
                                : "White lines are E-divisive's change points.");
        return chart.svg(titleOfDistances(analysis));
    }

    static String titleOfDistances(Analysis analysis) {
        return "The " + MetricNames.brief(analysis) + " between every two populations";
    }

    /** Starts the heat map of the populations in any order, with its scale and the noise floor on that. */
    static Plot heatMap(Analysis analysis, DistanceMatrix distances) {
        int n = distances.size();
        Axis axis = n <= MOST_NAMED_ROWS && !analysis.isSeries()
                ? Axis.ofLevels("Population", distances.names())
                : Axis.ofNames("Population", distances.names());
        Plot chart = new Plot(axis, axis.reversed());
        int block = (n + MOST_CELLS - 1) / MOST_CELLS;
        int cells = (n + block - 1) / block;
        double[][] means = new double[cells][cells];
        for (int i = 0; i < n; i++) {
            int height = Math.min(block, n - i / block * block);
            for (int j = 0; j < n; j++) {
                means[i / block][j / block] += distances.get(i, j) / (height * Math.min(block, n - j / block * block));
            }
        }
        double floor = analysis.noise().map(NoiseFloor::floor).orElse(0.0);
        double most = Math.max(
                floor, Stream.of(means).mapToDouble(Vectors::maxAbs).max().orElseThrow());
        // In many dimensions no distance is near zero, and a scale from zero would hide their differences.
        double least = n <= FEW
                ? 0
                : Stream.of(means)
                        .flatMapToDouble(row -> DoubleStream.concat(Arrays.stream(row), DoubleStream.of(floor)))
                        .filter(mean -> mean > 0)
                        .min()
                        .orElse(0);
        for (int i = 0; i < cells; i++) {
            for (int j = 0; j < cells; j++) {
                chart.cell(
                        j * block - 0.5,
                        i * block - 0.5,
                        Math.min(n, (j + 1) * block) - 0.5,
                        Math.min(n, (i + 1) * block) - 0.5,
                        Palette.ramp(most == least ? Math.signum(means[i][j]) : (means[i][j] - least) / (most - least)),
                        1);
            }
        }
        chart.colourBar(MetricNames.brief(analysis), least, most);
        if (floor > 0 && most > least) {
            chart.figure()
                    .markOnScale((floor - least) / (most - least), "noise " + Texts.rounded(floor, 2))
                    .note("The noise is the distance that two samples of one distribution would have.");
        }
        chart.figure().note(block > 1 ? "A cell is the mean of " + block + " by " + block + " pairs." : "");
        return chart;
    }

    /**
     * Returns a shared component's picture over its weight along the series, with its mean in each segment.
     *
     * @throws BadInputException if the mixtures do not {@link MixtureSet#sharesComponents share components}
     */
    public static String share(Analysis analysis, int component) {
        return share(analysis, component, () -> new ComponentPicture(analysis));
    }

    static String share(Analysis analysis, int component, Supplier<ComponentPicture> picture) {
        MixtureSet set = analysis.mixtures();
        if (!set.sharesComponents()) {
            throw new BadInputException("these mixtures were fitted one by one, so their components do not correspond");
        }
        GaussianMixture pooled = set.model().orElseThrow().mixture();
        Checks.between("the component", component, 0, pooled.size() - 1);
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
        chart.figure().key(Style.line(Palette.BLACK, 1.4).dashed(true), "mean in a segment of E-divisive");
        picture.get().drawOver(chart, component);
        return chart.svg("The share of component " + component + ", along the series");
    }

    /** Returns the populations in the plane, by classical MDS, coloured by segment. Both axes have one scale. */
    public static String embedding(Analysis analysis) {
        int[] bounds = analysis.isSeries()
                ? bounds(analysis)
                : new int[] {0, analysis.distances().size()};
        Plot chart = embedding(analysis, p -> colourOfSegment(bounds, p));
        legendOfSegments(chart, analysis, bounds);
        return chart.svg(EMBEDDING);
    }

    /** The segments of E-divisive run from dark to light, so that none has the colour of a stretch of the trend, which is another split. */
    private static String colourOfSegment(int[] bounds, int population) {
        long before = Arrays.stream(bounds).filter(bound -> bound <= population).count() - 1;
        return bounds.length == 2 ? Palette.DARK_GREY : Palette.ramp(0.85 * before / (bounds.length - 2));
    }

    private static void legendOfSegments(Plot chart, Analysis analysis, int[] bounds) {
        List<String> names = analysis.distances().names();
        for (int s = 1; s < bounds.length && bounds.length > 2; s++) {
            chart.legend(
                    colourOfSegment(bounds, bounds[s - 1]),
                    "E-divisive's segment " + names.get(bounds[s - 1]) + " to " + names.get(bounds[s] - 1));
        }
    }

    /** Starts the embedding, given each population's colour. */
    static Plot embedding(Analysis analysis, IntFunction<String> colour) {
        List<String> names = analysis.distances().names();
        Embedding embedding = Embedding.classical(analysis.distances(), 2);
        double[][] xy = Matrices.transposed(embedding.coordinates(), 2);
        double reach = Math.max(Vectors.maxAbs(xy[0]), Vectors.maxAbs(xy[1])) * 1.15;
        // Distances that no flat space has give negative eigenvalues, and the shares of the positive ones may then pass
        // the whole.
        boolean isFlat = Vectors.total(embedding.explained()) < 1.005;
        IntFunction<Axis> axis = k -> Axis.covering(
                "MDS axis " + (k + 1)
                        + (isFlat ? " (" + Math.round(100 * embedding.explained()[k]) + "% of the variance)" : ""),
                -reach,
                reach);
        Plot chart = new Plot(axis.apply(0), axis.apply(1));
        Arrays.stream(Indices.sortedBy(names.size(), p -> -Math.hypot(xy[0][p], xy[1][p])))
                .limit(names.size() <= MOST_NAMED ? MOST_NAMED : MOST_NAMED / 3)
                .forEach(p -> chart.name(xy[0][p], xy[1][p], names.get(p)));
        chart.figure().note("A dot is a population, and near dots have a small " + MetricNames.brief(analysis) + ".");
        IntStream.range(0, names.size()).forEach(p -> chart.dot(xy[0][p], xy[1][p], colour.apply(p), names.get(p)));
        return chart;
    }

    /** Returns each population's summed distance to the others, with the change points and their intervals. */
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
                                : "A band is a 95% interval, and its bars show how often resampling chose each place.");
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
