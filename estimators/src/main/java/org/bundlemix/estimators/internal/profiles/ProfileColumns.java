package org.bundlemix.estimators.internal.profiles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;

/** Turns the sums of some populations into the named columns of their profiles. What is usual is judged by the reference populations. */
record ProfileColumns(
        Profiler profiler, List<String> coordinates, List<ProfileSums> populations, List<ProfileSums> reference) {
    List<Profiles.Column> all() {
        List<Profiles.Column> columns = new ArrayList<>();
        int types = profiler.types().size();
        IntStream.range(0, coordinates.size())
                .forEach(j -> columns.add(mean(
                        View.MEANS,
                        "",
                        j,
                        sums -> List.of(sums.all()),
                        profiler.clipping().centre()[j])));
        for (int t = 0; types > 1 && t < types; t++) {
            columns.add(share(t));
        }
        for (int k = 0;
                profiler.regionNames().size() > 1 && k < profiler.regionNames().size();
                k++) {
            int region = k;
            columns.add(share(profiler.regionNames().get(k).name(), true, sums -> sums.regions()[region]));
        }
        for (int t = 0; types > 1 && t < types; t++) {
            int type = t;
            Profiler.Described own = profiler.types().get(t);
            IntStream.range(0, coordinates.size())
                    .forEach(j -> columns.add(mean(
                            View.STATES,
                            own.name(),
                            j,
                            sums -> List.of(sums.types().get(type)),
                            own.clipping().centre()[j])));
        }
        // These are of each observation's offset from its own type's centre, which no change of shares moves.
        IntStream.range(0, types > 1 ? coordinates.size() : 0)
                .forEach(j -> columns.add(mean(View.STATES, "", j, ProfileSums::types, 0)));
        for (int t = 0; types > 1 && t < types; t++) {
            int type = t;
            columns.addAll(spreads(
                    profiler.types().get(t).name(), sums -> List.of(sums.types().get(type))));
        }
        columns.addAll(spreads("", ProfileSums::types));
        return columns;
    }

    List<Profiles.Type> types() {
        return IntStream.range(0, profiler.types().size())
                .mapToObj(t -> {
                    List<Moments> own = populations.stream()
                            .map(sums -> sums.types().get(t))
                            .toList();
                    double[] centre = profiler.types().get(t).clipping().centre();
                    return new Profiles.Type(
                            profiler.types().get(t).name(),
                            total(own, Moments::weight) / populations.size(),
                            IntStream.range(0, centre.length)
                                    .mapToObj(
                                            j -> centre[j] + average(own, Moments::weight, moments -> moments.mean(j)))
                                    .toList());
                })
                .sorted(Comparator.comparingDouble(type -> -type.share()))
                .toList();
    }

    private Profiles.Column share(int type) {
        return share(
                profiler.types().get(type).name(),
                false,
                sums -> sums.types().get(type).weight());
    }

    private Profiles.Column share(String name, boolean isRegion, ToDoubleFunction<ProfileSums> share) {
        double mean = Math.min(1, total(populations, share) / populations.size());
        return column(
                View.SHARES,
                name,
                "",
                isRegion,
                sums -> Math.min(1, share.applyAsDouble(sums)),
                sums -> sums.all().count(),
                Math.sqrt(mean * (1 - mean)));
    }

    private Profiles.Column mean(
            View view, String type, int j, Function<ProfileSums, List<Moments>> parts, double centre) {
        return column(
                view,
                type,
                coordinates.get(j),
                false,
                sums -> centre + average(parts.apply(sums), Moments::weight, moments -> moments.mean(j)),
                sums -> total(parts.apply(sums), Moments::count),
                Math.sqrt(pooled(parts, j, j)));
    }

    private List<Profiles.Column> spreads(String type, Function<ProfileSums, List<Moments>> parts) {
        List<Profiles.Column> columns = new ArrayList<>();
        for (int a = 0; a < coordinates.size(); a++) {
            for (int b = coordinates.size() <= Moments.MOST_FOR_COVARIANCES ? 0 : a; b <= a; b++) {
                columns.add(spread(type, a, b, parts));
            }
        }
        return columns;
    }

    /**
     * Each part counts by how far it is from its own usual covariance, so that no change of shares moves the number. A product of two normal variables
     * has the variance v_a v_b + c².
     */
    private Profiles.Column spread(String type, int a, int b, Function<ProfileSums, List<Moments>> parts) {
        double[] usual = IntStream.range(0, parts.apply(populations.get(0)).size())
                .mapToDouble(k -> pooled(sums -> List.of(parts.apply(sums).get(k)), a, b))
                .toArray();
        double overall = pooled(parts, a, b);
        ToDoubleFunction<ProfileSums> freedom = sums -> total(parts.apply(sums), Moments::freedom);
        return column(
                View.SPREADS,
                type,
                a == b ? coordinates.get(a) : coordinates.get(b) + " with " + coordinates.get(a),
                false,
                sums -> {
                    List<Moments> own = parts.apply(sums);
                    double beyond = 0;
                    for (int k = 0; k < usual.length; k++) {
                        beyond += own.get(k).freedom() * (own.get(k).covariance(a, b) - usual[k]);
                    }
                    return overall + beyond / freedom.applyAsDouble(sums);
                },
                freedom,
                Math.hypot(Math.sqrt(pooled(parts, a, a)) * Math.sqrt(pooled(parts, b, b)), overall));
    }

    /** Returns a covariance within populations and within the parts. */
    private double pooled(Function<ProfileSums, List<Moments>> parts, int a, int b) {
        List<Moments> all = new ArrayList<>();
        reference.forEach(sums -> all.addAll(parts.apply(sums)));
        return average(all, Moments::freedom, moments -> moments.covariance(a, b));
    }

    private Profiles.Column column(
            View view,
            String type,
            String coordinate,
            boolean isRegion,
            ToDoubleFunction<ProfileSums> value,
            ToDoubleFunction<ProfileSums> count,
            double deviation) {
        double[] counts = new double[populations.size()];
        double[] values = new double[counts.length];
        for (int p = 0; p < counts.length; p++) {
            counts[p] =
                    count.applyAsDouble(populations.get(p)) * populations.get(p).independence();
            values[p] = counts[p] > 0 ? value.applyAsDouble(populations.get(p)) : Double.NaN;
        }
        return new Profiles.Column(view, type, coordinate, isRegion, values, counts, deviation);
    }

    private static <T> double total(List<T> items, ToDoubleFunction<T> value) {
        double total = 0;
        for (T item : items) {
            total += value.applyAsDouble(item);
        }
        return total;
    }

    /** It is 0 if nothing has any weight. */
    private static double average(
            List<Moments> parts, ToDoubleFunction<Moments> weight, ToDoubleFunction<Moments> value) {
        double weights = total(parts, weight);
        return weights > 0 ? total(parts, part -> weight.applyAsDouble(part) * value.applyAsDouble(part)) / weights : 0;
    }
}
