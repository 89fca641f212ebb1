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

/** The main axes of a report's covariances, and their shadows on a plane. All the multiples of one shared covariance cost one decomposition. */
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
        List<List<double[]>> axes = Meter.map("Finding the main axes", bases.size(), k -> decomposed(bases.get(k)));
        IntStream.range(0, bases.size()).forEach(k -> ofBases.put(bases.get(k), axes.get(k)));
    }

    /** Returns up to three axes of one of the mixtures' covariances, each one standard deviation long. */
    List<double[]> leading(Covariance covariance) {
        return Objects.requireNonNull(ofBases.get(covariance.base().orElse(covariance))).stream()
                .map(axis -> Vectors.scaled(axis, Math.sqrt(covariance.scale())))
                .toList();
    }

    /** Noise alone has no axes of its own, so in few dimensions it is put into the factor. */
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

    /** Returns the first two principal axes of some rows, each times its singular value. One that the rows lack is zero. */
    static double[][] firstTwo(double[][] rows) {
        double[][] axes = Matrices.zeros(2, rows[0].length);
        double[][] found = PrincipalAxes.leading(rows, 2);
        System.arraycopy(found, 0, axes, 0, found.length);
        return axes;
    }

    /** Returns such axes at unit length. */
    static double[][] plane(double[][] axes) {
        return Stream.of(axes)
                .map(axis -> Vectors.norm(axis) < Double.MIN_NORMAL ? axis : Vectors.unit(axis))
                .toArray(double[][]::new);
    }

    /** Returns the half axes of a covariance's ellipse in a plane. */
    static List<double[]> ellipse(Covariance covariance, double[][] plane) {
        Covariance base = covariance.base().orElse(covariance);
        Covariance projected =
                Covariance.ofFactor(2, Covariances.factorOf(base).along(plane)).plusNoise(base.noise());
        return Stream.of(projected.fullFactor())
                .map(axis -> Sketches.significant(Vectors.scaled(axis, Math.sqrt(covariance.scale()))))
                .toList();
    }
}
