package org.bundlemix.spd;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Polylines;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * Draws a 2 x 2 or 3 x 3 matrix C as the ellipse or ellipsoid x' C⁻¹ x = 1, whose semi-axes are the square roots of the
 * eigenvalues of C.
 *
 * @param views the projections to draw, each given as the two directions that run across and up the page
 */
record Ellipsoids(Manifold manifold, ObservedMatrices observed, List<String> names, List<double[][]> views)
        implements Pictures {
    private static final int EXAMPLES_PER_ROW = 4;
    private static final int SEGMENTS = 36;
    private static final double LABEL_HEIGHT = 0.36;
    private static final double ARROW_LENGTH = 0.35;

    /**
     * Chooses the projections from the overall {@code mean}. A fixed projection could look along the long axis and hide
     * the anisotropy, so ellipsoids are viewed along the mean's middle axis and along its shortest axis.
     */
    static Ellipsoids of(Manifold manifold, ObservedMatrices observed, List<String> names, double[] mean) {
        if (observed.size() == 2) {
            return new Ellipsoids(manifold, observed, names, List.<double[][]>of(new double[][] {{1, 0}, {0, 1}}));
        }
        double[][] axes = Stream.of(Matrices.eigen(Matrices.rows(observed.whole(manifold.toObservation(mean)), 3))
                        .vectors())
                .map(axis -> Vectors.scaled(axis, Math.copySign(1, Vectors.total(axis))))
                .toArray(double[][]::new);
        return new Ellipsoids(
                manifold, observed, names, List.of(new double[][] {axes[0], axes[2]}, new double[][] {axes[0], axes[1]
                }));
    }

    @Override
    public List<Polyline> point(double[] point) {
        return projected(manifold.toObservation(point), views.get(0));
    }

    /**
     * Draws a row for each group: its mean, and then some typical observed matrices. All are drawn to one scale,
     * because the size of a matrix is meaningful.
     */
    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        List<List<double[]>> rows = groups.stream()
                .map(group -> Stream.concat(
                                Stream.of(manifold.toObservation(group.point())),
                                Indices.select(group.observations(), group.typical(EXAMPLES_PER_ROW)).stream())
                        .toList())
                .toList();
        List<Polyline> all = views.stream()
                .flatMap(
                        view -> rows.stream().flatMap(List::stream).flatMap(matrix -> projected(matrix, view).stream()))
                .toList();
        double scale = 0.9 / Polylines.extent(all);
        double height = scale * Polylines.span(all, 1) + 0.1;
        Picture.Builder picture = Picture.titled(observed.size() == 2 ? "Ellipses" : "Ellipsoids");
        double top = 0;
        for (int g = 0; g < groups.size(); g++) {
            Ink ink = Ink.of(groups.get(g));
            picture.label(Picture.Kind.LABEL_TO_THE_RIGHT, 0, top - LABEL_HEIGHT / 2, ink, ink.name());
            top -= LABEL_HEIGHT;
            for (double[][] view : views) {
                for (int i = 0; i < rows.get(g).size(); i++) {
                    for (Polyline line : projected(rows.get(g).get(i), view)) {
                        picture.area(
                                Polylines.moved(line, scale, i + 0.5, top - height / 2),
                                !line.isClosed() ? ink.faint() : i == 0 ? ink.bold() : ink);
                    }
                }
                top -= height;
            }
        }
        for (int v = 0; v < views.size(); v++) {
            axes(picture, views.get(v), 0.6 + 1.5 * v, top - ARROW_LENGTH - 0.25);
        }
        if (rows.stream().anyMatch(row -> row.size() > 1)) {
            picture.note("Each row shows the group's mean first, and then observed matrices. "
                    + groups.get(0).whatIsTypical());
        }
        if (views.size() > 1) {
            picture.note(
                    "Each ellipsoid is shown from two directions. The upper row looks along the middle axis of the overall mean ellipsoid, and the lower row looks along its shortest axis. The arrows show the coordinate axes in each view.");
        }
        return List.of(
                picture.note("The semi-axes are the square roots of each matrix's eigenvalues, and each axis arrow is "
                                + Texts.rounded(ARROW_LENGTH / scale, 2) + " long.")
                        .build());
    }

    private void axes(Picture.Builder picture, double[][] view, double x, double y) {
        for (int axis = 0; axis < observed.size(); axis++) {
            double tipX = x + ARROW_LENGTH * view[0][axis];
            double tipY = y + ARROW_LENGTH * view[1][axis];
            picture.arrow(x, y, tipX, tipY, Ink.GUIDE).label(Picture.Kind.TAG, tipX, tipY, Ink.GUIDE, names.get(axis));
        }
    }

    /**
     * Returns the projected silhouette of a matrix's ellipsoid and, for a 3 x 3 matrix, its three principal sections.
     */
    private List<Polyline> projected(double[] observation, double[][] view) {
        int size = observed.size();
        double[][] onThePage =
                Matrices.timesTransposed(semiAxes(Matrices.rows(observed.whole(observation), size)), view);
        double[][] outline = semiAxes(Matrices.gram(Matrices.transposed(onThePage, 2)));
        return Stream.concat(
                        Stream.of(Polyline.closed(ellipse(outline[0], outline[1]))),
                        IntStream.range(0, size == 2 ? 0 : size)
                                .mapToObj(k -> Polyline.open(ellipse(onThePage[k], onThePage[(k + 1) % size]))))
                .toList();
    }

    private static double[][] semiAxes(double[][] matrix) {
        Matrices.Eigen eigen = Matrices.eigen(matrix);
        return IntStream.range(0, matrix.length)
                .mapToObj(k -> Vectors.scaled(eigen.vectors()[k], Math.sqrt(Math.max(0, eigen.values()[k]))))
                .toArray(double[][]::new);
    }

    private static double[] ellipse(double[] first, double[] second) {
        return Polylines.traced(
                0, 2 * Math.PI, SEGMENTS, t -> Vectors.sum(Vectors.scaled(first, Math.cos(t)), Math.sin(t), second));
    }
}
