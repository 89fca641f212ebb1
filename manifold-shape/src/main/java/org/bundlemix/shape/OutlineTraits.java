package org.bundlemix.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Trait;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.OpenSrvf;
import org.bundlemix.shape.internal.OutlineMeasures;
import org.bundlemix.shape.internal.Spatial;

/** The traits of closed outlines and of open curves. */
final class OutlineTraits {
    /** A curve is resampled to so many segments before its turning is added up. It is even, so that a vertex lies halfway. */
    private static final int SEGMENTS = 100;

    /** The names of the sizes of outlines, curves and landmarks. */
    static final Set<String> SIZES = Set.of("area", "length", "centroid size");

    private OutlineTraits() {}

    /** Circularity falls with elongation and with roughness alike, so it tells less than the others do. */
    static Traits ofContours() {
        return Traits.of(
                List.of(
                        Trait.number("aspect ratio", "")
                                .withTestOn(Math::log)
                                .withWords("the outlines become more elongated", "the outlines become less elongated"),
                        Trait.number("circularity", "")
                                .withWords("the outlines become rounder", "the outlines become less round")
                                .asSecondary(),
                        Trait.number("solidity", "")
                                .withWords("the outlines become less concave", "the outlines become more concave"),
                        Trait.number("convexity", "")
                                .withWords("the outlines become smoother", "the outlines become rougher"),
                        size("area", "")),
                (outline, point) -> {
                    OutlineMeasures own = OutlineMeasures.of(outline);
                    return new double[] {
                        own.aspectRatio(), own.circularity(), own.solidity(), own.convexity(), own.area()
                    };
                });
    }

    /** Takes whether a curve keeps its orientation and its direction, so that it has a heading. */
    static Traits ofCurves(int space, boolean isOriented, Notation notation) {
        List<Trait> traits = new ArrayList<>(List.of(
                Trait.number("straightness", "")
                        .withWords("the curves become straighter", "the curves become less straight"),
                Trait.number("total turning", Trait.DEGREES)
                        .withWords("the curves turn more", "the curves turn less")
                        .asSecondary(),
                size("length", notation.isGeographic() ? "km" : "")));
        boolean hasHeadings = isOriented && space == 2;
        if (hasHeadings) {
            Stream.of("first", "second")
                    .forEach(half -> traits.add(Trait.angle(
                            (notation.isGeographic() ? "heading of the " : "angle from the x axis of the ") + half
                                    + " half",
                            true,
                            !notation.isGeographic())));
        }
        OpenSrvf srvf = new OpenSrvf(new Spatial(space), SEGMENTS);
        return Traits.of(traits, (curve, point) -> {
            double[] arc = srvf.arcLengths(curve);
            double length = arc[arc.length - 1];
            double[][] given = Matrices.rows(curve, space);
            double[][] even = Matrices.rows(srvf.curve(srvf.of(curve)), space);
            DoubleStream headings = IntStream.range(0, hasHeadings ? 2 : 0)
                    .mapToObj(half -> Vectors.sum(even[(half + 1) * SEGMENTS / 2], -1, even[half * SEGMENTS / 2]))
                    .mapToDouble(chord -> notation.isGeographic()
                            ? (Math.toDegrees(Math.atan2(chord[0], chord[1])) + 360) % 360
                            : Math.toDegrees(Math.atan2(chord[1], chord[0])));
            return DoubleStream.concat(
                            DoubleStream.of(
                                    Vectors.norm(Vectors.sum(given[given.length - 1], -1, given[0])) / length,
                                    Math.toDegrees(turning(even)),
                                    length),
                            headings)
                    .toArray();
        });
    }

    static Trait size(String name, String unit) {
        return Trait.number(name, unit)
                .withTestOn(size -> Math.log(size + Double.MIN_NORMAL))
                .asSize();
    }

    /** Returns the sum of the angles between successive edges, each without its sign. */
    private static double turning(double[][] vertices) {
        List<double[]> edges = IntStream.range(1, vertices.length)
                .mapToObj(i -> Vectors.sum(vertices[i], -1, vertices[i - 1]))
                .filter(edge -> Vectors.norm(edge) > 0)
                .map(Vectors::unit)
                .toList();
        return IntStream.range(1, edges.size())
                .mapToDouble(i -> 2
                        * Math.atan2(
                                Vectors.norm(Vectors.sum(edges.get(i), -1, edges.get(i - 1))),
                                Vectors.norm(Vectors.sum(edges.get(i), 1, edges.get(i - 1)))))
                .sum();
    }
}
