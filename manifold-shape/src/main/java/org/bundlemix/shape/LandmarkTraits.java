package org.bundlemix.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Trait;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Spatial;

/**
 * The traits of labelled landmarks: each landmark's position after Procrustes alignment to the {@link CommonPose}, and
 * the distance between each pair of landmarks, both as percentages of the specimen's centroid size. The centroid size
 * is a trait too.
 */
record LandmarkTraits(CommonPose pose, List<String> names) {
    /**
     * The maximum number of landmarks for which pairwise distances are traits. With more, the pairs are too many to
     * read, and neighbouring pairs are redundant.
     */
    private static final int MAX_LANDMARKS_FOR_DISTANCES = 36;

    private static final String UNIT = "% of centroid size";

    /**
     * The description of a displacement names an axis if the component along it is at least this fraction of the
     * displacement's length, that is, if the angle between them is within about 68°.
     */
    private static final double MIN_AXIS_COSINE = 0.38;

    /**
     * The lower bound on a distance between landmarks. Two landmarks of a specimen may coincide, but distances are
     * compared as ratios, so they must be positive.
     */
    private static final double MIN_DISTANCE = 1e-3;

    static Traits of(int dimension, int count, Notation notation, List<double[]> examples) {
        return new LandmarkTraits(CommonPose.of(new Spatial(dimension), examples), notation.landmarkNames(count))
                .traits();
    }

    private int dimension() {
        return pose.space().dimension();
    }

    private Traits traits() {
        List<int[]> pairs = IntStream.range(0, names.size() <= MAX_LANDMARKS_FOR_DISTANCES ? names.size() : 0)
                .boxed()
                .flatMap(a -> IntStream.range(a + 1, names.size()).mapToObj(b -> new int[] {a, b}))
                .toList();
        List<Trait> traits = new ArrayList<>();
        IntStream.range(0, names.size()).forEach(landmark -> traits.add(position(landmark)));
        for (int[] pair : pairs) {
            Trait distance = Trait.ratio("distance from " + names.get(pair[0]) + " to " + names.get(pair[1]), UNIT)
                    .withVertices(pair[0] + 1, pair[1] + 1);
            traits.add(pose.isShared() ? distance.asSecondary() : distance);
        }
        traits.add(OutlineTraits.size("centroid size", ""));
        return Traits.of(traits, (specimen, point) -> {
                    double[] aligned = Vectors.scaled(pose.aligned(specimen), 100);
                    double[][] positions = Matrices.rows(aligned, dimension());
                    return Vectors.join(List.of(
                            aligned,
                            pairs.stream()
                                    .mapToDouble(pair -> Math.max(
                                            MIN_DISTANCE,
                                            Math.sqrt(Vectors.squaredDistance(positions[pair[0]], positions[pair[1]]))))
                                    .toArray(),
                            new double[] {Vectors.norm(pose.space().centred(specimen))}));
                })
                .withPose(vertices ->
                        pose.space().turnedTo(pose.mean(), pose.space().centred(vertices)));
    }

    /**
     * Returns the trait for one landmark's position. A displacement is reported as a single finding, with the
     * statistics of the axis along which the landmark moves most.
     */
    private Trait position(int landmark) {
        List<String> columns = IntStream.range(0, dimension())
                .mapToObj(axis -> "xyz".charAt(axis) + " of landmark " + names.get(landmark))
                .toList();
        Trait trait = Trait.of(
                        columns,
                        values -> values,
                        IntStream.range(0, dimension())
                                .mapToObj(axis -> TraitSummary.of(
                                                columns.get(axis),
                                                UNIT,
                                                TraitSummary.Kind.NUMBER,
                                                (mean, start) -> mean[axis])
                                        .withCondition((from, to) ->
                                                axis == Indices.sortedBy(to.length, j -> -Math.abs(to[j] - from[j]))[0])
                                        .withWords((from, to) -> move(landmark, Vectors.sum(to, -1, from))))
                                .toList())
                .withVertices(landmark + 1);
        return pose.isShared() || names.size() > MAX_LANDMARKS_FOR_DISTANCES ? trait : trait.asSecondary();
    }

    private String move(int landmark, double[] shift) {
        double length = Vectors.norm(shift);
        return "landmark " + names.get(landmark) + " moves "
                + (pose.isShared()
                        ? Arrays.stream(Indices.sortedBy(shift.length, axis -> -Math.abs(shift[axis])))
                                .filter(axis -> Math.abs(shift[axis]) >= MIN_AXIS_COSINE * length)
                                .mapToObj(axis -> (shift[axis] > 0 ? "+" : "-") + "xyz".charAt(axis))
                                .collect(Collectors.joining(" and ", "toward ", ""))
                        : relativeToAnother(landmark, shift))
                + " by " + Texts.rounded(length, 2) + UNIT;
    }

    private String relativeToAnother(int landmark, double[] shift) {
        double[][] positions = Matrices.rows(pose.mean(), dimension());
        double[] along = Stream.of(positions)
                .map(other -> Vectors.sum(other, -1, positions[landmark]))
                .mapToDouble(direction -> Vectors.dot(direction, shift) / (Vectors.norm(direction) + Double.MIN_NORMAL))
                .toArray();
        int other = Indices.sortedBy(along.length, j -> -Math.abs(along[j]))[0];
        return (along[other] > 0 ? "toward" : "away from") + " landmark " + names.get(other);
    }
}
