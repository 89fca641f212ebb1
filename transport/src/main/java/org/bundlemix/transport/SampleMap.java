package org.bundlemix.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Chart;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Prediction;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.internal.Rows;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * Applies the barycentric and the random transport maps of Delon and Desolneux (2020, section 6.3) to a whole sample.
 * {@link MixtureCoupling#map()} is the barycentric map for one point at a time.
 */
final class SampleMap {
    private static final int BLOCK = 1024;

    /**
     * A move whose probability is below this fraction of the most probable move's is left out of a point's mean image.
     */
    private static final double NEGLIGIBLE = 1e-12;

    /**
     * The maximum dimension in which the maps are stored as matrices. Above it, a matrix may be far larger than the
     * factors that it comes from.
     */
    private static final int MAX_MATRIX_DIMENSION = 64;

    private final MixturePlan plan;
    private final List<TransportPlan.Move> moves;
    private final List<GaussianCoupling> couplings;
    private final List<Chart> sources;
    private final List<Chart> targets;

    /**
     * The source component of each move. {@link #shares} holds the fraction of that component's weight that the move
     * carries.
     */
    private final int[] origins;

    private final double[] shares;

    /** Creates the maps of a plan, given one coupling for each of its moves. */
    SampleMap(MixturePlan plan, List<TransportPlan.Move> moves, List<GaussianCoupling> couplings) {
        this.plan = plan;
        this.moves = moves;
        this.couplings = couplings;
        this.sources = charts(plan.from());
        this.targets = charts(plan.to());
        double[] weights = plan.from().weights();
        this.origins = moves.stream().mapToInt(TransportPlan.Move::from).toArray();
        this.shares = moves.stream()
                .mapToDouble(move -> move.mass() / weights[move.from()])
                .toArray();
    }

    private static List<Chart> charts(GaussianMixture mixture) {
        return mixture.components().stream()
                .map(component -> Chart.of(mixture.frame(), component.mean()))
                .toList();
    }

    List<double[]> barycentric(Sample sample) {
        List<UnaryOperator<double[]>> maps =
                Parallel.map(couplings.size(), m -> couplings.get(m).map());
        Optional<AffineMaps> flat =
                plan.from().frame().rank() > MAX_MATRIX_DIMENSION ? Optional.empty() : AffineMaps.of(plan, moves, maps);
        return inBlocks(
                sample,
                (block, points, moveProbabilities) -> flat.isPresent()
                        ? flat.get().averages(points, moveProbabilities)
                        : means(points, moveProbabilities, maps));
    }

    List<double[]> atRandom(Sample sample, long seed) {
        List<BiFunction<double[], RandomGenerator, double[]>> draws =
                Parallel.map(couplings.size(), m -> couplings.get(m).conditionalDraw());
        return inBlocks(sample, (block, points, moveProbabilities) -> {
            RandomGenerator random = Randoms.stream(seed + digest(points), block);
            int[][] takers = Indices.groups(
                    moveProbabilities.stream()
                            .mapToInt(own -> Randoms.pick(own, random))
                            .toArray(),
                    moves.size());
            double[][] images = new double[points.size()][];
            for (int m = 0; m < takers.length; m++) {
                BiFunction<double[], RandomGenerator, double[]> draw = draws.get(m);
                Iterator<double[]> own =
                        images(m, Indices.select(points, takers[m]), vector -> draw.apply(vector, random));
                Arrays.stream(takers[m]).forEach(i -> images[i] = own.next());
            }
            return List.of(images);
        });
    }

    /**
     * Hashes the points into the seed, so that different points get different draws. Otherwise a program that maps one
     * point at a time with the same seed would give every point the same random numbers.
     */
    private static long digest(List<double[]> points) {
        return points.stream()
                .flatMapToDouble(Arrays::stream)
                .mapToLong(value -> Float.floatToIntBits((float) value))
                .reduce(0, (sum, next) -> 31 * sum + next);
    }

    /** A transport map that is applied to one block of points at a time. */
    private interface BlockMap {
        /** Returns the images of one block of points, given the probability of each move for each point. */
        List<double[]> images(int block, List<double[]> points, List<double[]> moveProbabilities);
    }

    private List<double[]> inBlocks(Sample sample, BlockMap map) {
        Prediction given = plan.from().density().predict(sample);
        List<double[]> points = sample.pointsOneByOne();
        int width = plan.from().manifold().origin().length;
        double[] images = Rows.room((long) points.size() * width);
        Parallel.forEach((points.size() + BLOCK - 1) / BLOCK, block -> {
            int first = block * BLOCK;
            List<double[]> own = List.copyOf(points.subList(first, Math.min(points.size(), first + BLOCK)));
            int at = first * width;
            for (double[] image : map.images(
                    block, own, ComputedList.of(own.size(), i -> moveProbabilities(given.probabilities(first + i))))) {
                System.arraycopy(image, 0, images, at, width);
                at += width;
            }
        });
        return Rows.owning(images, points.size());
    }

    private double[] moveProbabilities(double[] ofComponents) {
        double[] moveProbabilities = new double[shares.length];
        for (int m = 0; m < moveProbabilities.length; m++) {
            moveProbabilities[m] = ofComponents[origins[m]] * shares[m];
        }
        return moveProbabilities;
    }

    private List<double[]> means(
            List<double[]> points, List<double[]> moveProbabilities, List<UnaryOperator<double[]>> maps) {
        List<int[]> likely = moveProbabilities.stream().map(SampleMap::likely).toList();
        List<List<double[]>> sets = Stream.<List<double[]>>generate(ArrayList::new)
                .limit(points.size())
                .toList();
        for (int m = 0; m < moves.size(); m++) {
            int move = m;
            int[] takers = IntStream.range(0, points.size())
                    .filter(i -> Arrays.binarySearch(likely.get(i), move) >= 0)
                    .toArray();
            Iterator<double[]> own = images(m, Indices.select(points, takers), maps.get(m));
            Arrays.stream(takers).forEach(i -> sets.get(i).add(own.next()));
        }
        List<double[]> weights = ComputedList.of(
                points.size(),
                i -> Checks.shares(
                        "probability", Indices.select(moveProbabilities.get(i), likely.get(i)), likely.get(i).length));
        Manifold manifold = plan.from().manifold();
        List<FrechetMean> means = BlockGeometry.of(manifold)
                .means(sets, weights)
                .orElseGet(() -> Parallel.map(
                        sets.size(),
                        i -> sets.get(i).size() == 1
                                ? FrechetMean.of(sets.get(i).get(0), true, 0)
                                : manifold.mean(sets.get(i), weights.get(i))));
        for (int i = 0; i < means.size(); i++) {
            if (!means.get(i).converged()) {
                throw new BadInputException(
                        "the transport map cannot be applied to the point " + Texts.brief(points.get(i))
                                + ", because the Fréchet mean of its images (one for each matched pair of components) did not converge");
            }
        }
        return means.stream().map(FrechetMean::point).toList();
    }

    private static int[] likely(double[] moveProbabilities) {
        double threshold = NEGLIGIBLE * Vectors.maxAbs(moveProbabilities);
        return IntStream.range(0, moveProbabilities.length)
                .filter(m -> moveProbabilities[m] >= threshold)
                .toArray();
    }

    /**
     * Returns the images of {@code points} under move {@code m}, whose map between frame coordinates is {@code linear}.
     */
    private Iterator<double[]> images(int m, List<double[]> points, UnaryOperator<double[]> linear) {
        TransportPlan.Move move = moves.get(m);
        List<double[]> coordinates = sources.get(move.from()).coordinatesOf(points);
        List<double[]> moved = new ArrayList<>(points.size());
        for (int i = 0; i < points.size(); i++) {
            try {
                moved.add(linear.apply(coordinates.get(i)));
            } catch (BadInputException onCutLocus) {
                throw onCutLocus.at("the point " + Texts.brief(points.get(i))
                        + " has no image under the transport map, because it lies on the cut locus of the mean of source component "
                        + move.from());
            }
        }
        return targets.get(move.to()).pointsOf(moved).iterator();
    }
}
