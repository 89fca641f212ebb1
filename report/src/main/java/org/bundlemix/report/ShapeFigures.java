package org.bundlemix.report;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Difference;
import org.bundlemix.report.internal.Markup;
import org.bundlemix.report.internal.Palette;
import org.bundlemix.study.Analysis;

/** Points of a manifold that draws them, as figures. */
record ShapeFigures(ShapeDrawing drawing, Profiles profiles) {
    private static final int MOST_MARKED = 6;
    private static final double MARGIN = 20;
    private static final int RESOLUTION = 1040;
    private static final int IN_A_ROW = 8;

    /** A change of less than this share of a shape's size is magnified, to be about as large. */
    private static final double VISIBLE = 0.06;

    static ShapeFigures of(Analysis analysis, Profiles profiles) {
        return new ShapeFigures(
                new ShapeDrawing(
                        analysis.mixtures().frame().manifold(),
                        analysis.compared().observationShape()),
                profiles);
    }

    boolean draws() {
        return drawing.draws();
    }

    /** Returns the mean shapes of two sets of replicates, one over the other: within a type, or else overall. The parts that differ most are marked. */
    String beforeAndAfter(List<ReplicatePlot.Side> sides, String type, List<Difference> named) {
        double[] before = mean(sides.get(0).rows(), type);
        double[] change = Vectors.sum(mean(sides.get(1).rows(), type), -1, before);
        double strays = drawing.strays(profiles.pointAt(before), profiles.pointAt(Vectors.sum(before, 1, change)));
        int times = IntStream.of(1, 2, 5, 10)
                .filter(own -> own * strays >= VISIBLE)
                .findFirst()
                .orElse(20);
        Set<Integer> marked = named.stream()
                .filter(each -> each.kind() == Difference.Kind.MEAN
                        && each.column().type().equals(type))
                .flatMapToInt(each -> ShapeDrawing.vertexOf(each.column().coordinate()).stream())
                .distinct()
                .limit(MOST_MARKED)
                .boxed()
                .collect(Collectors.toSet());
        return Html.figure(
                "shapes",
                drawing.overlay(
                        List.of(profiles.pointAt(before), profiles.pointAt(Vectors.sum(before, times, change))),
                        sides.stream().map(ReplicatePlot.Side::name).toList(),
                        marked),
                "The mean shape" + (type.isEmpty() ? "" : " of " + type) + " before and after"
                        + (times == 1 ? ", at its true size." : ", with the change magnified " + times + " times.")
                        + (marked.isEmpty() ? "" : " The parts that differ most are ringed and numbered."));
    }

    /** Returns the mean shapes of some groups as they are. */
    String means(List<ReplicatePlot.Side> groups, String column) {
        return Html.figure(
                "means",
                drawing.overlay(
                        groups.stream()
                                .map(group -> profiles.pointAt(mean(group.rows(), "")))
                                .toList(),
                        groups.stream().map(ReplicatePlot.Side::name).toList(),
                        Set.of()),
                "The mean shape of each " + column + ", at its true size.");
    }

    /** Returns each type's mean shape, with its name and share. */
    String gallery(List<Profiles.Type> types) {
        double side = 100;
        List<List<List<int[]>>> sketches = types.stream()
                .map(type -> sketches(
                        List.of(type.mean().stream().mapToDouble(x -> x).toArray())))
                .toList();
        StringBuilder marks = new StringBuilder();
        for (int t = 0; t < types.size(); t++) {
            int row = t / IN_A_ROW;
            marks.append(Markup.element(
                    "g",
                    Sketches.marks(sketches.get(t).get(0), RESOLUTION, side, Palette.category(0))
                            + Markup.element(
                                    "text",
                                    Markup.escaped(Markup.shortened(types.get(t).name(), 18)),
                                    "y",
                                    side + 16)
                            + Markup.element("text", Finding.share(types.get(t).share()), "y", side + 29),
                    "transform",
                    "translate(" + (MARGIN + (side + MARGIN) * (t % IN_A_ROW)) + " "
                            + (MARGIN + (side + 2 * MARGIN) * row) + ")"));
        }
        return Markup.svg(
                "Mean shapes",
                marks.toString(),
                MARGIN + (side + MARGIN) * IN_A_ROW,
                MARGIN + (side + 2 * MARGIN) * Math.ceil(types.size() / (double) IN_A_ROW));
    }

    private List<List<int[]>> sketches(List<double[]> coordinates) {
        return Sketches.of(
                coordinates.stream()
                        .map(each -> drawing.manifold().draw(profiles.pointAt(each)))
                        .toList(),
                RESOLUTION);
    }

    /** A replicate that lacks the type does not count, and if all do, the type's own mean stands in. */
    private double[] mean(int[] rows, String type) {
        return profiles.columns().stream()
                .filter(column -> column.view() == (type.isEmpty() ? View.MEANS : View.STATES)
                        && column.type().equals(type))
                .map(Profiles.Column::values)
                .mapToDouble(values -> Arrays.stream(Indices.select(values, rows))
                        .filter(Double::isFinite)
                        .average()
                        .orElseGet(() -> Arrays.stream(values)
                                .filter(Double::isFinite)
                                .average()
                                .orElse(0)))
                .toArray();
    }
}
