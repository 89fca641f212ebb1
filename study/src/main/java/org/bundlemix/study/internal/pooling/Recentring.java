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
 * Moves each batch to a common centre: a point's log at its batch's Fréchet mean is read in the frame, and its exp is taken at the centre.
 *
 * @param means by batch
 */
public record Recentring(Batches batches, Map<String, double[]> means, double[] centre) implements Serializable {
    /** Returns the recentring that the settings ask for, or that their stored mixtures had. The visits have their frame. */
    public static Optional<Recentring> of(Visits visits, Settings settings, Consumer<Message> warnings) {
        Optional<Recentred> stored = settings.like().flatMap(MixtureSet::recentred);
        return settings.recentring().or(() -> stored.map(Recentred::column)).map(column -> {
            if (settings.like().isPresent() && stored.isEmpty()) {
                throw new BadInputException(Message.of(
                        "the stored mixtures were not recentred, so ",
                        Remedies.RECENTRE,
                        " has no place to move new batches to"));
            }
            if (!visits.recipe().frame().orElseThrow().isTangent()) {
                throw new BadInputException(Message.of(
                        Remedies.RECENTRE,
                        " needs a frame of the tangent spaces, and ",
                        visits.recipe().frame().orElseThrow().spec(),
                        " is none"));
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
                    "the stored mixtures were recentred by '",
                    column,
                    "', and this input has no such column, so all of it is recentred as one batch"));
        }
        return new Batches(column, Map.of(), Map.of(), asOne ? "the whole input" : "");
    }

    private static double[] mean(
            Visits visits, Batches batches, String batch, List<Map<String, Long>> counts, Consumer<Message> warnings) {
        if (counts.stream().mapToLong(own -> own.getOrDefault(batch, 0L)).sum() < 2) {
            throw new BadInputException("the batch '" + batch + "' of '" + batches.column()
                    + "' has only one observation, which recentring would put at the centre, whatever it is");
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

    /** Takes a population's registered points. */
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
     * Refuses a design with a term that recentring has taken out, and warns of what it does to the others.
     *
     * @param design on the replicates' rows
     * @param batchesOfRows the batches that each replicate has observations in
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
                        + "': no batch has two of its values, so recentring takes out whatever it does"
                        + (term.equalsIgnoreCase(column) ? "; make it the strata instead" : ""));
            }
            if (pure > 0) {
                warnings.accept(Message.of(
                        "in ",
                        pure,
                        " of the ",
                        levels.size(),
                        " batches of '",
                        column,
                        "', '",
                        term,
                        "' has one value only, so recentring takes out a part of its effect"));
            }
        }
        if (design.columns().stream().noneMatch(column::equalsIgnoreCase)
                && batchesOfRows.stream().allMatch(own -> own.size() == 1)) {
            warnings.accept(Message.of(
                    "the replicates of one batch share their recentring, and so are not independent; make '",
                    column,
                    "' the strata of the design"));
        }
    }
}
