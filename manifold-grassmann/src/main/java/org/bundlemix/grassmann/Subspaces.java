package org.bundlemix.grassmann;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** Draws linear subspaces, in a way that does not depend on the choice of basis. */
final class Subspaces {
    private static final int VERTICES = 40;
    private static final double MARK_RADIUS = 0.12;

    private Subspaces() {}

    /**
     * Returns a drawing of the subspace spanned by the rows of {@code basis}. In R², it is a diameter of the unit
     * circle. In R³, it is a stereographic projection of the upper hemisphere (z positive), with a small circle for a
     * line or an arc for a plane. In higher dimensions, it is one bar for each coordinate axis, proportional to the
     * length of that axis's projection on the subspace.
     */
    static List<Polyline> drawn(double[][] basis) {
        double[] first = basis[0];
        if (first.length == 2) {
            return List.of(circle(0, 0, 1), Polyline.open(first[0], first[1], -first[0], -first[1]));
        }
        if (first.length == 3) {
            double[] spot = stereographic(first);
            return List.of(circle(0, 0, 1), basis.length == 1 ? circle(spot[0], spot[1], MARK_RADIUS) : arc(basis));
        }
        return IntStream.range(0, first.length)
                .mapToObj(i -> {
                    double height = first.length
                            * Math.sqrt(Stream.of(basis)
                                    .mapToDouble(axis -> axis[i] * axis[i])
                                    .sum());
                    return Polyline.closed(i, 0, i + 0.8, 0, i + 0.8, height, i, height);
                })
                .toList();
    }

    /**
     * Returns the stereographic projection of the half great circle in which a plane meets the upper hemisphere. The
     * arc runs from the equator, through the plane's steepest direction, back to the equator.
     */
    private static Polyline arc(double[][] plane) {
        double steepest = Math.atan2(plane[1][2], plane[0][2]);
        return Polyline.open(Vectors.join(IntStream.rangeClosed(0, VERTICES)
                .mapToDouble(k -> steepest + (Math.PI - 1e-6) * ((double) k / VERTICES - 0.5))
                .mapToObj(angle -> stereographic(
                        Matrices.applyTransposed(plane, new double[] {Math.cos(angle), Math.sin(angle)}, 3)))
                .toList()));
    }

    private static double[] stereographic(double[] axis) {
        double scale = (axis[2] < 0 ? -1 : 1) / (1 + Math.abs(axis[2]));
        return new double[] {scale * axis[0], scale * axis[1]};
    }

    private static Polyline circle(double x, double y, double radius) {
        return Polyline.closed(IntStream.range(0, VERTICES)
                .mapToDouble(k -> 2 * Math.PI * k / VERTICES)
                .flatMap(angle -> DoubleStream.of(x + radius * Math.cos(angle), y + radius * Math.sin(angle)))
                .toArray());
    }
}
