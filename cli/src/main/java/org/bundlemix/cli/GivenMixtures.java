package org.bundlemix.cli;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.transport.MixtureWasserstein;

/** Mixtures that another language hands over as weights, means and covariances, end to end. */
public final class GivenMixtures {
    private static final Plugins PLUGINS = Plugins.installed();
    private static final Map<String, Trivialization> FRAMES = new ConcurrentHashMap<>();

    /** Fewer mixtures than this are compared sooner than threads would start. */
    private static final int FEWEST_IN_PARALLEL = 3;

    private final MixtureSet set;

    /**
     * Takes them in a manifold's default frame.
     *
     * @param sizes each mixture's number of components
     * @param values of each mixture in turn, its weights, its means and its covariances
     */
    public GivenMixtures(String manifold, int width, int rank, int[] sizes, double[] values) {
        Trivialization frame =
                FRAMES.computeIfAbsent(width + " " + manifold, key -> PLUGINS.frame(PLUGINS.manifold(manifold, width)));
        DoubleBuffer left = DoubleBuffer.wrap(values);
        IntFunction<double[]> next = count -> {
            double[] taken = new double[count];
            left.get(taken);
            return taken;
        };
        List<GaussianMixture> mixtures = new ArrayList<>();
        for (int size : sizes) {
            try {
                double[] weights = next.apply(size);
                double[][] means = Matrices.rows(next.apply(size * width), width);
                mixtures.add(GaussianMixture.of(
                        frame,
                        weights,
                        Stream.of(means)
                                .map(mean -> Gaussian.of(
                                        frame.manifold().toPoint(mean),
                                        Covariance.ofMatrix(Matrices.rows(next.apply(rank * rank), rank))))
                                .toList()));
            } catch (BadInputException e) {
                throw e.at("mixture " + mixtures.size());
            }
        }
        set = MixtureSet.of(
                IntStream.range(0, sizes.length).mapToObj(Integer::toString).toList(), mixtures);
    }

    /** Returns the matrix of MW2, row by row. */
    public double[] distances() {
        List<GaussianMixture> all = set.mixtures();
        return all.size() < FEWEST_IN_PARALLEL && all.size() > 1
                ? Vectors.scaled(new double[] {0, 1, 1, 0}, MixtureWasserstein.distance(all.get(0), all.get(1)))
                : Vectors.join(List.of(MixtureWasserstein.distances(all).toArray()));
    }

    /** Returns their mixtures file, under some names. */
    public String text(String[] names) {
        return MixturesFile.content(set.withMixtures(List.of(names), set.mixtures()))
                .text();
    }
}
