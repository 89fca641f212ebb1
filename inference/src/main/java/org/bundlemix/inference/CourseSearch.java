package org.bundlemix.inference;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Message;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.internal.linear.LinearModel;
import org.bundlemix.inference.internal.permutation.Permutations;
import org.bundlemix.inference.internal.regression.SizeConfounding;
import org.bundlemix.inference.internal.series.Ar1Noise;
import org.bundlemix.inference.internal.series.ExchangeabilityTest;
import org.bundlemix.inference.internal.series.LeadingSignals;
import org.bundlemix.inference.internal.series.PatternScan;
import org.bundlemix.inference.internal.series.SegmentDifferences;
import org.bundlemix.inference.internal.series.Segments;
import org.bundlemix.inference.internal.series.SeriesColumns;
import org.bundlemix.inference.internal.series.Times;
import org.bundlemix.inference.internal.series.TrendChoice;
import org.bundlemix.inference.internal.series.TrendFit;
import org.bundlemix.inference.internal.series.TrendModels;
import org.bundlemix.inference.internal.series.ViewSeries;

/**
 * Finds the {@link Course} of a series over several {@link View views}. Names that are numbers or dates give the times. The tests cost
 * O(permutations · length · columns), and the description O(length² · breaks), with no table of that size. Each {@code with} method returns a changed copy.
 */
public final class CourseSearch {
    /** The test of whether size goes with the order has so many permutations, and this level. */
    private static final int PERMUTATIONS_OF_SIZES = 199;

    private static final double LEVEL_OF_SIZES = 0.05;

    private Set<View> views = EnumSet.allOf(View.class);
    private int permutations = EDivisive.defaults().permutations();
    private double significance = EDivisive.defaults().significance();
    private OptionalInt changes = OptionalInt.empty();
    private boolean lines;
    private Optional<Supplier<Evidence>> atOneSize = Optional.empty();

    private CourseSearch() {}

    /** Returns the search over all views, with 499 permutations and a level of 0.05, that chooses the shape and the number of breaks. */
    public static CourseSearch defaults() {
        return new CourseSearch();
    }

    /** Looks at these views alone. */
    public CourseSearch withViews(Set<View> views) {
        Checks.atLeast("the number of views", views.size(), 1);
        return with(copy -> copy.views = EnumSet.copyOf(views));
    }

    /** Sets the number of draws in each of the two tests. */
    public CourseSearch withPermutations(int permutations) {
        return with(copy -> copy.permutations = Permutations.require(permutations));
    }

    /** Sets the level of the tests, and the false discovery rate of the differences. */
    public CourseSearch withSignificance(double significance) {
        return with(copy -> copy.significance = Permutations.requireLevel(significance));
    }

    /** Describes the series by exactly so many breaks. */
    public CourseSearch withChanges(int changes) {
        return with(copy -> copy.changes = OptionalInt.of(Checks.atLeast("the number of changes", changes, 0)));
    }

    /** Lets each segment drift. Without this, a given number of breaks is between levels. */
    public CourseSearch withLines() {
        return with(copy -> copy.lines = true);
    }

    /** Gives the same populations drawn down to one size. The tests take those if size goes with the order, and only then. */
    public CourseSearch withDraws(Supplier<Evidence> atOneSize) {
        return with(copy -> copy.atOneSize = Optional.of(atOneSize));
    }

    /** Returns the options that shape the description, by name, for a provenance. */
    public Map<String, Object> options() {
        return Collections.unmodifiableMap(
                new TreeMap<>(Map.of("changes", changes.isPresent() ? changes.getAsInt() : "auto", "lines", lines)));
    }

    /** Searches a bare matrix, as does {@link #run(Evidence, long)}. */
    public Course run(DistanceMatrix distances, long seed) {
        return run(
                new Evidence(
                        Profiles.of(
                                distances.names(),
                                IntStream.generate(() -> 1)
                                        .limit(distances.size())
                                        .toArray(),
                                List.of()),
                        Optional.of(distances)),
                seed);
    }

    /**
     * Searches populations in their order, on all cores.
     *
     * @throws BadInputException if they are too few for the number of breaks that was given
     */
    public Course run(Evidence evidence, long seed) {
        List<String> names = evidence.profiles().names();
        double[] times = Times.of(names);
        if (changes.orElse(0) > 0 && changes.getAsInt() >= names.size() / Segments.SHORTEST) {
            throw new BadInputException(Message.of(
                    Remedies.CHANGES,
                    " asks for ",
                    changes.getAsInt(),
                    ", and ",
                    Texts.counted(names.size(), "population"),
                    " have room for ",
                    Math.max(0, names.size() / Segments.SHORTEST - 1),
                    ", since a segment has at least two"));
        }
        if (names.size() < 2 * Segments.SHORTEST) {
            return constant(new Course.Order(1, Map.of()), times);
        }
        PatternScan scan = new PatternScan(times);
        // Without the means, nothing would take the place of the clusters.
        UnaryOperator<Evidence> usable =
                views.contains(View.MEANS) ? SeriesColumns::withoutClustersOfThePath : all -> all;
        List<ViewSeries> whole = ViewSeries.of(usable.apply(evidence), views, seed);
        List<ViewSeries> tested = atOneSize
                .filter(available -> sizeGoesWithOrder(evidence.profiles().sizes(), scan, seed))
                .map(draw -> ViewSeries.of(usable.apply(draw.get()), views, seed))
                .orElse(whole);
        Course.Order order = ExchangeabilityTest.of(tested, scan, permutations, significance, seed);
        if (tested.isEmpty() || whole.isEmpty() || (order.pValue() > significance && changes.orElse(0) == 0)) {
            return constant(order, times);
        }
        LeadingSignals leading = leading(usable.apply(evidence), whole, tested, scan, seed);
        TrendModels candidates = new TrendModels(leading.signals(), times, !lines);
        TrendChoice choice =
                new TrendChoice(candidates, tested, times, order.pValue(), permutations, significance, seed);
        List<TrendFit> ranked = candidates.ranked(changes, lines);
        TrendChoice.Chosen chosen = changes.isPresent() ? choice.given(ranked.get(0)) : choice.among(ranked);
        TrendFit best = chosen.description();
        Segments segments = best.segments();
        boolean hasPattern = segments.parameters() > 1;
        double pValue = chosen.pValue();
        List<Double> at = Arrays.stream(times).boxed().toList();
        SegmentDifferences differences =
                new SegmentDifferences(evidence.profiles(), times, views, significance, pValue);
        if (!hasPattern
                || (pValue > significance
                        && changes.isEmpty()
                        && !lines
                        && candidates.of(Segments.NONE).score() < best.score())) {
            return new Course(
                    order,
                    Course.Shape.WANDERING,
                    List.of(),
                    pValue,
                    false,
                    true,
                    differences.alongTheDrift(Segments.NONE),
                    leading.columns(),
                    at,
                    List.of());
        }
        int[] states = candidates.states(best);
        List<Course.Break> breaks = Parallel.map(segments.breaks().length, b -> {
            int[] interval = candidates.interval(best, b);
            return new Course.Break(
                    segments.breaks()[b],
                    names.get(segments.breaks()[b]),
                    interval[0],
                    interval[1],
                    states[b + 1],
                    differences.across(segments, b));
        });
        return new Course(
                order,
                segments.slope() ? Course.Shape.LINES : Course.Shape.STEPS,
                breaks,
                pValue,
                pValue <= significance,
                !best.remainder().equals(Ar1Noise.NONE),
                segments.slope()
                        ? differences.alongTheDrift(best.curve()
                                .map(curve -> curve.monotoneStretches(
                                        leading.signals().get(0)))
                                .orElse(segments))
                        : List.of(),
                leading.columns(),
                at,
                MessageTexts.of(warnings(candidates, best)));
    }

    private List<Message> warnings(TrendModels candidates, TrendFit best) {
        int count = best.segments().breaks().length;
        if (changes.isEmpty()) {
            return count < TrendModels.MOST_BREAKS
                    ? List.of()
                    : List.of(Message.of("the trend has ", count, " breaks, which is the most that are sought")
                            .advising("; for more, use ", Remedies.CHANGES));
        }
        return count > 1
                        && candidates
                                        .ranked(OptionalInt.of(count - 1), lines)
                                        .get(0)
                                        .score()
                                < best.score()
                ? List.of(
                        Message.of(
                                Remedies.CHANGES,
                                " asks for ",
                                count,
                                " breaks, and fewer describe the series better; the p-value is of all together, and is no evidence for each"))
                : List.of();
    }

    @Override
    public String toString() {
        return "CourseSearch" + options();
    }

    private static Course constant(Course.Order order, double[] times) {
        return new Course(
                order,
                Course.Shape.CONSTANT,
                List.of(),
                1,
                false,
                false,
                List.of(),
                List.of(),
                Arrays.stream(times).boxed().toList(),
                List.of());
    }

    /** What bends a steady change describes a series only where nothing else stands out from chance. */
    private LeadingSignals leading(
            Evidence evidence, List<ViewSeries> whole, List<ViewSeries> tested, PatternScan scan, long seed) {
        return Optional.of(ViewSeries.of(SeriesColumns.withoutArches(evidence), views, seed))
                .filter(some -> !some.isEmpty())
                .map(some -> LeadingSignals.of(some, scan))
                .filter(LeadingSignals::standsOut)
                .orElseGet(() -> LeadingSignals.of(
                        Stream.concat(
                                        whole.stream().filter(ViewSeries::hasColumns),
                                        tested.stream().filter(view -> !view.hasColumns()))
                                .toList(),
                        scan));
    }

    private static boolean sizeGoesWithOrder(int[] sizes, PatternScan scan, long seed) {
        IntSummaryStatistics range = Arrays.stream(sizes).summaryStatistics();
        double[][] logs = Matrices.rows(
                LinearModel.centred(Arrays.stream(sizes).mapToDouble(Math::log).toArray()), 1);
        return range.getMax() > SizeConfounding.UNEQUAL * range.getMin()
                && ExchangeabilityTest.of(
                                        List.of(new ViewSeries(
                                                View.MW2, List.of(), logs, Matrices.squares(logs), List.of())),
                                        scan,
                                        PERMUTATIONS_OF_SIZES,
                                        LEVEL_OF_SIZES,
                                        seed)
                                .pValue()
                        <= LEVEL_OF_SIZES;
    }

    private CourseSearch with(Consumer<CourseSearch> change) {
        CourseSearch copy = new CourseSearch();
        copy.views = views;
        copy.permutations = permutations;
        copy.significance = significance;
        copy.changes = changes;
        copy.lines = lines;
        copy.atOneSize = atOneSize;
        change.accept(copy);
        return copy;
    }
}
