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

/** Builds the traits (the named measurements that findings report) of closed outlines and of open curves. */
final class OutlineTraits {
    /**
     * The number of segments to which a curve is resampled before its turning angles are summed. It is even, so that a
     * vertex lies at the curve's midpoint.
     */
    private static final int SEGMENTS = 100;

    /** The names of the traits that measure size, for outlines, curves and landmarks. */
    static final Set<String> SIZES = Set.of("area", "length", "centroid size");

    private OutlineTraits() {}

    /**
     * Returns the traits of closed outlines. Circularity is secondary, because elongation and roughness both lower it,
     * which makes it less specific than the others.
     */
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

    /**
     * Returns the traits of open curves with {@code space} coordinates for each vertex.
     *
     * @param isOriented whether both rotation and direction of travel matter, in which case a planar curve also has a
     *     heading for each half
     */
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

    /** Returns the sum of the unsigned angles between successive edges, in radians. */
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
