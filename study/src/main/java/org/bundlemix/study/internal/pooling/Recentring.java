package org.bundlemix.study.internal.pooling;

import com.google.common.collect.Maps;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Message;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Population;
import org.bundlemix.api.Recentred;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.inference.Anova;
import org.bundlemix.study.Settings;
import org.bundlemix.study.internal.visits.Visits;

/**
 * Removes batch effects by moving each batch to a common centre. A point's Riemannian logarithm at its batch's Fréchet
 * mean is expressed in frame coordinates, and the exponential map is applied to those coordinates at the centre.
 *
 * @param means the Fréchet mean of each batch, keyed by the batch's name
 */
public record Recentring(Batches batches, Map<String, double[]> means, double[] centre) implements Serializable {
    /**
     * Computes the recentring that the settings request, or that was applied to their stored mixtures, if any. The
     * recipe of {@code visits} must already have a frame.
     */
    public static Optional<Recentring> of(Visits visits, Settings settings, Consumer<Message> warnings) {
        Optional<Recentred> stored = settings.like().flatMap(MixtureSet::recentred);
        return settings.recentring().or(() -> stored.map(Recentred::column)).map(column -> {
            if (settings.like().isPresent() && stored.isEmpty()) {
                throw new BadInputException(Message.of(
                        "the stored mixtures were fitted without removing batch effects, so ",
                        Remedies.RECENTRE,
                        " has no stored centre to move the new batches to"));
            }
            if (!visits.recipe().frame().orElseThrow().isTangent()) {
                throw new BadInputException(Message.of(
                        Remedies.RECENTRE,
                        " needs a moving frame of the tangent bundle, but the frame '",
                        visits.recipe().frame().orElseThrow().spec(),
                        "' belongs to another vector bundle; choose another frame"));
            }
            Batches batches = batches(visits, settings, column, warnings);
            List<Map<String, Long>> counts = visits.quickly("Listing the batches", visit -> {
                double[] weights = visit.population().weights();
                return new TreeMap<>(Maps.transformValues(
                        batches.rowsOf(visit.population()),
                        rows -> Arrays.stream(rows)
                                .filter(row -> weights[row] > 0)
                                .count()));
            });
            Map<String, double[]> means = new TreeMap<>();
            counts.stream()
                    .flatMap(own -> own.keySet().stream())
                    .distinct()
                    .forEach(batch -> means.put(batch, mean(visits, batches, batch, counts, warnings)));
            return new Recentring(
                    batches,
                    means,
                    stored.map(Recentred::centre)
                            .orElseGet(() -> converged("the centre of the batches", PooledMean.of(visits), warnings)));
        });
    }

    private static Batches batches(Visits visits, Settings settings, String column, Consumer<Message> warnings) {
        Optional<Sheet> sheet = settings.sheetOfBatches()
                .or(() -> settings.design().map(Anova::sheet))
                .filter(own -> own.columns().stream().anyMatch(column::equalsIgnoreCase));
        if (sheet.isPresent()) {
            return Batches.inSheet(sheet.get(), column, visits);
        }
        boolean asOne = settings.recentring().isEmpty()
                && !visits.quickly(
                                "Listing the batches",
                                visit -> visit.given().notes(column).isPresent())
                        .contains(true);
        if (asOne) {
            warnings.accept(Message.of(
                    "the stored mixtures were corrected for the batches named in the column '",
                    column,
                    "', but this input has no such column, so the whole input is recentred as one batch"));
        }
        return new Batches(column, Map.of(), Map.of(), asOne ? "the whole input" : "");
    }

    private static double[] mean(
            Visits visits, Batches batches, String batch, List<Map<String, Long>> counts, Consumer<Message> warnings) {
        if (counts.stream().mapToLong(own -> own.getOrDefault(batch, 0L)).sum() < 2) {
            throw new BadInputException(
                    "the batch '" + batch + "' in the column '" + batches.column()
                            + "' has only one observation. Recentring moves each batch's mean to a common centre, which would erase that observation's value. Merge this batch with another, or leave it out");
        }
        int[] holders = IntStream.range(0, counts.size())
                .filter(p -> counts.get(p).getOrDefault(batch, 0L) > 0)
                .toArray();
        return converged(
                "the mean of the batch '" + batch + "'",
                PooledMean.of(
                        visits,
                        holders,
                        visit -> visit.sample()
                                .select(Objects.requireNonNull(
                                        batches.rowsOf(visit.population()).get(batch)))),
                warnings);
    }

    private static double[] converged(String search, FrechetMean mean, Consumer<Message> warnings) {
        MessageTexts.plain(Diagnostics.of(search, mean.converged(), mean.iterations())
                        .warnings())
                .forEach(warnings);
        return mean.point();
    }

    /** Returns the recentred version of {@code sample}, which holds the registered points of {@code population}. */
    public Sample applyTo(Population population, Sample sample, Trivialization frame) {
        double[][] moved = new double[sample.size()][];
        Chart common = Chart.of(frame, centre);
        List<double[]> points = sample.pointsOneByOne();
        batches.rowsOf(population).forEach((batch, rows) -> {
            Chart own = Chart.of(frame, Objects.requireNonNull(means.get(batch)));
            Arrays.stream(rows).forEach(row -> moved[row] = common.point(own.coordinates(points.get(row))));
        });
        Sample weighted = Sample.of(sample.manifold(), List.of(moved)).withWeights(sample.weights());
        return sample.labels().map(weighted::withLabels).orElse(weighted);
    }

    /**
     * Rejects a design with a term whose effect recentring removes entirely. Warns if recentring removes part of an
     * effect, or makes the replicates dependent.
     *
     * @param design the design, with one row for each replicate
     * @param batchesOfRows for each replicate, the batches that its observations belong to
     */
    public void check(Anova design, List<? extends Collection<String>> batchesOfRows, Consumer<Message> warnings) {
        String column = batches.column();
        for (String term : design.termColumns()) {
            List<String> cells = design.sheet().cells(term);
            Map<String, Set<String>> levels = new HashMap<>();
            IntStream.range(0, cells.size())
                    .forEach(row -> batchesOfRows
                            .get(row)
                            .forEach(batch -> levels.computeIfAbsent(batch, key -> new HashSet<>())
                                    .add(cells.get(row))));
            long pure = levels.values().stream().filter(own -> own.size() == 1).count();
            if (pure == levels.size()) {
                throw new BadInputException("the term '" + term + "' is confounded with the batches of '" + column
                        + "': the term is constant within every batch, so recentring would remove its whole effect"
                        + (term.equalsIgnoreCase(column)
                                ? "; instead of recentring by this column, make it the strata (permutation blocks) of the design"
                                : ""));
            }
            if (pure > 0) {
                warnings.accept(Message.of(
                        "the term '",
                        term,
                        "' has only one value within ",
                        pure,
                        " of the ",
                        levels.size(),
                        " batches in the column '",
                        column,
                        "', so recentring the batches removes part of that term's effect"));
            }
        }
        if (design.columns().stream().noneMatch(column::equalsIgnoreCase)
                && batchesOfRows.stream().allMatch(own -> own.size() == 1)) {
            warnings.accept(Message.of(
                    "the replicates in a batch are not independent, because recentring shifts them all by the same estimated batch mean; to permute replicates only within batches, make '",
                    column,
                    "' the strata of the design"));
        }
    }
}
