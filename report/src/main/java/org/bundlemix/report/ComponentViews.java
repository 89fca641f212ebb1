package org.bundlemix.report;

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

/** Each component's weight, mean shape and main modes of variation. */
final class ComponentViews {
    private static final int MODES = 3;

    private ComponentViews() {}

    static List<Map<String, Object>> of(GaussianMixture mixture, GeometryFigures geometry) {
        double[] weights = mixture.weights();
        return IntStream.range(0, mixture.size())
                .mapToObj(k ->
                        of(mixture.frame(), weights[k], mixture.components().get(k), geometry))
                .toList();
    }

    private static Map<String, Object> of(
            Trivialization frame, double weight, Gaussian component, GeometryFigures geometry) {
        Covariance covariance = component.covariance();
        List<double[]> axes = leadingAxes(covariance);
        Map<String, Object> view = Json.object(
                "weight", Sketches.significant(weight),
                "deviations",
                        Sketches.significant(
                                axes.stream().mapToDouble(Vectors::norm).toArray()),
                "variance", Sketches.significant(covariance.trace()));
        if (frame.isTangent() && !geometry.point(component.mean()).isEmpty()) {
            Chart chart = Chart.of(frame, component.mean());
            // The mean, and then two deviations to each side along each axis.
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

    /** Noise alone has no axes of its own, so in few dimensions it is put into the factor. */
    static List<double[]> leadingAxes(Covariance covariance) {
        if (covariance.dimension() > MODES && covariance.base().isEmpty()) {
            double[][] factor = covariance.factor();
            if (factor.length > MODES) {
                double noise = Math.sqrt(covariance.noise());
                return Stream.of(LeadingAxes.of(factor, MODES))
                        .map(axis -> noise == 0 || Vectors.norm(axis) == 0
                                ? axis
                                : Vectors.scaled(axis, Math.hypot(1, noise / Vectors.norm(axis))))
                        .toList();
            }
        }
        Covariance plain = covariance.dimension() <= MODES
                ? Covariance.ofFactor(covariance.dimension(), covariance.fullFactor())
                : covariance;
        return Stream.of(plain.principalAxes()).limit(MODES).toList();
    }
}
