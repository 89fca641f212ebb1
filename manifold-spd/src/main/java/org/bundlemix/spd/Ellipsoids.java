package org.bundlemix.spd;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.internal.pictures.Lines;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** Matrices of two or three rows as the ellipse or the ellipsoid x' C⁻¹ x = 1, whose radii are the roots of the eigenvalues. */
record Ellipsoids(Manifold manifold, ObservedMatrices observed, List<String> names) implements Pictures {
    private static final int IN_A_ROW = 4;
    private static final int SEGMENTS = 36;

    @Override
    public List<Polyline> point(double[] point) {
        return of(manifold.toObservation(point));
    }

    /** Each group has its mean, and then its typical matrices. Size means something here, so all have one scale. */
    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        List<List<List<Polyline>>> rows = groups.stream()
                .map(group -> Stream.concat(
                                Stream.of(point(group.point())),
                                Arrays.stream(group.typical(IN_A_ROW))
                                        .mapToObj(row -> of(group.observations().get(row))))
                        .toList())
                .toList();
        List<Polyline> all =
                rows.stream().flatMap(List::stream).flatMap(List::stream).toList();
        double scale = 0.9 / Math.max(Lines.span(all, 0), Lines.span(all, 1));
        double height = scale * Lines.span(all, 1) + 0.45;
        Picture.Builder picture = Picture.titled(observed.size() == 2 ? "Ellipses" : "Ellipsoids");
        for (int g = 0; g < groups.size(); g++) {
            Ink ink = Ink.of(groups.get(g));
            picture.label(
                    Picture.Kind.LABEL_TO_THE_RIGHT,
                    0,
                    -g * height - 0.17,
                    ink,
                    groups.get(g).name());
            for (int i = 0; i < rows.get(g).size(); i++) {
                for (Polyline line : rows.get(g).get(i)) {
                    picture.area(
                            Lines.moved(line, scale, i + 0.5, -(g + 0.5) * height - 0.15),
                            !line.isClosed() ? ink.faint() : i == 0 ? ink.bold() : ink);
                }
            }
        }
        double y = -groups.size() * height - 0.5;
        for (int axis = 0; axis < observed.size(); axis++) {
            double[] tip = Vectors.scaled(seen(Vectors.axis(observed.size(), axis)), 0.4);
            picture.arrow(0.5, y, 0.5 + tip[0], y + tip[1], Ink.GUIDE)
                    .label(Picture.Kind.TAG, 0.5 + tip[0], y + tip[1], Ink.GUIDE, names.get(axis));
        }
        return List.of(picture.note("The first in a row is the group's mean, and the others are real matrices. "
                        + groups.get(0).whatIsTypical()
                        + " The radii are the square roots of the eigenvalues, and each arm of the axes is "
                        + Texts.rounded(0.4 / scale, 2) + " long.")
                .build());
    }

    private double[] seen(double[] vector) {
        return vector.length == 2 ? vector : Lines.oblique(vector);
    }

    /** Returns the outline and, in space, the three principal sections. */
    private List<Polyline> of(double[] observation) {
        int size = observed.size();
        double[][] radii = radii(Matrices.rows(observed.whole(observation), size));
        double[][] onThePage = Stream.of(radii).map(this::seen).toArray(double[][]::new);
        double[][] outline = radii(Matrices.gram(Matrices.transposed(onThePage, 2)));
        return Stream.concat(
                        Stream.of(Polyline.closed(ellipse(outline[0], outline[1]))),
                        IntStream.range(0, size == 2 ? 0 : size)
                                .mapToObj(k -> Polyline.open(ellipse(onThePage[k], onThePage[(k + 1) % size]))))
                .toList();
    }

    private static double[][] radii(double[][] matrix) {
        Matrices.Eigen eigen = Matrices.eigen(matrix);
        return IntStream.range(0, matrix.length)
                .mapToObj(k -> Vectors.scaled(eigen.vectors()[k], Math.sqrt(Math.max(0, eigen.values()[k]))))
                .toArray(double[][]::new);
    }

    private static double[] ellipse(double[] first, double[] second) {
        return Lines.traced(
                0, 2 * Math.PI, SEGMENTS, t -> Vectors.sum(Vectors.scaled(first, Math.cos(t)), Math.sin(t), second));
    }
}
