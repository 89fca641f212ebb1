package org.bundlemix.study.internal.warnings;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Anova;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.PopulationTask;

/**
 * Warns when the total counts of compositional data (such as sequencing depth) are confounded with a term of the
 * design. Low counts give noisier shares and more zeros, so the log-ratios differ even if the true shares do not.
 */
@SuppressWarnings("serial") // Tasks are serializable lambdas, which javac distrusts in any package below "internal".
public final class UnequalSamplingDepth {
    /** Totals are treated as equal if the largest is at most this many times the smallest. */
    private static final double MAX_NEGLIGIBLE_RATIO = 1.5;

    private UnequalSamplingDepth() {}

    /**
     * Returns a warning for each term that is associated with the specimens' total counts. {@code observations} has one
     * entry for each specimen.
     */
    public static List<Message> ofSpecimens(
            Anova design, List<String> names, List<double[]> observations, Manifold manifold, long seed) {
        return areCounts(observations, manifold)
                ? warnings(
                        design,
                        names,
                        observations.stream().mapToDouble(Vectors::total).toArray(),
                        "the samples' total counts",
                        seed)
                : List.of();
    }

    /**
     * Returns a warning for each term that is associated with the populations' mean total counts. The other populations
     * are read only if the first holds counts.
     */
    public static List<Message> ofPopulations(Anova design, ComparedPopulations compared) {
        Manifold manifold = compared.frame().manifold();
        PopulationTask<Double> meanTotal = visited -> {
            List<double[]> rows = visited.population().values();
            return areCounts(rows, visited.frame().manifold())
                    ? rows.stream().mapToDouble(Vectors::total).average().orElseThrow()
                    : Double.NaN;
        };
        if (!isCompositional(manifold)
                || compared.visit("Reading the totals", new int[] {0}, meanTotal)
                        .get(0)
                        .isNaN()) {
            return List.of();
        }
        double[] totals = compared.visit("Reading the totals", meanTotal).stream()
                .mapToDouble(Math::rint)
                .toArray();
        return Vectors.isFinite(totals)
                ? warnings(
                        design,
                        compared.names(),
                        totals,
                        "the populations' mean total counts",
                        compared.settings().seed())
                : List.of();
    }

    private static List<Message> warnings(
            Anova design, List<String> names, double[] depths, String subject, long seed) {
        DoubleSummaryStatistics totals = Arrays.stream(depths).summaryStatistics();
        if (totals.getMax() <= MAX_NEGLIGIBLE_RATIO * totals.getMin()) {
            return List.of();
        }
        double[][] logs = Matrices.rows(Arrays.stream(depths).map(Math::log).toArray(), 1);
        return design.run(names, logs, seed).terms().stream()
                .filter(term -> term.pValue() <= design.significance())
                .map(
                        term -> Message.of(
                                subject + " run from " + Texts.exact(totals.getMin()) + " to "
                                        + Texts.exact(totals.getMax())
                                        + ", so sampling depth is unequal. In the design, these totals are confounded with '"
                                        + term.name() + "' (p = " + Texts.rounded(term.pValue(), 2)
                                        + "). This confounding alone can make that term significant; subsample every sample to the smallest total, and run the analysis again"))
                .toList();
    }

    /**
     * Returns whether the observations are counts: non-negative integers that the manifold normalises to proportions.
     */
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
                && isCompositional(manifold);
    }

    /** Returns whether the manifold is one of compositions, which is recognised by an origin of equal proportions. */
    private static boolean isCompositional(Manifold manifold) {
        double[] origin = manifold.origin();
        return Arrays.stream(origin).allMatch(share -> Math.abs(share - 1.0 / origin.length) < Points.TOLERANCE);
    }
}
