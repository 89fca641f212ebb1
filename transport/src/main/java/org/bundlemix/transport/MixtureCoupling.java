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
 * The coupling of two mixtures that attains their mixture Wasserstein distance (MW2). To sample from the coupling, a
 * pair of components is first drawn from the optimal transport plan. A pair of vectors is then drawn from those
 * components' {@link GaussianCoupling}.
 */
public final class MixtureCoupling {
    /**
     * One random draw from a coupling of two mixtures. It holds a vector from a component of the source mixture, paired
     * with a vector from a component of the target mixture.
     */
    public static final class Pair {
        private final Link link;
        private final List<double[]> vectors;

        private Pair(Link link, List<double[]> vectors) {
            this.link = link;
            this.vectors = vectors;
        }

        /**
         * Returns the entry of the transport plan from which this pair of vectors was drawn. The entry identifies the
         * source component and the target component.
         */
        public TransportPlan.Move move() {
            return link.move;
        }

        /**
         * Returns the vector of this pair that was drawn from a component of the source mixture. Its coordinates refer
         * to the frame's basis at that component's mean.
         */
        public double[] fromCoordinates() {
            return vectors.get(0).clone();
        }

        /**
         * Returns the vector of this pair that was drawn from a component of the target mixture. Its coordinates refer
         * to the frame's basis at that component's mean.
         */
        public double[] toCoordinates() {
            return vectors.get(1).clone();
        }

        /**
         * Returns this pair's draw from the source mixture, as a point of the manifold. The point is the exponential
         * map of the drawn vector, taken at its component's mean. The mixtures must be on the tangent bundle, not on
         * another vector bundle.
         */
        public double[] fromPoint() {
            return chart(link.plan.from(), link.move.from()).point(vectors.get(0));
        }

        /**
         * Returns this pair's draw from the target mixture, as a point of the manifold. The point is the exponential
         * map of the drawn vector, taken at its component's mean. The mixtures must be on the tangent bundle, not on
         * another vector bundle.
         */
        public double[] toPoint() {
            return chart(link.plan.to(), link.move.to()).point(vectors.get(1));
        }

        /**
         * Returns the transport cost of this pair of drawn vectors, d(m0, m1)² + |v0 - v1|². Here v0 and v1 are the
         * vectors' frame coordinates, and m0 and m1 are the means of the components that they were drawn from. The
         * expected cost of a random pair is the squared mixture Wasserstein distance.
         */
        public double cost() {
            return link.plan.meanCost(link.move.from(), link.move.to())
                    + Vectors.squaredDistance(vectors.get(0), vectors.get(1));
        }
    }

    /** One move of the plan, with the coupling of its two components. */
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

    /**
     * Draws {@code count} independent pairs from the coupling, reproducibly for a given {@code seed}.
     *
     * @throws BadInputException if {@code count} is less than 1
     */
    public List<Pair> sample(int count, long seed) {
        RandomGenerator random = Randoms.stream(seed, 0);
        double[] masses = links.stream().mapToDouble(link -> link.move.mass()).toArray();
        List<Pair> pairs = new ArrayList<>();
        for (int i = Checks.atLeast("the number of pairs to draw", count, 1); i > 0; i--) {
            Link link = links.get(Randoms.pick(masses, random));
            pairs.add(new Pair(link, link.coupling.sample(random)));
        }
        return Collections.unmodifiableList(pairs);
    }

    /**
     * Returns the barycentric transport map, which takes a point of the source population to a point of the target
     * population. Each pair of components that the transport plan matches gives the point one image, by {@link
     * GaussianCoupling#map}. The map returns the Fréchet mean of those images, each weighted by the conditional
     * probability of its pair given the point. If the plan splits a component among several target components, that
     * component's points therefore land between them.
     *
     * @throws BadInputException if the mixtures are not on the tangent bundle; the returned map also throws this
     *     exception if a Fréchet mean does not converge
     */
    public UnaryOperator<double[]> map() {
        MixtureDensity density = plan.from().density();
        double[] weights = plan.from().weights();
        List<UnaryOperator<double[]>> maps =
                links.stream().map(MixtureCoupling::map).toList();
        return point -> {
            double[] given = density.responsibilities(point);
            double[] moveProbabilities = links.stream()
                    .map(Link::move)
                    .mapToDouble(move -> given[move.from()] * move.mass() / weights[move.from()])
                    .toArray();
            double threshold = 1e-12 * Vectors.maxAbs(moveProbabilities);
            int[] likely = IntStream.range(0, moveProbabilities.length)
                    .filter(m -> moveProbabilities[m] >= threshold)
                    .toArray();
            FrechetMean mean = plan.from()
                    .manifold()
                    .mean(
                            Indices.select(maps, likely).stream()
                                    .map(map -> map.apply(point))
                                    .toList(),
                            Indices.select(moveProbabilities, likely));
            if (!mean.converged()) {
                throw new BadInputException(
                        "the transport map cannot be applied to the point " + Texts.brief(point)
                                + ", because the Fréchet mean of its images (one for each matched pair of components) did not converge");
            }
            return mean.point();
        };
    }

    /**
     * Applies the barycentric transport {@link #map()} to every point of a sample, and returns the images in the order
     * of the points. The work runs in parallel on all cores.
     *
     * @throws BadInputException if the sample is not on the mixtures' manifold, or if a point has no image, for example
     *     because it lies on the cut locus of a source component's mean
     */
    public List<double[]> map(Sample sample) {
        return sampleMap().barycentric(sample);
    }

    /**
     * Draws a random image for each point of a sample, from the coupling's conditional distribution given that point.
     * If the points follow the source mixture, the images follow the target mixture. By contrast, the images under the
     * deterministic {@link #map()} lie between target components wherever the plan splits a component.
     *
     * @throws BadInputException if the sample is not on the mixtures' manifold, or if a point has no image, for example
     *     because it lies on the cut locus of a source component's mean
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
