package org.bundlemix.study.series;

import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.inference.ChangeInterval;
import org.bundlemix.inference.ChangePoint;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.Segmentation;
import org.bundlemix.inference.Trend;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.SeriesFindings;
import org.bundlemix.study.Settings;
import org.bundlemix.study.internal.fitting.TestedMixtures;

/**
 * Runs the E-divisive search for change points on a series.
 *
 * <p>When clusters are well separated, the sampling error of their weights dominates MW2 and hides a change of spread.
 * So mixtures with shared components are searched a second time, with all mixtures given the same weights. The
 * significance level is split between the two searches, and the search whose first change point has the smaller
 * adjusted p-value supplies all the findings.
 */
record SeriesSearch(Settings settings) {
    /**
     * The fraction of the significance level that the second search gets. Its distances are free of sampling error in
     * the weights, so a real change gives a very small p-value.
     */
    private static final double WITHIN_SHARE = 0.2;

    SeriesFindings of(ComparedPopulations series) {
        int n = series.names().size();
        if (!series.hasObservations() || !settings.equalSizes() || n < 2L * search().minSize(n)) {
            return ofMatrix(series.distances());
        }
        TestedMixtures tested = TestedMixtures.atEqualSizes(series, kept -> true);
        List<DistanceMatrix> matrices = tested.matrices(series);
        Segmentation found = search().search(matrices, settings.seed());
        boolean within = false;
        double minP = 1.0 / (search().permutations() + 1);
        if (!found.changePoints().isEmpty()
                && firstP(found) > minP
                && series.model().filter(tested::matchComponentsOf).isPresent()) {
            List<DistanceMatrix> others = tested.withCommonWeights().matrices(series);
            Segmentation other = search().search(others, settings.seed());
            // At any level t, the two searches reject at minP + 0.8 (t - minP) and at 0.2 (t - minP), which sum to t.
            double mainP = minP + (firstP(found) - minP) / (1 - WITHIN_SHARE);
            double withinP = minP + firstP(other) / WITHIN_SHARE;
            within = withinP < Math.min(1, mainP);
            matrices = within ? others : matrices;
            found = withFirstP(within ? other : found, Math.min(1, Math.min(mainP, withinP)));
        }
        return findings(
                matrices, found, tested.populations(), tested.warnings(), OptionalInt.of(tested.size()), within);
    }

    /** Searches a distance matrix directly, without subsampling to equal sizes. */
    private SeriesFindings ofMatrix(DistanceMatrix distances) {
        return findings(
                List.of(distances),
                search().search(distances, settings.seed()),
                Indices.all(distances.size()),
                List.of(),
                OptionalInt.empty(),
                false);
    }

    private EDivisive search() {
        return settings.changePoints().block().isPresent()
                ? settings.changePoints()
                : settings.changePoints().withAutomaticBlock();
    }

    private static double firstP(Segmentation found) {
        return found.changePoints().get(0).pValue();
    }

    /**
     * Replaces the p-value of the first change point. If that is then no longer significant, the later change points
     * are dropped.
     */
    private Segmentation withFirstP(Segmentation found, double pValue) {
        ChangePoint first = found.changePoints().get(0);
        boolean significant = pValue <= search().significance();
        return new Segmentation(
                Stream.concat(
                                Stream.of(new ChangePoint(
                                        first.index(), first.name(), first.statistic(), pValue, significant)),
                                found.changePoints().stream().skip(1).filter(later -> significant))
                        .toList(),
                found.warnings());
    }

    /**
     * Assembles the findings, with indices converted to those of the whole series. {@code indices} gives the index
     * there of each tested population.
     */
    private SeriesFindings findings(
            List<DistanceMatrix> matrices,
            Segmentation found,
            int[] indices,
            List<String> warnings,
            OptionalInt size,
            boolean within) {
        DistanceMatrix combined = EDivisive.combined(matrices);
        List<ChangeInterval> intervals = settings.resamples() == 0
                ? List.of()
                : ChangeInterval.of(combined, found, search(), settings.resamples(), settings.seed());
        Segmentation segmentation = new Segmentation(
                found.changePoints().stream()
                        .map(change -> new ChangePoint(
                                indices[change.index()],
                                change.name(),
                                change.statistic(),
                                change.pValue(),
                                change.significant()))
                        .toList(),
                MessageTexts.of(Stream.concat(warnings.stream().map(Message::of), found.messages().stream())
                        .toList()));
        return new SeriesFindings(
                segmentation,
                intervals.stream()
                        .map(interval -> inWholeSeries(interval, indices))
                        .toList(),
                Trend.of(combined, found, search()),
                search().correlation(combined, found),
                size,
                matrices.size(),
                within);
    }

    /**
     * Converts an interval to the indices of the whole series. It is extended over any untested populations just before
     * it, since one of those could also start the new segment.
     */
    private static ChangeInterval inWholeSeries(ChangeInterval interval, int[] indices) {
        SortedMap<Integer, Double> shares = new TreeMap<>();
        interval.shares().forEach((index, share) -> shares.put(indices[index], share));
        return new ChangeInterval(
                indices[interval.index()], indices[interval.lower() - 1] + 1, indices[interval.upper()], shares);
    }
}
