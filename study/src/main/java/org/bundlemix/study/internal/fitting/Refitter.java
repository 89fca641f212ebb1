package org.bundlemix.study.internal.fitting;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Fit;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.VisitedPopulation;
import org.bundlemix.study.internal.pooling.Units;
import org.bundlemix.study.internal.visits.MixtureParcel;
import org.bundlemix.study.internal.visits.Subsamples;
import org.bundlemix.study.internal.warnings.Warnings;

/** Fits random parts of one population, as the whole was fitted. Its registration and its distances are reused. */
@SuppressWarnings("serial") // Tasks are serializable lambdas, which javac distrusts in any package below "internal".
public final class Refitter {
    /** A draw can leave nothing to fit, as when it takes only outliers. */
    private static final int MOST_ATTEMPTS = 20;

    /** What to fit of each population. */
    @FunctionalInterface
    public interface Work extends Serializable {
        List<GaussianMixture> on(Refitter population, int index);
    }

    /**
     * What one population sends back.
     *
     * @param refusal the estimator's first, or empty
     * @param fault the first failure of any other kind, or empty
     */
    private record Outcome(List<MixtureParcel> mixtures, int unconverged, String refusal, String fault)
            implements Serializable {}

    /**
     * The mixtures of some populations' parts.
     *
     * @param mixtures by the population's place among all
     * @param refusal why the estimator first gave none, in brackets, or empty
     */
    public record Refits(Map<Integer, List<GaussianMixture>> mixtures, String refusal, List<String> warnings) {
        public List<GaussianMixture> of(int population) {
            return mixtures.getOrDefault(population, List.of());
        }
    }

    private final VisitedPopulation population;

    private int unconverged;
    private String refusal = "";
    private String fault = "";

    private Refitter(VisitedPopulation population) {
        this.population = population;
    }

    /** Does the work on some populations. The purpose completes "2 fits ... did not converge". */
    public static Refits run(ComparedPopulations compared, String stage, String purpose, int[] places, Work work) {
        List<Outcome> outcomes = compared.visit(stage, places, population -> {
            Refitter refitter = new Refitter(population);
            List<MixtureParcel> mixtures = work.on(refitter, population.index()).stream()
                    .map(mixture -> MixtureParcel.of(mixture, population.model()))
                    .toList();
            return new Outcome(mixtures, refitter.unconverged, refitter.refusal, refitter.fault);
        });
        Map<Integer, List<GaussianMixture>> mixtures = new TreeMap<>();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < places.length; i++) {
            Outcome outcome = outcomes.get(i);
            mixtures.put(
                    places[i],
                    outcome.mixtures.stream()
                            .map(parcel -> parcel.open(compared.frame(), compared.model()))
                            .toList());
            if (warnings.isEmpty() && !outcome.fault.isEmpty()) {
                warnings.add("the estimator failed on a part of population '"
                        + compared.names().get(places[i]) + "' that was drawn " + purpose + ": " + outcome.fault);
            }
        }
        int unconverged = outcomes.stream().mapToInt(Outcome::unconverged).sum();
        if (unconverged > 0) {
            warnings.add(Texts.counted(unconverged, "fit") + " " + purpose + " did not converge");
        }
        return new Refits(
                mixtures,
                outcomes.stream()
                        .map(Outcome::refusal)
                        .filter(why -> !why.isEmpty())
                        .findFirst()
                        .map(why -> " (" + why + ")")
                        .orElse(""),
                warnings);
    }

    /** Returns the mixture of some rows or, if the estimator refuses those, of as many others. */
    static Optional<GaussianMixture> mixtureOf(VisitedPopulation population, int[] rows, RandomGenerator random) {
        Iterator<int[]> draws = Stream.iterate(rows, refused -> population.draw(rows.length, random))
                .iterator();
        return new Refitter(population)
                .fitted(() -> List.of(draws.next())).stream().findFirst();
    }

    /** Returns the mixture of so many points, or nothing if the estimator refuses every draw. */
    List<GaussianMixture> ofDraw(int size, RandomGenerator random) {
        return fitted(() -> List.of(population.draw(size, random)));
    }

    /** Returns the mixtures of two sets of so many points that have none in common, or nothing. */
    List<GaussianMixture> ofTwoDraws(int size, RandomGenerator random) {
        int[] ranked = population.draw(Integer.MAX_VALUE, random);
        Population observations = population.population();
        return fitted(() -> (observations.units().isPresent()
                        ? Subsamples.apart(Indices.select(Units.of(observations), ranked), size, random)
                        : Subsamples.apart(ranked.length, size, random))
                .stream().map(ranks -> Indices.select(ranked, ranks)).toList());
    }

    /** An estimator that fitted the whole may fail in any way on a few points, and the next draw may do. */
    private List<GaussianMixture> fitted(Supplier<List<int[]>> subsets) {
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            List<int[]> drawn = subsets.get();
            try {
                List<Fit> fits = drawn.stream().map(population::fit).toList();
                unconverged += (int) fits.stream()
                        .filter(fit -> !fit.diagnostics().converged())
                        .count();
                return fits.stream().map(Fit::mixture).toList();
            } catch (BadInputException e) {
                refusal = refusal.isEmpty() ? String.valueOf(e.getMessage()) : refusal;
            } catch (RuntimeException e) {
                fault = fault.isEmpty() ? Warnings.withPlace(e) : fault;
            }
        }
        return List.of();
    }
}
