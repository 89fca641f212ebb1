package org.bundlemix.report.internal.sentences;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.ChangePoint;
import org.bundlemix.inference.Trend;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.SeriesFindings;
import org.bundlemix.study.ShareChange;

/** The paper's test, and the shared components, in words. */
public final class EDivisiveSentences {
    private EDivisiveSentences() {}

    /** Returns what E-divisive found. */
    public static String ofThePapersTest(Analysis analysis) {
        List<ChangePoint> candidates = analysis.segmentation().changePoints();
        List<String> changes = candidates.stream()
                .filter(ChangePoint::significant)
                .sorted(Comparator.comparingInt(ChangePoint::index))
                .map(change -> described(analysis, change))
                .toList();
        return "The paper's test, E-divisive on the distances, "
                + (candidates.isEmpty()
                        ? "has too few populations to search."
                        : changes.isEmpty()
                                ? "finds no significant change; its best candidate is "
                                        + described(analysis, candidates.get(0)) + "."
                                : "finds a change at "
                                        + (changes.size() > 4
                                                ? changes.size() + " places"
                                                : String.join(" and at ", changes))
                                        + (analysis.trend().verdict() == Trend.Verdict.DRIFT
                                                ? ", but a steady drift explains it better than those steps do."
                                                : "."));
    }

    public static String equalSizes(int size, int draws) {
        return "The populations differ in size, so these tests compare " + size + " observations of each, drawn "
                + draws + " times. The figures show the whole populations.";
    }

    /** Returns which shared components rise and fall most. */
    public static String shares(Analysis analysis) {
        List<ShareChange> changes = analysis.shareChanges();
        if (changes.isEmpty()) {
            return "No change was found, so a rise or a fall in these shares may be chance.";
        }
        if (analysis.series().withinComponents()) {
            return "The change is in the components' own means or spreads, and not in these shares.";
        }
        String where = analysis.trend().verdict() == Trend.Verdict.DRIFT
                ? "From the first segment to the last"
                : "Across the change at "
                        + analysis.segmentation().changePoints().get(0).name();
        ShareChange rising = changes.get(0);
        ShareChange falling = changes.get(changes.size() - 1);
        return rising.after() <= rising.before()
                ? where + ", no share changes."
                : where + ", component " + rising.component() + " rises most, " + fromTo(rising) + ", and component "
                        + falling.component() + " falls most, " + fromTo(falling) + ".";
    }

    private static String fromTo(ShareChange change) {
        return "from " + share(change.before()) + " to " + share(change.after());
    }

    public static String share(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    public static Optional<String> interval(Analysis analysis, ChangePoint change) {
        List<String> names = analysis.distances().names();
        return analysis.intervals().stream()
                .filter(interval -> interval.index() == change.index())
                .findFirst()
                .map(interval -> names.get(interval.lower()) + " to " + names.get(interval.upper()));
    }

    /** Returns what bears on how far the change points can be trusted. */
    public static List<String> certainty(Analysis analysis) {
        List<String> notes = new ArrayList<>();
        SeriesFindings series = analysis.series();
        if (series.draws() > 1) {
            notes.add(equalSizes(series.size().orElseThrow(), series.draws()));
        }
        if (series.correlation() > 0) {
            notes.add("Neighbours in the series seem alike, with a correlation of about "
                    + Texts.rounded(series.correlation(), 1) + "."
                    + (analysis.compared().settings().changePoints().block().isEmpty()
                            ? " The tests allow for that."
                            : ""));
        }
        if (analysis.trend().verdict() != Trend.Verdict.NONE) {
            notes.add("With each population left out in turn, steps predict "
                    + percent(analysis.trend().stepScore()) + " of the variance and a steady drift "
                    + percent(analysis.trend().driftScore()) + ".");
            if (analysis.intervals().isEmpty()) {
                notes.add("For an interval around each change point, run the analysis with 200 resamples.");
            }
        }
        analysis.referenceSensitivity()
                .ifPresent(moved -> notes.add("With the frame's reference moved by "
                        + Texts.rounded(moved.shift(), 2) + ", to the farthest mean, the distances change by "
                        + percent(moved.medianChange()) + " in the median and " + percent(moved.largestChange())
                        + " at most."));
        return notes;
    }

    private static String described(Analysis analysis, ChangePoint change) {
        return change.name() + " (p = " + Texts.rounded(change.pValue(), 3)
                + interval(analysis, change)
                        .map(range -> "; 95% interval " + range)
                        .orElse("") + ")";
    }

    private static String percent(double share) {
        return Texts.rounded(100 * share, 2) + "%";
    }
}
