package org.bundlemix.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.api.kit.PointPictures;

/**
 * Draws a manifold's data for the HTML report: a single {@link #point}, the {@link #sample samples} of some groups, or
 * the {@link #change} between two group means. The default {@code sample} and {@code change} are built from
 * {@code point}, so a manifold overrides only the figures for which its field has a convention. A manifold supplies its
 * implementation through {@link Manifold#pictures}.
 */
public interface Pictures {
    /**
     * The implementation that draws nothing. It never queries a group, because computing a group's mean point is costly
     * in high dimensions.
     */
    Pictures NONE = new Pictures() {
        @Override
        public List<Picture> sample(List<Group> groups, List<Integer> named) {
            return List.of();
        }

        @Override
        public List<Picture> change(Change change) {
            return List.of();
        }
    };

    /**
     * The mean of a group of observations, or of a single replicate, to be drawn in a picture. The library passes
     * instances to a manifold's {@link Pictures}; plugins do not implement this interface.
     */
    interface Mean {
        /** Returns the name of the group or replicate that this is the mean of. */
        String name();

        /** Returns the mean as a point of the manifold. */
        double[] point();

        /**
         * Returns the mean of one trait's {@link Trait#moments moments} (the quantities that are averaged, such as an
         * angle's cosine and sine). The numbers in a reported finding are computed from these means, so a picture drawn
         * from them agrees with the text.
         *
         * @param trait the trait's index in {@link Traits#list}
         */
        double[] moments(int trait);
    }

    /**
     * A group of observations to be drawn: a level of a factor, a segment of a series, a population, or a type
     * (cluster). The library passes instances to a manifold's {@link Pictures}; plugins do not implement this
     * interface.
     */
    interface Group extends Mean {
        /**
         * Returns the mean of each replicate in the group. If the replicates are single specimens, each specimen is its
         * own mean.
         */
        List<Mean> replicates();

        /**
         * Returns an evenly spaced subsample of the group's raw observations. The list is empty if the group consists
         * only of a mean, or if the data are held on a Spark cluster.
         */
        List<double[]> observations();

        /** Returns the manifold points of the group's subsampled {@link #observations}, in the same order. */
        List<double[]> points();

        /**
         * Returns the indices, in {@link #observations}, of up to {@code count} of the group's most typical
         * observations, the most typical first.
         */
        int[] typical(int count);

        /**
         * Returns a sentence, for a picture's caption, that explains how the {@link #typical} observations were chosen.
         */
        String whatIsTypical();
    }

    /**
     * A comparison of two groups, to be drawn as the illustration of a reported finding.
     *
     * @param from the baseline group
     * @param to the group that is compared with the baseline
     * @param named the indices in {@link Traits#list} of the traits that the finding mentions, the strongest effect
     *     first; may be empty
     * @param beside for an interaction, the other simple effect, which is drawn next to this one; both should be drawn
     *     with the same scale and magnification
     */
    record Change(Group from, Group to, List<Integer> named, Optional<Change> beside) {
        /** Creates the comparison with an unmodifiable copy of the trait indices. */
        public Change {
            named = List.copyOf(named);
        }

        /**
         * Returns a list of this comparison followed, for an interaction, by the comparison that is drawn
         * {@link #beside} it.
         */
        public List<Change> withTheOneBeside() {
            return Stream.concat(Stream.of(this), beside.stream()).toList();
        }
    }

    /**
     * Returns a thumbnail drawing of a point, as a few lines that are legible at a small size, oriented as the input
     * data are. The default is an empty list, meaning that points are not drawn.
     */
    default List<Polyline> point(double[] point) {
        return List.of();
    }

    /**
     * Returns pictures of the observations in the given groups. The default shows, for each group, a row of typical
     * observations drawn by {@link #point}.
     *
     * @param named the indices in {@link Traits#list} of the traits that the illustrated finding mentions, the
     *     strongest effect first; may be empty
     */
    default List<Picture> sample(List<Group> groups, List<Integer> named) {
        return PointPictures.rows(
                "Typical observations",
                groups,
                (group, row) -> point(group.points().get(row)),
                false,
                "");
    }

    /**
     * Returns pictures of the difference between two groups, the most informative first. The default overlays the two
     * group means as drawn by {@link #point} or, if points are not drawn, shows the {@link #sample} pictures of both
     * groups.
     */
    default List<Picture> change(Change change) {
        List<Picture> overlay = PointPictures.overlay(this, List.of(change.from(), change.to()));
        return overlay.isEmpty() ? sample(List.of(change.from(), change.to()), change.named()) : overlay;
    }
}
