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
 * How a series runs. It answers three questions, and keeps them apart: whether the order matters, what describes the series best, and whether
 * wandering could have done that.
 *
 * @param order the test of whether the order matters
 * @param shape what describes it best; constant if the order does not matter, unless a number of breaks was given
 * @param breaks in order; none in a smooth trend
 * @param wanderingPValue how often a series that only wanders fits the best steps or lines as well. It is never below the order's p-value
 * @param isClaimed whether that is significant, so that the steps or lines are a finding and not only a description
 * @param leavesWandering whether neighbours are still alike once the shape is taken out
 * @param drift unless the shape is constant or steps, what changes from the first sixth of each segment to its last, the strongest first. A curve that turns back is told on each side of its turn
 * @param moving the tested columns that move most, if the order matters. They may be tangent coordinates, and are not told
 * @param times each population's, from 0 and in units of the median gap
 * @param warnings what limited the search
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
    /** What can describe a series. */
    public enum Shape {
        /** Nothing changes. */
        CONSTANT,
        /** Levels, with breaks between them. */
        STEPS,
        /** Segments that each drift; with no break, one smooth {@link Course#trend trend}. */
        LINES,
        /** It moves, and neighbours are alike, with no pattern beyond that. */
        WANDERING
    }

    /**
     * Whether the order of the populations matters.
     *
     * @param pValue over all the views together
     * @param views the p-value that each would have alone
     */
    public record Order(double pValue, Map<View, Double> views) {
        /** Copies the views. */
        public Order {
            views = Collections.unmodifiableMap(new TreeMap<>(views));
        }
    }

    /**
     * The start of a segment.
     *
     * @param index of its first population, from 0
     * @param name that population's
     * @param lower the least index in a 95% interval for it, with the other breaks held
     * @param upper the greatest
     * @param state that the segment is in. The first segment is in state 0, and one that returns to an earlier level has that one's
     * @param differences from the segment before to this one, the strongest first. They allow neither for the break's having been chosen, nor for wandering
     */
    public record Break(int index, String name, int lower, int upper, int state, List<Difference> differences) {
        /** Copies the differences. */
        public Break {
            differences = ReportedDifferences.copyOf(differences);
        }
    }

    /** Copies the lists. */
    public Course {
        breaks = List.copyOf(breaks);
        drift = ReportedDifferences.copyOf(drift);
        moving = List.copyOf(moving);
        times = List.copyOf(times);
        warnings = MessageTexts.copyOf(warnings);
    }

    /** Returns the warnings as messages, whose remedies a front end can word as its own options. */
    public List<Message> messages() {
        return MessageTexts.messagesOf(warnings);
    }

    /** Returns the level or line of each population's segment, fitted to one value for each. A value of NaN is passed over. */
    public double[] fitted(double[] values) {
        Checks.count("values", values.length, times.size());
        return Signal.ofPresent(values)
                .fitted(
                        new Segments(breaks.stream().mapToInt(Break::index).toArray(), shape == Shape.LINES),
                        timesAsArray());
    }

    /**
     * Returns the trend that a report draws through one value for each population. It is that of {@link #fitted}, except that a drift with no
     * break is a smooth curve if BIC prefers one for these values.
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
