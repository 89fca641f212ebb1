package org.bundlemix.estimators.internal.profiles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;

/**
 * Turns one {@link ProfileSums.Part} of the populations' sums into named profile columns. The pooled variances and
 * covariances that serve as a baseline come from the {@code reference} populations.
 */
record ProfileColumns(
        ProfileSums.Part part,
        List<String> names,
        Limits limits,
        Types types,
        List<ProfileSums> populations,
        List<ProfileSums> reference) {
    /** The type index that stands for all observations, whatever their type. */
    static final int ALL = -1;

    /** Returns the number of types that get their own columns, which is 0 if there is only one type. */
    int typeCount() {
        return types.names().size() > 1 ? types.names().size() : 0;
    }

    /**
     * Returns all columns, in this order: the overall means, the given {@code shares}, the means within types, and the
     * variances and covariances.
     */
    List<Profiles.Column> all(List<Profiles.Column> shares) {
        List<Profiles.Column> columns = new ArrayList<>();
        IntStream.range(0, names.size()).forEach(j -> columns.add(mean(ALL, j)));
        columns.addAll(shares);
        IntStream.range(0, typeCount())
                .forEach(type -> IntStream.range(0, names.size()).forEach(j -> columns.add(mean(type, j))));
        IntStream.range(0, typeCount() > 0 ? names.size() : 0).forEach(j -> columns.add(withinTypes(j)));
        IntStream.concat(IntStream.range(0, typeCount()), IntStream.of(ALL))
                .forEach(type -> pairs().forEach(pair -> columns.add(spread(type, pair[0], pair[1]))));
        return columns;
    }

    /**
     * Returns the index pairs that have a variance or covariance: each entry with itself and, if cross-products were
     * summed, with each earlier entry.
     */
    List<int[]> pairs() {
        boolean hasProducts = populations.get(0).of(part).types().get(0).hasProducts();
        return IntStream.range(0, names.size())
                .boxed()
                .flatMap(a -> IntStream.rangeClosed(hasProducts ? 0 : a, a).mapToObj(b -> new int[] {a, b}))
                .toList();
    }

    /**
     * Returns the columns of the proportion of each population in each type, followed by those of the proportion in
     * each region.
     */
    List<Profiles.Column> shares() {
        int regions = types.regionNames().size();
        return Stream.concat(
                        IntStream.range(0, typeCount())
                                .mapToObj(type -> share(types.names().get(type), false, sums -> sums.shareOf(type))),
                        IntStream.range(0, regions > 1 ? regions : 0)
                                .mapToObj(
                                        k -> share(types.regionNames().get(k).name(), true, sums -> sums.regions()[k])))
                .toList();
    }

    List<Profiles.Type> describedTypes() {
        return IntStream.range(0, types.names().size())
                .mapToObj(type -> {
                    List<Moments> own = populations.stream()
                            .map(sums -> sums.of(part).types().get(type))
                            .toList();
                    double[] centre = limits.types().get(type).centre();
                    return new Profiles.Type(
                            types.names().get(type),
                            total(own, Moments::weight) / populations.size(),
                            IntStream.range(0, centre.length)
                                    .mapToObj(
                                            j -> centre[j] + average(own, Moments::weight, moments -> moments.mean(j)))
                                    .toList());
                })
                .sorted(Comparator.comparingDouble(type -> -type.share()))
                .toList();
    }

    private Profiles.Column share(String name, boolean isRegion, ToDoubleFunction<ProfileSums> share) {
        double mean = Math.min(1, total(populations, share) / populations.size());
        return column(
                View.SHARES,
                name,
                "",
                isRegion,
                sums -> Math.min(1, share.applyAsDouble(sums)),
                sums -> sums.of(part).all().count(),
                Math.sqrt(mean * (1 - mean)));
    }

    Profiles.Column mean(int type, int j) {
        return type == ALL
                ? mean(
                        View.MEANS,
                        "",
                        j,
                        sums -> List.of(sums.of(part).all()),
                        limits.all().centre()[j])
                : mean(
                        View.STATES,
                        types.names().get(type),
                        j,
                        within(type),
                        limits.types().get(type).centre()[j]);
    }

    /**
     * Returns the column of the mean offset, in entry {@code j}, of the observations from the centres of their own
     * types. A change in the types' proportions alone does not move this mean.
     */
    Profiles.Column withinTypes(int j) {
        return mean(View.STATES, "", j, within(ALL), 0);
    }

    private Function<ProfileSums, List<Moments>> within(int type) {
        return sums -> type == ALL
                ? sums.of(part).types()
                : List.of(sums.of(part).types().get(type));
    }

    private Profiles.Column mean(
            View view, String type, int j, Function<ProfileSums, List<Moments>> parts, double centre) {
        return column(
                view,
                type,
                names.get(j),
                false,
                sums -> centre + average(parts.apply(sums), Moments::weight, moments -> moments.mean(j)),
                sums -> total(parts.apply(sums), Moments::count),
                Math.sqrt(pooled(parts, j, j)));
    }

    /**
     * Returns the column of the covariance of entries {@code a} and {@code b} within one type, or pooled within all
     * types. Each type contributes its departure from its own reference covariance, so a change in the types'
     * proportions alone does not move the value. The column's standard deviation is that of a product of two normal
     * variables with variances v_a and v_b and covariance c, whose variance is v_a v_b + c².
     */
    Profiles.Column spread(int type, int a, int b) {
        Function<ProfileSums, List<Moments>> parts = within(type);
        double[] baseline = IntStream.range(0, parts.apply(populations.get(0)).size())
                .mapToDouble(k -> pooled(sums -> List.of(parts.apply(sums).get(k)), a, b))
                .toArray();
        double overall = pooled(parts, a, b);
        ToDoubleFunction<ProfileSums> degreesOfFreedom = sums -> total(parts.apply(sums), Moments::degreesOfFreedom);
        return column(
                View.SPREADS,
                type == ALL ? "" : types.names().get(type),
                a == b ? names.get(a) : names.get(b) + " with " + names.get(a),
                false,
                sums -> {
                    List<Moments> own = parts.apply(sums);
                    double excess = 0;
                    for (int k = 0; k < baseline.length; k++) {
                        excess += own.get(k).degreesOfFreedom() * (own.get(k).covariance(a, b) - baseline[k]);
                    }
                    return overall + excess / degreesOfFreedom.applyAsDouble(sums);
                },
                degreesOfFreedom,
                Math.hypot(Math.sqrt(pooled(parts, a, a)) * Math.sqrt(pooled(parts, b, b)), overall));
    }

    /**
     * Returns each population's own standard deviation within a type if {@code a == b}, and otherwise the correlation
     * of the two entries. A value that is undefined is NaN.
     */
    double[] ownSpreads(int type, int a, int b) {
        return populations.stream()
                .map(sums -> sums.of(part).types().get(Math.max(0, type)))
                .mapToDouble(own -> own.degreesOfFreedom() == 0
                        ? Double.NaN
                        : a == b
                                ? Math.sqrt(own.covariance(a, a))
                                : own.covariance(a, b)
                                        / Math.sqrt(own.covariance(a, a))
                                        / Math.sqrt(own.covariance(b, b)))
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
    }

    /**
     * Returns the covariance of entries {@code a} and {@code b}, pooled within the reference populations and within the
     * subsets of observations that {@code parts} selects.
     */
    private double pooled(Function<ProfileSums, List<Moments>> parts, int a, int b) {
        List<Moments> all = new ArrayList<>();
        reference.forEach(sums -> all.addAll(parts.apply(sums)));
        return average(all, Moments::degreesOfFreedom, moments -> moments.covariance(a, b));
    }

    private Profiles.Column column(
            View view,
            String type,
            String coordinate,
            boolean isRegion,
            ToDoubleFunction<ProfileSums> value,
            ToDoubleFunction<ProfileSums> count,
            double standardDeviation) {
        double[] counts = new double[populations.size()];
        double[] values = new double[counts.length];
        for (int p = 0; p < counts.length; p++) {
            counts[p] =
                    count.applyAsDouble(populations.get(p)) * populations.get(p).independence();
            values[p] = counts[p] > 0 ? value.applyAsDouble(populations.get(p)) : Double.NaN;
        }
        return new Profiles.Column(view, type, coordinate, isRegion, values, counts, standardDeviation);
    }

    private static <T> double total(List<T> items, ToDoubleFunction<T> value) {
        double total = 0;
        for (T item : items) {
            total += value.applyAsDouble(item);
        }
        return total;
    }

    /** Returns the weighted average of {@code value} over the parts, or 0 if their total weight is zero. */
    private static double average(
            List<Moments> parts, ToDoubleFunction<Moments> weight, ToDoubleFunction<Moments> value) {
        double weights = total(parts, weight);
        return weights > 0 ? total(parts, part -> weight.applyAsDouble(part) * value.applyAsDouble(part)) / weights : 0;
    }
}
