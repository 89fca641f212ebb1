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

/**
 * Projects the components of all mixtures onto one plane, so that any two mixtures and the transport plan between them
 * can be drawn together.
 */
final class CommonPlane {
    /** The maximum number of components, evenly spaced through the list, from which the plane is computed. */
    private static final int MAX_COMPONENTS = 30;

    private CommonPlane() {}

    /**
     * Returns each component's ellipse in the common plane, by mixture, or nothing if the projection fails. The plane
     * is spanned by the first two principal axes of the centred means (as Riemannian logarithms at the frame's
     * reference point) together with the covariances' leading axes.
     */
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
            List<Gaussian> few = Indices.select(all, Indices.spread(all.size(), MAX_COMPONENTS));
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
            // A mean on the cut locus of the reference point cannot be projected, so only this figure is omitted.
            return Optional.empty();
        }
    }
}
