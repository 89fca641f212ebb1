package org.bundlemix.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * One test for each term, contrast and covariate of a design, over several {@link View views} of the populations, and the differences that
 * it finds. Each number of a profile gets a moderated, studentised F. Each view gives the largest and the sum of those, among its coordinates and again among its traits, and the statistic
 * is the least p-value among them all, so the user pays once for having looked. One permutation costs O(populations · columns).
 *
 * <p>An interaction depends on the scale. It is sought only in the numbers on which effects add: not in the distances, nor in the shares
 * of regions, nor in overall means that follow the types' shares. A type's share counts only as far as its logit against the median types shows the same. Each
 * {@code with} method returns a changed copy.
 */
public final class ProfileTest {
    private final Anova design;
    private final Set<View> views;
    private final Optional<Function<int[], Evidence>> smaller;

    private ProfileTest(Anova design, Set<View> views, Optional<Function<int[], Evidence>> smaller) {
        this.design = design;
        this.views = views;
        this.smaller = smaller;
    }

    /** Returns the test of a design, with its strata, contrasts and permutations, over all views. */
    public static ProfileTest of(Anova design) {
        return new ProfileTest(design, EnumSet.allOf(View.class), Optional.empty());
    }

    /** Looks at these views alone. */
    public ProfileTest withViews(Set<View> views) {
        Checks.atLeast("the number of views", views.size(), 1);
        return new ProfileTest(design, EnumSet.copyOf(views), smaller);
    }

    /** Gives a way to draw so many observations of each population. It is used for a term that size goes with, and for no other. */
    public ProfileTest withDraws(Function<int[], Evidence> atSizes) {
        return new ProfileTest(design, views, Optional.of(atSizes));
    }

    /** Tests the terms in the order of the design, on all cores. The populations are matched with the sheet's rows by name. */
    public List<TermFinding> run(Evidence evidence, long seed) {
        Anova matched = design.on(evidence.profiles().names(), saidByAnova -> {});
        Design whole = matched.design();
        Map<List<Integer>, Evidence> drawn = new HashMap<>();
        Function<int[], Evidence> atSizes = sizes -> drawn.computeIfAbsent(
                Arrays.stream(sizes).boxed().toList(),
                key -> smaller.orElseThrow().apply(sizes));
        Trial trial = new Trial(evidence, atSizes, seed);
        int[] all = Indices.all(whole.sheet().rows().size());
        return whole.tests().stream()
                .map(test -> finding(trial, whole, test, all, matched.controls())
                        .withContrasts(
                                whole.isFactor(test)
                                        ? contrasts(trial, whole, test, matched.contrastsOf(test.name()))
                                        : List.of()))
                .toList();
    }

    @Override
    public String toString() {
        return "ProfileTest[" + design + ", views " + views + "]";
    }

    private record Trial(Evidence evidence, Function<int[], Evidence> atSizes, long seed) {}

    private List<TermFinding> contrasts(Trial trial, Design whole, TermTest factor, List<List<String>> pairs) {
        List<String> cells = whole.sheet().cells(factor.name());
        Map<List<String>, TermFinding> tested = new LinkedHashMap<>();
        for (List<String> pair : pairs) {
            int[] rows = IntStream.range(0, cells.size())
                    .filter(row -> pair.contains(cells.get(row)))
                    .toArray();
            Design part = whole.on(rows);
            testable(part, factor)
                    .ifPresent(test ->
                            tested.put(pair, finding(trial, part, test, rows, Map.of(factor.name(), pair.get(0)))));
        }
        double[] adjusted = Corrections.holm(
                tested.values().stream().mapToDouble(TermFinding::pValue).toArray());
        List<TermFinding> contrasts = new ArrayList<>();
        tested.forEach((pair, finding) -> contrasts.add(finding.asContrast(pair, adjusted[contrasts.size()])));
        return contrasts;
    }

    private static Optional<TermTest> testable(Design part, TermTest factor) {
        try {
            return Optional.of(part.test(factor.columns()));
        } catch (BadInputException saidByAnova) {
            return Optional.empty();
        }
    }

    /** Takes the design on some rows of the evidence. */
    private TermFinding finding(Trial trial, Design part, TermTest test, int[] rows, Map<String, String> controls) {
        TermModel model = TermModel.of(part, test);
        int[] sizes = trial.evidence.profiles().sizes();
        Optional<int[]> balanced =
                smaller.flatMap(available -> SizeBalance.of(Indices.select(sizes, rows), test.units(), model));
        balanced.ifPresent(own -> IntStream.range(0, rows.length).forEach(i -> sizes[rows[i]] = own[i]));
        Evidence evidence = balanced.isPresent() ? trial.atSizes.apply(sizes) : trial.evidence;
        TermColumns columns = new TermColumns(
                evidence.profiles(),
                Stream.of(test.units().members())
                        .map(members -> Indices.select(rows, members))
                        .toArray(int[][]::new),
                model);
        // A term such as a:b, where b is nested in a, is a factor of its own.
        boolean isInteraction =
                test.columns().size() > 1 && test.columns().stream().allMatch(column -> part.hasTerm(Set.of(column)));
        Map<View, ViewStatistics> statistics = new EnumMap<>(View.class);
        for (View view : views) {
            (view == View.MW2
                            ? evidence.distances()
                                    .filter(matrix -> !isInteraction || views.size() == 1)
                                    .map(matrix -> ofDistances(matrix.select(rows), test.units(), model))
                            : ofColumns(view, columns, isInteraction))
                    .ifPresent(own -> statistics.put(view, own));
        }
        Map<View, Integer> counts = new EnumMap<>(View.class);
        statistics.forEach((view, own) -> counts.put(view, own.observed(model.observed()).length));
        LeastP least = new LeastP(Parallel.map(design.permutations() + 1, draw -> {
            TermModel.Placing placing = draw == 0 ? model.observed() : model.byChance(Randoms.stream(trial.seed, draw));
            return Vectors.join(statistics.values().stream()
                    .map(own -> draw == 0 ? own.observed(placing) : own.of(placing))
                    .toList());
        }));
        double pValue = least.overall();
        // That larger specimens are larger is no finding.
        boolean tellsSizes = test.columns().stream().noneMatch("size"::equalsIgnoreCase);
        ToldDifferences differences = new NamedDifferences(
                        columns,
                        trial.evidence.profiles(),
                        new TermComparisons(part, test, model, columns.units(), controls).all(isInteraction),
                        tellsSizes)
                .in(statistics.keySet(), design.significance());
        return new TermFinding(
                test.name(),
                List.of(),
                pValue,
                least.byView(counts),
                test.permuted(),
                model.rotates(),
                balanced.isPresent(),
                differences.atLeast(pValue, false),
                List.of());
    }

    private static ViewStatistics ofDistances(DistanceMatrix distances, Grouping units, TermModel model) {
        Response.Points points = new Response.Points(Gram.of(distances).entries());
        Response.Points ofUnits =
                units.count() == distances.size() ? points : new Response.Points(points.onBothSides(units::means));
        return new ViewStatistics.OfDistances(ofUnits.onBothSides(model::residuals));
    }

    private static Optional<ViewStatistics> ofColumns(View view, TermColumns columns, boolean isInteraction) {
        boolean severalTypes = columns.profiles().types().size() > 1;
        Predicate<Profiles.Column> which = column -> column.view() == view
                && !(isInteraction && (column.isRegion() || (view == View.MEANS && severalTypes)));
        if (view != View.SHARES || !isInteraction) {
            List<ViewStatistics> families = columns.profiles().families().stream()
                    .filter(family -> family.areAdditive() || !isInteraction)
                    .map(family -> columns.weighted(
                            family.columns().stream().filter(which).toList(),
                            isInteraction ? WeightedColumn.Scale.PLAIN : WeightedColumn.Scale.ARCSINE))
                    .filter(own -> !own.isEmpty())
                    .<ViewStatistics>map(own -> ViewStatistics.OfColumns.of(own, columns.model()))
                    .toList();
            return families.isEmpty()
                    ? Optional.empty()
                    : Optional.of(placing -> Vectors.join(
                            families.stream().map(family -> family.of(placing)).toList()));
        }
        List<WeightedColumn> own = columns.weighted(columns.all(which), WeightedColumn.Scale.PLAIN);
        List<WeightedColumn> logits = columns.beyondMedian(which);
        Function<List<WeightedColumn>, Set<String>> types =
                all -> all.stream().map(column -> column.source().type()).collect(Collectors.toSet());
        Set<String> both =
                types.apply(own).stream().filter(types.apply(logits)::contains).collect(Collectors.toSet());
        Function<List<WeightedColumn>, ViewStatistics.OfColumns> statistics = all -> ViewStatistics.OfColumns.of(
                all.stream()
                        .filter(column -> both.contains(column.source().type()))
                        .toList(),
                columns.model());
        return both.isEmpty()
                ? Optional.empty()
                : Optional.of(new ViewStatistics.OnBothScales(statistics.apply(own), statistics.apply(logits)));
    }
}
