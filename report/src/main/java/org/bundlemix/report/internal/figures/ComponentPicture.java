package org.bundlemix.report.internal.figures;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.report.internal.drawing.Box;
import org.bundlemix.report.internal.drawing.Canvas;
import org.bundlemix.report.internal.drawing.Figure;
import org.bundlemix.report.internal.drawing.Markup;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.report.internal.drawing.PictureDrawing;
import org.bundlemix.report.internal.drawing.Plot;
import org.bundlemix.report.internal.drawing.Style;
import org.bundlemix.report.internal.drawing.Text;
import org.bundlemix.study.Analysis;

/**
 * Draws the mean of a shared mixture component: as a shape if the manifold can draw points, and otherwise as bars for
 * the coordinates in which it differs most from the overall mean.
 */
public final class ComponentPicture {
    private static final double SIDE = 60;
    private static final int MAX_BARS = 6;

    private final GaussianMixture pooled;
    private final GeometryFigures geometry;
    private final boolean shapes;

    /**
     * Each component's mean minus the overall mean, in observation coordinates. The list is empty if shapes are drawn.
     */
    private final List<double[]> offsets;

    private final List<String> names;

    public ComponentPicture(Analysis analysis) {
        pooled = analysis.mixtures().model().orElseThrow().mixture();
        Manifold manifold = pooled.manifold();
        geometry = GeometryFigures.of(analysis);
        shapes = geometry.drawsPoints();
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

    public void drawOver(Plot chart, int component) {
        chart.over(
                shapes
                        ? PictureDrawing.glyph(
                                geometry.point(
                                        pooled.components().get(component).mean()),
                                SIDE,
                                Palette.component(component))
                        : bars(component));
        chart.figure()
                .note(
                        shapes
                                ? "The drawing is the component's mean."
                                : "The bars are the component's mean minus the overall mean, in the coordinates where they differ most.");
    }

    /** Draws the bars of one component, on a scale that is common to all components. */
    private Canvas bars(int component) {
        double longest =
                Math.max(offsets.stream().mapToDouble(Vectors::maxAbs).max().orElseThrow(), Double.MIN_NORMAL);
        double[] own = offsets.get(component);
        int[] order = Indices.sortedBy(own.length, j -> -Math.abs(own[j]));
        Canvas canvas = new Canvas();
        for (int row = 0; row < Math.min(MAX_BARS, order.length); row++) {
            double offset = own[order[row]];
            double length = SIDE * offset / longest;
            double y = Text.LINE * row;
            canvas.rectangle(
                    Style.filled(Palette.component(component)),
                    new Box(Math.min(0, length), y - 5, Math.max(0, length), y + 5),
                    "");
            canvas.line(Style.line(Palette.GREY, 1), 0, y - Text.LINE / 2, 0, y + Text.LINE / 2);
            canvas.text(Text.of(
                    Markup.shortened(names.get(order[row]), Figure.LONGEST_NAME), -SIDE - 4, y, Text.Anchor.END));
            canvas.text(Text.of((offset < 0 ? "" : "+") + Texts.rounded(offset, 2), SIDE + 4, y, Text.Anchor.START));
        }
        return canvas;
    }
}
