package org.bundlemix.estimators.internal.profiles;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Trait;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Measures a geometry's traits on observations, and concatenates the traits' moments (the quantities that are averaged)
 * into one vector.
 */
public final class TraitMoments {
    private final Manifold manifold;
    private final Traits traits;
    private final boolean isRecentred;

    /** The index at which each trait's moments start, followed by the total number of moments. */
    private final int[] starts;

    /**
     * For each scalar trait, the function from its value to its moment, and null for other traits. Cached because it is
     * needed for every observation.
     */
    private final @Nullable DoubleUnaryOperator[] scalarMoments;

    /**
     * If {@code isRecentred}, traits are measured on the recentred point rather than on the original observation, since
     * otherwise the test would see the batch effects again.
     */
    TraitMoments(Manifold manifold, Notation notation, List<double[]> examples, boolean isRecentred) {
        this.manifold = manifold;
        this.traits = manifold.traits(notation, examples);
        this.isRecentred = isRecentred;
        starts = new int[traits.list().size() + 1];
        scalarMoments = new DoubleUnaryOperator[traits.list().size()];
        for (int t = 0; t < traits.list().size(); t++) {
            Trait trait = traits.list().get(t);
            scalarMoments[t] = trait.scalarMoment().orElse(null);
            starts[t + 1] =
                    starts[t] + trait.moments(Vectors.filled(trait.columns().size(), 1)).length;
        }
    }

    public Traits traits() {
        return traits;
    }

    boolean areCoordinates() {
        return traits.source() == Traits.Source.COORDINATES;
    }

    /** Returns the indices of one trait's moments within the concatenated vector. */
    int[] indicesOf(int trait) {
        return IntStream.range(starts[trait], starts[trait + 1]).toArray();
    }

    /**
     * Returns the indices of the moments of all traits except sizes, for {@link TypeMerging}. Empty if the geometry
     * does not register its points, or if the traits are the coordinates themselves.
     */
    int[] indicesThatDistinguishRegisteredTypes() {
        return IntStream.range(0, traits.list().size())
                .filter(t -> manifold.preparation().isPresent()
                        && !areCoordinates()
                        && !traits.list().get(t).isSize())
                .flatMap(t -> Arrays.stream(indicesOf(t)))
                .toArray();
    }

    /** Returns a name for each moment. The moment of a scalar trait has the trait's own name. */
    List<String> momentNames() {
        return IntStream.range(0, traits.list().size())
                .boxed()
                .flatMap(t -> {
                    Trait trait = traits.list().get(t);
                    return IntStream.rangeClosed(1, starts[t + 1] - starts[t])
                            .mapToObj(k -> trait.scalarMoment().isPresent()
                                    ? trait.columns().get(0)
                                    : "moment " + k + " of "
                                            + trait.summaries().get(0).name());
                })
                .toList();
    }

    double[] observation(double[] given, double[] point) {
        return isRecentred ? manifold.toObservation(point) : given;
    }

    double[] values(double[] observation, double[] point) {
        return traits.measure(observation, point);
    }

    /**
     * Returns the concatenated moments of one observation's trait values.
     *
     * @throws BadInputException naming the trait, if a moment is not finite
     */
    double[] moments(double[] values) {
        double[] moments = new double[starts[starts.length - 1]];
        for (int t = 0, at = 0; t + 1 < starts.length; t++) {
            DoubleUnaryOperator scalar = scalarMoments[t];
            if (scalar != null) {
                moments[starts[t]] = scalar.applyAsDouble(values[at++]);
            } else {
                Trait trait = traits.list().get(t);
                int from = at;
                at += trait.columns().size();
                System.arraycopy(
                        trait.moments(Arrays.copyOfRange(values, from, at)),
                        0,
                        moments,
                        starts[t],
                        starts[t + 1] - starts[t]);
            }
        }
        return finite(
                moments,
                "is not finite, or is a ratio that is not positive; check the data, and how the manifold computes that trait");
    }

    double[] momentsAt(double[] point) {
        return moments(values(manifold.toObservation(point), point));
    }

    double[] tested(double[] moments) {
        double[] tested = new double[areCoordinates() ? 0 : moments.length];
        for (int t = 0; t + 1 < starts.length && tested.length > 0; t++) {
            for (int k = starts[t]; k < starts[t + 1]; k++) {
                tested[k] = traits.list().get(t).tested(moments[k]);
            }
        }
        return finite(
                tested,
                "is not finite after it is transformed to the scale used for statistical tests; check the data, and how the manifold computes that trait");
    }

    private double[] finite(double[] moments, String fault) {
        for (int k = 0; k < moments.length; k++) {
            if (!Double.isFinite(moments[k])) {
                throw new BadInputException("the trait '" + momentNames().get(k) + "' of an observation on "
                        + manifold.spec() + " " + fault);
            }
        }
        return moments;
    }
}
