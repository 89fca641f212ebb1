package org.bundlemix.report.internal.explorer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.Json;

/**
 * Builds the page's data for drawing on a manifold that is a 2-sphere. Points are unit vectors, multiplied by 1000 and
 * rounded to integers.
 */
record Globe(Trivialization frame) {
    private static final int ELLIPSE_VERTICES = 36;

    static Optional<Globe> of(Trivialization frame) {
        Manifold manifold = frame.manifold();
        return frame.isTangent()
                        && frame.rank() == 2
                        && manifold.onGlobe(manifold.origin()).isPresent()
                ? Optional.of(new Globe(frame))
                : Optional.empty();
    }

    int[] onGlobe(double[] point) {
        return Arrays.stream(frame.manifold().onGlobe(point).orElseThrow())
                .mapToInt(value -> (int) Math.rint(1000 * value))
                .toArray();
    }

    /**
     * Returns the frame's basis vectors at a component's mean, and the component's ellipse at two standard deviations.
     */
    Map<String, Object> component(Gaussian component, List<double[]> axes) {
        Chart chart = Chart.of(frame, component.mean());
        List<int[]> ellipse = IntStream.rangeClosed(0, axes.isEmpty() ? -1 : ELLIPSE_VERTICES)
                .mapToDouble(i -> 2 * Math.PI * i / ELLIPSE_VERTICES)
                .mapToObj(t -> onGlobe(chart.point(Vectors.combination(
                        axes, Arrays.copyOf(new double[] {2 * Math.cos(t), 2 * Math.sin(t)}, axes.size())))))
                .toList();
        return Json.object("frame", arrows(component.mean(), 0.2), "ellipse", ellipse);
    }

    /**
     * Returns the frame's basis vectors at points on concentric rings around its reference point. The first entry is at
     * the reference point itself.
     */
    List<List<int[]>> frames() {
        Chart chart = Chart.of(frame, frame.reference().orElseGet(frame.manifold()::origin));
        List<List<int[]>> frames = new ArrayList<>();
        for (int ring = 0; ring < 6; ring++) {
            double angle = ring * Math.PI / 6;
            int count = Math.max(1, (int) Math.round(12 * Math.sin(angle)));
            for (int i = 0; i < count; i++) {
                double turn = 2 * Math.PI * i / count;
                frames.add(arrows(
                        chart.point(Vectors.scaled(new double[] {Math.cos(turn), Math.sin(turn)}, angle * radius())),
                        0.1));
            }
        }
        return frames;
    }

    /**
     * Returns a point and the tips of the frame's two basis vectors at that point. Each vector spans {@code angle}
     * radians.
     */
    private List<int[]> arrows(double[] point, double angle) {
        Chart chart = Chart.of(frame, point);
        double length = angle * radius();
        return Stream.of(point, chart.point(new double[] {length, 0}), chart.point(new double[] {0, length}))
                .map(this::onGlobe)
                .toList();
    }

    private double radius() {
        Manifold manifold = frame.manifold();
        TangentSpace origin = manifold.at(manifold.origin());
        double[] near = origin.exp(origin.vector(new double[] {1e-6, 0}));
        return 1e-6
                / Math.sqrt(Vectors.squaredDistance(
                        manifold.onGlobe(near).orElseThrow(),
                        manifold.onGlobe(manifold.origin()).orElseThrow()));
    }
}
