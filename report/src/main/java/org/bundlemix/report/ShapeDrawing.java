package org.bundlemix.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.report.internal.Markup;
import org.bundlemix.report.internal.Palette;

/**
 * Points of a manifold drawn over each other in one pose. Planar landmarks are in the pose that their traits speak of, and other shapes are seen along the first one's principal axes, from two sides if
 * they are in space; any other manifold draws for itself.
 */
record ShapeDrawing(Manifold manifold, ObservationShape shape, Optional<UnaryOperator<double[]>> pose) {

    private static final double WIDTH = 360;
    private static final double TALLEST = 240;
    private static final double MARGIN = 22;
    private static final int MOST_DOTS = 200;

    /** One view of some points: the lines of each, and where the axes of their coordinates point in it, as x and y of each. */
    private record Seen(List<List<Polyline>> drawings, double[][] compass) {
        DoubleSummaryStatistics range(int axis) {
            return drawings.stream()
                    .flatMap(List::stream)
                    .map(Polyline::vertices)
                    .flatMapToDouble(z -> IntStream.range(0, z.length / 2).mapToDouble(i -> z[2 * i + axis]))
                    .summaryStatistics();
        }

        double span(int axis) {
            return range(axis).getMax() - range(axis).getMin() + Double.MIN_NORMAL;
        }
    }

    boolean draws() {
        return !manifold.draw(manifold.origin()).isEmpty();
    }

    /** Returns how far the second point's drawing strays from the first's, as a share of its size. */
    double strays(double[] first, double[] second) {
        return views(List.of(first, second)).stream()
                .mapToDouble(view -> {
                    List<double[]> both = view.drawings.stream()
                            .map(lines -> Vectors.join(
                                    lines.stream().map(Polyline::vertices).toList()))
                            .toList();
                    return both.get(0).length != both.get(1).length
                            ? 1
                            : Vectors.maxAbs(Vectors.sum(both.get(0), -1, both.get(1)))
                                    / Math.max(view.span(0), view.span(1));
                })
                .max()
                .orElseThrow();
    }

    /** Draws named points. Some vertices, counted from 1, are marked and numbered, with a line from the first point's to the last's. */
    String overlay(List<double[]> points, List<String> names, Set<Integer> marked) {
        List<Seen> views = views(points);
        double scale = views.stream()
                .mapToDouble(
                        view -> Math.min((WIDTH - 4 * MARGIN) / view.span(0), TALLEST / views.size() / view.span(1)))
                .min()
                .orElseThrow();
        StringBuilder marks = new StringBuilder();
        double top = MARGIN;
        for (Seen view : views) {
            double left =
                    (WIDTH - scale * view.span(0)) / 2 - scale * view.range(0).getMin();
            double base = top + scale * view.range(1).getMax();
            UnaryOperator<double[]> placed = z -> IntStream.range(0, z.length)
                    .mapToDouble(i -> i % 2 == 0 ? left + scale * z[i] : base - scale * z[i])
                    .toArray();
            for (int k = 0; k < points.size(); k++) {
                for (Polyline line : view.drawings.get(k)) {
                    marks.append(line(placed.apply(line.vertices()), line.isClosed(), Palette.category(k)));
                }
            }
            double[] from = placed.apply(view.drawings.get(0).get(0).vertices());
            double[] to =
                    placed.apply(view.drawings.get(points.size() - 1).get(0).vertices());
            marked.stream()
                    .filter(vertex -> shape.kind().isPlanar() && 2 * vertex <= Math.min(from.length, to.length))
                    .sorted()
                    .forEach(vertex -> marks.append(mark(from, to, vertex)));
            marks.append(compass(view.compass, WIDTH - MARGIN, top + scale * view.span(1)));
            top += scale * view.span(1) + MARGIN;
        }
        for (int k = 0; k < names.size(); k++) {
            marks.append(Markup.element(
                    "text",
                    Markup.escaped(Markup.shortened(names.get(k), 50)),
                    "x",
                    MARGIN,
                    "y",
                    top + 6 + 14 * k,
                    "fill",
                    Palette.category(k)));
        }
        return Markup.svg("Shapes", marks.toString(), WIDTH, top + 14 * names.size());
    }

    private List<Seen> views(List<double[]> points) {
        if (!shape.kind().isPlanar() || shape.vertexDimension() < 2) {
            return List.of(new Seen(points.stream().map(manifold::draw).toList(), new double[0][]));
        }
        int space = shape.vertexDimension();
        List<double[][]> centred = points.stream()
                .map(point -> {
                    List<double[]> vertices = List.of(Matrices.rows(
                            pose.orElse(UnaryOperator.identity()).apply(manifold.toObservation(point)), space));
                    double[] centre =
                            Vectors.combination(vertices, Vectors.filled(vertices.size(), 1.0 / vertices.size()));
                    return vertices.stream()
                            .map(vertex -> Vectors.sum(vertex, -1, centre))
                            .toArray(double[][]::new);
                })
                .toList();
        double[][] axes = Matrices.eigen(Matrices.gram(Matrices.transposed(centred.get(0), space)))
                .vectors();
        double[] along = pose.isPresent() && space == 2
                ? new double[] {1, 0}
                : Vectors.scaled(axes[0], Vectors.dot(axes[0], centred.get(0)[0]) > 0 ? -1 : 1);
        // In the plane the second axis is a quarter turn from the first, so that nothing is mirrored.
        List<double[]> across = space == 2 ? List.of(new double[] {-along[1], along[0]}) : List.of(axes[1], axes[2]);
        boolean closed = space == 2 && !shape.isCurve();
        return across.stream()
                .map(up -> new Seen(
                        centred.stream()
                                .map(vertices -> {
                                    double[] flat = Stream.of(vertices)
                                            .flatMapToDouble(vertex -> DoubleStream.of(
                                                    Vectors.dot(vertex, along), Vectors.dot(vertex, up)))
                                            .toArray();
                                    return List.of(closed ? Polyline.closed(flat) : Polyline.open(flat));
                                })
                                .toList(),
                        Matrices.transposed(new double[][] {along, up}, space)))
                .toList();
    }

    /** Landmarks are dots, and the line only shows their order. */
    private String line(double[] z, boolean closed, String colour) {
        boolean dotted = shape.kind() == ObservationKind.LANDMARKS && !shape.isCurve() && z.length <= 2 * MOST_DOTS;
        return Markup.element(
                        closed ? "polygon" : "polyline",
                        "",
                        "points",
                        Arrays.stream(z).mapToObj(Markup::pixels).collect(Collectors.joining(" ")),
                        "stroke",
                        colour,
                        "stroke-width",
                        dotted ? 0.7 : 1.4,
                        "stroke-opacity",
                        dotted ? 0.5 : 1.0,
                        "stroke-linejoin",
                        "round",
                        "fill",
                        closed ? colour : "none",
                        "fill-opacity",
                        dotted ? 0.05 : 0.15)
                + IntStream.range(0, dotted ? z.length / 2 : 0)
                        .mapToObj(i -> Markup.element(
                                "circle", "", "cx", z[2 * i], "cy", z[2 * i + 1], "r", 2.2, "fill", colour))
                        .collect(Collectors.joining());
    }

    /** An axis that points at the viewer is left out. */
    private static String compass(double[][] axes, double x, double y) {
        return IntStream.range(0, Math.min(3, axes.length))
                .filter(a -> Vectors.norm(axes[a]) > 0.5)
                .mapToObj(a -> Markup.element(
                                "line",
                                "",
                                "x1",
                                x,
                                "y1",
                                y,
                                "x2",
                                x + 11 * axes[a][0],
                                "y2",
                                y - 11 * axes[a][1],
                                "stroke",
                                "#888")
                        + Markup.element(
                                "text",
                                "xyz".substring(a, a + 1),
                                "x",
                                x + 16 * axes[a][0],
                                "y",
                                y - 16 * axes[a][1] + 3,
                                "fill",
                                "#888",
                                "text-anchor",
                                "middle",
                                "font-size",
                                9))
                .collect(Collectors.joining());
    }

    private static String mark(double[] from, double[] to, int vertex) {
        int x = 2 * vertex - 2;
        return Markup.element(
                        "line",
                        "",
                        "x1",
                        from[x],
                        "y1",
                        from[x + 1],
                        "x2",
                        to[x],
                        "y2",
                        to[x + 1],
                        "stroke",
                        "#222",
                        "stroke-width",
                        1.4)
                + Markup.element("circle", "", "cx", to[x], "cy", to[x + 1], "r", 4.5, "fill", "none", "stroke", "#222")
                + Markup.element("text", Integer.toString(vertex), "x", to[x] + 6, "y", to[x + 1] - 5);
    }
}
