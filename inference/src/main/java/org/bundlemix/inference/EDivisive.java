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
 * <p>Each round finds the best split point over all current segments. A split is scored by the energy statistic between
 * the segment's items before the split and a run of items after it. The length of that run is also chosen to maximise
 * the statistic. The split is then tested by permuting the items within their segments, at a cost of O(n²) per
 * permutation. That test assumes that the items are independent. For a series with serial dependence, use
 * {@link #withAutomaticBlock}.
 */
public final class EDivisive {
    /**
     * Special values of the block length: {@code UNSET} if none was given, and {@code AUTOMATIC} if it is estimated
     * from the data.
     */
    private static final int UNSET = -1;

    private static final int AUTOMATIC = 0;

    private static final EDivisive DEFAULTS = new EDivisive(OptionalInt.empty(), 499, 0.05, 1, UNSET);

    /** The minimum lag-1 autocorrelation that triggers a warning. */
    private static final double WARNING_CORRELATION = 0.15;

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
     * Returns the default search: 499 permutations, a significance level of 0.05, a distance exponent (alpha) of 1, and
     * a {@link #minSize minimum segment length} that depends on the length of the series. This search permutes single
     * items, as the R package ecp does. When a {@code Study} runs this search, it switches on
     * {@link #withAutomaticBlock automatic block permutation}.
     */
    public static EDivisive defaults() {
        return DEFAULTS;
    }

    /** Returns a copy with the given minimum number of items in a segment, which must be at least 2. */
    public EDivisive withMinSize(int minSize) {
        return new EDivisive(
                OptionalInt.of(Checks.atLeast("the minimum segment length", minSize, 2)),
                permutations,
                significance,
                alpha,
                block);
    }

    /** Returns a copy that uses the given number of permutations to test each candidate change point. */
    public EDivisive withPermutations(int permutations) {
        return new EDivisive(minSize, permutations, significance, alpha, block);
    }

    /** Returns a copy with the given significance level: the largest p-value at which a change point is accepted. */
    public EDivisive withSignificance(double significance) {
        return new EDivisive(minSize, permutations, significance, alpha, block);
    }

    /**
     * Returns a copy that raises distances to the power {@code alpha} in the energy statistic. The power must be in (0,
     * 2].
     */
    public EDivisive withAlpha(double alpha) {
        return new EDivisive(minSize, permutations, significance, alpha, block);
    }

    /**
     * Returns a copy that permutes the items in circular blocks of the given length. These blocks are then its only
     * adjustment for serial dependence.
     */
    public EDivisive withBlock(int length) {
        return new EDivisive(
                minSize, permutations, significance, alpha, Checks.atLeast("the length of a block", length, 1));
    }

    /**
     * Returns a copy that adjusts its permutation tests for serial dependence wherever it detects any. The estimated
     * autocorrelation determines the length of the permuted blocks.
     *
     * <p>Block permutation alone is not enough in a short series or in many dimensions. The test therefore also omits
     * from its statistic the pairs of items that are close together in the series. It also inflates the permuted
     * statistics, to restore the variance that is lost by cutting the series into blocks.
     */
    public EDivisive withAutomaticBlock() {
        return new EDivisive(minSize, permutations, significance, alpha, AUTOMATIC);
    }

    /**
     * Returns the minimum segment length for a series of {@code length} items. The minimum is the value given to {@link
     * #withMinSize}, if any. By default it is a fifth of {@code length}, clamped to between 2 and 30.
     */
    public int minSize(int length) {
        return minSize.orElse(Math.max(2, Math.min(30, length / 5)));
    }

    /** Returns the number of permutations used to test each candidate change point. */
    public int permutations() {
        return permutations;
    }

    /** Returns the significance level: the largest p-value at which a change point is accepted. */
    public double significance() {
        return significance;
    }

    /** Returns the power to which distances are raised in the energy statistic. */
    public double alpha() {
        return alpha;
    }

    /**
     * Returns the length of the permuted blocks if it was fixed by {@link #withBlock}, and an empty value otherwise.
     */
    public OptionalInt block() {
        return block > 0 ? OptionalInt.of(block) : OptionalInt.empty();
    }

    /**
     * Returns the estimated lag-1 autocorrelation of the series within the segments of {@code segmentation}, rounded to
     * two decimals. Returns 0 if no serial dependence is detected.
     */
    public double correlation(DistanceMatrix distances, Segmentation segmentation) {
        return Math.rint(100
                        * dependence(DistancePowers.powers(distances, alpha), segmentation)
                                .correlation())
                / 100;
    }

    /**
     * Searches for change points in a series, given the distances between its items in series order, using all
     * processor cores.
     */
    public Segmentation search(DistanceMatrix distances, long seed) {
        return search(List.of(distances), seed);
    }

    /**
     * Searches for change points in a series that has several distance matrices, such as those from repeated subsamples
     * of each population. Change points are located on the {@link #combined root mean square} of the matrices. A
     * permutation test on that combined matrix would be invalid if some items had more subsampling noise than others.
     * Each original matrix is therefore tested separately, and the p-value of a change point is the median of the
     * separate p-values.
     */
    public Segmentation search(List<DistanceMatrix> draws, long seed) {
        DistanceMatrix distances = combined(draws);
        int n = distances.size();
        int minLength = minSize(n);
        if (n < 2L * minLength) {
            String reason = "no change point can be sought among " + Texts.counted(n, "item")
                    + ": two segments of at least " + minLength + " items require a series of length " + 2L * minLength;
            return new Segmentation(List.of(), List.of(reason));
        }
        double[][] powers = DistancePowers.powers(distances, alpha);
        SplitSearch splits = new SplitSearch(powers, minLength);
        List<ChangePoint> found = new ArrayList<>();
        int[] bounds = {0, n};
        while (found.isEmpty() || found.get(found.size() - 1).significant()) {
            SplitSearch.Split split = splits.best(bounds);
            if (split.index() < 0) {
                break;
            }
            BlockPermutation blockPermutation = block == AUTOMATIC
                    ? BlockPermutation.allowingFor(
                            SerialDependence.of(powers, bounds, split.index(), split.end()), longestSegment(bounds))
                    : BlockPermutation.inBlocks(Math.max(1, block));
            long roundSeed = Randoms.stream(seed, found.size()).nextLong();
            double[] pValues = new double[draws.size()];
            for (int d = 0; d < pValues.length; d++) {
                double[][] drawPowers = draws.size() == 1 ? powers : DistancePowers.powers(draws.get(d), alpha);
                pValues[d] = pValue(
                        new SplitSearch(blockPermutation.testedDistances(drawPowers, bounds), minLength),
                        bounds,
                        blockPermutation,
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
            bounds = withBound(bounds, split.index());
        }
        return new Segmentation(found, warnings(dependence(powers, new Segmentation(found, List.of())), n));
    }

    /**
     * Returns the entrywise root mean square of several distance matrices of the same items.
     *
     * @throws BadInputException if the list is empty, or the matrices differ in size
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

    /**
     * Returns the serial dependence that this search adjusts for, estimated within the segments found. It is
     * {@link SerialDependence#NONE} unless the block length is automatic.
     */
    SerialDependence adjustedDependence(double[][] powers, Segmentation segmentation) {
        return block == AUTOMATIC ? dependence(powers, segmentation) : SerialDependence.NONE;
    }

    /**
     * Returns the first {@code count} splits that the search would make if every test were significant, sorted by
     * index. There are fewer if the segments become too short to split.
     */
    int[] splits(DistanceMatrix distances, int count) {
        int n = distances.size();
        SplitSearch splits = new SplitSearch(DistancePowers.powers(distances, alpha), minSize(n));
        int[] bounds = {0, n};
        for (int round = 0; round < count; round++) {
            int index = splits.best(bounds).index();
            bounds = index < 0 ? bounds : withBound(bounds, index);
        }
        return Arrays.copyOfRange(bounds, 1, bounds.length - 1);
    }

    private static SerialDependence dependence(double[][] powers, Segmentation segmentation) {
        return SerialDependence.of(powers, new int[] {0, powers.length}, segmentation.boundaries());
    }

    private List<String> warnings(SerialDependence dependence, int n) {
        List<Message> warnings = new ArrayList<>();
        if (1.0 / (permutations + 1) > significance) {
            warnings.add(
                    Message.of("with " + permutations + " permutations no p-value can reach the significance level "
                            + significance + "; use more permutations"));
        }
        if (block > n / 6 && block > 1) {
            warnings.add(
                    Message.of(
                            "a block length of " + block + " divides the " + n
                                    + " items into fewer than six blocks to permute, so even a clear change may not be significant; use shorter blocks"));
        }
        if (dependence.zScore() >= SerialDependence.WARNING_Z_SCORE
                && dependence.correlation() >= WARNING_CORRELATION) {
            String autocorrelated = "the series is autocorrelated (lag-1 correlation "
                    + Texts.rounded(dependence.correlation(), 2) + ")";
            if (block == UNSET || block == 1) {
                warnings.add(Message.of(
                                autocorrelated + ", which makes the p-values of the E-divisive change points too small")
                        .advising("; ", Remedies.BLOCK, " adjusts for the autocorrelation"));
            } else if (dependence.correlation() > SerialDependence.MAX_ADJUSTED_CORRELATION) {
                warnings.add(
                        Message.of(
                                autocorrelated
                                        + ", too strongly to distinguish a change point from a random fluctuation; use populations that are further apart in time, or pool consecutive populations"));
            }
        }
        return MessageTexts.of(warnings);
    }

    private static int longestSegment(int[] bounds) {
        return IntStream.range(1, bounds.length)
                .map(s -> bounds[s] - bounds[s - 1])
                .max()
                .orElseThrow();
    }

    private static int[] withBound(int[] bounds, int index) {
        return IntStream.concat(Arrays.stream(bounds), IntStream.of(index))
                .sorted()
                .toArray();
    }

    private double pValue(
            SplitSearch splits, int[] bounds, BlockPermutation blockPermutation, double scale, long seed) {
        double threshold =
                Permutations.threshold(splits.best(bounds).statistic() / blockPermutation.inflation(), scale);
        return Permutations.pValue(
                permutations,
                seed,
                random -> splits.anySplitReaches(blockPermutation.order(bounds, random), bounds, threshold));
    }
}
