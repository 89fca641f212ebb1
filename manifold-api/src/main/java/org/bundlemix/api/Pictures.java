package org.bundlemix.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.api.kit.PointPictures;

/**
 * How a geometry's data are drawn: a point, samples, and a change from one mean to another. Each method has a default that uses the one before it,
 * so a geometry overrides only what its field draws in its own way. It comes from {@link Manifold#pictures}.
 */
public interface Pictures {
    /** Those of a geometry that draws nothing. They ask nothing of a group, whose mean as a point is costly in many dimensions. */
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

    /** The mean of a group, or of one replicate. A geometry is given these, and does not implement them. */
    interface Mean {
        /** Returns the name of the group or of the replicate. */
        String name();

        /** Returns it as a point. */
        double[] point();

        /**
         * Returns the mean {@link Trait#moments moments} of a trait, given its place in {@link Traits#list}. A finding's numbers are read from these, so a
         * change that is drawn from them is the one that is stated.
         */
        double[] moments(int trait);
    }

    /** A level of a factor, a stretch of a series, a population or a type. A geometry is given these, and does not implement them. */
    interface Group extends Mean {
        /** Returns each replicate's own mean. A specimen is its own mean. */
        List<Mean> replicates();

        /** Returns evenly spaced observations, as they came in. There are none of a bare mean, or where a cluster holds the data. */
        List<double[]> observations();

        /** Returns those observations' points. */
        List<double[]> points();

        /** Returns the places of at most so many of those observations, the most typical first. */
        int[] typical(int count);

        /** Returns a sentence that says in what those are typical, for a note. */
        String whatIsTypical();
    }

    /**
     * Two groups that a finding compares.
     *
     * @param from the first side
     * @param to the second
     * @param named the places in {@link Traits#list} of the traits that the finding names, the strongest first; may be empty
     * @param beside in an interaction, the change that is drawn next to this one. Both should have one scale and one magnification
     */
    record Change(Group from, Group to, List<Integer> named, Optional<Change> beside) {
        /** Copies the places. */
        public Change {
            named = List.copyOf(named);
        }

        /** Returns this change and any that is beside it. */
        public List<Change> withTheOneBeside() {
            return Stream.concat(Stream.of(this), beside.stream()).toList();
        }
    }

    /** Returns a point as a few lines that can be read when they are small, in the input's pose; or none. */
    default List<Polyline> point(double[] point) {
        return List.of();
    }

    /**
     * Returns pictures of some groups. The default is a row of typical {@link #point points} for each.
     *
     * @param named as in a {@link Change}
     */
    default List<Picture> sample(List<Group> groups, List<Integer> named) {
        return PointPictures.rows(
                "Typical observations",
                groups,
                (group, row) -> point(group.points().get(row)),
                false,
                "");
    }

    /** Returns pictures of a change, the most telling first. The default lays one mean over the other or, where points are not drawn, shows both samples. */
    default List<Picture> change(Change change) {
        List<Picture> overlay = PointPictures.overlay(this, List.of(change.from(), change.to()));
        return overlay.isEmpty() ? sample(List.of(change.from(), change.to()), change.named()) : overlay;
    }
}
