package org.bundlemix.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Labelling;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.formats.internal.Text;
import org.bundlemix.formats.internal.delimited.Table;

/**
 * Writes CSV tables about populations: their observations, cluster labels, mixture weights and profiles (each
 * population's row of summary features).
 */
public final class PopulationTables {
    private static final int ROWS_PER_WRITE = 4096;

    private PopulationTables() {}

    /**
     * Returns the observations as a CSV table that can be read back as input. Each row is one observation or, for
     * landmarks and outlines, one planar vertex.
     */
    public static Content observations(List<Population> populations, ObservationKind kind) {
        return observations(populations, ObservationShape.of(kind));
    }

    /**
     * Returns the observations as a CSV table that can be read back as input. Each row is one observation or, for
     * landmarks, outlines and curves, one vertex.
     *
     * @param shape the layout of one observation's values, such as whether a vertex has 2 or 3 coordinates; see {@link
     *     Plugins#observationShape}
     */
    public static Content observations(List<Population> populations, ObservationShape shape) {
        ObservationKind kind = shape.kind();
        List<Observation> all =
                populations.stream().flatMap(p -> p.observations().stream()).toList();
        boolean labelled =
                all.stream().allMatch(observation -> observation.label().isPresent());
        boolean tagged = all.stream().allMatch(observation -> observation.tag().isPresent());
        boolean weighted = all.stream().anyMatch(observation -> observation.weight() != 1);
        int width = kind.isPlanar() ? shape.vertexDimension() : all.get(0).values().length;
        List<String> header = new ArrayList<>(kind.isPlanar() ? List.of("population", "id") : List.of("population"));
        header.addAll(
                kind.isPlanar() && width <= 3
                        ? List.of("x", "y", "z").subList(0, width)
                        : IntStream.rangeClosed(1, width).mapToObj(i -> "x" + i).toList());
        header.addAll(labelled ? List.of("label") : List.of());
        header.addAll(weighted ? List.of("weight") : List.of());
        return out -> Csv.write(
                out,
                header,
                populations.stream()
                        .flatMap(population -> population.observations().stream()
                                .flatMap(observation -> Stream.of(Matrices.rows(observation.values(), width))
                                        .map(values -> {
                                            List<String> row = new ArrayList<>(List.of(Csv.guarded(population.name())));
                                            row.addAll(
                                                    kind.isPlanar()
                                                            ? List.of(Csv.guarded(observation.id()))
                                                            : List.of());
                                            Arrays.stream(values).forEach(value -> row.add(Csv.number(value)));
                                            row.addAll(
                                                    labelled
                                                            ? List.of(observation
                                                                    .tag()
                                                                    .filter(any -> tagged)
                                                                    .map(Csv::guarded)
                                                                    .orElseGet(() -> Integer.toString(observation
                                                                            .label()
                                                                            .orElseThrow())))
                                                            : List.of());
                                            row.addAll(
                                                    weighted ? List.of(Csv.number(observation.weight())) : List.of());
                                            return row;
                                        }))));
    }

    /**
     * Returns a CSV table with the columns {@code population,id,label}, which gives the cluster label that the fit
     * assigned to each observation.
     *
     * @param fits one fit for each population, in the same order as {@code populations}
     */
    public static Content labels(List<Population> populations, List<Fit> fits) {
        Checks.count("fits (one for each population)", fits.size(), populations.size());
        return labels(ComputedList.of(fits.size(), p -> Labelling.of(populations.get(p), fits.get(p))));
    }

    /**
     * Returns a CSV table with the columns {@code population,id,label}, which gives each observation's cluster label.
     * The elements of {@code labellings} are fetched one at a time, so the list may compute them lazily.
     */
    public static Content labels(List<Labelling> labellings) {
        return out -> {
            out.write("population,id,label\n");
            for (Labelling labelling : labellings) {
                String start = Csv.cell(labelling.population()) + ",";
                List<String> ids = labelling.ids();
                int[] labels = labelling.labels();
                for (String rows : Parallel.chunks(labels.length, ROWS_PER_WRITE, (from, to) -> {
                    StringBuilder text = new StringBuilder((to - from) * (start.length() + 10));
                    for (int i = from; i < to; i++) {
                        text.append(start)
                                .append(Csv.cell(ids.get(i)))
                                .append(',')
                                .append(labels[i])
                                .append('\n');
                    }
                    return text.toString();
                })) {
                    out.write(rows);
                }
            }
        };
    }

    /**
     * Returns a CSV table with one row for each mixture: the population's name, then the weight of each component. The
     * table is meaningful only if the components correspond across mixtures.
     *
     * @throws BadInputException if the mixtures have different numbers of components
     */
    public static Content abundances(MixtureSet set) {
        int size = set.mixtures().get(0).size();
        set.mixtures().forEach(mixture -> Checks.count("components in each mixture", mixture.size(), size));
        return out -> Csv.write(
                out,
                Stream.concat(Stream.of("population"), IntStream.range(0, size).mapToObj(k -> "component" + k))
                        .toList(),
                IntStream.range(0, set.names().size())
                        .mapToObj(p -> Stream.concat(
                                        Stream.of(Csv.guarded(set.names().get(p))),
                                        Arrays.stream(set.mixtures().get(p).weights())
                                                .mapToObj(Csv::number))
                                .toList()));
    }

    /**
     * Returns a CSV table with one row for each population: its name, then its profile (its summary features, such as
     * means). A cell is empty if its feature describes a cluster of observations that is absent from the population.
     */
    public static Content profiles(Profiles profiles) {
        return out -> {
            List<Profiles.Column> all = Stream.concat(profiles.columns().stream(), profiles.traitColumns().stream())
                    .toList();
            List<double[]> columns = all.stream().map(Profiles.Column::values).toList();
            Csv.write(
                    out,
                    Stream.concat(Stream.of("population"), all.stream().map(Profiles.Column::name))
                            .toList(),
                    profiles.names().size(),
                    p -> Stream.concat(
                                    Stream.of(Csv.guarded(profiles.names().get(p))),
                                    columns.stream()
                                            .map(values -> Double.isNaN(values[p]) ? "" : Csv.number(values[p])))
                            .toList());
        };
    }

    /**
     * Returns the number of observations in each of {@code populations}, by counting rows in a file written by
     * {@link #labels(List)}. The result is empty if the file is missing or unreadable, or does not cover exactly these
     * populations.
     */
    public static Optional<int[]> sizes(Path labels, List<String> populations) {
        if (!Files.isRegularFile(labels)) {
            return Optional.empty();
        }
        Map<String, Integer> counts = new HashMap<>();
        try {
            ReadOptions options = ReadOptions.defaults().withDelimiter(',').withWarnings(warning -> {});
            Table.of(Text.of(InputFile.read(labels), options), options)
                    .scan(row -> row.line() == 1
                            ? row.cells().equals(List.of("population", "id", "label"))
                            : counts.merge(Csv.unguarded(row.cell(0)), 1, Integer::sum) > 0);
        } catch (BadInputException notOurs) {
            return Optional.empty();
        }
        return counts.keySet().equals(Set.copyOf(populations))
                ? Optional.of(populations.stream()
                        .mapToInt(name -> counts.getOrDefault(name, 0))
                        .toArray())
                : Optional.empty();
    }
}
