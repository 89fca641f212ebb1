package org.bundlemix.report.internal.explorer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.internal.Covariances;
import org.bundlemix.api.internal.Factor;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Computes the leading principal axes of the covariances in a report, and projects covariances onto a plane.
 * Covariances that are multiples of one shared covariance share one decomposition.
 */
final class ComponentAxes {
    private static final int MODES = 3;

    private final Map<Covariance, List<double[]>> ofBases = new HashMap<>();

    ComponentAxes(List<GaussianMixture> mixtures) {
        List<Covariance> bases = mixtures.stream()
                .flatMap(mixture -> mixture.components().stream())
                .map(Gaussian::covariance)
                .map(covariance -> covariance.base().orElse(covariance))
                .distinct()
                .toList();
        List<List<double[]>> axes =
                Meter.map("Finding the principal axes", bases.size(), k -> decomposed(bases.get(k)));
        IntStream.range(0, bases.size()).forEach(k -> ofBases.put(bases.get(k), axes.get(k)));
    }

    /**
     * Returns up to three leading principal axes of a covariance, each one standard deviation long. The covariance must
     * belong to one of the mixtures given to the constructor.
     */
    List<double[]> leading(Covariance covariance) {
        return Objects.requireNonNull(ofBases.get(covariance.base().orElse(covariance))).stream()
                .map(axis -> Vectors.scaled(axis, Math.sqrt(covariance.scale())))
                .toList();
    }

    /**
     * Computes the leading principal axes of a covariance. Isotropic noise has no preferred axes, so in three or fewer
     * dimensions it is first absorbed into the covariance's factor.
     */
    private static List<double[]> decomposed(Covariance covariance) {
        if (covariance.dimension() <= MODES) {
            return List.of(Covariance.ofFactor(covariance.dimension(), covariance.fullFactor())
                    .principalAxes());
        }
        Factor factor = Covariances.factorOf(covariance);
        if (factor.rank() <= MODES) {
            return List.of(covariance.principalAxes());
        }
        double noise = Math.sqrt(covariance.noise());
        return Stream.of(PrincipalAxes.leading(factor.rows(), MODES))
                .map(axis -> Vectors.scaled(axis, Math.hypot(1, noise / Vectors.norm(axis))))
                .toList();
    }

    /**
     * Returns the first two principal axes of {@code rows}, each scaled by its singular value. If the rows have rank
     * below two, the missing axes are zero.
     */
    static double[][] firstTwo(double[][] rows) {
        double[][] axes = Matrices.zeros(2, rows[0].length);
        double[][] found = PrincipalAxes.leading(rows, 2);
        System.arraycopy(found, 0, axes, 0, found.length);
        return axes;
    }

    /** Normalises the axes from {@link #firstTwo} to unit length. A zero axis stays zero. */
    static double[][] plane(double[][] axes) {
        return Stream.of(axes)
                .map(axis -> Vectors.norm(axis) < Double.MIN_NORMAL ? axis : Vectors.unit(axis))
                .toArray(double[][]::new);
    }

    /** Returns the semi-axes of a covariance's one-standard-deviation ellipse, projected onto {@code plane}. */
    static List<double[]> ellipse(Covariance covariance, double[][] plane) {
        Covariance base = covariance.base().orElse(covariance);
        Covariance projected =
                Covariance.ofFactor(2, Covariances.factorOf(base).along(plane)).plusNoise(base.noise());
        return Stream.of(projected.fullFactor())
                .map(axis -> Sketches.significant(Vectors.scaled(axis, Math.sqrt(covariance.scale()))))
                .toList();
    }
}
