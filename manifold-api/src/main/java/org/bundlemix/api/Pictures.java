package org.bundlemix.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.api.kit.PointPictures;

/**
 * Draws a manifold's data for the HTML report. {@link #point} draws one point, {@link #sample} draws the observations
 * of some groups, and {@link #change} draws the difference between two group means. By default, the last two methods
 * are built on {@code point}. Override them only if such data are conventionally drawn in another way. A manifold
 * supplies its implementation through {@link Manifold#pictures}.
 */
public interface Pictures {
    /**
     * The implementation that draws nothing. It calls no method of the {@link Group groups} passed to it, because
     * computing a group's mean point is costly in high dimensions.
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
         * Returns this group's or replicate's mean {@link Trait#moments moments} for one trait (a named measurement).
         * Moments are the form in which a trait is averaged, such as an angle's cosine and sine. The report computes
         * its numbers from the same means, so a picture drawn from them agrees with the report's text.
         *
         * @param trait the trait's index in {@link Traits#list}
         */
        double[] moments(int trait);
    }

    /**
     * A group of observations to be drawn: a level of a factor, a segment of a series, a population, or a cluster. The
     * library passes instances to a manifold's {@link Pictures}; plugins do not implement this interface.
     */
    interface Group extends Mean {
        /**
         * Returns the mean of each replicate (independent experimental unit) in this group. If a replicate is a single
         * specimen, its mean is simply that specimen.
         */
        List<Mean> replicates();

        /**
         * Returns an evenly spaced subsample of the group's raw observations. The list is empty if the group consists
         * only of a mean, or if the data are held on a Spark cluster.
         */
        List<double[]> observations();

        /**
         * Returns the subsample given by {@link #observations}, in the same order, with each observation converted to a
         * point of the manifold.
         */
        List<double[]> points();

        /**
         * Selects up to {@code count} of this group's most typical observations. Returns their indices in {@link
         * #observations}, the most typical first.
         */
        int[] typical(int count);

        /**
         * Returns a sentence, for a picture's caption, that explains how the {@link #typical} observations were chosen.
         */
        String whatIsTypical();
    }

    /**
     * A comparison of two groups of observations, to be drawn to illustrate a finding (a difference that the report
     * describes).
     *
     * @param from the baseline group
     * @param to the group that is compared with the baseline
     * @param named the traits (named measurements) that the finding mentions, as indices into {@link Traits#list}. The
     *     trait with the strongest effect comes first, and the list may be empty.
     * @param beside a second comparison to draw next to this one, at the same scale and magnification. It is present
     *     when the finding is an interaction, and the two comparisons are then the simple effects.
     */
    record Change(Group from, Group to, List<Integer> named, Optional<Change> beside) {
        /** Creates a comparison of two groups, keeping an unmodifiable copy of the list {@code named}. */
        public Change {
            named = List.copyOf(named);
        }

        /**
         * Returns the comparisons to draw side by side: this one, and then {@link #beside} if it is present. It is
         * present when the picture illustrates a statistical interaction.
         */
        public List<Change> withTheOneBeside() {
            return Stream.concat(Stream.of(this), beside.stream()).toList();
        }
    }

    /**
     * Returns a thumbnail drawing of a point of the manifold. The drawing should be a few lines that are legible at a
     * small size, and should have the same orientation as the input data. The default is an empty list, meaning that
     * points are not drawn.
     */
    default List<Polyline> point(double[] point) {
        return List.of();
    }

    /**
     * Returns pictures of the observations in the given groups. The default shows, for each group, a row of typical
     * observations drawn by {@link #point}.
     *
     * @param named the traits (named measurements) that the report mentions in the finding that these pictures
     *     illustrate, as indices into {@link Traits#list}. The trait with the strongest effect comes first, and the
     *     list may be empty.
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
     * group means, each drawn by {@link #point}. If that method draws nothing, the default returns the pictures that
     * {@link #sample} makes of both groups.
     */
    default List<Picture> change(Change change) {
        List<Picture> overlay = PointPictures.overlay(this, List.of(change.from(), change.to()));
        return overlay.isEmpty() ? sample(List.of(change.from(), change.to()), change.named()) : overlay;
    }
}
