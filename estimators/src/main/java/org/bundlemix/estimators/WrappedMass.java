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

/**
 * Estimates by simulation how much of a component's probability mass lies past the cut locus of its mean. The mixture
 * density omits that mass.
 */
final class WrappedMass {
    private static final int DRAWS = 1000;

    /** The number of draws held in memory at once, which must divide {@link #DRAWS}. */
    private static final int BLOCK = 50;

    private static final double WARNING_THRESHOLD = 0.01;

    /**
     * A geodesic has passed the cut locus if the distance between its ends is below this fraction of its length. The
     * margin allows for the error of an iteratively computed distance.
     */
    private static final double SHORTER = 1 - 1e-3;

    private WrappedMass() {}

    /**
     * Returns a warning about the component with the most mass past its cut locus, if that is more than 1% of the
     * component's mass.
     */
    static Optional<String> warning(GaussianMixture mixture) {
        double[] shares = Parallel.map(
                        mixture.size(), k -> of(mixture.components().get(k), mixture.frame()))
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        int widest = Vectors.argMax(shares);
        return shares[widest] > WARNING_THRESHOLD
                ? Optional.of(
                        "component " + widest + " is so wide that about " + Math.round(100 * shares[widest])
                                + "% of its mass lies past the cut locus of its mean. That mass is ignored when computing the mixture's density and when choosing the number of components")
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
                    .map(vector -> unlessRefused(() -> space.exp(vector)))
                    .toList();
            BlockGeometry.of(frame.manifold())
                    .expectDistances(
                            mean, ends.stream().flatMap(Optional::stream).toList());
            past += IntStream.range(0, BLOCK)
                    .filter(i -> ends.get(i)
                                    .flatMap(end -> unlessRefused(() -> distance.applyAsDouble(end)))
                                    .orElse(0.0)
                            < SHORTER * Vectors.norm(draws.get(i)))
                    .count();
        }
        return (double) past / DRAWS;
    }

    private static <T> Optional<T> unlessRefused(Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (BadInputException refused) {
            return Optional.empty();
        }
    }
}
