package org.bundlemix.inference;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Vectors;

/** The terms of a design on the rows of a sheet, and how each of them must be tested. */
final class Design {
    private final Sheet sheet;
    private final List<Set<String>> terms;
    private final Optional<String> strata;
    private final boolean marginal;
    private final Map<Set<String>, List<double[]>> columns = new HashMap<>();

    Design(Sheet sheet, List<Set<String>> terms, Optional<String> strata, boolean marginal) {
        this.sheet = sheet;
        this.terms = terms;
        this.strata = strata.map(sheet::name);
        this.marginal = marginal;
        terms.forEach(term -> columns.put(term, modelColumns(term)));
    }

    Sheet sheet() {
        return sheet;
    }

    /** Returns this design on some of its rows. */
    Design on(int[] rows) {
        return new Design(sheet.select(rows), terms, strata, marginal);
    }

    List<TermTest> tests() {
        return terms.stream().map(this::test).toList();
    }

    boolean hasTerm(Set<String> term) {
        return terms.contains(term);
    }

    boolean isOfFactors(Set<String> term) {
        return term.stream().allMatch(sheet::isFactor);
    }

    /** Returns whether a term is one factor. */
    boolean isFactor(TermTest test) {
        return test.columns().size() == 1 && isOfFactors(test.columns());
    }

    /** Throws a {@link BadInputException} that names the term, if that cannot be tested. */
    TermTest test(Set<String> term) {
        int n = sheet.rows().size();
        TermSpace amongRows = space(term, terms, Grouping.ofEach(n));
        if (amongRows.df() == 0) {
            throw confounded(term);
        }
        if (amongRows.residualDf() == 0) {
            List<Set<String>> finest = terms.stream()
                    .filter(each ->
                            isOfFactors(each) && Grouping.by(sheet, each).count() == n)
                    .toList();
            throw new BadInputException((finest.isEmpty()
                            ? "the terms " + names(terms) + " fit all " + n + " rows exactly"
                            : "the factor " + names(finest) + " has a level for every row")
                    + ", which leaves no replicate to test against; drop a term");
        }
        Grouping own = Grouping.by(sheet, term);
        Grouping blocks = Grouping.by(sheet, strata.stream().toList());
        Optional<Set<String>> subjects = subjects(term, own);
        if (subjects.isEmpty()) {
            // A term that is the strata themselves cannot be permuted within them.
            boolean within = strata.isPresent() && !own.isConstantWithin(blocks);
            return new TermTest(
                    term,
                    amongRows,
                    Grouping.ofEach(n),
                    amongRows,
                    within ? blocks : Grouping.ofOne(n),
                    within ? "within " + strata.get() : "freely");
        }
        Grouping units = Grouping.by(sheet, subjects.get());
        TermSpace amongUnits = space(term, modelAmongUnits(term, units), units);
        if (amongUnits.df() == 0 || amongUnits.residualDf() == 0) {
            throw new BadInputException(
                    "the term '" + TermTest.name(term) + "' varies only between the " + units.count() + " levels of '"
                            + TermTest.name(subjects.get()) + "', which are too few to test it");
        }
        boolean within = strata.isPresent() && blocks.isConstantWithin(units) && !own.isConstantWithin(blocks);
        return new TermTest(
                term,
                amongRows,
                units,
                amongUnits,
                within ? blocks.of(units) : Grouping.ofOne(units.count()),
                "by whole " + TermTest.name(subjects.get()) + (within ? ", within " + strata.get() : ""));
    }

    /** Returns the columns among a test's units, by name, of what a comparison in one of its term's columns is adjusted for: the strata, and other terms as in the test. */
    Map<String, List<double[]>> adjusting(TermTest test, String compared) {
        Grouping units = test.units();
        Map<String, List<double[]>> adjusting = new LinkedHashMap<>();
        strata.filter(any -> test.strata().count() > 1)
                .ifPresent(name -> adjusting.put(
                        name,
                        Stream.of(test.strata().members())
                                .map(rows -> TermModel.indicator(units.count(), rows))
                                .toList()));
        (units.count() == sheet.rows().size() ? terms : modelAmongUnits(test.columns(), units))
                .stream()
                        .filter(other -> !other.contains(compared)
                                && !test.columns().containsAll(other)
                                && adjusts(other, test.columns()))
                        .forEach(other -> adjusting.put(TermTest.name(other), means(List.of(other), units)));
        return adjusting;
    }

    /** Returns the columns among a test's units, by name, of the terms that it is not adjusted for only because they come after it. */
    Map<String, List<double[]>> later(TermTest test) {
        Map<String, List<double[]>> later = new LinkedHashMap<>();
        terms.stream()
                .filter(other -> !adjusts(other, test.columns())
                        && Collections.disjoint(other, test.columns())
                        && !contains(other, test.columns()))
                .forEach(other -> later.put(TermTest.name(other), means(List.of(other), test.units())));
        return later;
    }

    /** Returns the number of permutations that give the term's test different statistics. */
    double arrangements(TermTest test) {
        return Grouping.by(sheet, test.columns())
                .of(test.units())
                .arrangements(test.strata(), isOfFactors(test.columns()));
    }

    /**
     * Returns the columns that name the subjects, if a term varies only between subjects that have several rows. Those are
     * the strata, or a factor of the design that is nested in the term; of several, the one with the fewest levels.
     */
    private Optional<Set<String>> subjects(Set<String> term, Grouping own) {
        Stream<Set<String>> nested = terms.stream()
                .filter(other -> isOfFactors(other) && (other.size() == 1 || isNestedByName(other, term)));
        return Stream.concat(strata.stream().map(Set::of), nested)
                .filter(candidate -> {
                    Grouping units = Grouping.by(sheet, candidate);
                    boolean finer = units.count() > own.count()
                            || (!term.containsAll(candidate)
                                    && strata.map(Set::of).equals(Optional.of(candidate)));
                    return finer && units.count() < sheet.rows().size() && own.isConstantWithin(units);
                })
                .min(Comparator.comparingInt(
                        candidate -> Grouping.by(sheet, candidate).count()));
    }

    /** In a+a:b, b has no effect of its own, and so its levels are different things within each level of a. */
    private boolean isNestedByName(Set<String> other, Set<String> term) {
        return other.containsAll(term)
                && other.stream()
                        .anyMatch(column -> !term.contains(column)
                                && !terms.contains(Set.of(column))
                                && !isCrossedWith(column, other));
    }

    /** Returns whether a column is also in a smaller term, as subject is in a:subject beside a:subject:time. */
    private boolean isCrossedWith(String column, Set<String> term) {
        return terms.stream().anyMatch(smaller -> smaller.size() < term.size() && smaller.contains(column));
    }

    /** A term that varies within the units counts by its means in them, if the units are enough for that. */
    private List<Set<String>> modelAmongUnits(Set<String> term, Grouping units) {
        List<Set<String>> coarser = terms.stream()
                .filter(other ->
                        other.equals(term) || !isOfFactors(other) || !units.isConstantWithin(Grouping.by(sheet, other)))
                .toList();
        TermSpace all = space(term, coarser, units);
        return all.df() > 0 && all.residualDf() > 1
                ? coarser
                : coarser.stream()
                        .filter(other -> Grouping.by(sheet, other).isConstantWithin(units))
                        .toList();
    }

    private TermSpace space(Set<String> term, List<Set<String>> model, Grouping units) {
        Map<Boolean, List<Set<String>>> adjusting = model.stream()
                .filter(other -> !other.equals(term))
                .collect(Collectors.partitioningBy(other -> adjusts(other, term)));
        return TermSpace.of(
                units.count(),
                means(adjusting.getOrDefault(true, List.of()), units),
                means(List.of(term), units),
                means(adjusting.getOrDefault(false, List.of()), units));
    }

    /** A marginal sum is adjusted for every other term but those that contain it, by name or by nesting. */
    private boolean adjusts(Set<String> other, Set<String> term) {
        return marginal ? !contains(other, term) : terms.indexOf(other) < terms.indexOf(term);
    }

    private boolean contains(Set<String> other, Set<String> term) {
        return other.containsAll(term)
                || (isOfFactors(other)
                        && Grouping.by(sheet, other).count()
                                > Grouping.by(sheet, term).count()
                        && Grouping.by(sheet, term).isConstantWithin(Grouping.by(sheet, other)));
    }

    private List<double[]> means(List<Set<String>> some, Grouping units) {
        return some.stream()
                .flatMap(term -> columns.getOrDefault(term, List.of()).stream())
                .map(units::means)
                .toList();
    }

    /** Returns one column for each combination of the term's factors' levels, holding the product of its covariates. */
    private List<double[]> modelColumns(Set<String> term) {
        double[] product = Vectors.filled(sheet.rows().size(), 1);
        for (String covariate :
                term.stream().filter(column -> !sheet.isFactor(column)).toList()) {
            // Centring a lone covariate changes no sum, and keeps the digits of one such as a date.
            double[] values =
                    term.size() == 1 ? LinearModel.centred(sheet.numbers(covariate)) : sheet.numbers(covariate);
            Arrays.setAll(product, row -> product[row] * values[row]);
        }
        Grouping cells =
                Grouping.by(sheet, term.stream().filter(sheet::isFactor).toList());
        return IntStream.range(0, cells.count())
                .mapToObj(cell -> IntStream.range(0, product.length)
                        .mapToDouble(row -> cells.codes()[row] == cell ? product[row] : 0)
                        .toArray())
                .toList();
    }

    private BadInputException confounded(Set<String> term) {
        Grouping rows = Grouping.ofEach(sheet.rows().size());
        if (space(term, List.of(term), rows).df() == 0) {
            return new BadInputException("the term '" + TermTest.name(term) + "' is the same in every row");
        }
        List<Set<String>> before = terms.stream()
                .filter(other -> !other.equals(term) && adjusts(other, term))
                .toList();
        List<Set<String>> blamed = before.stream()
                .filter(other -> space(term, List.of(other, term), rows).df() == 0)
                .limit(1)
                .toList();
        return new BadInputException(
                "the term '" + TermTest.name(term) + "' is confounded with " + names(blamed.isEmpty() ? before : blamed)
                        + ", which leaves it nothing to explain; drop one or, if one is nested in the other, put the coarser first");
    }

    private static String names(List<Set<String>> some) {
        return some.stream().map(term -> "'" + TermTest.name(term) + "'").collect(Collectors.joining(", "));
    }
}
