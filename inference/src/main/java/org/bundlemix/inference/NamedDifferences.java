package org.bundlemix.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;

/**
 * Lists what differs by one term. The false discovery rate is held by Benjamini and Hochberg's method with weights (Genovese, Roeder and
 * Wasserman 2006) that give each view the same part of it, so that a few shares are not drowned by hundreds of spreads.
 *
 * <p>Those that pass come first, by the least effect that their intervals allow, in deviations of one observation. The coordinates of a
 * view share one such deviation, as they share the fitted scale. The rest follow by their p-values.
 */
record NamedDifferences(TermColumns columns, Effects effects, boolean isInteraction) {
    private record Entry(Effects.Estimate estimate, double pValue, double strength) {}

    List<Difference> in(Set<View> views, double level) {
        List<List<Entry>> families = views.stream()
                .map(this::entries)
                .filter(family -> !family.isEmpty())
                .toList();
        int count = families.stream().mapToInt(List::size).sum();
        List<Entry> all = families.stream()
                .flatMap(family -> {
                    double weight = (double) count / families.size() / family.size();
                    return family.stream()
                            .map(entry -> new Entry(entry.estimate, entry.pValue / weight, entry.strength));
                })
                .toList();
        double[] adjusted = Corrections.benjaminiHochberg(
                all.stream().mapToDouble(entry -> Math.min(1, entry.pValue)).toArray());
        return Arrays.stream(
                        Indices.sortedBy(count, i -> adjusted[i] <= level ? -all.get(i).strength : all.get(i).pValue))
                .mapToObj(i -> {
                    Effects.Estimate each = all.get(i).estimate;
                    return new Difference(
                            each.column().source(),
                            each.comparison().level(),
                            each.comparison().against(),
                            each.effect(),
                            each.effect() - each.reach(),
                            each.effect() + each.reach(),
                            adjusted[i]);
                })
                .toList();
    }

    private List<Entry> entries(View view) {
        if (view == View.SHARES) {
            return shares();
        }
        List<Effects.Estimate> own = plain(column ->
                column.view() == view && (view != View.STATES || !column.type().isEmpty()));
        double deviation = Vectors.norm(
                        own.stream().mapToDouble(each -> each.column().unit()).toArray())
                / Math.sqrt(own.size());
        // An overall mean that only follows the shares is named, but after them.
        Map<String, Effects.Estimate> withinTypes = view != View.MEANS
                ? Map.of()
                : byName(
                        plain(column ->
                                column.view() == View.STATES && column.type().isEmpty()),
                        Profiles.Column::coordinate);
        return own.stream()
                .map(each -> new Entry(
                        each,
                        each.pValue(),
                        Math.min(
                                        each.least(),
                                        withinTypes
                                                .getOrDefault(
                                                        each.column().source().coordinate(), each)
                                                .least())
                                / deviation))
                .toList();
    }

    /** Regions are slices of a cloud, and a cloud that moves changes their shares. So they are named only where there is one type. */
    private List<Entry> shares() {
        boolean oneCloud = columns.profiles().types().size() < 2;
        Predicate<Profiles.Column> named = column -> column.view() == View.SHARES && column.isRegion() == oneCloud;
        Map<String, Effects.Estimate> unscaled = isInteraction ? byName(plain(named), Profiles.Column::type) : Map.of();
        return effects.on(columns.beyondMedian(named)).stream()
                .map(each -> new Entry(
                        each,
                        Math.max(
                                each.pValue(),
                                unscaled.getOrDefault(each.column().source().type(), each)
                                        .pValue()),
                        each.least() * each.column().source().deviation()))
                .toList();
    }

    private List<Effects.Estimate> plain(Predicate<Profiles.Column> which) {
        return effects.on(columns.weighted(which, WeightedColumn.Scale.PLAIN));
    }

    private static Map<String, Effects.Estimate> byName(
            List<Effects.Estimate> estimates, Function<Profiles.Column, String> name) {
        return estimates.stream()
                .collect(Collectors.toMap(
                        each -> name.apply(each.column().source()), each -> each, (first, second) -> first));
    }
}
