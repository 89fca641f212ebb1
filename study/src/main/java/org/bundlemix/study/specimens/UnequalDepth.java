package org.bundlemix.study.specimens;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Anova;

/** Counts whose totals go with a term. Few counts give noisier shares and more zeros, so their log-ratios differ even where the true shares do not. */
final class UnequalDepth {
    /** Totals within this ratio of each other are as good as equal. */
    private static final double ALIKE = 1.5;

    private UnequalDepth() {}

    static List<Message> warnings(
            Anova design, List<String> names, List<double[]> observations, Manifold manifold, long seed) {
        DoubleSummaryStatistics totals =
                observations.stream().mapToDouble(Vectors::total).summaryStatistics();
        if (!areCounts(observations, manifold) || totals.getMax() <= ALIKE * totals.getMin()) {
            return List.of();
        }
        double[][] logs = observations.stream()
                .map(counts -> new double[] {Math.log(Vectors.total(counts))})
                .toArray(double[][]::new);
        return design.run(names, logs, seed).terms().stream()
                .filter(term -> term.pValue() <= design.significance())
                .map(
                        term -> Message.of(
                                "the samples' total counts run from " + Texts.exact(totals.getMin()) + " to "
                                        + Texts.exact(totals.getMax())
                                        + ", and go with '" + term.name() + "' (p = " + Texts.rounded(term.pValue(), 2)
                                        + "), which alone can make it significant; subsample every sample to the least total, and run it again"))
                .toList();
    }

    /** They are if they are whole numbers, and the geometry closes them to shares. */
    private static boolean areCounts(List<double[]> observations, Manifold manifold) {
        double[] first = observations.get(0);
        if (!observations.stream()
                .flatMapToDouble(Arrays::stream)
                .allMatch(value -> value >= 0 && value == Math.rint(value))) {
            return false;
        }
        double[] point = manifold.toPoint(first);
        return point.length == first.length
                && Vectors.total(first) > 1
                && Math.abs(Vectors.total(point) - 1) < Points.TOLERANCE
                && Math.abs(Vectors.total(manifold.origin()) - 1) < Points.TOLERANCE;
    }
}
