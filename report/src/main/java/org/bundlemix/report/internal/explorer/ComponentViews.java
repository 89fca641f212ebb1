package org.bundlemix.report.internal.explorer;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.report.internal.figures.GeometryFigures;

/** Builds the page's data for each mixture component: its weight, its mean shape and its leading modes of variation. */
final class ComponentViews {

    private ComponentViews() {}

    static List<Map<String, Object>> of(GaussianMixture mixture, ComponentAxes axes, GeometryFigures geometry) {
        double[] weights = mixture.weights();
        return IntStream.range(0, mixture.size())
                .mapToObj(k ->
                        of(mixture.frame(), weights[k], mixture.components().get(k), axes, geometry))
                .toList();
    }

    private static Map<String, Object> of(
            Trivialization frame, double weight, Gaussian component, ComponentAxes known, GeometryFigures geometry) {
        Covariance covariance = component.covariance();
        List<double[]> axes = known.leading(covariance);
        Map<String, Object> view = Json.object(
                "weight", Sketches.significant(weight),
                "deviations",
                        Sketches.significant(
                                axes.stream().mapToDouble(Vectors::norm).toArray()),
                "variance", Sketches.significant(covariance.trace()));
        if (frame.isTangent() && !geometry.point(component.mean()).isEmpty()) {
            Chart chart = Chart.of(frame, component.mean());
            // The shapes are the mean, and then the points at ± two standard deviations along each axis.
            Stream<double[]> ends =
                    axes.stream().flatMap(axis -> Stream.of(-2, 2).map(t -> chart.point(Vectors.scaled(axis, t))));
            view.put(
                    "shapes",
                    Sketches.of(
                            Stream.concat(Stream.of(component.mean()), ends)
                                    .map(geometry::point)
                                    .toList(),
                            400));
        }
        Globe.of(frame).ifPresent(globe -> view.put("globe", globe.component(component, axes)));
        return view;
    }
}
