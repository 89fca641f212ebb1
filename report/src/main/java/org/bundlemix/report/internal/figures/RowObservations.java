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

/**
 * Gives the observations behind the rows of a study's profiles, where a row is a specimen, a population or a unit. The
 * observations are loaded only when a picture needs them.
 */
final class RowObservations {
    /**
     * The maximum number of evenly spaced populations that supply a group's observations. A population that is not held
     * in memory must be prepared again, which is slow.
     */
    private static final int MAX_POPULATIONS = 40;

    private static final int MAX_OBSERVATIONS = 3000;

    /**
     * An observation and its point on the manifold. The observation is as it was in the input or, after recentring, the
     * recentred one.
     */
    record ObservedPoint(double[] observation, double[] point) {}

    private final Analysis analysis;
    private final List<String> names;
    private final Map<Integer, Optional<Excerpt>> excerpts = new HashMap<>();
    private final Supplier<List<ObservedPoint>> specimens = Suppliers.memoize(this::specimens);

    RowObservations(Analysis analysis, List<String> names) {
        this.analysis = analysis;
        this.names = names;
    }

    /**
     * Returns evenly spaced observations of the given rows, with the same maximum number from each row. The list is
     * empty if the observations are unavailable, as in a run on a Spark cluster.
     */
    List<ObservedPoint> of(List<Integer> rows) {
        if (analysis.specimens().isPresent()) {
            return specimens.get().isEmpty()
                    ? List.of()
                    : evenlySpaced(rows, MAX_OBSERVATIONS).stream()
                            .map(specimens.get()::get)
                            .toList();
        }
        List<Integer> few = evenlySpaced(rows, MAX_POPULATIONS);
        return few.stream()
                .flatMap(row -> evenlySpaced(ofRow(names.get(row)), MAX_OBSERVATIONS / few.size()).stream())
                .toList();
    }

    private static <T> List<T> evenlySpaced(List<T> all, int maxCount) {
        return Indices.select(all, Indices.spread(all.size(), maxCount));
    }

    private List<ObservedPoint> specimens() {
        return analysis.fitted().stream()
                .map(Fitted::prepared)
                .flatMap(prepared -> IntStream.range(0, prepared.populations().size())
                        .mapToObj(p -> observed(
                                prepared.populations().get(p),
                                prepared.samples().get(p))))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the observations of the row with this name. The row of a unit is named {@code population/unit}. */
    private List<ObservedPoint> ofRow(String name) {
        List<String> populations = analysis.compared().names();
        if (names.equals(populations)) {
            return excerpt(populations.indexOf(name))
                    .map(excerpt -> observed(excerpt.population(), excerpt.sample()))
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
                            .mapToObj(observed(excerpt.population(), excerpt.sample())::get);
                })
                .toList();
    }

    private Optional<Excerpt> excerpt(int population) {
        return excerpts.computeIfAbsent(population, p -> analysis.fitted().flatMap(fitted -> fitted.excerpt(p)));
    }

    private List<ObservedPoint> observed(Population population, Sample sample) {
        List<double[]> values = population.values();
        List<double[]> points = sample.pointsOneByOne();
        boolean isRecentred = analysis.mixtures().recentred().isPresent();
        return ComputedList.of(points.size(), i -> {
            double[] point = points.get(i);
            return new ObservedPoint(isRecentred ? sample.manifold().toObservation(point) : values.get(i), point);
        });
    }
}
