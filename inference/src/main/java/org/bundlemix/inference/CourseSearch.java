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
import org.bundlemix.inference.internal.series.FeatureSeries;
import org.bundlemix.inference.internal.series.LeadingSignals;
import org.bundlemix.inference.internal.series.PatternScan;
import org.bundlemix.inference.internal.series.SegmentDifferences;
import org.bundlemix.inference.internal.series.Segments;
import org.bundlemix.inference.internal.series.SeriesColumns;
import org.bundlemix.inference.internal.series.Times;
import org.bundlemix.inference.internal.series.TrendChoice;
import org.bundlemix.inference.internal.series.TrendFit;
import org.bundlemix.inference.internal.series.TrendModels;

/**
 * Finds the segmented trend ({@link Course}) of a series of populations, using several {@link View views} (families of
 * features). If the populations' names are numbers or dates, they are used as the populations' times in the series.
 * Each {@code with} method returns a changed copy.
 *
 * <p>The tests take O(permutations · n · features) time for n populations. Fitting the trend takes O(n² · breaks) time,
 * and stores no n by n table.
 */
public final class CourseSearch {
    /** The number of permutations in the test of whether sample size is confounded with position in the series. */
    private static final int SIZE_TEST_PERMUTATIONS = 199;

    private static final double SIZE_TEST_LEVEL = 0.05;

    private Set<View> views = EnumSet.allOf(View.class);
    private int permutations = EDivisive.defaults().permutations();
    private double significance = EDivisive.defaults().significance();
    private OptionalInt changes = OptionalInt.empty();
    private boolean lines;
    private Optional<Supplier<Evidence>> atOneSize = Optional.empty();

    private CourseSearch() {}

    /**
     * Returns the default search, which uses all views (families of features), 499 permutations and a significance
     * level of 0.05. It chooses the kind of trend and the number of breaks by BIC.
     */
    public static CourseSearch defaults() {
        return new CourseSearch();
    }

    /** Returns a copy that uses only the given views (families of features). */
    public CourseSearch withViews(Set<View> views) {
        Checks.atLeast("the number of views (families of features)", views.size(), 1);
        return with(copy -> copy.views = EnumSet.copyOf(views));
    }

    /**
     * Returns a copy that uses the given number of permutations to test whether the populations are exchangeable. The
     * same number of noise series is simulated to test whether autocorrelation alone explains the fitted trend.
     */
    public CourseSearch withPermutations(int permutations) {
        return with(copy -> copy.permutations = Permutations.require(permutations));
    }

    /**
     * Returns a copy with the given significance level for the tests. The same value is used as the false discovery
     * rate when selecting which features to report as changed.
     */
    public CourseSearch withSignificance(double significance) {
        return with(copy -> copy.significance = Permutations.requireLevel(significance));
    }

    /**
     * Returns a copy that fits a trend with exactly {@code changes} breaks, instead of choosing their number by BIC.
     */
    public CourseSearch withChanges(int changes) {
        return with(copy -> copy.changes = OptionalInt.of(Checks.atLeast("the number of changes", changes, 0)));
    }

    /**
     * Returns a copy that fits a straight line within each segment. Without this option, a trend with a
     * {@link #withChanges fixed number of breaks} is piecewise constant.
     */
    public CourseSearch withLines() {
        return with(copy -> copy.lines = true);
    }

    /**
     * Returns a copy that runs its tests on subsamples of equal size if, and only if, sample size is confounded with
     * position in the series.
     *
     * @param atOneSize supplies the features and distances of the same populations, each subsampled to a common size
     */
    public CourseSearch withDraws(Supplier<Evidence> atOneSize) {
        return with(copy -> copy.atOneSize = Optional.of(atOneSize));
    }

    /**
     * Returns the options that determine the form of the fitted trend, keyed by option name, so that a result can
     * record how it was produced.
     */
    public Map<String, Object> options() {
        return Collections.unmodifiableMap(
                new TreeMap<>(Map.of("changes", changes.isPresent() ? changes.getAsInt() : "auto", "lines", lines)));
    }

    /**
     * Finds the trend of a series like {@link #run(Evidence, long)}, but from only the distances between its
     * populations, without their features.
     */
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
     * Finds the trend of the populations in {@code evidence}, taken in the order given, using all processor cores.
     *
     * @throws BadInputException if the series is too short for the number of breaks given to {@link #withChanges}
     */
    public Course run(Evidence evidence, long seed) {
        List<String> names = evidence.profiles().names();
        double[] times = Times.of(names);
        if (changes.orElse(0) > 0 && changes.getAsInt() >= names.size() / Segments.MIN_LENGTH) {
            throw new BadInputException(Message.of(
                    Remedies.CHANGES,
                    " asks for ",
                    changes.getAsInt(),
                    " as the number of breaks in the trend, but ",
                    Texts.counted(names.size(), "population"),
                    " have room for ",
                    Math.max(0, names.size() / Segments.MIN_LENGTH - 1),
                    " at most, since each segment needs at least two populations"));
        }
        if (names.size() < 2 * Segments.MIN_LENGTH) {
            return constant(new Course.Order(1, Map.of()), times);
        }
        PatternScan scan = new PatternScan(times);
        // Types that merely separate whole populations are dropped only if the means are there to show the same shift.
        UnaryOperator<Evidence> usable =
                views.contains(View.MEANS) ? SeriesColumns::withoutBetweenPopulationTypes : all -> all;
        List<FeatureSeries> fullSize = FeatureSeries.of(usable.apply(evidence), views, seed);
        List<FeatureSeries> tested = atOneSize
                .filter(available ->
                        isSizeConfoundedWithOrder(evidence.profiles().sizes(), scan, seed))
                .map(draw -> FeatureSeries.of(usable.apply(draw.get()), views, seed))
                .orElse(fullSize);
        Course.Order order = ExchangeabilityTest.of(tested, scan, permutations, significance, seed);
        if (tested.isEmpty() || fullSize.isEmpty() || (order.pValue() > significance && changes.orElse(0) == 0)) {
            return constant(order, times);
        }
        LeadingSignals leading = leading(usable.apply(evidence), fullSize, tested, scan, seed);
        TrendModels candidates = new TrendModels(leading.signals(), times, !lines);
        TrendChoice choice =
                new TrendChoice(candidates, tested, times, order.pValue(), permutations, significance, seed);
        List<TrendFit> ranked = candidates.ranked(changes, lines);
        TrendChoice.Chosen chosen = changes.isPresent() ? choice.test(ranked.get(0)) : choice.choose(ranked);
        TrendFit best = chosen.trendFit();
        Segments segments = best.segments();
        boolean hasTrend = segments.parameters() > 1;
        double pValue = chosen.pValue();
        List<Double> timeList = Arrays.stream(times).boxed().toList();
        SegmentDifferences differences =
                new SegmentDifferences(evidence.profiles(), times, views, significance, pValue);
        if (!hasTrend
                || (pValue > significance
                        && changes.isEmpty()
                        && !lines
                        && candidates.of(Segments.NONE).bic() < best.bic())) {
            return new Course(
                    order,
                    Course.Shape.WANDERING,
                    List.of(),
                    pValue,
                    false,
                    true,
                    differences.alongDrift(Segments.NONE),
                    leading.columns(),
                    timeList,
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
                segments.hasSlopes() ? Course.Shape.LINES : Course.Shape.STEPS,
                breaks,
                pValue,
                pValue <= significance,
                !best.noiseModel().equals(Ar1Noise.NONE),
                segments.hasSlopes()
                        ? differences.alongDrift(best.curve()
                                .map(curve -> curve.monotoneStretches(
                                        leading.signals().get(0)))
                                .orElse(segments))
                        : List.of(),
                leading.columns(),
                timeList,
                MessageTexts.of(warnings(candidates, best)));
    }

    private List<Message> warnings(TrendModels candidates, TrendFit best) {
        int count = best.segments().breaks().length;
        if (changes.isEmpty()) {
            return count < TrendModels.MAX_BREAKS
                    ? List.of()
                    : List.of(Message.of(
                                    "the trend has ",
                                    count,
                                    " breaks, which is the maximum that the automatic search considers")
                            .advising("; for more, use ", Remedies.CHANGES));
        }
        return count > 1
                        && candidates
                                        .ranked(OptionalInt.of(count - 1), lines)
                                        .get(0)
                                        .bic()
                                < best.bic()
                ? List.of(
                        Message.of(
                                Remedies.CHANGES,
                                " asks for ",
                                count,
                                " breaks, but a trend with fewer breaks has a better BIC; the p-value tests all the breaks jointly, and is not evidence for each one"))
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

    /**
     * Selects the signals that the trend is fitted to. Features that bend a steady change into an arch (the horseshoe
     * effect) are used only if no additive feature changes more than expected under the null hypothesis.
     */
    private LeadingSignals leading(
            Evidence evidence, List<FeatureSeries> fullSize, List<FeatureSeries> tested, PatternScan scan, long seed) {
        return Optional.of(FeatureSeries.of(SeriesColumns.additiveOnly(evidence), views, seed))
                .filter(additive -> !additive.isEmpty())
                .map(additive -> LeadingSignals.of(additive, scan))
                .filter(LeadingSignals::exceedsNull)
                .orElseGet(() -> LeadingSignals.of(
                        Stream.concat(
                                        fullSize.stream().filter(FeatureSeries::hasColumns),
                                        tested.stream().filter(view -> !view.hasColumns()))
                                .toList(),
                        scan));
    }

    private static boolean isSizeConfoundedWithOrder(int[] sizes, PatternScan scan, long seed) {
        IntSummaryStatistics range = Arrays.stream(sizes).summaryStatistics();
        double[][] logSizes = Matrices.rows(
                LinearModel.centred(Arrays.stream(sizes).mapToDouble(Math::log).toArray()), 1);
        return range.getMax() > SizeConfounding.MAX_HARMLESS_RATIO * range.getMin()
                && ExchangeabilityTest.of(
                                        List.of(new FeatureSeries(
                                                View.MW2, List.of(), logSizes, Matrices.squares(logSizes), List.of())),
                                        scan,
                                        SIZE_TEST_PERMUTATIONS,
                                        SIZE_TEST_LEVEL,
                                        seed)
                                .pValue()
                        <= SIZE_TEST_LEVEL;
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
