package org.bundlemix.report.internal.explorer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.Json;

/** One plane in which the components of all mixtures are seen, so that any two mixtures and the transport between them can be drawn together. */
final class CommonPlane {
    /** The plane is that of at most so many evenly spaced components. */
    private static final int MOST_COMPONENTS = 30;

    private CommonPlane() {}

    /** Returns each component's ellipse on the first two principal axes of the means' logs at the frame's reference, and of the covariances. */
    static Optional<List<List<Map<String, Object>>>> of(List<GaussianMixture> mixtures, ComponentAxes axes) {
        Trivialization frame = mixtures.get(0).frame();
        try {
            Chart chart = Chart.of(
                    frame,
                    frame.reference()
                            .orElseGet(() -> mixtures.get(0).components().get(0).mean()));
            List<Gaussian> all = mixtures.stream()
                    .flatMap(mixture -> mixture.components().stream())
                    .toList();
            List<Gaussian> few = Indices.select(all, Indices.spread(all.size(), MOST_COMPONENTS));
            List<double[]> means = few.stream()
                    .map(component -> chart.coordinates(component.mean()))
                    .toList();
            double[] centre = Vectors.combination(means, Vectors.filled(means.size(), 1.0 / means.size()));
            double[][] plane = ComponentAxes.plane(ComponentAxes.firstTwo(Stream.concat(
                            means.stream().map(mean -> Vectors.sum(mean, -1, centre)),
                            few.stream().flatMap(component -> axes.leading(component.covariance()).stream()))
                    .toArray(double[][]::new)));
            return Optional.of(Parallel.map(
                    mixtures.size(),
                    p -> mixtures.get(p).components().stream()
                            .map(component -> Json.object(
                                    "centre",
                                    Sketches.significant(Matrices.apply(
                                            plane, Vectors.sum(chart.coordinates(component.mean()), -1, centre))),
                                    "axes",
                                    ComponentAxes.ellipse(component.covariance(), plane)))
                            .toList()));
        } catch (BadInputException e) {
            // A mean on the cut locus of the reference has no place in this view, and the rest of the report stands.
            return Optional.empty();
        }
    }
}
