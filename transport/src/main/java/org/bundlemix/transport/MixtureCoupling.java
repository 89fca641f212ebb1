package org.bundlemix.transport;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Chart;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureDensity;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The coupling of two mixtures that attains MW2: a pair of components is drawn from the plan, and then a pair of vectors
 * from their {@link GaussianCoupling}.
 */
public final class MixtureCoupling {
    /** One draw from the coupling. */
    public static final class Pair {
        private final Link link;
        private final List<double[]> vectors;

        private Pair(Link link, List<double[]> vectors) {
            this.link = link;
            this.vectors = vectors;
        }

        /** Returns the components that it joins. */
        public TransportPlan.Move move() {
            return link.move;
        }

        /** Returns the first vector, in frame coordinates at its component's mean. */
        public double[] fromCoordinates() {
            return vectors.get(0).clone();
        }

        /** Returns the second vector, in frame coordinates at its component's mean. */
        public double[] toCoordinates() {
            return vectors.get(1).clone();
        }

        /** Returns the first vector's point, on a tangent bundle. */
        public double[] fromPoint() {
            return chart(link.plan.from(), link.move.from()).point(vectors.get(0));
        }

        /** Returns the second vector's point, on a tangent bundle. */
        public double[] toPoint() {
            return chart(link.plan.to(), link.move.to()).point(vectors.get(1));
        }

        /** Returns the squared distance in the bundle, d(m0, m1)² + |v0 - v1|², whose mean is MW2². */
        public double cost() {
            return link.plan.meanCost(link.move.from(), link.move.to())
                    + Vectors.squaredDistance(vectors.get(0), vectors.get(1));
        }
    }

    private record Link(MixturePlan plan, TransportPlan.Move move, GaussianCoupling coupling) {}

    private final MixturePlan plan;
    private final List<Link> links;

    MixtureCoupling(MixturePlan plan) {
        this.plan = plan;
        List<TransportPlan.Move> moves = plan.transport().moves();
        this.links = Meter.map(
                "Coupling the components",
                moves.size(),
                m -> new Link(
                        plan,
                        moves.get(m),
                        plan.coupling(moves.get(m).from(), moves.get(m).to())));
    }

    /** Draws pairs. */
    public List<Pair> sample(int count, long seed) {
        RandomGenerator random = Randoms.stream(seed, 0);
        double[] masses = links.stream().mapToDouble(link -> link.move.mass()).toArray();
        List<Pair> pairs = new ArrayList<>();
        for (int i = Checks.atLeast("the size of a sample", count, 1); i > 0; i--) {
            Link link = links.get(Randoms.pick(masses, random));
            pairs.add(new Pair(link, link.coupling.sample(random)));
        }
        return Collections.unmodifiableList(pairs);
    }

    /**
     * Returns the map that carries a point of the first population to the second. Each move of the plan has its own image
     * of the point, by {@link GaussianCoupling#map}; the result is their Fréchet mean, weighted by how likely each move is
     * given the point. A component that the plan splits therefore lands between its targets.
     *
     * @throws BadInputException if the bundle is not the tangent bundle; the map throws it if a mean does not converge
     */
    public UnaryOperator<double[]> map() {
        MixtureDensity density = plan.from().density();
        double[] weights = plan.from().weights();
        List<UnaryOperator<double[]>> maps =
                links.stream().map(MixtureCoupling::map).toList();
        return point -> {
            double[] given = density.responsibilities(point);
            double[] chances = links.stream()
                    .map(Link::move)
                    .mapToDouble(move -> given[move.from()] * move.mass() / weights[move.from()])
                    .toArray();
            double least = 1e-12 * Vectors.maxAbs(chances);
            int[] likely = IntStream.range(0, chances.length)
                    .filter(m -> chances[m] >= least)
                    .toArray();
            FrechetMean mean = plan.from()
                    .manifold()
                    .mean(
                            Indices.select(maps, likely).stream()
                                    .map(map -> map.apply(point))
                                    .toList(),
                            Indices.select(chances, likely));
            if (!mean.converged()) {
                throw new BadInputException("the mean of the images of " + Texts.brief(point) + " did not converge");
            }
            return mean.point();
        };
    }

    /**
     * Returns the images of a sample's points under the {@link #map()}, computed in blocks on all cores.
     *
     * @throws BadInputException if the sample is on another manifold, or a point has no image
     */
    public List<double[]> map(Sample sample) {
        return sampleMap().barycentric(sample);
    }

    /**
     * Draws an image for each of a sample's points from the coupling, given the point. Where the points follow the first mixture, the images follow the
     * second; those of the {@link #map()} lie between its components if the plan splits one.
     *
     * @throws BadInputException if the sample is on another manifold, or a point has no image
     */
    public List<double[]> mapAtRandom(Sample sample, long seed) {
        return sampleMap().atRandom(sample, seed);
    }

    private SampleMap sampleMap() {
        return new SampleMap(
                plan,
                links.stream().map(Link::move).toList(),
                links.stream().map(Link::coupling).toList());
    }

    private static UnaryOperator<double[]> map(Link link) {
        Chart from = chart(link.plan.from(), link.move.from());
        Chart to = chart(link.plan.to(), link.move.to());
        UnaryOperator<double[]> linear = link.coupling.map();
        return point -> to.point(linear.apply(from.coordinates(point)));
    }

    private static Chart chart(GaussianMixture mixture, int component) {
        return Chart.of(mixture.frame(), mixture.components().get(component).mean());
    }
}
