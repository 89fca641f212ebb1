package org.bundlemix.estimators;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/** The mass of a component that lies past the cut locus of its mean, which its density leaves out. */
final class WrappedMass {
    private static final int DRAWS = 1000;

    /** So many draws are held at once. It divides their number. */
    private static final int BLOCK = 50;

    private static final double MOST_UNSAID = 0.01;

    /** A geodesic is past the cut locus if its ends are nearer than it is long, by more than an iteration's error. */
    private static final double SHORTER = 1 - 1e-3;

    private WrappedMass() {}

    /** Returns a warning about the component that wraps most, if it has more than 1% of its mass there. */
    static Optional<String> warning(GaussianMixture mixture) {
        double[] shares = Parallel.map(
                        mixture.size(), k -> of(mixture.components().get(k), mixture.frame()))
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        int widest = Vectors.argMax(shares);
        return shares[widest] > MOST_UNSAID
                ? Optional.of(
                        "component " + widest + " is so wide that about " + Math.round(100 * shares[widest])
                                + "% of its mass lies past the cut locus of its mean; the density and the choice of K leave that out")
                : Optional.empty();
    }

    private static double of(Gaussian component, Trivialization frame) {
        double[] mean = component.mean();
        if (frame.manifold().at(mean) instanceof FlatTangents) {
            return 0;
        }
        TangentSpace space = frame.manifold().at(mean);
        Basis basis = frame.at(mean);
        ToDoubleFunction<double[]> distance = frame.manifold().distanceFrom(mean);
        RandomGenerator random = Randoms.stream(0, 0);
        long past = 0;
        for (int block = 0; block < DRAWS / BLOCK; block++) {
            List<double[]> draws = Stream.generate(() -> component.covariance().sample(random))
                    .limit(BLOCK)
                    .toList();
            List<double[]> vectors = draws.stream().map(basis::vector).toList();
            BlockGeometry.expectExps(space, vectors);
            List<Optional<double[]>> ends = vectors.stream()
                    .map(vector -> withinReach(() -> space.exp(vector)))
                    .toList();
            BlockGeometry.of(frame.manifold())
                    .expectDistances(
                            mean, ends.stream().flatMap(Optional::stream).toList());
            past += IntStream.range(0, BLOCK)
                    .filter(i -> ends.get(i)
                                    .flatMap(end -> withinReach(() -> distance.applyAsDouble(end)))
                                    .orElse(0.0)
                            < SHORTER * Vectors.norm(draws.get(i)))
                    .count();
        }
        return (double) past / DRAWS;
    }

    private static <T> Optional<T> withinReach(Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (BadInputException outOfReach) {
            return Optional.empty();
        }
    }
}
