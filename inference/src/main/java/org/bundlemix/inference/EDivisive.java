package org.bundlemix.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.internal.edivisive.BlockPermutation;
import org.bundlemix.inference.internal.edivisive.SerialDependence;
import org.bundlemix.inference.internal.edivisive.SplitSearch;
import org.bundlemix.inference.internal.linear.DistancePowers;
import org.bundlemix.inference.internal.permutation.Permutations;

/**
 * The E-divisive search for change points (Matteson and James 2014), on a matrix of distances between the items of a
 * series.
 *
 * <p>Each round takes, over all segments so far, the split and the end of its right-hand part that maximise the energy
 * statistic, and tests it by permuting the items within their segments. One permutation costs O(n²). That test holds only
 * if neighbours are no more alike than other items; see {@link #withAutomaticBlock}.
 */
public final class EDivisive {
    /** The length of the blocks before any is chosen, and when the data choose it. */
    private static final int UNCHOSEN = -1;

    private static final int AUTOMATIC = 0;

    private static final EDivisive DEFAULTS = new EDivisive(OptionalInt.empty(), 499, 0.05, 1, UNCHOSEN);

    /** The correlation that is worth a warning. */
    private static final double PLAIN_CORRELATION = 0.15;

    private final OptionalInt minSize;
    private final int permutations;
    private final double significance;
    private final double alpha;
    private final int block;

    private EDivisive(OptionalInt minSize, int permutations, double significance, double alpha, int block) {

        this.minSize = minSize;
        this.permutations = Permutations.require(permutations);
        this.significance = Permutations.requireLevel(significance);
        this.alpha = DistancePowers.requireExponent(alpha);
        this.block = block;
    }

    /**
     * Returns the search with 499 permutations, significance 0.05, alpha 1, and a least segment that suits the series. On
     * its own it permutes single items, as R's ecp does. A study gives it {@link #withAutomaticBlock automatic blocks}.
     */
    public static EDivisive defaults() {
        return DEFAULTS;
    }

    /** Sets the least number of items in a segment, 2 or more. */
    public EDivisive withMinSize(int minSize) {
        return new EDivisive(
                OptionalInt.of(Checks.atLeast("the least segment", minSize, 2)),
                permutations,
                significance,
                alpha,
                block);
    }

    /** Sets the number of permutations in each test. */
    public EDivisive withPermutations(int permutations) {
        return new EDivisive(minSize, permutations, significance, alpha, block);
    }

    /** Sets the largest p-value at which a change is accepted. */
    public EDivisive withSignificance(double significance) {
        return new EDivisive(minSize, permutations, significance, alpha, block);
    }

    /** Sets the power that distances are raised to, in (0, 2]. */
    public EDivisive withAlpha(double alpha) {
        return new EDivisive(minSize, permutations, significance, alpha, block);
    }

    /** Permutes the items in circular runs of this length, and makes no other allowance for dependence. */
    public EDivisive withBlock(int length) {
        return new EDivisive(
                minSize, permutations, significance, alpha, Checks.atLeast("the length of a block", length, 1));
    }

    /**
     * Allows for neighbours that are alike, where they are seen to be. Their correlation sets the length of the blocks.
     * Blocks alone are not enough in a short series or in many dimensions, so the pairs of near neighbours are also left
     * out of the statistic, and the permuted statistics are raised by what the blocks lose at their ends.
     */
    public EDivisive withAutomaticBlock() {
        return new EDivisive(minSize, permutations, significance, alpha, AUTOMATIC);
    }

    /** Returns the least segment for a series of this length: the one that was set, or a fifth of it within 2 to 30. */
    public int minSize(int length) {
        return minSize.orElse(Math.max(2, Math.min(30, length / 5)));
    }

    /** Returns the number of permutations in each test. */
    public int permutations() {
        return permutations;
    }

    /** Returns the largest p-value at which a change is accepted. */
    public double significance() {
        return significance;
    }

    /** Returns the power that distances are raised to. */
    public double alpha() {
        return alpha;
    }

    /** Returns the length of the blocks, if one was set. */
    public OptionalInt block() {
        return block > 0 ? OptionalInt.of(block) : OptionalInt.empty();
    }

    /** Returns the correlation between neighbours within the segments that were found: 0 if they are not seen to be alike. */
    public double correlation(DistanceMatrix distances, Segmentation segmentation) {
        return Math.rint(100
                        * dependence(DistancePowers.powers(distances, alpha), segmentation)
                                .correlation())
                / 100;
    }

    /** Searches a series, on all cores. */
    public Segmentation search(DistanceMatrix distances, long seed) {
        return search(List.of(distances), seed);
    }

    /**
     * Searches a series of which there are several matrices, as from several draws of each population. Changes are placed
     * on their {@link #combined} matrix. That is not exchangeable if the draws differ more for some items than for others,
     * so each matrix is tested on its own, and a change's p-value is the median of theirs.
     */
    public Segmentation search(List<DistanceMatrix> draws, long seed) {
        DistanceMatrix distances = combined(draws);
        int n = distances.size();
        int least = minSize(n);
        if (n < 2L * least) {
            String why = "no change point can be sought among " + Texts.counted(n, "item")
                    + ": two segments of at least " + least + " need " + 2L * least;
            return new Segmentation(List.of(), List.of(why));
        }
        double[][] powers = DistancePowers.powers(distances, alpha);
        SplitSearch splits = new SplitSearch(powers, least);
        List<ChangePoint> found = new ArrayList<>();
        int[] bounds = {0, n};
        while (found.isEmpty() || found.get(found.size() - 1).significant()) {
            SplitSearch.Split split = splits.best(bounds);
            if (split.index() < 0) {
                break;
            }
            BlockPermutation shuffling = block == AUTOMATIC
                    ? BlockPermutation.allowingFor(
                            SerialDependence.of(powers, bounds, split.index(), split.end()), longest(bounds))
                    : BlockPermutation.inBlocks(Math.max(1, block));
            long roundSeed = Randoms.stream(seed, found.size()).nextLong();
            double[] pValues = new double[draws.size()];
            for (int d = 0; d < pValues.length; d++) {
                double[][] own = draws.size() == 1 ? powers : DistancePowers.powers(draws.get(d), alpha);
                pValues[d] = pValue(
                        new SplitSearch(shuffling.counted(own, bounds), least),
                        bounds,
                        shuffling,
                        splits.scale(),
                        roundSeed);
            }
            Arrays.sort(pValues);
            double pValue = pValues[pValues.length / 2];
            found.add(new ChangePoint(
                    split.index(),
                    distances.names().get(split.index()),
                    split.statistic(),
                    pValue,
                    pValue <= significance));
            bounds = with(bounds, split.index());
        }
        return new Segmentation(found, warnings(dependence(powers, new Segmentation(found, List.of())), n));
    }

    /**
     * Returns the root mean square of matrices of the same items.
     *
     * @throws BadInputException if there is none, or their sizes differ
     */
    public static DistanceMatrix combined(List<DistanceMatrix> draws) {
        Checks.atLeast("the number of matrices", draws.size(), 1);
        DistanceMatrix first = draws.get(0);
        draws.forEach(draw -> Checks.count("items in each matrix", draw.size(), first.size()));
        return draws.size() == 1
                ? first
                : DistanceMatrix.ofRows(
                                first.size(),
                                i -> j -> Math.sqrt(draws.stream()
                                                .mapToDouble(draw -> Math.pow(draw.get(i, j), 2))
                                                .sum()
                                        / draws.size()))
                        .withNames(first.names());
    }

    @Override
    public String toString() {
        return "EDivisive[least segment " + (minSize.isPresent() ? minSize.getAsInt() : "auto") + ", "
                + Texts.counted(permutations, "permutation") + ", significance " + significance + ", alpha " + alpha
                + ", block " + (block == AUTOMATIC ? "auto" : Math.max(1, block)) + "]";
    }

    /** Returns the dependence that this search allows for within the segments that it found: none, unless its blocks are automatic. */
    SerialDependence allowedFor(double[][] powers, Segmentation segmentation) {
        return block == AUTOMATIC ? dependence(powers, segmentation) : SerialDependence.NONE;
    }

    /** Returns, in rising order, up to so many splits that the search would make if every test passed. */
    int[] splits(DistanceMatrix distances, int count) {
        int n = distances.size();
        SplitSearch splits = new SplitSearch(DistancePowers.powers(distances, alpha), minSize(n));
        int[] bounds = {0, n};
        for (int round = 0; round < count; round++) {
            int index = splits.best(bounds).index();
            bounds = index < 0 ? bounds : with(bounds, index);
        }
        return Arrays.copyOfRange(bounds, 1, bounds.length - 1);
    }

    private static SerialDependence dependence(double[][] powers, Segmentation segmentation) {
        return SerialDependence.of(powers, new int[] {0, powers.length}, segmentation.boundaries());
    }

    private List<String> warnings(SerialDependence dependence, int n) {
        List<Message> warnings = new ArrayList<>();
        if (1.0 / (permutations + 1) > significance) {
            warnings.add(Message.of("with " + permutations + " permutations no p-value can reach " + significance));
        }
        if (block > n / 6 && block > 1) {
            warnings.add(Message.of("blocks of " + block + " cut " + n
                    + " items into fewer than six, so even a plain change may not be significant"));
        }
        if (dependence.evidence() >= SerialDependence.PLAIN_EVIDENCE && dependence.correlation() >= PLAIN_CORRELATION) {
            String alike = "neighbours in the series are alike (correlation "
                    + Texts.rounded(dependence.correlation(), 2) + ")";
            if (block == UNCHOSEN || block == 1) {
                warnings.add(Message.of(alike + ", which makes these p-values too small")
                        .advising("; ", Remedies.BLOCK, " allows for that"));
            } else if (dependence.correlation() > SerialDependence.MOST_ALLOWED) {
                warnings.add(
                        Message.of(
                                alike
                                        + ", too much so to tell a change from wandering; take populations that are further apart, or pool neighbours"));
            }
        }
        return MessageTexts.of(warnings);
    }

    private static int longest(int[] bounds) {
        return IntStream.range(1, bounds.length)
                .map(s -> bounds[s] - bounds[s - 1])
                .max()
                .orElseThrow();
    }

    private static int[] with(int[] bounds, int index) {
        return IntStream.concat(Arrays.stream(bounds), IntStream.of(index))
                .sorted()
                .toArray();
    }

    private double pValue(SplitSearch splits, int[] bounds, BlockPermutation shuffling, double scale, long seed) {
        double bar = Permutations.bar(splits.best(bounds).statistic() / shuffling.inflation(), scale);
        return Permutations.pValue(
                permutations, seed, random -> splits.reaches(shuffling.order(bounds, random), bounds, bar));
    }
}
