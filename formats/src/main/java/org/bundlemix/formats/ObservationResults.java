package org.bundlemix.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Prediction;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.formats.internal.table.Conventions;
import org.bundlemix.formats.internal.table.Turn;

/**
 * Writes CSV tables with one result for each observation. A result is either the mixture component that the observation
 * is predicted to belong to, or the point to which a transport map sends it.
 */
public final class ObservationResults {
    private ObservationResults() {}

    /**
     * Returns a CSV table with one row for each observation. The columns are {@code population,id,component}, then the
     * posterior probability of each component, then {@code logDensity}.
     *
     * @param predictions one prediction for each population, in the same order as {@code populations}
     */
    public static Content predictions(List<Population> populations, List<Prediction> predictions) {
        Checks.count("predictions (one for each population)", predictions.size(), populations.size());
        List<String> header = Stream.of(
                        Stream.of("population", "id", "component"),
                        IntStream.range(0, predictions.get(0).probabilities(0).length)
                                .mapToObj(k -> "probability" + k),
                        Stream.of("logDensity"))
                .flatMap(Function.identity())
                .toList();
        return out -> Csv.write(
                out, header, IntStream.range(0, populations.size()).boxed().flatMap(p -> {
                    Population population = populations.get(p);
                    Prediction prediction = predictions.get(p);
                    return IntStream.range(0, prediction.size())
                            .mapToObj(i -> row(
                                    population,
                                    population.observations().get(i),
                                    Vectors.join(List.of(
                                            new double[] {prediction.component(i)},
                                            prediction.probabilities(i),
                                            new double[] {prediction.logDensity(i)}))));
                }));
    }

    /**
     * Returns a copy of {@code options} that records how the input's values were written, so that {@link #asWritten}
     * can convert results back to that form. This matters for a track (a path given in longitude and latitude). If read
     * without these options, a track stays in kilometres from its centre.
     */
    public static ReadOptions keepingForm(ReadOptions options) {
        return options.withNotedColumns(Stream.concat(options.notedColumns().stream(), Stream.of(Conventions.MIDDLE))
                .toList());
    }

    /**
     * Converts computed observations, such as the output of a transport map, back to the form in which the input was
     * written. Angles return to their original unit and range, and columns to their original order. Directions and
     * rotations that were given as angles become angles again. Geographic tracks return to longitude and latitude.
     *
     * @param images the population {@code given} with its values replaced, as by {@link Population#withValues}
     * @param given the population as it was read
     */
    public static Population asWritten(Population images, Population given, ObservationShape shape) {
        List<ObservationShape.Meaning> meanings = shape.meanings(images.values().get(0).length);
        int[] angles = IntStream.range(0, meanings.size())
                .filter(j -> meanings.get(j) == ObservationShape.Meaning.ANGLE)
                .toArray();
        if (angles.length == 0) {
            return inColumnOrder(Conventions.undone(images));
        }
        boolean signed =
                given.values().stream().anyMatch(values -> Arrays.stream(angles).anyMatch(j -> values[j] < 0));
        List<double[]> rows = List.copyOf(images.values());
        for (int j : angles) {
            double unit = images.notation().isInDegrees(j) ? Math.toDegrees(1) : 1;
            rows.forEach(values -> values[j] = unit * Turn.within(values[j], signed));
        }
        return inColumnOrder(images.withValues(rows));
    }

    /**
     * Restores the input's column order. For a shape with one row for each vertex, the order is applied to each vertex.
     */
    private static Population inColumnOrder(Population population) {
        List<String> names = population.coordinateNames();
        List<String> wanted = population.notation().columnOrder();
        boolean reorders = !wanted.equals(names)
                && Set.copyOf(wanted).size() == names.size()
                && names.containsAll(wanted)
                && population.values().stream().allMatch(values -> values.length % names.size() == 0);
        if (!reorders) {
            return population;
        }
        int[] from = wanted.stream().mapToInt(names::indexOf).toArray();
        return population
                .withValues(population.values().stream()
                        .map(values -> IntStream.range(0, values.length)
                                .mapToDouble(at -> values[at - at % from.length + from[at % from.length]])
                                .toArray())
                        .toList())
                .withCoordinateNames(wanted);
    }

    /**
     * Returns a CSV table of observations in the layout of an input table: {@code population,id}, then the original
     * coordinate columns, then any cluster labels and observation weights.
     *
     * @param populations populations that {@link #asWritten} has converted back to the input's form
     */
    public static Content observations(List<Population> populations, ObservationShape shape) {
        Population first = populations.get(0);
        boolean vertices = shape.kind().isPlanar() && !Conventions.hasShapeInEachRow(first.notation());
        int width = vertices
                ? shape.vertexDimension()
                : populations.stream()
                        .flatMap(each -> each.values().stream())
                        .mapToInt(values -> values.length)
                        .max()
                        .orElseThrow();
        List<String> names = first.notation().valueNames(width, "x");
        boolean labelled = populations.stream().allMatch(each -> each.labels().isPresent());
        boolean weighted = populations.stream()
                .anyMatch(each -> Arrays.stream(each.weights()).anyMatch(weight -> weight != 1));
        List<String> header = new ArrayList<>(List.of("population", "id"));
        (vertices && width <= 3 && !names.equals(first.coordinateNames())
                        ? List.of("x", "y", "z").subList(0, width)
                        : names)
                .forEach(name -> header.add(Csv.guarded(name)));
        header.addAll(labelled ? List.of("label") : List.of());
        header.addAll(weighted ? List.of("weight") : List.of());
        return out -> Csv.write(
                out,
                header,
                populations.stream()
                        .flatMap(population -> population.observations().stream()
                                .flatMap(observation -> Stream.of(
                                                vertices
                                                        ? Matrices.rows(observation.values(), width)
                                                        : new double[][] {observation.values()})
                                        .map(values -> {
                                            List<String> row = row(population, observation, values);
                                            row.addAll(Collections.nCopies(width - values.length, ""));
                                            row.addAll(labelled ? List.of(label(observation)) : List.of());
                                            row.addAll(
                                                    weighted ? List.of(Csv.number(observation.weight())) : List.of());
                                            return row;
                                        }))));
    }

    private static String label(Observation observation) {
        return observation
                .tag()
                .map(Csv::guarded)
                .orElseGet(() -> Integer.toString(observation.label().orElse(Fit.OUTLIER)));
    }

    private static List<String> row(Population population, Observation observation, double[] numbers) {
        List<String> row = new ArrayList<>(List.of(Csv.guarded(population.name()), Csv.guarded(observation.id())));
        Arrays.stream(numbers).forEach(number -> row.add(Csv.number(number)));
        return row;
    }
}
