package org.bundlemix.report;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.report.internal.Markup;
import org.bundlemix.report.internal.Palette;
import org.bundlemix.report.internal.Plot;
import org.bundlemix.study.Analysis;

/** The shared components' means: as shapes where the manifold draws them, and otherwise by the coordinates that set each apart. */
final class ComponentPicture {
    private static final double SIDE = 90;
    private static final int MOST_BARS = 6;

    private final GaussianMixture pooled;
    private final boolean shapes;

    /** Each mean less the average one, as observations; none for shapes. */
    private final List<double[]> offsets;

    private final List<String> names;

    ComponentPicture(Analysis analysis) {
        pooled = analysis.mixtures().model().orElseThrow().mixture();
        Manifold manifold = pooled.manifold();
        shapes = !manifold.draw(manifold.origin()).isEmpty();
        List<double[]> means = pooled.components().stream().map(Gaussian::mean).toList();
        double[] average =
                manifold.toObservation(manifold.mean(means, pooled.weights()).point());
        offsets = shapes
                ? List.of()
                : means.stream()
                        .map(mean -> Vectors.sum(manifold.toObservation(mean), -1, average))
                        .toList();
        names = analysis.fitted()
                .map(fitted -> fitted.prepared().coordinateNames())
                .filter(given -> given.size() == average.length)
                .orElseGet(() -> IntStream.rangeClosed(1, average.length)
                        .mapToObj(j -> "x" + j)
                        .toList());
    }

    String explanation() {
        return shapes
                ? "Each component's mean shape is beside its plot."
                : "Beside each plot are the coordinates in which that component's mean differs most from the average one.";
    }

    void drawBeside(Plot chart, int component) {
        chart.beside(shapes ? shape(component) : bars(component), SIDE);
    }

    private int[] strongest(int component) {
        double[] own = offsets.get(component);
        return Indices.sortedBy(own.length, j -> -Math.abs(own[j]));
    }

    private String shape(int component) {
        int resolution = 400;
        return Sketches.marks(
                Sketches.of(
                                List.of(pooled.manifold()
                                        .draw(pooled.components().get(component).mean())),
                                resolution)
                        .get(0),
                resolution,
                SIDE,
                Palette.category(component));
    }

    /** Every component's bars have one scale. */
    private String bars(int component) {
        double longest =
                Math.max(offsets.stream().mapToDouble(Vectors::maxAbs).max().orElseThrow(), Double.MIN_NORMAL);
        int[] order = strongest(component);
        StringBuilder marks = new StringBuilder();
        for (int row = 0; row < Math.min(MOST_BARS, order.length); row++) {
            double offset = offsets.get(component)[order[row]];
            double length = SIDE / 2 * offset / longest;
            double y = 17.0 * row;
            marks.append(Markup.element(
                    "rect",
                    "",
                    "x",
                    SIDE / 2 + Math.min(0, length),
                    "y",
                    y,
                    "width",
                    Math.abs(length),
                    "height",
                    13.0,
                    "fill",
                    Palette.category(component),
                    "opacity",
                    0.45));
            marks.append(Markup.element(
                    "text",
                    Markup.escaped(Markup.shortened(names.get(order[row]), 10)
                            + (offset < 0 ? " " : " +")
                            + Texts.rounded(offset, 2)),
                    "x",
                    SIDE / 2,
                    "y",
                    y + 10,
                    "text-anchor",
                    "middle"));
        }
        return marks.toString();
    }
}
