package org.bundlemix.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * The fixed-point iteration of {@link Barycenters}. The inputs' weights, {@code shares}, sum to 1 and may be negative.
 */
final class BarycenterSearch {
    /**
     * If a step still fails to lower the objective after this many halvings, the candidate counts as a minimum. With
     * negative weights the minimum may be a kink, where the objective is not differentiable.
     */
    private static final int MAX_HALVINGS = 6;

    private static final int TRADE_EVERY = 10;

    /**
     * The number of factors aligned in one batch: enough to keep the cores busy, and few enough to hold in memory
     * together.
     */
    private static final int ALIGNED_AT_ONCE = 64;

    /** The relative size of the perturbation that lets a covariance gain rank. */
    private static final double NUDGE = 0.1;

    private final List<PreparedMixture> inputs;
    private final double[] shares;
    private final Limits limits;
    private double progress;

    /**
     * The number of times that the next step is halved before its first trial. Along a kink, each step is about as
     * short as the previous one.
     */
    private int halved;

    private final List<Anderson> histories = new ArrayList<>();

    /**
     * The settings of a search.
     *
     * @param accelerated whether to use Anderson acceleration; false gives the plain iteration, which the accelerated
     *     one is tested against
     * @param progress receives the fraction that has been gained of the digits that the tolerance requires
     */
    record Limits(double tolerance, int iterations, boolean accelerated, DoubleConsumer progress) {}

    /** The final candidate of a search, and the barycentre reported for it. */
    record Outcome(BarycenterCandidate candidate, Barycenter barycenter) {}

    /**
     * An input's component that a plan matches with one of the candidate's components. {@code part} is its weight in
     * that component's update.
     */
    private record Match(int input, int index, Gaussian gaussian, double part) {}

    /**
     * The update that the current plans prescribe for one component: a tangent direction for its mean, and its current
     * and new covariance factors, each flattened in row-major order.
     */
    private record Target(TangentSpace space, double[] direction, double[] from, double[] to) {
        double squaredLength() {
            return space.inner(direction, direction) + Vectors.squaredDistance(from, to);
        }

        double[][] factorAt(double step, int dimension) {
            return Matrices.rows(Vectors.sum(Vectors.scaled(from, 1 - step), step, to), dimension);
        }

        Target toward(double[] factor) {
            return new Target(space, direction, from, factor);
        }
    }

    BarycenterSearch(List<PreparedMixture> inputs, double[] shares, Limits limits) {
        this.inputs = inputs;
        this.shares = shares;
        this.limits = limits;
    }

    Outcome from(GaussianMixture start) {
        BarycenterCandidate first = BarycenterCandidate.of(start, inputs);
        GaussianMixture nudged = nudged(first);
        if (nudged.equals(start)) {
            return continuing(first);
        }
        // The iteration never raises a factor's rank, but a barycentre of singular covariances may have a higher rank
        // than any of them.
        Outcome wide = continuing(BarycenterCandidate.of(nudged, inputs));
        return wide.barycenter.variance() < first.variance(shares) - 1e-12 * scale(first) ? wide : continuing(first);
    }

    Outcome continuing(BarycenterCandidate start) {
        BarycenterCandidate state = start;
        BarycenterCandidate before = start;
        histories.clear();
        boolean trading = true;
        boolean componentsConverged = false;
        for (int iteration = 1; iteration <= limits.iterations; iteration++) {
            Optional<BarycenterCandidate> traded = trading ? traded(state) : Optional.empty();
            state = traded.orElse(state);
            if (!state.isMatchedAs(before)) {
                histories.clear();
            }
            before = state;
            Optional<BarycenterCandidate> moved =
                    componentsConverged && traded.isEmpty() ? Optional.empty() : moved(state);
            componentsConverged = moved.isEmpty();

            if (moved.isEmpty() && traded.isEmpty() && trading) {
                return outcome(state, true, iteration);
            }
            // After an attempt to improve the weights fails, the next waits until the components have converged or have
            // moved for several iterations.
            trading = traded.isPresent() || moved.isEmpty() || iteration % TRADE_EVERY == 0;
            state = moved.orElse(state);
        }
        return outcome(state, false, limits.iterations);
    }

    private Outcome outcome(BarycenterCandidate state, boolean converged, int iterations) {
        return new Outcome(
                state,
                new Barycenter(
                        state.mixture.minimal(),
                        state.variance(shares),
                        Diagnostics.of("the barycentre", converged, iterations)));
    }

    /** Returns the scale of the objective: its value with all weights made positive, so that no terms cancel. */
    private double scale(BarycenterCandidate state) {
        return state.variance(Arrays.stream(shares).map(Math::abs).toArray());
    }

    private Optional<BarycenterCandidate> traded(BarycenterCandidate state) {
        double minGain = Math.max(1e-9, limits.tolerance * limits.tolerance) * scale(state);
        return new BarycenterWeights(inputs, shares, state.costs)
                .improve(state.mixture.weights(), state.plans, minGain)
                .map(state::withWeights);
    }

    private Optional<BarycenterCandidate> moved(BarycenterCandidate state) {
        GaussianMixture mixture = state.mixture;
        List<Target> targets = Parallel.map(mixture.size(), k -> target(state, k));
        double length = Math.sqrt(Math.abs(Vectors.dot(
                mixture.weights(),
                targets.stream().mapToDouble(Target::squaredLength).toArray())));
        double size = Math.sqrt(mixture.components().stream()
                .mapToDouble(c -> c.covariance().trace())
                .sum());
        double scale = scale(state);
        double stepTolerance = Math.max(limits.tolerance * Math.sqrt(scale), 1e-14 * size);
        double digits = Math.log(length / Math.sqrt(scale)) / Math.log(limits.tolerance);
        progress = length <= stepTolerance ? 1 : digits > progress && digits < 1 ? digits : progress;
        limits.progress.accept(progress);
        double variance = state.variance(shares);
        // Near convergence the objective changes by less than its rounding error, so a full step is accepted without a
        // decrease.
        double slack = length * length < 1e-9 * scale ? 1e-10 * scale : 0;
        if (length > stepTolerance && limits.accelerated && halved == 0) {
            Optional<BarycenterCandidate> acceleratedStep = acceleratedStep(state, targets);
            if (acceleratedStep.isPresent() && acceleratedStep.get().variance(shares) < variance + slack / 100) {
                return acceleratedStep;
            }
            acceleratedStep.ifPresent(failed -> histories.clear());
        }
        int first = Math.scalb(length, -halved) > stepTolerance ? halved : 0;
        for (int halving = first; halving <= MAX_HALVINGS && Math.scalb(length, -halving) > stepTolerance; halving++) {
            BarycenterCandidate next = stepped(state, targets, Math.scalb(1.0, -halving), halving == first);
            double gain = variance - next.variance(shares);
            if (gain > (halving == 0 ? -slack : 0)) {
                // Where the objective is smooth, a fraction t of the full step lowers it by at least t times the full
                // step's squared length.
                boolean smooth = gain >= Math.scalb(length * length, -halving);
                halved = limits.accelerated ? Math.max(0, smooth ? halving - 1 : halving) : 0;
                return Optional.of(next);
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the candidate after an Anderson-accelerated step, or empty if the history gives none. While the plans
     * stay the same, each factor follows its own fixed-point iteration, so each is accelerated separately.
     */
    private Optional<BarycenterCandidate> acceleratedStep(BarycenterCandidate state, List<Target> targets) {
        while (histories.size() < targets.size()) {
            histories.add(new Anderson());
        }
        List<Target> farther = new ArrayList<>();
        for (int k = 0; k < targets.size(); k++) {
            Target target = targets.get(k);
            farther.add(histories
                    .get(k)
                    .next(target.from, target.to)
                    .map(target::toward)
                    .orElse(target));
        }
        return farther.equals(targets) ? Optional.empty() : Optional.of(stepped(state, farther, 1, true));
    }

    private BarycenterCandidate stepped(
            BarycenterCandidate state, List<Target> targets, double step, boolean firstTry) {
        Trivialization frame = state.mixture.frame();
        List<double[][]> factors = targets.stream()
                .map(target -> target.factorAt(step, frame.rank()))
                .toList();
        List<Gaussian> components = Parallel.map(
                targets.size(),
                k -> Gaussian.of(
                        targets.get(k).space.exp(Vectors.scaled(targets.get(k).direction, step)),
                        Covariance.ofFactor(frame.rank(), factors.get(k))));
        // A shortened retry is often rejected, so its factors are not aligned in advance.
        return new BarycenterCandidate(
                GaussianMixture.of(frame, state.mixture.weights(), components),
                factors,
                inputs,
                firstTry && limits.accelerated ? state.plans : List.of());
    }

    private List<Match> matches(BarycenterCandidate state, int k) {
        double weight = state.mixture.weights()[k];
        List<Match> matches = new ArrayList<>();
        for (int i = 0; i < shares.length; i++) {
            for (TransportPlan.Move move : state.plans.get(i).moves()) {
                if (move.from() == k && shares[i] != 0) {
                    Gaussian matched = inputs.get(i).mixture.components().get(move.to());
                    matches.add(new Match(i, move.to(), matched, shares[i] * move.mass() / weight));
                }
            }
        }
        return matches;
    }

    private Target target(BarycenterCandidate state, int k) {
        List<Match> matches = matches(state, k);
        Gaussian component = state.mixture.components().get(k);
        TangentSpace space = state.mixture.manifold().at(component.mean());
        double[][] own = state.factor(k);
        int rows = Math.max(
                own.length,
                matches.stream()
                        .mapToInt(match -> match.gaussian.covariance().rank())
                        .max()
                        .orElse(0));
        int dimension = state.mixture.frame().rank();
        double[][] from = IntStream.range(0, rows)
                .mapToObj(i -> i < own.length ? own[i] : new double[dimension])
                .toArray(double[][]::new);
        double[][] to = matches.isEmpty() ? from : Matrices.zeros(rows, dimension);
        double[] direction = Vectors.scaled(space.log(component.mean()), 0);
        for (int first = 0; first < matches.size(); first += ALIGNED_AT_ONCE) {
            List<Match> batch = matches.subList(first, Math.min(matches.size(), first + ALIGNED_AT_ONCE));
            List<double[][]> aligned =
                    Parallel.map(batch.size(), m -> state.aligned(k, from, batch.get(m).input, batch.get(m).index));
            for (int m = 0; m < batch.size(); m++) {
                Match match = batch.get(m);
                Vectors.add(direction, match.part, space.log(match.gaussian.mean()));
                for (int i = 0; i < rows; i++) {
                    Vectors.add(to[i], match.part, aligned.get(m)[i]);
                }
            }
        }
        return new Target(space, direction, Vectors.join(List.of(from)), Vectors.join(List.of(to)));
    }

    /**
     * Returns the candidate's mixture with a small multiple of the matched input covariances added to each singular
     * covariance, wherever that raises its rank.
     */
    private GaussianMixture nudged(BarycenterCandidate state) {
        GaussianMixture mixture = state.mixture;
        return GaussianMixture.of(mixture.frame(), mixture.weights(), Parallel.map(mixture.size(), k -> {
            Gaussian own = mixture.components().get(k);
            List<Match> matches = matches(state, k);
            if (own.covariance().rank() == mixture.frame().rank() || matches.size() < 3) {
                return own;
            }
            Stream<double[]> added = matches.stream()
                    .flatMap(match -> Stream.of(match.gaussian.covariance().fullFactor())
                            .map(row -> Vectors.scaled(row, NUDGE * Math.sqrt(Math.abs(match.part)))));
            Covariance wider = Covariance.ofFactor(
                    mixture.frame().rank(),
                    Stream.concat(Stream.of(own.covariance().fullFactor()), added)
                            .toArray(double[][]::new));
            return wider.rank() > own.covariance().rank() ? Gaussian.of(own.mean(), wider) : own;
        }));
    }
}
