package org.bundlemix.formats.internal.mixtures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.internal.Covariances;
import org.bundlemix.api.internal.FactorOfPoints;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.Json;

/**
 * The distinct data points from which a pooled model's low-rank covariances are built. A mixtures file can list each
 * point once and refer to it by index, instead of storing covariance factors that would repeat the points.
 */
public final class SharedPoints {
    private final List<double[]> points = new ArrayList<>();
    private final IdentityHashMap<double[], Integer> indices = new IdentityHashMap<>();

    /** Creates an empty list of points, so that every covariance is written out explicitly. */
    public SharedPoints() {}

    /**
     * Collects the points of {@code components} if their covariance factors would have more rows than there are
     * distinct points, and more than {@code maxWrittenOut} numbers in all. Otherwise returns an empty list of points.
     */
    public static SharedPoints of(List<Gaussian> components, long maxWrittenOut) {
        SharedPoints listed = new SharedPoints();
        long rows = 0;
        for (Gaussian component : components) {
            Optional<FactorOfPoints> factor = factorOf(component);
            rows += factor.map(FactorOfPoints::rank).orElse(0);
            factor.stream().flatMap(own -> own.points().stream()).forEach(listed::add);
        }
        return rows > listed.points.size() && rows * listed.points.get(0).length > maxWrittenOut
                ? listed
                : new SharedPoints();
    }

    private void add(double[] point) {
        if (indices.putIfAbsent(point, points.size()) == null) {
            points.add(point);
        }
    }

    private static Optional<FactorOfPoints> factorOf(Gaussian component) {
        Covariance covariance = component.covariance();
        return covariance.base().isEmpty()
                        && covariance.noise() == 0
                        && Covariances.factorOf(covariance) instanceof FactorOfPoints factor
                        && Arrays.equals(factor.centre(), component.mean())
                ? Optional.of(factor)
                : Optional.empty();
    }

    public List<double[]> points() {
        return points;
    }

    /**
     * Returns the JSON "scatter" entry of {@code component} (point indices and weights), or empty if its covariance is
     * not built from listed points.
     */
    public Optional<Map<String, Object>> scatterOf(Gaussian component) {
        return points.isEmpty()
                ? Optional.empty()
                : factorOf(component)
                        .map(factor -> Json.object(
                                "points",
                                        factor.points().stream()
                                                .map(indices::get)
                                                .toList(),
                                "weights", factor.weights()));
    }

    /** Reads a JSON "scatter" entry as the weighted scatter of the referenced {@code points} about {@code mean}. */
    static Covariance read(JsonValue scatter, List<double[]> points, double[] mean) {
        double[] indices = scatter.get("points").numbers();
        double[] weights = scatter.get("weights").numbers();
        if (indices.length == 0 || weights.length != indices.length) {
            throw scatter.error("the covariance's \"scatter\" entry has " + Texts.counted(indices.length, "point")
                    + " and " + Texts.counted(weights.length, "weight")
                    + "; it needs at least one point, and a weight for each");
        }
        List<double[]> own = new ArrayList<>();
        for (int i = 0; i < indices.length; i++) {
            if (indices[i] != Math.rint(indices[i]) || indices[i] < 0 || indices[i] >= points.size()) {
                throw scatter.error(
                        "the \"scatter\" entry refers to a stored point, but the file's \"model\" has no point "
                                + Texts.exact(indices[i]));
            }
            if (weights[i] < 0) {
                throw scatter.error("the weight " + Texts.exact(weights[i]) + " is negative");
            }
            own.add(points.get((int) indices[i]));
        }
        if (own.size() >= mean.length) {
            throw scatter.error(
                    "the key \"scatter\" defines a covariance by a list of points, and that list must be shorter than the dimension, which is "
                            + mean.length
                            + "; otherwise use the key \"factor\", with the rows of a matrix F whose covariance is F'F");
        }
        return scatter.naming(() -> Covariances.of(mean.length, FactorOfPoints.of(own, weights, mean)));
    }
}
