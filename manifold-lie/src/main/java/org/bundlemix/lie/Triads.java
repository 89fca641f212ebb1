package org.bundlemix.lie;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * Draws each 3D orientation as a triad of arrows along the body's own axes.
 *
 * @param trait the index of the orientation among the traits; its moments are the entries of the rotation matrix
 */
record Triads(int trait) implements Pictures {
    private static final String AXES = "xyz";
    private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1};

    /** The distance between the centres of neighbouring triads, in units of an arrow's length. */
    private static final double SPACING = 2.9;

    /** A rotation is magnified by the largest of {@link #MAGNIFICATIONS} that keeps it within this angle. */
    private static final double MAX_MAGNIFIED_ANGLE = Math.toRadians(20);

    private static final int[] MAGNIFICATIONS = {100, 50, 20, 10, 5, 2};
    private static final int MAX_DOTS = 100;

    /**
     * The projection of 3D space on the page, for a viewer at an azimuth of 30° from x towards y and an elevation of
     * 20°, with z upward.
     */
    private static final double[][] OBLIQUE = {
        {-Math.sin(Math.PI / 6), Math.cos(Math.PI / 6), 0},
        {
            -Math.sin(Math.PI / 9) * Math.cos(Math.PI / 6),
            -Math.sin(Math.PI / 9) * Math.sin(Math.PI / 6),
            Math.cos(Math.PI / 9)
        }
    };

    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        Picture.Builder picture = Picture.titled("Mean orientations");
        for (int g = 0; g < groups.size(); g++) {
            Group group = groups.get(g);
            int row = g / 2;
            UnaryOperator<double[]> view = about(SPACING * (g % 2), -SPACING * row, Triads::oblique);
            double[] centre = view.apply(new double[3]);
            picture.label(Picture.Kind.LABEL, centre[0], centre[1] + 1.35, Ink.of(group), group.name());
            triad(picture, view, IDENTITY, Ink.GUIDE, "XYZ");
            List<Mean> replicates = group.replicates();
            for (int i : Indices.spread(replicates.size(), MAX_DOTS)) {
                for (double[] arm : arms(orientation(replicates.get(i)))) {
                    double[] tip = view.apply(arm);
                    picture.dot(tip[0], tip[1], Ink.of(group).faint());
                }
            }
            triad(picture, view, orientation(group), Ink.of(group).bold(), AXES);
        }
        return List.of(picture.note(
                        "X, Y and Z are the fixed axes, and x, y and z are the axes of the rotated body. Dots mark the tips of the body's axes in each replicate.")
                .build());
    }

    /**
     * Draws the rotation from the first mean orientation to the second, in the first mean's own axes, as the finding
     * reports it. Each side view looks down one axis, so that a positive rotation is anticlockwise.
     */
    @Override
    public List<Picture> change(Change change) {
        if (!change.named().isEmpty() && !change.named().contains(trait)) {
            return List.of();
        }
        double largest = change.withTheOneBeside().stream()
                .mapToDouble(each -> Vectors.norm(turn(each)))
                .max()
                .orElseThrow();
        int magnification = Arrays.stream(MAGNIFICATIONS)
                .filter(own -> largest > 0 && own * largest <= MAX_MAGNIFIED_ANGLE)
                .findFirst()
                .orElse(1);
        double[] turn = turn(change);
        double[] turned = Turns.ofVector(Vectors.scaled(turn, magnification));
        Picture.Builder picture = Picture.titled("The rotation of the mean orientation");
        for (int panel = 0; panel <= 3; panel++) {
            int down = panel - 1;
            int row = panel / 2;
            UnaryOperator<double[]> view = about(
                    (SPACING - 0.5) * (panel % 2),
                    (0.5 - SPACING) * row,
                    panel == 0
                            ? Triads::oblique
                            : v -> new double[] {v[(down + 1) % 3] - 0.4, v[(down + 2) % 3] - 0.3});
            picture.label(
                    Picture.Kind.LABEL,
                    (SPACING - 0.5) * (panel % 2),
                    (0.5 - SPACING) * row + 1.2,
                    Ink.PLAIN,
                    panel == 0
                            ? Texts.fixed(Math.toDegrees(Vectors.norm(turn)), 1) + "° in total"
                            : Texts.fixed(Math.toDegrees(turn[down]), 1) + "° about " + AXES.charAt(down));
            triad(picture, view, IDENTITY, Ink.of(change.from()).bold(), "");
            triad(picture, view, turned, Ink.of(change.to()).bold(), AXES);
        }
        return List.of(picture.note("The axes are those of the body at its mean orientation in "
                        + change.from().name()
                        + ". In each of the three side views, the axis named in the label points at the reader, and a positive angle is anticlockwise. "
                        + (magnification == 1
                                ? "The rotation is not magnified."
                                : "The rotation is magnified " + magnification
                                        + " times; the labels give true angles."))
                .build());
    }

    private static double[] oblique(double[] vector) {
        return Matrices.apply(OBLIQUE, vector);
    }

    private double[] orientation(Mean mean) {
        return Turns.nearest(mean.moments(trait));
    }

    private double[] turn(Change change) {
        return Turns.toVector(Turns.times(Turns.inverse(orientation(change.from())), orientation(change.to())));
    }

    private static UnaryOperator<double[]> about(double x, double y, UnaryOperator<double[]> projection) {
        return vector -> Vectors.sum(projection.apply(vector), 1, new double[] {x, y});
    }

    private static double[][] arms(double[] rotation) {
        return Matrices.rows(Turns.inverse(rotation), 3);
    }

    private static void triad(
            Picture.Builder picture, UnaryOperator<double[]> view, double[] rotation, Ink ink, String names) {
        double[] centre = view.apply(new double[3]);
        double[][] arms = arms(rotation);
        for (int axis = 0; axis < 3; axis++) {
            double[] tip = view.apply(arms[axis]);
            picture.arrow(centre[0], centre[1], tip[0], tip[1], ink);
            if (!names.isEmpty()) {
                picture.label(Picture.Kind.TAG, tip[0], tip[1], ink, names.substring(axis, axis + 1));
            }
        }
    }
}
