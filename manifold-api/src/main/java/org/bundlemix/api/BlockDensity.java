package org.bundlemix.api;

import java.util.List;
import java.util.Optional;
import org.bundlemix.api.internal.ExpJacobian;
import org.bundlemix.api.internal.FlatMeans;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.internal.Rows;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * Evaluates a mixture's density on blocks of points. A block's coordinates are stored with one row per axis, so that
 * the loops vectorise. The scalar version is {@link MixtureDensity#logPdf}.
 */
final class BlockDensity {
    private static final int BLOCK = 1024;

    /** {@code Math.exp} underflows to zero below this value. */
    private static final double LOG_OF_UNDERFLOW = -746;

    private final GaussianMixture mixture;
    private final List<Chart> charts;
    private final List<NormalDensity> normals;
    private final Optional<FlatMeans> flat;

    BlockDensity(GaussianMixture mixture, List<Chart> charts, List<NormalDensity> normals) {
        this.mixture = mixture;
        this.charts = charts;
        this.normals = normals;
        this.flat = FlatMeans.of(mixture);
    }

    Prediction predict(List<double[]> points) {
        int count = mixture.size();
        double[] probabilities = Rows.room((long) points.size() * count);
        double[] logDensities = new double[points.size()];
        Parallel.forEach((points.size() + BLOCK - 1) / BLOCK, block -> {
            int first = block * BLOCK;
            List<double[]> own = List.copyOf(points.subList(first, Math.min(points.size(), first + BLOCK)));
            double[][] terms = Matrices.transposed(tangentTerms(own), own.size());
            if (flat.isEmpty()) {
                divideByVolumes(own, terms);
            }
            for (int i = 0; i < terms.length; i++) {
                logDensities[first + i] = normalise(terms[i]);
                System.arraycopy(terms[i], 0, probabilities, (first + i) * count, count);
            }
        });
        return new Prediction(count, probabilities, logDensities);
    }

    /**
     * Returns log(w_k N(log_k x; 0, S_k)), with a row for each component k and a column for each point x. Here log_k is
     * the Riemannian logarithm at mean k.
     */
    private double[][] tangentTerms(List<double[]> points) {
        int size = points.size();
        int rank = mixture.frame().rank();
        double[] weights = mixture.weights();
        double[][] inChart = flat.map(own ->
                        Matrices.transposed(points.stream().map(own.toChart()).toArray(double[][]::new), rank))
                .orElse(new double[0][]);
        double[][] coordinates = Matrices.zeros(rank, size);
        double[][] scratch = Matrices.zeros(2, size);
        double[][] terms = new double[weights.length][];
        for (int k = 0; k < terms.length; k++) {
            terms[k] = Vectors.filled(size, Math.log(weights[k]));
            if (flat.isPresent()) {
                subtract(inChart, flat.get().centres()[k], coordinates);
            } else {
                writeLogs(k, points, coordinates, terms[k]);
            }
            normals.get(k).addLogDensities(coordinates, size, terms[k], scratch[0], scratch[1]);
        }
        return terms;
    }

    private static void subtract(double[][] byAxis, double[] centre, double[][] differences) {
        for (int axis = 0; axis < centre.length; axis++) {
            double[] values = byAxis[axis];
            double[] row = differences[axis];
            double own = centre[axis];
            for (int i = 0; i < values.length; i++) {
                row[i] = values[i] - own;
            }
        }
    }

    /**
     * Writes the points' normal coordinates about mean k into {@code byAxis}. A point on that mean's cut locus has no
     * Riemannian logarithm, so its entry in {@code terms} is set to -∞ (zero density).
     */
    private void writeLogs(int k, List<double[]> points, double[][] byAxis, double[] terms) {
        List<double[]> coordinates = charts.get(k).coordinatesOf(points);
        for (int i = 0; i < terms.length; i++) {
            double[] own;
            try {
                own = coordinates.get(i);
            } catch (BadInputException onCutLocus) {
                own = new double[byAxis.length];
                terms[i] = Double.NEGATIVE_INFINITY;
            }
            for (int axis = 0; axis < own.length; axis++) {
                byAxis[axis][i] = own[axis];
            }
        }
    }

    private void divideByVolumes(List<double[]> points, double[][] terms) {
        Manifold manifold = mixture.manifold();
        List<double[]> means = mixture.components().stream().map(Gaussian::mean).toList();
        List<TangentSpace> spaces = means.stream().map(manifold::at).toList();
        ExpJacobian.expect(manifold, means, points, () -> terms);
        for (int i = 0; i < terms.length; i++) {
            double[] point = points.get(i);
            ExpJacobian.divide(
                    terms[i],
                    manifold,
                    k -> ExpJacobian.bounded(
                            manifold, means.get(k), spaces.get(k).log(point)));
        }
    }

    /**
     * Replaces one point's per-component log-density terms with the posterior probabilities of the components, and
     * returns the point's log-density.
     */
    private double normalise(double[] terms) {
        double largest = terms[Vectors.argMax(terms)];
        if (Double.isInfinite(largest)) {
            System.arraycopy(mixture.weights(), 0, terms, 0, terms.length);
            return largest;
        }
        double total = 0;
        for (int k = 0; k < terms.length; k++) {
            double gap = terms[k] - largest;
            terms[k] = gap < LOG_OF_UNDERFLOW ? 0 : Math.exp(gap);
            total += terms[k];
        }
        for (int k = 0; k < terms.length; k++) {
            terms[k] /= total;
        }
        return largest + Math.log(total);
    }
}
