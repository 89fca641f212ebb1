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

/** The heat map and the MDS plot of the distances between populations, before a question adds its own marks. */
public final class DistanceCharts {
    public static final String EMBEDDING = "The populations placed by classical MDS";

    /** A larger matrix is shown as the averages of blocks. */
    private static final int MOST_CELLS = 100;

    /** The colours of a heat map of at most so many populations start from zero. */
    private static final int FEW = 12;

    /** Of more populations than this, only the outermost are named in the embedding. */
    private static final int MOST_NAMED = 30;

    /** Up to so many populations that have no order are each named beside the heat map. */
    private static final int MOST_NAMED_ROWS = 26;

    private DistanceCharts() {}

    public static String titleOfDistances(Analysis analysis) {
        return "The " + MetricNames.brief(analysis) + " between every two populations";
    }

    /** Starts the heat map of the populations in any order, with its scale and the noise floor on that. */
    public static Plot heatMap(Analysis analysis, DistanceMatrix distances) {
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

    /** Starts the embedding, given each population's colour. */
    public static Plot embedding(Analysis analysis, IntFunction<String> colour) {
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
}
