package org.bundlemix.api.kit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;

/**
 * Draws directions or axes on a Lambert equal-area net, with each group's mean and its 95% confidence cone. Both
 * hemispheres are drawn on the same disc. Declinations and trends run clockwise from the top, as geologists draw them.
 */
record EqualAreaNet(Notation notation, boolean areAxes) implements Pictures {
    private static final int MAX_DOTS = 900;
    private static final int CONE_SEGMENTS = 72;

    /**
     * A mean direction with no confidence cone is drawn only if its mean resultant length reaches this value, which is
     * that of the uniform distribution on a hemisphere.
     */
    private static final double MIN_RESULTANT_LENGTH = 0.5;

    /**
     * An elliptical confidence cone. Its two semi-axes are tangent vectors at the mean {@code centre}, whose lengths
     * are the sines of the cone's half-angles.
     */
    record Cone(double[] centre, List<double[]> halfAxes) {}

    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        Picture.Builder picture = Picture.titled((areAxes ? "Axes" : "Directions") + " on an equal-area net");
        net(picture);
        for (Group group : groups) {
            for (int i : Indices.spread(group.points().size(), MAX_DOTS / groups.size())) {
                dot(picture, group.points().get(i), Ink.of(group).faint());
            }
        }
        String height = notation.directionAngles().isEmpty()
                ? notation.valueNames(3, "x").get(2)
                : notation.directionAngles().get(0);
        picture.note((areAxes
                        ? "An axis has two opposite ends, and is drawn at the end where '" + height + "' is positive"
                        : "A dot is filled where '" + height + "' is positive, and open where it is negative")
                + ". The grid circles are 30° apart.");
        if (groups.stream().anyMatch(group -> group.points().size() > MAX_DOTS / groups.size())) {
            picture.note("At most " + MAX_DOTS / groups.size() + " observations of each group are drawn.");
        }
        groups.forEach(group -> mean(picture, group));
        return List.of(picture.note("A large dot is a group's " + (areAxes ? "principal axis" : "mean direction")
                        + ", and the outline around it is a 95% confidence cone. The cone treats the replicates as independent, and is not adjusted for other variables."
                        + " No cone is drawn if the replicates are too few or too scattered.")
                .build());
    }

    private boolean isCompass() {
        return !notation.directionAngles().isEmpty()
                && !notation.directionAngles().get(1).matches("(?i).*(lon|lng).*");
    }

    private void net(Picture.Builder picture) {
        for (int inclination = 0; inclination < 90; inclination += 30) {
            picture.line(
                    Polyline.circle(0, 0, Math.sqrt(1 - Math.sin(Math.toRadians(inclination)))),
                    inclination == 0 ? Ink.GUIDE : Ink.GUIDE.faint());
        }
        List<String> names = notation.valueNames(3, "x");
        List<String> ends = notation.directionAngles().isEmpty()
                ? List.of("+" + names.get(0), "+" + names.get(1), "-" + names.get(0), "-" + names.get(1))
                : List.of(notation.directionAngles().get(1) + " 0°", "90°", "180°", isCompass() ? "270°" : "-90°");
        for (int spoke = 0; spoke < 12; spoke++) {
            double[] end = place(new double[] {Math.cos(spoke * Math.PI / 6), Math.sin(spoke * Math.PI / 6), 0});
            picture.line(Polyline.open(0, 0, end[0], end[1]), Ink.GUIDE.faint());
            if (spoke % 3 == 0) {
                picture.label(
                        end[0] > 0.5
                                ? Picture.Kind.LABEL_TO_THE_RIGHT
                                : end[0] < -0.5 ? Picture.Kind.LABEL_TO_THE_LEFT : Picture.Kind.LABEL,
                        1.04 * end[0],
                        1.09 * end[1],
                        Ink.GUIDE,
                        ends.get(spoke / 3));
            }
        }
    }

    private void mean(Picture.Builder picture, Group group) {
        double[] moments = group.moments(0);
        if (Vectors.norm(moments) < Points.TOLERANCE) {
            return;
        }
        double[] centre = areAxes ? DirectionTraits.eigen(moments).vectors()[0] : Vectors.unit(moments);
        List<double[]> own = group.replicates().stream()
                .map(replicate -> replicate.moments(0))
                .toList();
        Optional<Cone> region = cone(own);
        if (!areAxes
                && region.isEmpty()
                && !own.isEmpty()
                && Vectors.norm(Vectors.combination(own, Vectors.filled(own.size(), 1.0 / own.size())))
                        < MIN_RESULTANT_LENGTH) {
            picture.note("The directions in the group '" + group.name()
                    + "' nearly cancel when averaged, so their mean is not drawn.");
            return;
        }
        region.ifPresent(cone -> {
            outline(picture, centre, cone, Ink.PLAIN);
            picture.note("The confidence cone of " + group.name() + " has half-angles of "
                    + cone.halfAxes.stream()
                            .map(axis -> Texts.fixed(Math.toDegrees(Math.asin(Vectors.norm(axis))), 1) + "°")
                            .collect(Collectors.joining(" and "))
                    + ".");
        });
        dot(picture, centre, Ink.of(group).bold());
    }

    /**
     * Draws the cone around the reported mean, which may have been adjusted for other model terms. For axes, an outline
     * that crosses the rim continues from the opposite side.
     */
    private void outline(Picture.Builder picture, double[] centre, Cone cone, Ink ink) {
        List<double[]> piece = new ArrayList<>();
        for (int i = 0; i <= CONE_SEGMENTS; i++) {
            double turn = 2 * Math.PI * i / CONE_SEGMENTS;
            double[] aside = Vectors.combination(cone.halfAxes, new double[] {Math.cos(turn), Math.sin(turn)});
            double[] place = place(Vectors.unit(Vectors.sum(aside, Math.sqrt(1 - Vectors.dot(aside, aside)), centre)));
            if (!piece.isEmpty() && Vectors.squaredDistance(place, piece.get(piece.size() - 1)) > 1) {
                picture.line(Polyline.open(Vectors.join(piece)), ink);
                piece.clear();
            }
            piece.add(place);
        }
        picture.line(Polyline.open(Vectors.join(piece)), ink);
    }

    private void dot(Picture.Builder picture, double[] vector, Ink ink) {
        double[] place = place(vector);
        if (areAxes || vector[2] >= 0) {
            picture.dot(place[0], place[1], ink);
        } else {
            picture.ring(place[0], place[1], ink);
        }
    }

    /** Projects a unit vector onto the disc, at distance √(1 - |z|) from the centre. */
    private double[] place(double[] vector) {
        double scale = (areAxes && vector[2] < 0 ? -1 : 1) / Math.sqrt(1 + Math.abs(vector[2]));
        return Vectors.scaled(
                isCompass() ? new double[] {vector[1], vector[0]} : new double[] {vector[0], vector[1]}, scale);
    }

    /**
     * Returns the 95% confidence cone of the mean direction or principal axis, given each replicate's moments; or empty
     * if the replicates are too few or too scattered. The cone is Hotelling's T² region for the mean of the replicates'
     * influence values. It does not assume rotational symmetry, and for a Fisher distribution it is close to the usual
     * α95.
     */
    Optional<Cone> cone(List<double[]> moments) {
        int n = moments.size();
        if (n < 3) {
            return Optional.empty();
        }
        List<double[]> own = moments.stream()
                .map(each -> areAxes
                        ? DirectionTraits.eigen(each).vectors()[0]
                        : Vectors.scaled(each, 1 / (Vectors.norm(each) + Double.MIN_NORMAL)))
                .toList();
        Matrices.Eigen tensor = Matrices.eigen(Matrices.gram(Matrices.transposed(own.toArray(double[][]::new), 3)));
        double[] sum = Vectors.combination(own, Vectors.filled(n, 1));
        double[] centre = areAxes ? tensor.vectors()[0] : Vectors.scaled(sum, 1 / Vectors.norm(sum));
        double[][] influences = own.stream()
                .map(x -> areAxes
                        ? Vectors.combination(
                                List.of(tensor.vectors()).subList(1, 3),
                                IntStream.of(1, 2)
                                        .mapToDouble(k -> Vectors.dot(x, centre)
                                                * Vectors.dot(x, tensor.vectors()[k])
                                                / (tensor.values()[0] - tensor.values()[k]))
                                        .toArray())
                        : Vectors.scaled(Vectors.sum(x, -Vectors.dot(x, centre), centre), 1 / Vectors.norm(sum)))
                .toArray(double[][]::new);
        if (!Double.isFinite(Matrices.squares(influences))) {
            return Optional.empty();
        }
        // The 95% quantile of T² in two dimensions is (n - 1)(20^(2 / (n - 2)) - 1), and the covariance of the mean is
        // n / (n - 1) times the sum of the influences' outer products.
        double factor = n * (Math.pow(20, 2.0 / (n - 2)) - 1);
        Matrices.Eigen squares = Matrices.eigen(Matrices.gram(Matrices.transposed(influences, 3)));
        return Optional.of(new Cone(
                        centre,
                        IntStream.of(0, 1)
                                .mapToObj(k -> Vectors.scaled(
                                        squares.vectors()[k], Math.sqrt(factor * Math.max(0, squares.values()[k]))))
                                .toList()))
                .filter(cone -> Vectors.norm(cone.halfAxes.get(0)) < 1);
    }
}
