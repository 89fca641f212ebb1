package org.bundlemix.report.internal.figures;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Excerpt;
import org.bundlemix.study.Fitted;

/** The observations behind the rows of some profiles, each of which is a specimen, a population or a unit. They are fetched when a picture asks for them. */
final class RowObservations {
    /** A group's observations come from at most so many evenly spaced populations, since one that is not held must be prepared again. */
    private static final int MOST_POPULATIONS = 40;

    private static final int MOST_OBSERVATIONS = 3000;

    /** An observation as it came in, or where it was recentred to, and its point. */
    record Seen(double[] observation, double[] point) {}

    private final Analysis analysis;
    private final List<String> names;
    private final Map<Integer, Optional<Excerpt>> excerpts = new HashMap<>();
    private final Supplier<List<Seen>> specimens = Suppliers.memoize(this::specimens);

    RowObservations(Analysis analysis, List<String> names) {
        this.analysis = analysis;
        this.names = names;
    }

    /** Returns as many of each row's observations, evenly spaced. A cluster sends none. */
    List<Seen> of(List<Integer> rows) {
        if (analysis.specimens().isPresent()) {
            return specimens.get().isEmpty()
                    ? List.of()
                    : some(rows, MOST_OBSERVATIONS).stream()
                            .map(specimens.get()::get)
                            .toList();
        }
        List<Integer> few = some(rows, MOST_POPULATIONS);
        return few.stream()
                .flatMap(row -> some(ofRow(names.get(row)), MOST_OBSERVATIONS / few.size()).stream())
                .toList();
    }

    private static <T> List<T> some(List<T> all, int most) {
        return Indices.select(all, Indices.spread(all.size(), most));
    }

    private List<Seen> specimens() {
        return analysis.fitted().stream()
                .map(Fitted::prepared)
                .flatMap(prepared -> IntStream.range(0, prepared.populations().size())
                        .mapToObj(p -> seen(
                                prepared.populations().get(p),
                                prepared.samples().get(p))))
                .flatMap(List::stream)
                .toList();
    }

    /** A unit's row is named {@code population/unit}. */
    private List<Seen> ofRow(String name) {
        List<String> populations = analysis.compared().names();
        if (names.equals(populations)) {
            return excerpt(populations.indexOf(name))
                    .map(excerpt -> seen(excerpt.population(), excerpt.sample()))
                    .orElse(List.of());
        }
        return IntStream.range(0, populations.size())
                .filter(p -> name.startsWith(populations.get(p) + "/"))
                .mapToObj(this::excerpt)
                .flatMap(Optional::stream)
                .flatMap(excerpt -> {
                    List<String> units = excerpt.population().units().orElse(List.of());
                    return IntStream.range(0, units.size())
                            .filter(i -> name.equals(excerpt.population().name() + "/" + units.get(i)))
                            .mapToObj(seen(excerpt.population(), excerpt.sample())::get);
                })
                .toList();
    }

    private Optional<Excerpt> excerpt(int population) {
        return excerpts.computeIfAbsent(population, p -> analysis.fitted().flatMap(fitted -> fitted.excerpt(p)));
    }

    private List<Seen> seen(Population population, Sample sample) {
        List<double[]> values = population.values();
        List<double[]> points = sample.pointsOneByOne();
        boolean isRecentred = analysis.mixtures().recentred().isPresent();
        return ComputedList.of(points.size(), i -> {
            double[] point = points.get(i);
            return new Seen(isRecentred ? sample.manifold().toObservation(point) : values.get(i), point);
        });
    }
}
