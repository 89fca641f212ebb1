package org.bundlemix.api.kit;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.internal.ComputedList;

/**
 * Draws composite observations by extracting one part of each and passing it to that part's own {@link Pictures}. For
 * example, the part may be one factor of a product manifold, or a geometric shape with its size removed.
 */
public final class PartPictures implements Pictures {
    /**
     * How to extract the part from a whole observation or point, and which of the whole's traits belong to the part.
     */
    private record Part(
            UnaryOperator<double[]> ofObservation, UnaryOperator<double[]> ofPoint, int firstTrait, int traitCount) {
        Group of(Group whole) {
            return new PartOfGroup(whole, this);
        }

        /** Keeps the trait indices that belong to this part, and renumbers them from the part's first trait. */
        List<Integer> among(List<Integer> named) {
            return named.stream()
                    .map(trait -> trait - firstTrait)
                    .filter(trait -> trait >= 0 && trait < traitCount)
                    .toList();
        }

        Change of(Change whole) {
            return new Change(
                    of(whole.from()),
                    of(whole.to()),
                    among(whole.named()),
                    whole.beside().map(this::of));
        }
    }

    private record PartOfMean(Mean whole, Part part) implements Mean {
        @Override
        public String name() {
            return whole.name();
        }

        @Override
        public double[] point() {
            return part.ofPoint.apply(whole.point());
        }

        @Override
        public double[] moments(int trait) {
            return whole.moments(part.firstTrait + trait);
        }
    }

    private record PartOfGroup(Group whole, Part part) implements Group {
        @Override
        public String name() {
            return whole.name();
        }

        @Override
        public double[] point() {
            return new PartOfMean(whole, part).point();
        }

        @Override
        public double[] moments(int trait) {
            return new PartOfMean(whole, part).moments(trait);
        }

        @Override
        public List<Mean> replicates() {
            return whole.replicates().stream()
                    .<Mean>map(replicate -> new PartOfMean(replicate, part))
                    .toList();
        }

        @Override
        public List<double[]> observations() {
            List<double[]> all = whole.observations();
            return ComputedList.of(all.size(), i -> part.ofObservation.apply(all.get(i)));
        }

        @Override
        public List<double[]> points() {
            List<double[]> all = whole.points();
            return ComputedList.of(all.size(), i -> part.ofPoint.apply(all.get(i)));
        }

        @Override
        public String whatIsTypical() {
            return whole.whatIsTypical();
        }

        @Override
        public int[] typical(int count) {
            return whole.typical(count);
        }
    }

    private final Pictures own;
    private final Part part;

    private PartPictures(Pictures own, Part part) {
        this.own = own;
        this.part = part;
    }

    /**
     * Creates pictures that draw only one part of each composite observation, such as one factor of a product manifold.
     *
     * @param ofExamples creates the {@link Pictures} that draw the part; it receives {@code examples} with each
     *     observation reduced to that part
     * @param examples a group of complete observations that serve as examples of the data
     * @param ofObservation extracts the part from a whole observation
     * @param ofPoint extracts the part from a whole point
     * @param firstTrait the index at which the part's traits (named measurements) start in the list of all the
     *     composite observation's traits
     * @param traitCount the number of traits that belong to the part
     */
    public static PartPictures of(
            Function<Group, Pictures> ofExamples,
            Group examples,
            UnaryOperator<double[]> ofObservation,
            UnaryOperator<double[]> ofPoint,
            int firstTrait,
            int traitCount) {
        Part part = new Part(ofObservation, ofPoint, firstTrait, traitCount);
        return new PartPictures(ofExamples.apply(part.of(examples)), part);
    }

    /**
     * These pictures draw one part of a composite observation, such as one factor of a product manifold. Returns
     * whether a trait (a named measurement) belongs to that part.
     *
     * @param trait the trait's index in the list of the whole observation's traits
     */
    public boolean has(int trait) {
        return !part.among(List.of(trait)).isEmpty();
    }

    @Override
    public List<Polyline> point(double[] point) {
        return own.point(part.ofPoint.apply(point));
    }

    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        return own.sample(groups.stream().map(part::of).toList(), part.among(named));
    }

    @Override
    public List<Picture> change(Change change) {
        return own.change(part.of(change));
    }
}
