package org.bundlemix.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Anderson acceleration of a fixed-point iteration (Walker and Ni 2011). The next point is the affine combination of
 * the last few images (outputs of the iteration) whose combined residual is smallest. A step costs O({@link #DEPTH})
 * passes over the vector.
 */
final class Anderson {
    private static final int DEPTH = 8;

    /**
     * A ridge term that keeps the combination's coefficients bounded when the residuals are nearly linearly dependent.
     */
    private static final double RIDGE = 1e-12;

    private final List<double[]> images = new ArrayList<>();
    private final List<double[]> residuals = new ArrayList<>();

    /**
     * Records that the iteration mapped {@code point} to {@code image}, and returns the accelerated next point, or
     * empty if the steps recorded so far give none.
     */
    Optional<double[]> next(double[] point, double[] image) {
        if (!images.isEmpty() && images.get(0).length != image.length) {
            images.clear();
            residuals.clear();
        }
        if (images.size() == DEPTH) {
            images.remove(0);
            residuals.remove(0);
        }
        images.add(image);
        residuals.add(Vectors.sum(image, -1, point));
        double[] lengths = residuals.stream().mapToDouble(Vectors::norm).toArray();
        if (images.size() < 2 || Arrays.stream(lengths).anyMatch(length -> length < Double.MIN_NORMAL)) {
            return Optional.empty();
        }
        // The weights w that sum to 1 and minimise |Σ w r| are proportional to G⁻¹ 1, where G is the Gram matrix of the
        // residuals r.
        double[][] units = residuals.stream().map(Vectors::unit).toArray(double[][]::new);
        double[][] cosines = new double[units.length][];
        Arrays.setAll(cosines, i -> Matrices.apply(units, units[i]));
        double[] inverses =
                Arrays.stream(lengths).map(length -> lengths[0] / length).toArray();
        Matrices.Eigen eigen = Matrices.eigen(cosines);
        double[] along = Matrices.apply(eigen.vectors(), inverses);
        Arrays.setAll(along, i -> along[i] / (Math.max(0, eigen.values()[i]) + RIDGE));
        double[] weights = Matrices.applyTransposed(eigen.vectors(), along, along.length);
        Arrays.setAll(weights, i -> weights[i] * inverses[i]);
        return Optional.of(Vectors.combination(images, Vectors.scaled(weights, 1 / Vectors.total(weights))))
                .filter(Vectors::isFinite);
    }
}
