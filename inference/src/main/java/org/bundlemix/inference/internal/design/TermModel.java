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
 * One term among the units that are permuted, and how chance could have placed it. The data stay where they are, and the term's columns
 * are moved and then freed of the rest of the model again (Dekker, Krackhardt and Snijders 2007). Where there are too few ways to move them,
 * they are drawn from a normal law, which is the rotation test of Langsrud (2005).
 *
 * @param others the rest of the model, with the strata, as orthonormal rows
 * @param own the term's, at right angles to those
 * @param groups whose variances may differ
 * @param bySubject whether the strata are subjects, each of whose part of the term is moved whole: its sign is flipped, or it is multiplied by a normal number
 * @param arrangements how many placings give different statistics
 */
public record TermModel(
        double[][] others,
        double[][] own,
        Grouping groups,
        Grouping strata,
        Chance chance,
        boolean bySubject,
        double arrangements) {
    /** Each of about ten statistics is extreme under a permutation of its own, and those must fit within a level of 0.05. */
    private static final double FEWEST_PERMUTATIONS = 200;

    /** Groups are unbalanced if one has so many times the replicates of another. A normal law is then no safe assumption. */
    private static final int UNBALANCED = 2;

    /** With fewer arrangements than this, no permutation test can reach a level of 0.05. */
    private static final double FEWEST_FOR_A_VERDICT = 20;

    public enum Chance {
        PERMUTED,
        FLIPPED,
        ROTATED
    }

    /**
     * The term in one placing.
     *
     * @param term the projection onto it
     * @param shares what each squared residual counts in the variance of the term's coefficients (Welch 1947; Brown and Forsythe 1974)
     * @param freedom the degrees of freedom of that variance (Satterthwaite 1946)
     */
    public record Placing(Projection term, double[] shares, double freedom) {
        public boolean isPooled() {
            return Arrays.stream(shares).allMatch(share -> Math.abs(share - shares[0]) <= 1e-9 * shares[0]);
        }
    }

    /** Returns a model that is only fitted, and never placed by chance. */
    public static TermModel fixed(TermSpace space) {
        Grouping all = Grouping.ofOne(space.rows());
        return new TermModel(space.others(), space.own(), all, all, Chance.PERMUTED, false, Double.POSITIVE_INFINITY);
    }

    public static TermModel of(Design design, TermTest test) {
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
                bySubject ? Math.pow(2, subjectsThatCount(space, test.strata()) - 1) : design.arrangements(test);
        Chance chance = arrangements < FEWEST_PERMUTATIONS
                        && (bySubject || !design.isFactor(test) || !needsTheExactTest(groups, arrangements))
                ? Chance.ROTATED
                : bySubject ? Chance.FLIPPED : Chance.PERMUTED;
        return new TermModel(
                space.others(),
                space.own(),
                chance == Chance.ROTATED ? Grouping.ofOne(space.rows()) : groups,
                test.strata(),
                chance,
                bySubject,
                arrangements);
    }

    /** One replicate against many is judged by the tails of their law, which no rotation knows. Unbalanced groups are too, if they have any choice. */
    private static boolean needsTheExactTest(Grouping groups, double arrangements) {
        IntSummaryStatistics sizes =
                Stream.of(groups.members()).mapToInt(rows -> rows.length).summaryStatistics();
        return sizes.getMin() == 1
                || (sizes.getMax() >= UNBALANCED * sizes.getMin() && arrangements >= FEWEST_FOR_A_VERDICT);
    }

    private static double subjectsThatCount(TermSpace space, Grouping subjects) {
        return (double) Stream.of(subjects.members())
                .filter(rows -> Stream.of(space.own()).anyMatch(row -> Vectors.norm(Indices.select(row, rows)) > 1e-8))
                .count();
    }

    /** Returns the least p-value of an exact test, or 0 if the arrangements are many or are not what is drawn. */
    public double leastPValue() {
        return chance == Chance.PERMUTED && arrangements < FEWEST_PERMUTATIONS ? 1 / arrangements : 0;
    }

    /** Returns a placing for each arrangement of the groups, the observed one first, if the test is exact and they are no more than so many. */
    public List<Placing> allArrangements(int most, long seed) {
        double count = groups.arrangements(strata, false);
        if (leastPValue() == 0 || count > most + 1) {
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
        return others[0].length;
    }

    /** Returns the whole model as orthonormal rows. */
    public double[][] whole() {
        return Stream.concat(Stream.of(others), Stream.of(own)).toArray(double[][]::new);
    }

    /** Returns the model in which the term is one direction of its space, and the rest of that is adjusted for. */
    public TermModel narrowedTo(double[] direction) {
        if (own.length == 1) {
            return this;
        }
        List<double[]> basis = new ArrayList<>(List.of(Vectors.unit(direction)));
        GramSchmidt.extend(basis, List.of(own));
        return new TermModel(
                Stream.concat(Stream.of(others), basis.stream().skip(1)).toArray(double[][]::new),
                new double[][] {basis.get(0)},
                groups,
                strata,
                chance,
                bySubject,
                arrangements);
    }

    public double[] residuals(double[] values) {
        return new TermSpace(own, others).residuals(values);
    }

    public Placing observed() {
        return placing(Projection.onto(own), groups.codes());
    }

    /** Returns a way to draw placings. Preparing it costs about as much as one of them would without it. */
    public Function<RandomGenerator, Placing> byChance() {
        Optional<Projection> byGroups =
                chance == Chance.PERMUTED ? Projection.byGroups(own, groups, 2 * movedOthers()) : Optional.empty();
        return random -> byChance(random, byGroups);
    }

    /** Returns how many rows the rest of the model has, or 0 if it is constant within the strata, and so the same in every permutation. */
    private int movedOthers() {
        return others.length == strata.count() ? 0 : others.length;
    }

    private Placing byChance(RandomGenerator random, Optional<Projection> byGroups) {
        if (bySubject) {
            double[] factors = chance == Chance.ROTATED
                    ? Randoms.normal(strata.count(), random)
                    : random.ints(strata.count(), 0, 2)
                            .mapToDouble(bit -> 2 * bit - 1)
                            .toArray();
            return moved(
                    row -> IntStream.range(0, row.length)
                            .mapToDouble(i -> row[i] * factors[strata.codes()[i]])
                            .toArray(),
                    groups.codes());
        }
        int[] order = strata.shuffled(random);
        return chance == Chance.ROTATED
                ? moved(row -> Randoms.normal(row.length, random), groups.codes())
                : permuted(order, byGroups);
    }

    private Placing permuted(int[] order, Optional<Projection> byGroups) {
        int[] codes = Indices.select(groups.codes(), order);
        return byGroups.map(term -> placing(term.permuted(order, others), codes))
                .orElseGet(() -> moved(row -> Indices.select(row, order), codes));
    }

    private Placing moved(UnaryOperator<double[]> move, int[] codes) {
        List<double[]> basis = new ArrayList<>(List.of(others));
        GramSchmidt.extend(basis, Stream.of(own).map(move).toList());
        return placing(
                Projection.onto(basis.subList(others.length, basis.size()).toArray(double[][]::new)), codes);
    }

    /** Returns each row's leverage in some orthonormal rows. */
    public double[] leverages(double[][] basis) {
        return Projection.onto(basis).leverages(rows());
    }

    private Placing placing(Projection term, int[] codes) {
        double[] inTerm = term.leverages(rows());
        double[] left = Vectors.sum(Vectors.sum(Vectors.filled(rows(), 1), -1, leverages(others)), -1, inTerm);
        return weighed(term, inTerm, left, codes);
    }

    /** Takes what each row counts in an estimate, and its residual degrees of freedom. A group with less than one makes all share a variance. */
    public static Placing weighed(Projection term, double[] influence, double[] left, int[] codes) {
        double[] counts = new double[Arrays.stream(codes).max().orElseThrow() + 1];
        double[] freedoms = new double[counts.length];
        double total = Math.max(Vectors.total(influence), Double.MIN_NORMAL);
        for (int i = 0; i < codes.length; i++) {
            counts[codes[i]] += influence[i] / total;
            freedoms[codes[i]] += left[i];
        }
        if (counts.length == 1 || Arrays.stream(freedoms).anyMatch(freedom -> freedom < 1 - 1e-9)) {
            double freedom = Math.max(Vectors.total(freedoms), 0);
            return new Placing(term, Vectors.filled(codes.length, 1 / Math.max(1, freedom)), freedom);
        }
        return new Placing(
                term,
                Arrays.stream(codes).mapToDouble(g -> counts[g] / freedoms[g]).toArray(),
                1
                        / Math.max(
                                IntStream.range(0, counts.length)
                                        .mapToDouble(g -> counts[g] * counts[g] / freedoms[g])
                                        .sum(),
                                1e-9));
    }
}
