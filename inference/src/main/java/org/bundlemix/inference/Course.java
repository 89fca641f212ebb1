package org.bundlemix.inference;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bundlemix.api.Message;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.inference.internal.effects.ReportedDifferences;
import org.bundlemix.inference.internal.series.Segments;
import org.bundlemix.inference.internal.series.Signal;
import org.bundlemix.inference.internal.series.TrendModels;

/**
 * The segmented trend of a series of populations, as found by {@link CourseSearch}. It answers three separate
 * questions: whether the populations are exchangeable, which trend fits the series best, and whether autocorrelated
 * (AR(1)) noise alone could have produced that trend.
 *
 * @param order the permutation test of the null hypothesis that the populations are exchangeable
 * @param shape the kind of trend that fits best. A trend other than a constant is fitted only if exchangeability is
 *     rejected, or if the caller fixed a number of breaks
 * @param breaks the breakpoints of the trend, in series order; empty for a smooth trend
 * @param wanderingPValue the posterior predictive p-value for the null hypothesis that the series is only
 *     autocorrelated noise. It is the proportion of simulated noise series in which a trend fits at least as well as in
 *     the observed series. It is always at least the p-value of the test of exchangeability
 * @param isClaimed whether the null hypothesis of autocorrelated noise alone is rejected. A report always describes the
 *     fitted trend, but claims that the trend is real only if this value is true
 * @param leavesWandering whether the residuals from the fitted trend are autocorrelated, as judged by BIC
 * @param drift how the features change from the first sixth to the last sixth of each segment, strongest change first.
 *     The list is empty if the trend is constant or piecewise constant. If the trend is a curve that reverses
 *     direction, the changes before and after its turning point are listed separately
 * @param moving the features that change most along the series, among those that were tested; empty if the trend is
 *     constant. These features are meant only for plots, because they may be tangent-space coordinates rather than
 *     named measurements
 * @param times the time of each population, starting at 0, in units of the median gap between consecutive populations
 * @param warnings caveats about the search, such as having reached the maximum number of breaks
 */
public record Course(
        Order order,
        Shape shape,
        List<Break> breaks,
        double wanderingPValue,
        boolean isClaimed,
        boolean leavesWandering,
        List<Difference> drift,
        List<Profiles.Column> moving,
        List<Double> times,
        List<String> warnings) {
    /** The kinds of trend that can describe a series. */
    public enum Shape {
        /** No change along the series was detected. */
        CONSTANT,
        /** A piecewise constant trend: the mean jumps at each break. */
        STEPS,
        /**
         * A piecewise linear trend. With zero breaks it is a single line, which a report draws as a {@link Course#trend
         * smooth curve} if the curve has the better BIC.
         */
        LINES,
        /** The order of the populations matters, but autocorrelated noise alone is enough to explain the series. */
        WANDERING
    }

    /**
     * The result of the permutation test of exchangeability, whose null hypothesis is that the order of the populations
     * is irrelevant.
     *
     * @param pValue the omnibus p-value over all views (families of features)
     * @param views the p-value that each view would have if it were tested alone
     */
    public record Order(double pValue, Map<View, Double> views) {
        /** Creates the result with an unmodifiable copy of the p-values by view. */
        public Order {
            views = Collections.unmodifiableMap(new TreeMap<>(views));
        }
    }

    /**
     * A breakpoint of a segmented trend, where a new segment starts.
     *
     * @param index the 0-based index of the first population of the new segment
     * @param name the name of the first population of the new segment
     * @param lower the smallest index in a 95% confidence interval for the breakpoint, with the other breakpoints held
     *     fixed
     * @param upper the largest index in that confidence interval
     * @param state an integer label for the mean level of the new segment. The first segment of the series has label 0,
     *     and a segment that returns to the mean of an earlier segment has the same label as that segment
     * @param differences the differences from the previous segment to the new segment, strongest first. Their p-values
     *     and intervals treat the breakpoint as known in advance, and ignore autocorrelation
     */
    public record Break(int index, String name, int lower, int upper, int state, List<Difference> differences) {
        /** Creates the breakpoint with an unmodifiable copy of the differences. */
        public Break {
            differences = ReportedDifferences.copyOf(differences);
        }
    }

    /** Creates the result with unmodifiable copies of the lists. */
    public Course {
        breaks = List.copyOf(breaks);
        drift = ReportedDifferences.copyOf(drift);
        moving = List.copyOf(moving);
        times = List.copyOf(times);
        warnings = MessageTexts.copyOf(warnings);
    }

    /**
     * Returns the {@link #warnings} as {@link Message} objects. Where a warning recommends a setting, a front end can
     * then show its own name for that setting, such as a command-line option.
     */
    public List<Message> messages() {
        return MessageTexts.messagesOf(warnings);
    }

    /**
     * Splits {@code values} at this trend's breakpoints, fits each segment by least squares, and returns the fitted
     * value for each population. The fit in each segment is a straight line if {@link #shape} is {@link Shape#LINES},
     * and a constant otherwise.
     *
     * @param values one value per population, in series order; NaN marks a missing value, which is ignored
     */
    public double[] fitted(double[] values) {
        Checks.count("values (one for each population)", values.length, times.size());
        return Signal.ofPresent(values)
                .fitted(
                        new Segments(breaks.stream().mapToInt(Break::index).toArray(), shape == Shape.LINES),
                        timesAsArray());
    }

    /**
     * Returns the trend line that a report draws through {@code values}, which holds one value per population. The
     * result is usually that of {@link #fitted}. If the trend is a single line with no break, a smooth curve is
     * returned instead when it has the better BIC for these values.
     */
    public double[] trend(double[] values) {
        double[] straight = fitted(values);
        if (shape != Shape.LINES || !breaks.isEmpty()) {
            return straight;
        }
        Signal signal = Signal.ofPresent(values);
        return new TrendModels(List.of(signal), timesAsArray(), true)
                .smooth(signal)
                .curve()
                .map(curve -> curve.fitted(signal))
                .orElse(straight);
    }

    private double[] timesAsArray() {
        return times.stream().mapToDouble(time -> time).toArray();
    }
}
