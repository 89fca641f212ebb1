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
 * Orientations as the triads of their own axes.
 *
 * @param trait the place among the traits of the orientation, whose moments are its matrix
 */
record Triads(int trait) implements Pictures {
    private static final String AXES = "xyz";
    private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1};

    /** The distance between the centres of two triads, whose arms are of length 1. */
    private static final double APART = 2.9;

    /** A turn is magnified as far as these allow, until it would pass this angle. */
    private static final double PLAIN_TO_SEE = Math.toRadians(20);

    private static final int[] MAGNIFICATIONS = {100, 50, 20, 10, 5, 2};
    private static final int MOST_DOTS = 100;

    /** The rows take space to the page, as it is seen from 30° round from x towards y and 20° above their plane, with z upward. */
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
            UnaryOperator<double[]> view = about(APART * (g % 2), -APART * row, Triads::oblique);
            double[] centre = view.apply(new double[3]);
            picture.label(Picture.Kind.LABEL, centre[0], centre[1] + 1.35, Ink.of(group), group.name());
            triad(picture, view, IDENTITY, Ink.GUIDE, "XYZ");
            List<Mean> replicates = group.replicates();
            for (int i : Indices.spread(replicates.size(), MOST_DOTS)) {
                for (double[] arm : arms(orientation(replicates.get(i)))) {
                    double[] tip = view.apply(arm);
                    picture.dot(tip[0], tip[1], Ink.of(group).faint());
                }
            }
            triad(picture, view, orientation(group), Ink.of(group).bold(), AXES);
        }
        return List.of(picture.note(
                        "X, Y and Z are the fixed axes, and x, y and z the body's own. Dots are the tips of each replicate's axes.")
                .build());
    }

    /** The turn is drawn in the first mean's own axes, as it is told. Each side view looks down an axis, so that a positive turn is anticlockwise. */
    @Override
    public List<Picture> change(Change change) {
        if (!change.named().isEmpty() && !change.named().contains(trait)) {
            return List.of();
        }
        double largest = change.withTheOneBeside().stream()
                .mapToDouble(each -> Vectors.norm(turn(each)))
                .max()
                .orElseThrow();
        int times = Arrays.stream(MAGNIFICATIONS)
                .filter(own -> largest > 0 && own * largest <= PLAIN_TO_SEE)
                .findFirst()
                .orElse(1);
        double[] turn = turn(change);
        double[] turned = Turns.ofVector(Vectors.scaled(turn, times));
        Picture.Builder picture = Picture.titled("The turn of the mean orientation");
        for (int panel = 0; panel <= 3; panel++) {
            int down = panel - 1;
            int row = panel / 2;
            UnaryOperator<double[]> view = about(
                    (APART - 0.5) * (panel % 2),
                    (0.5 - APART) * row,
                    panel == 0
                            ? Triads::oblique
                            : v -> new double[] {v[(down + 1) % 3] - 0.4, v[(down + 2) % 3] - 0.3});
            picture.label(
                    Picture.Kind.LABEL,
                    (APART - 0.5) * (panel % 2),
                    (0.5 - APART) * row + 1.2,
                    Ink.PLAIN,
                    panel == 0
                            ? Texts.fixed(Math.toDegrees(Vectors.norm(turn)), 1) + "° in all"
                            : Texts.fixed(Math.toDegrees(turn[down]), 1) + "° about " + AXES.charAt(down));
            triad(picture, view, IDENTITY, Ink.of(change.from()).bold(), "");
            triad(picture, view, turned, Ink.of(change.to()).bold(), AXES);
        }
        return List.of(
                picture.note("The axes are the body's own, in " + change.from().name()
                                + ". In the three side views the named axis points at the reader, and a positive turn is anticlockwise. "
                                + (times == 1
                                        ? "The turn is not magnified."
                                        : "The turn is magnified " + times + " times, but not the numbers."))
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
