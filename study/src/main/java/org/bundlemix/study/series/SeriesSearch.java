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
 * Searches a series for change points.
 *
 * <p>Between clusters that stand apart, the sampling error of the weights hides a change of spread from MW2. So mixtures with
 * shared components are searched a second time under common weights. The two searches share the significance level, and
 * the one with the stronger first change gives all the findings.
 */
record SeriesSearch(Settings settings) {
    /** The second search's part of the level. No error of the weights enters its distances, so a real change gives it a very small p-value. */
    private static final double WITHIN_SHARE = 0.2;

    SeriesFindings of(ComparedPopulations series) {
        int n = series.names().size();
        if (!series.hasObservations() || !settings.equalSizes() || n < 2L * search().minSize(n)) {
            return ofMatrix(series.distances());
        }
        TestedMixtures tested = TestedMixtures.atOneSize(series, kept -> true);
        List<DistanceMatrix> matrices = tested.matrices(series);
        Segmentation found = search().search(matrices, settings.seed());
        boolean within = false;
        double leastP = 1.0 / (search().permutations() + 1);
        if (!found.changePoints().isEmpty()
                && firstP(found) > leastP
                && series.model().filter(tested::follow).isPresent()) {
            List<DistanceMatrix> others = tested.withCommonWeights().matrices(series);
            Segmentation other = search().search(others, settings.seed());
            // At any level t, the two may reject at leastP + 0.8 (t - leastP) and at 0.2 (t - leastP), which sum to t.
            double mainP = leastP + (firstP(found) - leastP) / (1 - WITHIN_SHARE);
            double withinP = leastP + firstP(other) / WITHIN_SHARE;
            within = withinP < Math.min(1, mainP);
            matrices = within ? others : matrices;
            found = withFirstP(within ? other : found, Math.min(1, Math.min(mainP, withinP)));
        }
        return findings(
                matrices, found, tested.populations(), tested.warnings(), OptionalInt.of(tested.size()), within);
    }

    /** Searches a matrix as it is. */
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

    /** A first change that is no longer significant ends the search. */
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

    /** Takes each tested population's place in the whole series. */
    private SeriesFindings findings(
            List<DistanceMatrix> matrices,
            Segmentation found,
            int[] places,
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
                                places[change.index()],
                                change.name(),
                                change.statistic(),
                                change.pValue(),
                                change.significant()))
                        .toList(),
                MessageTexts.of(Stream.concat(warnings.stream().map(Message::of), found.messages().stream())
                        .toList()));
        return new SeriesFindings(
                segmentation,
                intervals.stream().map(interval -> placed(interval, places)).toList(),
                Trend.of(combined, found, search()),
                search().correlation(combined, found),
                size,
                matrices.size(),
                within);
    }

    /** A population that was left out just before the interval could be the first of the new segment too. */
    private static ChangeInterval placed(ChangeInterval interval, int[] places) {
        SortedMap<Integer, Double> shares = new TreeMap<>();
        interval.shares().forEach((index, share) -> shares.put(places[index], share));
        return new ChangeInterval(
                places[interval.index()], places[interval.lower() - 1] + 1, places[interval.upper()], shares);
    }
}
