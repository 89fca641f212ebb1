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

/**
 * Fits mixtures to random subsamples of one population, in the same way as the whole population was fitted. The
 * population's registered points and cached distances are reused.
 */
@SuppressWarnings("serial") // Tasks are serializable lambdas, which javac distrusts in any package below "internal".
public final class Refitter {
    /**
     * The maximum number of subsamples to try, since one may be impossible to fit, as when it contains only outliers.
     */
    private static final int MAX_ATTEMPTS = 20;

    /** Fits the required subsamples of one population, and returns their mixtures. */
    @FunctionalInterface
    public interface Work extends Serializable {
        List<GaussianMixture> on(Refitter population, int index);
    }

    /**
     * The result of refitting one population.
     *
     * @param refusal the message of the estimator's first {@link BadInputException}, or an empty string
     * @param fault a description of the estimator's first exception of any other kind, or an empty string
     */
    private record Outcome(List<MixtureParcel> mixtures, int unconverged, String refusal, String fault)
            implements Serializable {}

    /**
     * The mixtures fitted to subsamples of several populations.
     *
     * @param mixtures the subsamples' mixtures, keyed by the population's index in the study
     * @param refusal the estimator's first reason for rejecting a subsample, in parentheses, or an empty string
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

    /**
     * Runs {@code work} on the populations at {@code indices}. In warnings, {@code purpose} completes a sentence such
     * as "2 fits ... did not converge".
     */
    public static Refits run(ComparedPopulations compared, String stage, String purpose, int[] indices, Work work) {
        List<Outcome> outcomes = compared.visit(stage, indices, population -> {
            Refitter refitter = new Refitter(population);
            List<MixtureParcel> mixtures = work.on(refitter, population.index()).stream()
                    .map(mixture -> MixtureParcel.of(mixture, population.model()))
                    .toList();
            return new Outcome(mixtures, refitter.unconverged, refitter.refusal, refitter.fault);
        });
        Map<Integer, List<GaussianMixture>> mixtures = new TreeMap<>();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < indices.length; i++) {
            Outcome outcome = outcomes.get(i);
            mixtures.put(
                    indices[i],
                    outcome.mixtures.stream()
                            .map(parcel -> parcel.open(compared.frame(), compared.model()))
                            .toList());
            if (warnings.isEmpty() && !outcome.fault.isEmpty()) {
                warnings.add("the estimator failed on a subsample of population '"
                        + compared.names().get(indices[i]) + "' that was drawn " + purpose + ": " + outcome.fault);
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

    /**
     * Returns the mixture fitted to {@code rows}. If the estimator fails on those, other random subsamples of the same
     * size are tried.
     */
    static Optional<GaussianMixture> mixtureOf(VisitedPopulation population, int[] rows, RandomGenerator random) {
        Iterator<int[]> draws = Stream.iterate(rows, refused -> population.draw(rows.length, random))
                .iterator();
        return new Refitter(population)
                .fitted(() -> List.of(draws.next())).stream().findFirst();
    }

    /**
     * Returns the mixture of one random subsample of {@code size} points, or an empty list if the estimator fails on
     * every attempt.
     */
    List<GaussianMixture> ofSubsample(int size, RandomGenerator random) {
        return fitted(() -> List.of(population.draw(size, random)));
    }

    /**
     * Returns the mixtures of two disjoint random subsamples of {@code size} points each, or an empty list if the
     * estimator fails on every attempt.
     */
    List<GaussianMixture> ofDisjointSubsamples(int size, RandomGenerator random) {
        int[] ranked = population.draw(Integer.MAX_VALUE, random);
        Population observations = population.population();
        return fitted(() -> (observations.units().isPresent()
                        ? Subsamples.disjointPair(Indices.select(Units.of(observations), ranked), size, random)
                        : Subsamples.disjointPair(ranked.length, size, random))
                .stream().map(ranks -> Indices.select(ranked, ranks)).toList());
    }

    /**
     * Fits the supplied subsets, and draws new ones after any exception. An estimator that fitted the whole population
     * may fail on one small subsample, yet succeed on the next.
     */
    private List<GaussianMixture> fitted(Supplier<List<int[]>> subsets) {
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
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
                fault = fault.isEmpty() ? Warnings.withStackFrame(e) : fault;
            }
        }
        return List.of();
    }
}
