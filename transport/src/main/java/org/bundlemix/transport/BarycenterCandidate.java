package org.bundlemix.transport;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * A candidate barycentre, with its cost matrix and optimal plan to every input mixture. Neither depends on the weights
 * given to the inputs.
 */
final class BarycenterCandidate {
    /** The maximum number of doubles (64 MB) that one candidate caches in aligned factors. */
    private static final long MAX_CACHED_VALUES = 8_000_000;

    final GaussianMixture mixture;
    final List<double[][]> costs;
    final List<TransportPlan> plans;
    private final List<PreparedMixture> inputs;

    /**
     * Each component's covariance factor, exactly as the last step produced it. A {@link Covariance} may store a
     * rotated factor, which would invalidate the history of the {@link Anderson} acceleration.
     */
    private final List<double[][]> factors;

    /** The cache of aligned factors, shared with the candidates that differ from this one only in their weights. */
    private final Map<Pairing, double[][]> aligned;

    /** The cache key of an aligned factor. */
    private record Pairing(int component, int rows, int input, int matched) {}

    /**
     * Creates a candidate. {@code likely} holds the plans that the candidate is expected to have, or is empty. The
     * component pairs in those plans will have to be aligned anyway, so their costs are taken from the alignments.
     */
    BarycenterCandidate(
            GaussianMixture mixture,
            List<double[][]> factors,
            List<PreparedMixture> inputs,
            List<TransportPlan> likely) {
        this.mixture = mixture;
        this.factors = factors;
        this.inputs = inputs;
        this.aligned = new ConcurrentHashMap<>();
        PreparedMixture prepared = new PreparedMixture(mixture);
        long numbers = likely.stream()
                .flatMap(plan -> plan.moves().stream())
                .mapToLong(move ->
                        (long) factors.get(move.from()).length * mixture.frame().rank())
                .sum();
        this.costs = Parallel.map(
                inputs.size(),
                i -> costs(
                        prepared,
                        i,
                        likely.isEmpty() || numbers > MAX_CACHED_VALUES
                                ? List.of()
                                : likely.get(i).moves()));
        this.plans = plans();
    }

    private BarycenterCandidate(BarycenterCandidate other, double[] weights) {
        this.mixture = GaussianMixture.of(other.mixture.frame(), weights, other.mixture.components());
        this.factors = other.factors;
        this.inputs = other.inputs;
        this.aligned = other.aligned;
        this.costs = other.costs;
        this.plans = plans();
    }

    static BarycenterCandidate of(GaussianMixture mixture, List<PreparedMixture> inputs) {
        return new BarycenterCandidate(
                mixture,
                mixture.components().stream()
                        .map(c -> c.covariance().fullFactor())
                        .toList(),
                inputs,
                List.of());
    }

    BarycenterCandidate withWeights(double[] weights) {
        return new BarycenterCandidate(this, weights);
    }

    double[][] factor(int component) {
        return factors.get(component);
    }

    private double[][] costs(PreparedMixture prepared, int input, List<TransportPlan.Move> likely) {
        PreparedMixture other = inputs.get(input);
        boolean[][] matched = new boolean[mixture.size()][other.weights.length];
        likely.forEach(move -> matched[move.from()][move.to()] = true);
        double[][] result = Matrices.zeros(mixture.size(), other.weights.length);
        for (int k = 0; k < result.length; k++) {
            double[][] own = factors.get(k);
            for (int l = 0; l < result[k].length; l++) {
                result[k][l] = prepared.meanCost(k, other, l);
                if (matched[k][l] && own.length >= covariance(input, l).rank()) {
                    double[][] rotated = aligned(k, own, input, l);
                    for (int row = 0; row < own.length; row++) {
                        result[k][l] += Vectors.squaredDistance(own[row], rotated[row]);
                    }
                } else {
                    result[k][l] += prepared.covarianceCost(k, other, l);
                }
            }
        }
        return result;
    }

    private Covariance covariance(int input, int component) {
        return inputs.get(input).mixture.components().get(component).covariance();
    }

    private List<TransportPlan> plans() {
        return IntStream.range(0, inputs.size())
                .mapToObj(i -> NetworkSimplex.solveChecked(mixture.weights(), inputs.get(i).weights, costs.get(i)))
                .toList();
    }

    /** Returns the objective: the sum of the squared distances to the inputs, weighted by {@code shares}. */
    double variance(double[] shares) {
        return Vectors.dot(
                shares, plans.stream().mapToDouble(TransportPlan::cost).toArray());
    }

    /**
     * Returns the covariance factor of component {@code matched} of an input, rotated to be closest to {@code padded}.
     * That is the factor of the candidate's {@code component}, which the caller has padded with zero rows.
     */
    double[][] aligned(int component, double[][] padded, int input, int matched) {
        Pairing pairing = new Pairing(component, padded.length, input, matched);
        double[][] factor = aligned.get(pairing);
        if (factor == null) {
            factor = Alignment.of(padded, covariance(input, matched).fullFactor());
            if ((aligned.size() + 1L) * padded.length * mixture.frame().rank() <= MAX_CACHED_VALUES) {
                aligned.put(pairing, factor);
            }
        }
        return factor;
    }

    /**
     * Returns whether {@code other} has the same weights as this candidate, and plans that match the same pairs of
     * components.
     */
    boolean isMatchedAs(BarycenterCandidate other) {
        return Vectors.squaredDistance(mixture.weights(), other.mixture.weights()) < 1e-28
                && pairs().equals(other.pairs());
    }

    private List<Set<List<Integer>>> pairs() {
        return plans.stream()
                .map(plan -> plan.moves().stream()
                        .map(move -> List.of(move.from(), move.to()))
                        .collect(Collectors.toSet()))
                .toList();
    }
}
