package org.bundlemix.inference.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.linear.Projection;
import org.bundlemix.inference.internal.linear.TermSpace;

/**
 * The linear model for testing one term, with the randomisation scheme that generates its null distribution. The
 * responses stay fixed, while the term's columns are permuted and then orthogonalised against the rest of the model
 * again (Dekker, Krackhardt and Snijders 2007). If there are too few distinct permutations, the columns are instead
 * drawn from a normal distribution, which gives the rotation test of Langsrud (2005).
 *
 * @param nuisanceBasis an orthonormal basis, as rows, of the rest of the model, including the strata
 * @param termBasis an orthonormal basis, as rows, of the term, orthogonal to the nuisance basis
 * @param groups the groups of units whose error variances may differ
 * @param bySubject whether the strata are random subjects. Each subject's part of the term's columns is then multiplied
 *     by a random sign or, in a rotation test, by a normal variate
 * @param arrangements the number of permutations or sign flips that give distinct statistics
 */
public record TermModel(
        double[][] nuisanceBasis,
        double[][] termBasis,
        Grouping groups,
        Grouping strata,
        Scheme scheme,
        boolean bySubject,
        double arrangements) {
    /**
     * The minimum number of distinct permutations for a min-p test. Each of about ten statistics is most extreme under
     * a different permutation, and those ten must fit within 5% of all permutations.
     */
    private static final double MIN_PERMUTATIONS = 200;

    /**
     * Groups count as unbalanced if one has at least this many times the replicates of another. A rotation test is then
     * not robust to non-normal errors.
     */
    private static final int UNBALANCED_RATIO = 2;

    /** With fewer distinct permutations than this, no permutation test can reach a significance level of 0.05. */
    private static final double MIN_PERMUTATIONS_TO_REJECT = 20;

    /**
     * How the null distribution is generated: by permutation, by flipping each subject's sign, or by random rotation.
     */
    public enum Scheme {
        PERMUTED,
        FLIPPED,
        ROTATED
    }

    /**
     * The term's columns under one randomisation (a permutation, sign flip or rotation), or as observed.
     *
     * @param term the projection onto the randomised term
     * @param residualWeights the weight of each squared residual in the heteroscedastic variance estimate of the term's
     *     coefficients (Welch 1947; Brown and Forsythe 1974)
     * @param degreesOfFreedom the Satterthwaite (1946) degrees of freedom of that variance estimate
     */
    public record Randomisation(Projection term, double[] residualWeights, double degreesOfFreedom) {
        public boolean isPooled() {
            return Arrays.stream(residualWeights)
                    .allMatch(weight -> Math.abs(weight - residualWeights[0]) <= 1e-9 * residualWeights[0]);
        }
    }

    /** Returns a model that is used only for estimation, and is never randomised. */
    public static TermModel fixed(TermSpace space) {
        Grouping all = Grouping.ofOne(space.rows());
        return new TermModel(
                space.nuisanceBasis(), space.termBasis(), all, all, Scheme.PERMUTED, false, Double.POSITIVE_INFINITY);
    }

    public static TermModel of(Design design, TermTestPlan test) {
        TermSpace space = design.withinStrata(test);
        boolean bySubject = design.isWithinSubjects(test.columns());
        Grouping groups = Grouping.by(
                        design.sheet(),
                        test.columns().stream()
                                .filter(design.sheet()::isFactor)
                                .filter(column -> !bySubject || !design.isWithinSubjects(Set.of(column)))
                                .toList())
                .of(test.units());
        double arrangements =
                bySubject ? Math.pow(2, informativeSubjects(space, test.strata()) - 1) : design.arrangements(test);
        Scheme scheme = arrangements < MIN_PERMUTATIONS
                        && (bySubject || !design.isFactor(test) || !needsTheExactTest(groups, arrangements))
                ? Scheme.ROTATED
                : bySubject ? Scheme.FLIPPED : Scheme.PERMUTED;
        return new TermModel(
                space.nuisanceBasis(),
                space.termBasis(),
                scheme == Scheme.ROTATED ? Grouping.ofOne(space.rows()) : groups,
                test.strata(),
                scheme,
                bySubject,
                arrangements);
    }

    /**
     * Returns whether the exact permutation test must be used instead of rotation. That is so if a group has one
     * replicate, since the test then depends on the tails of the error distribution. It is also so for unbalanced
     * groups that have enough permutations to reach significance.
     */
    private static boolean needsTheExactTest(Grouping groups, double arrangements) {
        IntSummaryStatistics sizes =
                Stream.of(groups.members()).mapToInt(rows -> rows.length).summaryStatistics();
        return sizes.getMin() == 1
                || (sizes.getMax() >= UNBALANCED_RATIO * sizes.getMin() && arrangements >= MIN_PERMUTATIONS_TO_REJECT);
    }

    private static double informativeSubjects(TermSpace space, Grouping subjects) {
        return (double) Stream.of(subjects.members())
                .filter(rows ->
                        Stream.of(space.termBasis()).anyMatch(row -> Vectors.norm(Indices.select(row, rows)) > 1e-8))
                .count();
    }

    /**
     * Returns the smallest attainable p-value if the exact permutation test is used. Returns 0 if there are many
     * distinct permutations, or the scheme is sign flipping or rotation.
     */
    public double minPValue() {
        return scheme == Scheme.PERMUTED && arrangements < MIN_PERMUTATIONS ? 1 / arrangements : 0;
    }

    /**
     * Enumerates every distinct assignment of units to groups, with the observed assignment first. The list is empty
     * unless the test is exact and there are at most {@code maxPermutations} assignments besides the observed one.
     */
    public List<Randomisation> allArrangements(int maxPermutations, long seed) {
        double count = groups.arrangements(strata, false);
        if (minPValue() == 0 || count > maxPermutations + 1) {
            return List.of();
        }
        Map<String, int[]> orders = new LinkedHashMap<>();
        RandomGenerator random = Randoms.stream(seed, 0);
        for (int[] order = Indices.all(rows()); orders.size() < count; order = strata.shuffled(random)) {
            orders.putIfAbsent(Arrays.toString(Indices.select(groups.codes(), order)), order);
        }
        return orders.values().stream()
                .map(order -> permuted(order, Optional.empty()))
                .toList();
    }

    public static double[] indicator(int length, int[] rows) {
        double[] column = new double[length];
        Arrays.stream(rows).forEach(row -> column[row] = 1);
        return column;
    }

    public int rows() {
        return nuisanceBasis[0].length;
    }

    /** Returns an orthonormal basis, as rows, of the full model: the nuisance terms and the tested term. */
    public double[][] fullBasis() {
        return Stream.concat(Stream.of(nuisanceBasis), Stream.of(termBasis)).toArray(double[][]::new);
    }

    /**
     * Returns the model that tests only one {@code direction} within the term's subspace, and treats the rest of that
     * subspace as nuisance.
     */
    public TermModel narrowedTo(double[] direction) {
        if (termBasis.length == 1) {
            return this;
        }
        List<double[]> basis = new ArrayList<>(List.of(Vectors.unit(direction)));
        GramSchmidt.extend(basis, List.of(termBasis));
        return new TermModel(
                Stream.concat(Stream.of(nuisanceBasis), basis.stream().skip(1)).toArray(double[][]::new),
                new double[][] {basis.get(0)},
                groups,
                strata,
                scheme,
                bySubject,
                arrangements);
    }

    public double[] residuals(double[] values) {
        return new TermSpace(termBasis, nuisanceBasis).residuals(values);
    }

    public Randomisation observed() {
        return randomisation(Projection.onto(termBasis), groups.codes());
    }

    /**
     * Returns a function that draws randomisations of the term under the null hypothesis. Its set-up costs about as
     * much as one draw would cost without the set-up.
     */
    public Function<RandomGenerator, Randomisation> sampler() {
        Optional<Projection> byGroups = scheme == Scheme.PERMUTED
                ? Projection.byGroups(termBasis, groups, 2 * nonInvariantNuisanceRank())
                : Optional.empty();
        return random -> draw(random, byGroups);
    }

    /**
     * Returns the rank of the nuisance model, or 0 if that model is constant within strata and so is unchanged by every
     * permutation.
     */
    private int nonInvariantNuisanceRank() {
        return nuisanceBasis.length == strata.count() ? 0 : nuisanceBasis.length;
    }

    private Randomisation draw(RandomGenerator random, Optional<Projection> byGroups) {
        if (bySubject) {
            double[] multipliers = scheme == Scheme.ROTATED
                    ? Randoms.normal(strata.count(), random)
                    : random.ints(strata.count(), 0, 2)
                            .mapToDouble(bit -> 2 * bit - 1)
                            .toArray();
            return transformed(
                    row -> IntStream.range(0, row.length)
                            .mapToDouble(i -> row[i] * multipliers[strata.codes()[i]])
                            .toArray(),
                    groups.codes());
        }
        int[] order = strata.shuffled(random);
        return scheme == Scheme.ROTATED
                ? transformed(row -> Randoms.normal(row.length, random), groups.codes())
                : permuted(order, byGroups);
    }

    private Randomisation permuted(int[] order, Optional<Projection> byGroups) {
        int[] codes = Indices.select(groups.codes(), order);
        return byGroups.map(term -> randomisation(term.permuted(order, nuisanceBasis), codes))
                .orElseGet(() -> transformed(row -> Indices.select(row, order), codes));
    }

    private Randomisation transformed(UnaryOperator<double[]> transform, int[] codes) {
        List<double[]> basis = new ArrayList<>(List.of(nuisanceBasis));
        GramSchmidt.extend(basis, Stream.of(termBasis).map(transform).toList());
        return randomisation(
                Projection.onto(
                        basis.subList(nuisanceBasis.length, basis.size()).toArray(double[][]::new)),
                codes);
    }

    /** Returns the leverage of each unit in the model spanned by the orthonormal rows of {@code basis}. */
    public double[] leverages(double[][] basis) {
        return Projection.onto(basis).leverages(rows());
    }

    private Randomisation randomisation(Projection term, int[] codes) {
        double[] termLeverages = term.leverages(rows());
        double[] residualDfs =
                Vectors.sum(Vectors.sum(Vectors.filled(rows(), 1), -1, leverages(nuisanceBasis)), -1, termLeverages);
        return withWelchWeights(term, termLeverages, residualDfs, codes);
    }

    /**
     * Computes the Welch weights of the squared residuals, and their Satterthwaite degrees of freedom. If any group has
     * less than one residual degree of freedom, all groups share a pooled variance.
     *
     * @param influence each unit's contribution to the variance of the estimate
     * @param residualDfs each unit's residual degrees of freedom, 1 - leverage
     * @param codes each unit's variance group
     */
    public static Randomisation withWelchWeights(
            Projection term, double[] influence, double[] residualDfs, int[] codes) {
        double[] groupInfluence = new double[Arrays.stream(codes).max().orElseThrow() + 1];
        double[] groupDfs = new double[groupInfluence.length];
        double total = Math.max(Vectors.total(influence), Double.MIN_NORMAL);
        for (int i = 0; i < codes.length; i++) {
            groupInfluence[codes[i]] += influence[i] / total;
            groupDfs[codes[i]] += residualDfs[i];
        }
        if (groupInfluence.length == 1
                || Arrays.stream(groupDfs).anyMatch(degreesOfFreedom -> degreesOfFreedom < 1 - 1e-9)) {
            double degreesOfFreedom = Math.max(Vectors.total(groupDfs), 0);
            return new Randomisation(
                    term, Vectors.filled(codes.length, 1 / Math.max(1, degreesOfFreedom)), degreesOfFreedom);
        }
        return new Randomisation(
                term,
                Arrays.stream(codes)
                        .mapToDouble(g -> groupInfluence[g] / groupDfs[g])
                        .toArray(),
                1
                        / Math.max(
                                IntStream.range(0, groupInfluence.length)
                                        .mapToDouble(g -> groupInfluence[g] * groupInfluence[g] / groupDfs[g])
                                        .sum(),
                                1e-9));
    }
}
