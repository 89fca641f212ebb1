package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.CovarianceStructure.FittedCovariance;
import org.bundlemix.estimators.ExpectationMaximization.Structure;

/**
 * A covariance structure, together with how much of the covariance the components have in common (Celeux and Govaert
 * 1995).
 */
record CovarianceFamily(CovarianceStructure structure, Sharing sharing) {
    /** The number of rounds in which the common shape and the components' scale factors are fitted alternately. */
    private static final int ALTERNATIONS = 3;

    /** What the components' covariances have in common: nothing, their shape, or everything (tied). */
    enum Sharing {
        NOTHING,
        /** Each component's covariance is a multiple of one common covariance. */
        SHAPE,
        ALL
    }

    /**
     * Returns the families to compare for a covariance setting: several for {@code BEST}, and otherwise one.
     *
     * @param ownAxes whether the frame's axes are intrinsic to the geometry, so that a diagonal covariance is
     *     meaningful
     */
    static List<CovarianceFamily> of(CovarianceStructure setting, boolean ownAxes) {
        if (setting.kind() == Structure.TIED) {
            return List.of(of(Structure.FULL, Sharing.ALL));
        }
        if (setting.kind() != Structure.BEST) {
            return List.of(new CovarianceFamily(setting, Sharing.NOTHING));
        }
        return Stream.of(Structure.SPHERICAL, Structure.DIAGONAL, Structure.AUTO)
                .filter(kind -> ownAxes || kind != Structure.DIAGONAL)
                .flatMap(kind -> Stream.of(Sharing.ALL, Sharing.SHAPE, Sharing.NOTHING)
                        .filter(sharing -> kind != Structure.SPHERICAL || sharing != Sharing.SHAPE)
                        .map(sharing -> of(kind, sharing)))
                .toList();
    }

    private static CovarianceFamily of(Structure kind, Sharing sharing) {
        return new CovarianceFamily(new CovarianceStructure(kind, 0), sharing);
    }

    CovarianceFamily withMaxRank(int axes) {
        return new CovarianceFamily(structure.withMaxRank(axes), sharing);
    }

    /**
     * Fits tied or proportional covariances, one for each of {@code parts}. For the BIC, the common parameters are
     * divided equally among the components.
     */
    List<FittedCovariance> fit(List<Deviations> parts, double pooledVariance, double penalty) {
        int d = parts.get(0).average().length;
        double[] sizes = Vectors.filled(parts.size(), 1);
        FittedCovariance common = structure.fit(Deviations.pooled(parts, sizes), pooledVariance, penalty);
        for (int turn = 0; sharing == Sharing.SHAPE && turn < ALTERNATIONS; turn++) {
            NormalDensity normal = common.density();
            Arrays.setAll(
                    sizes,
                    k -> (parts.get(k).squaresUnder(normal) / d + CovarianceStructure.PRIOR)
                            / (parts.get(k).mass() + CovarianceStructure.PRIOR));
            common = structure.fit(Deviations.pooled(parts, sizes), pooledVariance, penalty);
        }
        FittedCovariance shape = common;
        double own = 1 + d + (sharing == Sharing.SHAPE ? 1 : 0);
        double parameters = own + (shape.parameters() - own) / sizes.length;
        return IntStream.range(0, sizes.length)
                .mapToObj(k -> new FittedCovariance(
                        parts.get(k).average(),
                        shape.axes(),
                        Vectors.scaled(shape.variances(), sizes[k]),
                        shape.rest() * sizes[k],
                        parameters))
                .toList();
    }
}
