package org.bundlemix.report;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Traits;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.Markup;
import org.bundlemix.report.internal.Palette;
import org.bundlemix.study.Analysis;

/** Points of a manifold that draws them, as figures. */
record ShapeFigures(ShapeDrawing drawing, Profiles profiles, Traits traits) {
    private static final int MOST_MARKED = 6;
    private static final double MARGIN = 20;
    private static final int RESOLUTION = 1040;
    private static final int IN_A_ROW = 8;

    /** A change of less than this share of a shape's size is magnified, to be about as large. */
    private static final double VISIBLE = 0.06;

    static ShapeFigures of(Analysis analysis, Profiles profiles) {
        Traits traits =
                analysis.compared().hasObservations() ? analysis.compared().traits() : Traits.NONE;
        return new ShapeFigures(
                new ShapeDrawing(
                        analysis.mixtures().frame().manifold(),
                        analysis.compared().observationShape(),
                        traits.pose()),
                profiles,
                traits);
    }

    boolean draws() {
        return drawing.draws();
    }

    /** Returns the mean shapes of two sets of replicates, one over the other: within a type, or else overall. The parts that differ most are marked. */
    String beforeAndAfter(List<Effect.Side> sides, String type, List<Effect> named) {
        double[] before = mean(sides.get(0).rows(), type);
        double[] change = Vectors.sum(mean(sides.get(1).rows(), type), -1, before);
        double strays = drawing.strays(profiles.pointAt(before), profiles.pointAt(Vectors.sum(before, 1, change)));
        int times = IntStream.of(1, 2, 5, 10)
                .filter(own -> own * strays >= VISIBLE)
                .findFirst()
                .orElse(20);
        Set<Integer> marked = named.stream()
                .filter(each -> each.measured().type().equals(type))
                .flatMap(each -> each.measured().trait().vertices().stream())
                .distinct()
                .limit(MOST_MARKED)
                .collect(Collectors.toSet());
        return Html.figure(
                "shapes",
                drawing.overlay(
                        List.of(profiles.pointAt(before), profiles.pointAt(Vectors.sum(before, times, change))),
                        sides.stream().map(Effect.Side::name).toList(),
                        marked),
                "The mean shape" + (type.isEmpty() ? "" : " of " + type) + " on each side"
                        + (times == 1 ? ", at its true size." : ", with the change magnified " + times + " times.")
                        + (marked.isEmpty()
                                ? ""
                                : " The parts that differ most are ringed, and numbered by their place in the shape."));
    }

    /** Returns the mean shapes of some groups as they are. */
    String means(List<Effect.Side> groups, String column) {
        return Html.figure(
                "means",
                drawing.overlay(
                        groups.stream()
                                .map(group -> profiles.pointAt(mean(group.rows(), "")))
                                .toList(),
                        groups.stream().map(Effect.Side::name).toList(),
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
    private double[] mean(List<Integer> rows, String type) {
        return profiles.families().get(0).columns().stream()
                .filter(column -> column.view() == (type.isEmpty() ? View.MEANS : View.STATES)
                        && column.type().equals(type))
                .map(Profiles.Column::values)
                .mapToDouble(values -> rows.stream()
                        .mapToDouble(row -> values[row])
                        .filter(Double::isFinite)
                        .average()
                        .orElseGet(() -> Arrays.stream(values)
                                .filter(Double::isFinite)
                                .average()
                                .orElse(0)))
                .toArray();
    }
}
