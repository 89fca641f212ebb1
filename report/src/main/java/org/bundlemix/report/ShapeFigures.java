package org.bundlemix.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.report.internal.Markup;
import org.bundlemix.report.internal.Palette;

/** Points of a manifold that draws them, as figures. */
record ShapeFigures(Manifold manifold, Profiles profiles) {
    private static final double SIDE = 260;
    private static final double MARGIN = 20;
    private static final int RESOLUTION = 1040;
    private static final int IN_A_ROW = 8;

    /** A change of less than this share of a shape's size is magnified, to be about as large. */
    private static final double VISIBLE = 0.06;

    boolean draws() {
        return !manifold.draw(manifold.origin()).isEmpty();
    }

    /** Returns the mean shapes of two sets of replicates, one over the other: within a type, or else overall. */
    String beforeAndAfter(List<ReplicatePlot.Side> sides, String type) {
        double[] before = mean(sides.get(0).rows(), type);
        double[] change = Vectors.sum(mean(sides.get(1).rows(), type), -1, before);
        int times = magnification(before, change);
        return Html.figure(
                "shapes",
                overlay(
                        List.of(before, Vectors.sum(before, times, change)),
                        sides.stream().map(ReplicatePlot.Side::name).toList()),
                "The mean shape" + (type.isEmpty() ? "" : " of " + type) + " before and after"
                        + (times == 1 ? "." : ", with the change magnified " + times + " times."));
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

    private String overlay(List<double[]> coordinates, List<String> names) {
        List<List<int[]>> sketches = sketches(coordinates);
        String marks = IntStream.range(0, names.size())
                .mapToObj(k -> Sketches.marks(sketches.get(k), RESOLUTION, SIDE, Palette.category(k))
                        + Markup.element(
                                "text",
                                Markup.escaped(Markup.shortened(names.get(k), 40)),
                                "y",
                                SIDE + 20 + 15 * k,
                                "fill",
                                Palette.category(k)))
                .collect(Collectors.joining());
        return Markup.svg(
                "Mean shapes",
                Markup.element("g", marks, "transform", "translate(" + 3 * MARGIN + " " + MARGIN / 2 + ")"),
                SIDE + 6 * MARGIN,
                SIDE + MARGIN + 15 * (names.size() + 1));
    }

    private List<List<int[]>> sketches(List<double[]> coordinates) {
        return Sketches.of(
                coordinates.stream()
                        .map(each -> manifold.draw(profiles.pointAt(each)))
                        .toList(),
                RESOLUTION);
    }

    /** Returns 1, 2, 5, 10 or 20, by how far the drawing moves. */
    private int magnification(double[] before, double[] change) {
        List<int[]> both = sketches(List.of(before, Vectors.sum(before, 1, change))).stream()
                .map(lines -> lines.stream().flatMapToInt(Arrays::stream).toArray())
                .toList();
        int moved = IntStream.range(0, Math.min(both.get(0).length, both.get(1).length))
                .map(i -> Math.abs(both.get(0)[i] - both.get(1)[i]))
                .max()
                .orElse(0);
        return IntStream.of(1, 2, 5, 10)
                .filter(times -> times * moved >= VISIBLE * RESOLUTION)
                .findFirst()
                .orElse(20);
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
