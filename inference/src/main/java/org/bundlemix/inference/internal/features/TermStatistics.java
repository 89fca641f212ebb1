package org.bundlemix.inference.internal.features;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.design.TermModel;
import org.bundlemix.inference.internal.linear.Gram;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.permanova.Response;
import org.bundlemix.inference.internal.permutation.WestfallYoung;

/** The test statistics of one term in each view (family of features), and their Westfall-Young min-p combination. */
public record TermStatistics(TermModel model, Map<View, ViewStatistics> byView) {
    /**
     * While the p-value is too close to the significance level to decide, the number of permutations is raised to the
     * next of these multiples.
     */
    private static final int[] PERMUTATION_MULTIPLES = {1, 10, 50};

    public record PValues(double overall, Map<View, Double> byView) {}

    /**
     * Prepares the statistics of each view in which any feature varies. A test against random subjects omits the
     * regions and the distances, because subject-specific responses change those even if there is no common effect.
     *
     * @param distances the distances between the rows that make up the units
     */
    public static TermStatistics of(
            Set<View> views,
            TermColumns columns,
            Optional<DistanceMatrix> distances,
            Grouping units,
            boolean isInteraction,
            boolean withSpread) {
        Map<View, ViewStatistics> statistics = new EnumMap<>(View.class);
        for (View view : views) {
            (view == View.MW2
                            ? distances
                                    .filter(matrix ->
                                            !(isInteraction || columns.model().bySubject()) || views.size() == 1)
                                    .map(matrix -> ofDistances(matrix, units, columns.model()))
                            : ofColumns(view, columns, isInteraction, withSpread && view == View.MEANS))
                    .ifPresent(viewStatistics -> statistics.put(view, viewStatistics));
        }
        return new TermStatistics(columns.model(), statistics);
    }

    /**
     * Returns the omnibus p-value and the p-value of each view. An exact test enumerates all its permutations.
     * Otherwise permutations are sampled, and more are added while the p-value is within Monte Carlo error of
     * {@code level}.
     */
    public PValues pValues(int permutations, double level, long seed) {
        List<TermModel.Randomisation> all = model.allArrangements(permutations, seed);
        if (!all.isEmpty()) {
            return pValues(new WestfallYoung(Parallel.map(all.size(), draw -> statistics(all.get(draw), draw == 0))));
        }
        Function<RandomGenerator, TermModel.Randomisation> sampler = model.sampler();
        return pValues(WestfallYoung.untilDecided(
                draw -> statistics(draw == 0 ? model.observed() : sampler.apply(Randoms.stream(seed, draw)), draw == 0),
                permutations,
                PERMUTATION_MULTIPLES,
                level,
                WestfallYoung::new));
    }

    private double[] statistics(TermModel.Randomisation randomisation, boolean isObserved) {
        return Vectors.join(byView.values().stream()
                .map(viewStatistics ->
                        isObserved ? viewStatistics.observed(randomisation) : viewStatistics.of(randomisation))
                .toList());
    }

    private PValues pValues(WestfallYoung minP) {
        Map<View, Integer> counts = new EnumMap<>(View.class);
        byView.forEach((view, viewStatistics) -> counts.put(view, viewStatistics.observed(model.observed()).length));
        return new PValues(minP.overall(), minP.byView(counts));
    }

    private static ViewStatistics ofDistances(DistanceMatrix distances, Grouping units, TermModel model) {
        Response.Points points = new Response.Points(Gram.of(distances).entries());
        Response.Points ofUnits =
                units.count() == distances.size() ? points : new Response.Points(points.onBothSides(units::means));
        return new ViewStatistics.OfDistances(ofUnits.onBothSides(model::residuals));
    }

    private static Optional<ViewStatistics> ofColumns(
            View view, TermColumns columns, boolean isInteraction, boolean withSpread) {
        boolean severalTypes = columns.profiles().types().size() > 1;
        Predicate<Profiles.Column> which = column -> column.view() == view
                && !(column.isRegion() && columns.model().bySubject())
                && !(isInteraction && (column.isRegion() || (view == View.MEANS && severalTypes)));
        if (view != View.SHARES || !isInteraction) {
            List<ViewStatistics.OfColumns> ofFamilies = columns.profiles().families().stream()
                    .filter(family -> family.areAdditive() || !isInteraction)
                    .map(family -> columns.weighted(
                            family.columns().stream().filter(which).toList(),
                            isInteraction ? WeightedColumn.Scale.PLAIN : WeightedColumn.Scale.ARCSINE))
                    .filter(weighted -> !weighted.isEmpty())
                    .map(weighted -> ViewStatistics.OfColumns.of(weighted, columns.model()))
                    .toList();
            List<ViewStatistics> families = Stream.<ViewStatistics>concat(
                            ofFamilies.stream(),
                            ofFamilies.stream()
                                    .limit(withSpread ? 1 : 0)
                                    .map(first -> ReplicateDispersion.statistic(first, columns.model())))
                    .toList();
            return families.isEmpty()
                    ? Optional.empty()
                    : Optional.of(randomisation -> Vectors.join(families.stream()
                            .map(family -> family.of(randomisation))
                            .toList()));
        }
        List<WeightedColumn> weighted = columns.weighted(columns.all(which), WeightedColumn.Scale.PLAIN);
        List<WeightedColumn> logRatios = columns.logRatiosToMedian(which);
        Function<List<WeightedColumn>, Set<String>> types =
                all -> all.stream().map(column -> column.source().type()).collect(Collectors.toSet());
        Set<String> commonTypes = types.apply(weighted).stream()
                .filter(types.apply(logRatios)::contains)
                .collect(Collectors.toSet());
        Function<List<WeightedColumn>, ViewStatistics.OfColumns> statistics = all -> ViewStatistics.OfColumns.of(
                all.stream()
                        .filter(column -> commonTypes.contains(column.source().type()))
                        .toList(),
                columns.model());
        return commonTypes.isEmpty()
                ? Optional.empty()
                : Optional.of(new ViewStatistics.OnBothScales(statistics.apply(weighted), statistics.apply(logRatios)));
    }
}
