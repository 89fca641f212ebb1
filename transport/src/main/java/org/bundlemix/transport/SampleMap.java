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

/** The transport maps of Delon and Desolneux (2020, section 6.3) on a whole sample. The scalar version of the barycentric one is {@link MixtureCoupling#map()}. */
final class SampleMap {
    private static final int BLOCK = 1024;

    /** A move that is so much less likely than the likeliest is left out of a mean. */
    private static final double NEGLIGIBLE = 1e-12;

    /** Above this dimension a map as a matrix may be far larger than the factors that it comes from. */
    private static final int MOST_FOR_MATRICES = 64;

    private final MixturePlan plan;
    private final List<TransportPlan.Move> moves;
    private final List<GaussianCoupling> couplings;
    private final List<Chart> sources;
    private final List<Chart> targets;

    /** The source component of each move, and the share of it that the move takes. */
    private final int[] origins;

    private final double[] shares;

    /** Takes a coupling for each move. */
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
                plan.from().frame().rank() > MOST_FOR_MATRICES ? Optional.empty() : AffineMaps.of(plan, moves, maps);
        return inBlocks(
                sample,
                (block, points, chances) ->
                        flat.isPresent() ? flat.get().averages(points, chances) : means(points, chances, maps));
    }

    List<double[]> atRandom(Sample sample, long seed) {
        List<BiFunction<double[], RandomGenerator, double[]>> draws =
                Parallel.map(couplings.size(), m -> couplings.get(m).conditionalDraw());
        return inBlocks(sample, (block, points, chances) -> {
            RandomGenerator random = Randoms.stream(seed + digest(points), block);
            int[][] takers = Indices.groups(
                    chances.stream().mapToInt(own -> Randoms.pick(own, random)).toArray(), moves.size());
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

    /** Other points get other draws, or a program that maps one point at a time would send them all one way. */
    private static long digest(List<double[]> points) {
        return points.stream()
                .flatMapToDouble(Arrays::stream)
                .mapToLong(value -> Float.floatToIntBits((float) value))
                .reduce(0, (sum, next) -> 31 * sum + next);
    }

    private interface BlockMap {
        /** Takes each move's probability given each point. */
        List<double[]> images(int block, List<double[]> points, List<double[]> chances);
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
            for (double[] image :
                    map.images(block, own, ComputedList.of(own.size(), i -> chances(given.probabilities(first + i))))) {
                System.arraycopy(image, 0, images, at, width);
                at += width;
            }
        });
        return Rows.owning(images, points.size());
    }

    private double[] chances(double[] ofComponents) {
        double[] chances = new double[shares.length];
        for (int m = 0; m < chances.length; m++) {
            chances[m] = ofComponents[origins[m]] * shares[m];
        }
        return chances;
    }

    private List<double[]> means(List<double[]> points, List<double[]> chances, List<UnaryOperator<double[]>> maps) {
        List<int[]> likely = chances.stream().map(SampleMap::likely).toList();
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
                i -> Checks.shares("probability", Indices.select(chances.get(i), likely.get(i)), likely.get(i).length));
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
                        "the mean of the images of " + Texts.brief(points.get(i)) + " did not converge");
            }
        }
        return means.stream().map(FrechetMean::point).toList();
    }

    private static int[] likely(double[] chances) {
        double least = NEGLIGIBLE * Vectors.maxAbs(chances);
        return IntStream.range(0, chances.length)
                .filter(m -> chances[m] >= least)
                .toArray();
    }

    /** Returns the images of some points under one move. */
    private Iterator<double[]> images(int m, List<double[]> points, UnaryOperator<double[]> linear) {
        TransportPlan.Move move = moves.get(m);
        List<double[]> coordinates = sources.get(move.from()).coordinatesOf(points);
        List<double[]> moved = new ArrayList<>(points.size());
        for (int i = 0; i < points.size(); i++) {
            try {
                moved.add(linear.apply(coordinates.get(i)));
            } catch (BadInputException onCutLocus) {
                throw onCutLocus.at("the point " + Texts.brief(points.get(i))
                        + " has no image, since it is on the cut locus of component " + move.from());
            }
        }
        return targets.get(move.to()).pointsOf(moved).iterator();
    }
}
