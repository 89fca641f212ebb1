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

/** The points that a model's covariances are made of, each listed once. They stand in a file for factors that would repeat them. */
public final class SharedPoints {
    private final List<double[]> points = new ArrayList<>();
    private final IdentityHashMap<double[], Integer> places = new IdentityHashMap<>();

    /** Lists none, so that every covariance is written out. */
    public SharedPoints() {}

    /** Lists the points of some components if their factors are more than so many numbers, and more than the points are. */
    public static SharedPoints of(List<Gaussian> components, long mostWrittenOut) {
        SharedPoints listed = new SharedPoints();
        long rows = 0;
        for (Gaussian component : components) {
            Optional<FactorOfPoints> factor = factorOf(component);
            rows += factor.map(FactorOfPoints::rank).orElse(0);
            factor.stream().flatMap(own -> own.points().stream()).forEach(listed::add);
        }
        return rows > listed.points.size() && rows * listed.points.get(0).length > mostWrittenOut
                ? listed
                : new SharedPoints();
    }

    private void add(double[] point) {
        if (places.putIfAbsent(point, points.size()) == null) {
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

    /** Returns a listed component's {@code scatter}. */
    public Optional<Map<String, Object>> scatterOf(Gaussian component) {
        return points.isEmpty()
                ? Optional.empty()
                : factorOf(component)
                        .map(factor -> Json.object(
                                "points",
                                        factor.points().stream()
                                                .map(places::get)
                                                .toList(),
                                "weights", factor.weights()));
    }

    /** Reads a {@code scatter} about a mean. */
    static Covariance read(JsonValue scatter, List<double[]> points, double[] mean) {
        double[] places = scatter.get("points").numbers();
        double[] weights = scatter.get("weights").numbers();
        if (places.length == 0 || weights.length != places.length) {
            throw scatter.error("it has " + Texts.counted(places.length, "point") + " and "
                    + Texts.counted(weights.length, "weight") + "; it needs at least one point, and a weight for each");
        }
        List<double[]> own = new ArrayList<>();
        for (int i = 0; i < places.length; i++) {
            if (places[i] != Math.rint(places[i]) || places[i] < 0 || places[i] >= points.size()) {
                throw scatter.error("the file's \"model\" has no point " + Texts.exact(places[i]));
            }
            if (weights[i] < 0) {
                throw scatter.error("the weight " + Texts.exact(weights[i]) + " is negative");
            }
            own.add(points.get((int) places[i]));
        }
        if (own.size() >= mean.length) {
            throw scatter.error("it needs fewer points than the " + mean.length + " dimensions; give a \"factor\"");
        }
        return scatter.naming(() -> Covariances.of(mean.length, FactorOfPoints.of(own, weights, mean)));
    }
}
