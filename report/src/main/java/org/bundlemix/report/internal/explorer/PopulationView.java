package org.bundlemix.report.internal.explorer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Chart;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Sample;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.report.internal.figures.GeometryFigures;
import org.bundlemix.study.Excerpt;
import org.bundlemix.study.Fitted;
import org.bundlemix.study.Prepared;

/** Builds the page's data for one population's observations, sorted by mixture component with the outliers last. */
final class PopulationView {
    static final int SHADES = 26;

    private static final int MAX_IN_MATRIX = 160;
    private static final int MAX_IN_GALLERY = 64;

    /** The maximum number of points from which the principal axes of the tangent-space plot are computed. */
    private static final int MAX_IN_PCA = 100;

    private PopulationView() {}

    static Map<String, Object> of(
            Fitted fitted, Excerpt excerpt, GaussianMixture mixture, int maxCount, GeometryFigures geometry) {
        Prepared prepared = fitted.prepared();
        Sample whole = excerpt.sample();
        int[] all = excerpt.labels().stream().mapToInt(Integer::intValue).toArray();
        int[] spread = Indices.spread(all.length, maxCount);
        int[] shown = Indices.select(
                spread, Indices.sortedBy(spread.length, i -> all[spread[i]] < 0 ? Integer.MAX_VALUE : all[spread[i]]));
        List<double[]> points = whole.select(shown).points();
        int[] inMatrix = Indices.select(shown, Indices.spread(shown.length, Math.min(MAX_IN_MATRIX, maxCount)));
        Map<String, Object> view = Json.object(
                "labels",
                Indices.select(all, shown),
                "matrix",
                matrix(distances(whole.select(inMatrix), fitted.estimator()), Indices.select(all, inMatrix)));
        if (prepared.observationKind() == ObservationKind.OUTLINE) {
            List<Observation> observations = Indices.select(excerpt.population().observations(), shown);
            view.put(
                    "outlines",
                    Sketches.of(
                            observations.stream()
                                    .map(each -> List.of(Polyline.closed(each.values())))
                                    .toList(),
                            4000));
        } else if (!geometry.point(points.get(0)).isEmpty()) {
            int[] few = Indices.spread(shown.length, MAX_IN_GALLERY);
            view.put(
                    "gallery",
                    Json.object(
                            "labels", Indices.select(all, Indices.select(shown, few)),
                            "shapes",
                                    Sketches.of(
                                            Indices.select(points, few).stream()
                                                    .map(geometry::point)
                                                    .toList(),
                                            400)));
        }
        Globe.of(prepared.frame())
                .ifPresentOrElse(
                        globe -> view.put(
                                "points", points.stream().map(globe::onGlobe).toList()),
                        () -> tangentView(mixture, points).ifPresent(plane -> view.put("plane", plane)));
        return view;
    }

    /**
     * Returns the distances between observations that the estimator itself used. If it used none, returns the geodesic
     * distances between the points, since the others can cost more than the whole study.
     */
    private static DistanceMatrix distances(Sample sample, Estimator estimator) {
        return estimator.comparesObservations()
                ? sample.distances()
                : sample.manifold().distances(sample.points());
    }

    /** Encodes the lower triangle of a distance matrix as a string, with one letter for the shade of each entry. */
    private static Map<String, Object> matrix(DistanceMatrix distances, int[] labels) {
        double largest = Stream.of(distances.toArray())
                .mapToDouble(Vectors::maxAbs)
                .max()
                .orElseThrow();
        StringBuilder shades = new StringBuilder();
        for (int i = 0; i < labels.length; i++) {
            for (int j = 0; j < i; j++) {
                shades.append(
                        (char) ('a' + (int) Math.rint((SHADES - 1) * distances.get(i, j) / Math.max(largest, 1e-300))));
            }
        }
        return Json.object("labels", labels, "largest", Sketches.significant(largest), "shades", shades.toString());
    }

    /**
     * Projects the points and each component's covariance onto the first two principal axes of the points' Riemannian
     * logarithms at their mean. Returns nothing if the projection fails.
     */
    private static Optional<Map<String, Object>> tangentView(GaussianMixture mixture, List<double[]> points) {
        try {
            List<double[]> few = Indices.select(points, Indices.spread(points.size(), MAX_IN_PCA));
            Chart chart = Chart.of(
                    mixture.frame(),
                    mixture.manifold().mean(few, Vectors.filled(few.size(), 1)).point());
            double[][] logs = few.stream().map(chart::coordinates).toArray(double[][]::new);
            double[][] axes = ComponentAxes.firstTwo(logs);
            double[][] plane = ComponentAxes.plane(axes);
            Function<double[], double[]> project =
                    point -> Sketches.significant(Matrices.apply(plane, chart.coordinates(point)));
            double total = Math.max(Matrices.squares(logs), 1e-300);
            return Optional.of(Json.object(
                    "percent",
                            Stream.of(axes)
                                    .mapToInt(axis -> (int) Math.rint(100 * Vectors.dot(axis, axis) / total))
                                    .toArray(),
                    "points", points.stream().map(project).toList(),
                    "ellipses",
                            mixture.components().stream()
                                    .map(component -> Json.object(
                                            "centre",
                                            project.apply(component.mean()),
                                            "axes",
                                            ComponentAxes.ellipse(component.covariance(), plane)))
                                    .toList()));
        } catch (BadInputException e) {
            // A point on the cut locus of the mean cannot be projected, so only this figure is omitted.
            return Optional.empty();
        }
    }
}
