package org.bundlemix.report.internal.figures;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Embedding;
import org.bundlemix.report.internal.drawing.Axis;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.report.internal.drawing.Plot;
import org.bundlemix.report.internal.sentences.MetricNames;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.NoiseFloor;

/**
 * Draws the heat map and the MDS plot of the distances between populations. Callers add the marks that are specific to
 * a series or to groups.
 */
public final class DistanceCharts {
    public static final String EMBEDDING = "The populations placed by classical MDS";

    /** The maximum number of cells along a side of the heat map. A larger matrix is shown as block averages. */
    private static final int MAX_CELLS = 100;

    /** With at most this many populations, the heat map's colour scale starts at zero. */
    private static final int MAX_SCALED_FROM_ZERO = 12;

    /** With more populations than this, only the outermost are labelled in the MDS plot. */
    private static final int MAX_NAMED = 30;

    /** With at most this many unordered populations, every row of the heat map is labelled. */
    private static final int MAX_NAMED_ROWS = 26;

    private DistanceCharts() {}

    public static String titleOfDistances(Analysis analysis) {
        return "The " + MetricNames.brief(analysis) + " between every two populations";
    }

    /**
     * Returns a heat map of {@code distances}, in the order of their rows, to which the caller can add marks. Its
     * colour bar shows the noise floor.
     */
    public static Plot heatMap(Analysis analysis, DistanceMatrix distances) {
        int n = distances.size();
        Axis axis = n <= MAX_NAMED_ROWS && !analysis.isSeries()
                ? Axis.ofLevels("Population", distances.names())
                : Axis.ofNames("Population", distances.names());
        Plot chart = new Plot(axis, axis.reversed());
        int block = (n + MAX_CELLS - 1) / MAX_CELLS;
        int cells = (n + block - 1) / block;
        double[][] means = new double[cells][cells];
        for (int i = 0; i < n; i++) {
            int height = Math.min(block, n - i / block * block);
            for (int j = 0; j < n; j++) {
                means[i / block][j / block] += distances.get(i, j) / (height * Math.min(block, n - j / block * block));
            }
        }
        double floor = analysis.noise().map(NoiseFloor::floor).orElse(0.0);
        double max = Math.max(
                floor, Stream.of(means).mapToDouble(Vectors::maxAbs).max().orElseThrow());
        // In high dimensions no distance is near zero, so a colour scale from zero would hide the differences between
        // distances.
        double min = n <= MAX_SCALED_FROM_ZERO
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
                        Palette.ramp(max == min ? Math.signum(means[i][j]) : (means[i][j] - min) / (max - min)),
                        1);
            }
        }
        chart.colourBar(MetricNames.brief(analysis), min, max);
        if (floor > 0 && max > min) {
            chart.figure()
                    .markOnScale((floor - min) / (max - min), "noise " + Texts.rounded(floor, 2))
                    .note("The noise mark is the expected distance between two samples of one distribution.");
        }
        chart.figure().note(block > 1 ? "A cell averages a " + block + " by " + block + " block of distances." : "");
        return chart;
    }

    /**
     * Returns the classical MDS plot of the populations, to which the caller can add marks. The function {@code colour}
     * maps a population's index to its colour.
     */
    public static Plot embedding(Analysis analysis, IntFunction<String> colour) {
        List<String> names = analysis.distances().names();
        Embedding embedding = Embedding.classical(analysis.distances(), 2);
        double[][] xy = Matrices.transposed(embedding.coordinates(), 2);
        double halfWidth = Math.max(Vectors.maxAbs(xy[0]), Vectors.maxAbs(xy[1])) * 1.15;
        // Non-Euclidean distances give negative eigenvalues, and the shares of variance of the positive ones may then
        // sum to more than 100%.
        boolean isEuclidean = Vectors.total(embedding.explained()) < 1.005;
        IntFunction<Axis> axis = k -> Axis.covering(
                "MDS axis " + (k + 1)
                        + (isEuclidean ? " (" + Math.round(100 * embedding.explained()[k]) + "% of the variance)" : ""),
                -halfWidth,
                halfWidth);
        Plot chart = new Plot(axis.apply(0), axis.apply(1));
        Arrays.stream(Indices.sortedBy(names.size(), p -> -Math.hypot(xy[0][p], xy[1][p])))
                .limit(names.size() <= MAX_NAMED ? MAX_NAMED : MAX_NAMED / 3)
                .forEach(p -> chart.name(xy[0][p], xy[1][p], names.get(p)));
        chart.figure().note("A dot is a population; nearby dots have a small " + MetricNames.brief(analysis) + ".");
        IntStream.range(0, names.size()).forEach(p -> chart.dot(xy[0][p], xy[1][p], colour.apply(p), names.get(p)));
        return chart;
    }
}
