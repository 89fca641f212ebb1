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

/** The statistics of one term over some views, and their p-values. */
public record TermStatistics(TermModel model, Map<View, ViewStatistics> byView) {
    /** While the verdict is in doubt, the permutations go on to the next of these multiples. */
    private static final int[] MULTIPLES = {1, 10, 50};

    public record PValues(double overall, Map<View, Double> byView) {}

    /**
     * Prepares the views in which anything varies. Subjects that each go their own way reach outer regions and lie farther apart, with no common
     * effect, so their test leaves out the regions and the distances.
     *
     * @param distances among the rows that the units are made of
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
                    .ifPresent(own -> statistics.put(view, own));
        }
        return new TermStatistics(columns.model(), statistics);
    }

    /** Takes every arrangement if those are few. Otherwise it draws more where the verdict is within the error of the first draws. */
    public PValues pValues(int permutations, double level, long seed) {
        List<TermModel.Placing> all = model.allArrangements(permutations, seed);
        if (!all.isEmpty()) {
            return pValues(new WestfallYoung(Parallel.map(all.size(), draw -> statistics(all.get(draw), draw == 0))));
        }
        Function<RandomGenerator, TermModel.Placing> byChance = model.byChance();
        return pValues(WestfallYoung.untilDecided(
                draw -> statistics(
                        draw == 0 ? model.observed() : byChance.apply(Randoms.stream(seed, draw)), draw == 0),
                permutations,
                MULTIPLES,
                level,
                WestfallYoung::new));
    }

    private double[] statistics(TermModel.Placing placing, boolean isObserved) {
        return Vectors.join(byView.values().stream()
                .map(own -> isObserved ? own.observed(placing) : own.of(placing))
                .toList());
    }

    private PValues pValues(WestfallYoung least) {
        Map<View, Integer> counts = new EnumMap<>(View.class);
        byView.forEach((view, own) -> counts.put(view, own.observed(model.observed()).length));
        return new PValues(least.overall(), least.byView(counts));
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
                    .filter(own -> !own.isEmpty())
                    .map(own -> ViewStatistics.OfColumns.of(own, columns.model()))
                    .toList();
            List<ViewStatistics> families = Stream.<ViewStatistics>concat(
                            ofFamilies.stream(),
                            ofFamilies.stream()
                                    .limit(withSpread ? 1 : 0)
                                    .map(first -> ReplicateSpread.statistic(first, columns.model())))
                    .toList();
            return families.isEmpty()
                    ? Optional.empty()
                    : Optional.of(placing -> Vectors.join(
                            families.stream().map(family -> family.of(placing)).toList()));
        }
        List<WeightedColumn> own = columns.weighted(columns.all(which), WeightedColumn.Scale.PLAIN);
        List<WeightedColumn> logits = columns.beyondMedian(which);
        Function<List<WeightedColumn>, Set<String>> types =
                all -> all.stream().map(column -> column.source().type()).collect(Collectors.toSet());
        Set<String> both =
                types.apply(own).stream().filter(types.apply(logits)::contains).collect(Collectors.toSet());
        Function<List<WeightedColumn>, ViewStatistics.OfColumns> statistics = all -> ViewStatistics.OfColumns.of(
                all.stream()
                        .filter(column -> both.contains(column.source().type()))
                        .toList(),
                columns.model());
        return both.isEmpty()
                ? Optional.empty()
                : Optional.of(new ViewStatistics.OnBothScales(statistics.apply(own), statistics.apply(logits)));
    }
}
