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

/** Describes in words the E-divisive change-point test, and the changes in the weights of shared mixture components. */
public final class EDivisiveSentences {
    private EDivisiveSentences() {}

    /** Returns a sentence that states which change points E-divisive found. */
    public static String summary(Analysis analysis) {
        List<ChangePoint> candidates = analysis.segmentation().changePoints();
        List<String> changes = candidates.stream()
                .filter(ChangePoint::significant)
                .sorted(Comparator.comparingInt(ChangePoint::index))
                .map(change -> described(analysis, change))
                .toList();
        return "The E-divisive change-point test on the distances "
                + (candidates.isEmpty()
                        ? "was not run, because the series has too few populations."
                        : changes.isEmpty()
                                ? "finds no significant change; its best candidate is "
                                        + described(analysis, candidates.get(0)) + "."
                                : "finds a change at "
                                        + (changes.size() > 4
                                                ? changes.size() + " places"
                                                : String.join(" and at ", changes))
                                        + (analysis.trend().verdict() == Trend.Verdict.DRIFT
                                                ? ", but a steady drift explains the series better than steps do."
                                                : "."));
    }

    public static String equalSizes(int size, int draws) {
        return "The populations differ in sample size, so these tests use subsamples of " + size
                + " observations from each population. The subsampling is repeated " + draws
                + " times. The figures show the whole populations.";
    }

    /**
     * Returns a sentence that says which shared components rise and fall most in weight, or why no such change is
     * reported.
     */
    public static String shares(Analysis analysis) {
        List<ShareChange> changes = analysis.shareChanges();
        if (changes.isEmpty()) {
            return "No change point was found, so any rise or fall in the components' shares may be due to chance.";
        }
        if (analysis.series().withinComponents()) {
            return "The change is in the components' means or spreads, and not in their shares.";
        }
        String where = analysis.trend().verdict() == Trend.Verdict.DRIFT
                ? "From the first segment to the last"
                : "Across the change at "
                        + analysis.segmentation().changePoints().get(0).name();
        ShareChange rising = changes.get(0);
        ShareChange falling = changes.get(changes.size() - 1);
        return rising.after() <= rising.before()
                ? where + ", no component's share changes."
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

    /**
     * Returns notes on the reliability of the change points: subsampling, autocorrelation, steps versus drift, and
     * sensitivity to the reference point.
     */
    public static List<String> caveats(Analysis analysis) {
        List<String> notes = new ArrayList<>();
        SeriesFindings series = analysis.series();
        if (series.draws() > 1) {
            notes.add(equalSizes(series.size().orElseThrow(), series.draws()));
        }
        if (series.correlation() > 0) {
            notes.add("The series appears autocorrelated: consecutive populations have a correlation of about "
                    + Texts.rounded(series.correlation(), 1) + "."
                    + (analysis.compared().settings().changePoints().block().isEmpty()
                            ? " The tests allow for this autocorrelation."
                            : ""));
        }
        if (analysis.trend().verdict() != Trend.Verdict.NONE) {
            notes.add("In leave-one-out cross-validation, a model with steps predicts "
                    + percent(analysis.trend().stepScore()) + " of the variance, and a steady drift predicts "
                    + percent(analysis.trend().driftScore()) + ".");
            if (analysis.intervals().isEmpty()) {
                notes.add("For an interval around each change point, run the analysis with 200 resamples.");
            }
        }
        analysis.referenceSensitivity()
                .ifPresent(moved -> notes.add("If the frame's reference point is moved by "
                        + Texts.rounded(moved.shift(), 2)
                        + ", to the farthest component mean, the distances between populations change by a median of "
                        + percent(moved.medianChange()) + " and a maximum of " + percent(moved.largestChange()) + "."));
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
