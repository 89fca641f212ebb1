package org.bundlemix.inference.internal.design;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.InferredColumns;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.linear.TermSpace;

/**
 * The model terms of a design on the rows of a sample sheet. It determines how each term is tested: what the term is
 * adjusted for, which units are permuted, and within which strata.
 */
public final class Design {
    /**
     * The minimum number of strata for checking a stratum-by-term interaction. Two plates cannot be regarded as a
     * random sample of plates.
     */
    private static final int MIN_STRATA_FOR_INTERACTION = 3;

    private final Sheet sheet;
    private final List<Set<String>> terms;
    private final Optional<String> strata;
    private final Optional<String> subject;
    private final boolean marginal;

    /**
     * Whether subjects are random, so that a within-subject term is tested against the subject-by-term interaction. If
     * false, subjects serve only as strata.
     */
    private final boolean randomSubjects;

    private final ModelMatrix matrix;
    private final Map<Set<String>, List<double[]>> columns = new HashMap<>();

    public Design(
            Sheet sheet,
            List<Set<String>> terms,
            Optional<String> strata,
            Optional<String> subject,
            boolean marginal,
            boolean randomSubjects) {
        this.sheet = sheet;
        this.terms = terms;
        this.strata = strata.or(() -> subject).map(sheet::name);
        this.subject = subject.map(sheet::name);
        this.randomSubjects = randomSubjects;
        this.marginal = marginal;
        this.matrix = new ModelMatrix(sheet, terms, this.subject);
        terms.forEach(term -> columns.put(term, matrix.of(term)));
    }

    public Sheet sheet() {
        return sheet;
    }

    /** Returns this design restricted to the given rows. */
    public Design on(int[] rows) {
        return new Design(sheet.select(rows), terms, strata, subject, marginal, randomSubjects);
    }

    public List<Set<String>> terms() {
        return terms;
    }

    /**
     * Returns whether {@code term} varies within random subjects, and so is tested against the subject-by-term
     * interaction.
     */
    boolean isWithinSubjects(Set<String> term) {
        return randomSubjects
                && subject.filter(name -> !term.contains(name)
                                && !varyingWithin(name, term).isEmpty())
                        .isPresent();
    }

    /**
     * Returns this design with the stratum-by-{@code term} interaction appended as its last term. The result is empty
     * unless the term varies within at least three fixed strata, and the design has no interaction with the strata yet.
     */
    public Optional<Design> withStratumInteraction(Set<String> term) {
        return strata.filter(name -> subject.isEmpty()
                        && sheet.levels(name).size() >= MIN_STRATA_FOR_INTERACTION
                        && !term.contains(name)
                        && !varyingWithin(name, term).isEmpty())
                .filter(name -> terms.stream().noneMatch(other -> other.size() > 1 && other.contains(name)))
                .map(name -> new Design(
                        sheet.asFactor(name),
                        Stream.concat(
                                        terms.stream(),
                                        Stream.of(Set.of(name), prepended(name, varyingWithin(name, term))))
                                .distinct()
                                .toList(),
                        strata,
                        subject,
                        false,
                        false));
    }

    private Set<String> varyingWithin(String blocks, Set<String> term) {
        return term.stream()
                .filter(column ->
                        !Grouping.by(sheet, List.of(column)).isConstantWithin(Grouping.by(sheet, List.of(blocks))))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static Set<String> prepended(String first, Set<String> others) {
        return Stream.concat(Stream.of(first), others.stream()).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    public List<TermTestPlan> tests() {
        return terms.stream().map(this::test).toList();
    }

    public boolean hasTerm(Set<String> term) {
        return terms.contains(term);
    }

    boolean isOfFactors(Set<String> term) {
        return term.stream().allMatch(sheet::isFactor);
    }

    /** Returns whether the tested term is a single factor, rather than a covariate or an interaction. */
    public boolean isFactor(TermTestPlan test) {
        return test.columns().size() == 1 && isOfFactors(test.columns());
    }

    /**
     * Returns the plan for testing {@code term}: its subspace of the model, the units to permute, and their strata.
     *
     * @throws BadInputException if the term cannot be tested; the message names the term
     */
    public TermTestPlan test(Set<String> term) {
        int n = sheet.rows().size();
        TermSpace amongRows = space(term, terms, Grouping.ofEach(n));
        if (amongRows.df() == 0) {
            throw confounded(term);
        }
        if (amongRows.residualDf() == 0) {
            List<Set<String>> saturatedFactors = terms.stream()
                    .filter(each ->
                            isOfFactors(each) && Grouping.by(sheet, each).count() == n)
                    .toList();
            throw new BadInputException((saturatedFactors.isEmpty()
                            ? "the terms " + names(terms) + " fit all " + n + " rows of the sample sheet exactly"
                            : "the factor " + names(saturatedFactors) + " has a level for every row")
                    + ", which leaves no replicate to test against; "
                    + saturatedFactors.stream()
                            .flatMap(Set::stream)
                            .flatMap(column -> InferredColumns.whyFactor(sheet, column).stream())
                            .findFirst()
                            .orElse("drop a term"));
        }
        if (isWithinSubjects(term)) {
            return withinSubjects(term, amongRows, subject.orElseThrow());
        }
        Grouping termLevels = Grouping.by(sheet, term);
        Grouping blocks = Grouping.by(sheet, strata.stream().toList());
        Optional<Set<String>> subjects = subjects(term, termLevels);
        if (subjects.isEmpty()) {
            if (subject.isPresent()
                    && !termLevels.isConstantWithin(
                            Grouping.by(sheet, subject.stream().toList()))) {
                return new TermTestPlan(
                        term,
                        amongRows,
                        Grouping.ofEach(n),
                        amongRows,
                        Grouping.by(sheet, subject.stream().toList()),
                        "within " + subject.get());
            }
            // A term that is constant within each stratum cannot be permuted within strata.
            boolean withinStrata = strata.isPresent() && !termLevels.isConstantWithin(blocks);
            return new TermTestPlan(
                    term,
                    amongRows,
                    Grouping.ofEach(n),
                    amongRows,
                    withinStrata ? blocks : Grouping.ofOne(n),
                    withinStrata ? "within " + strata.get() : "freely");
        }
        Grouping units = Grouping.by(sheet, subjects.get());
        TermSpace amongUnits = space(term, modelAmongUnits(term, units), units);
        if (amongUnits.df() == 0 || amongUnits.residualDf() == 0) {
            throw new BadInputException("the term '" + TermTestPlan.name(term) + "' varies only between the "
                    + units.count() + " levels of '" + TermTestPlan.name(subjects.get())
                    + "', which are too few replicates to test that term");
        }
        boolean withinStrata =
                strata.isPresent() && blocks.isConstantWithin(units) && !termLevels.isConstantWithin(blocks);
        return new TermTestPlan(
                term,
                amongRows,
                units,
                amongUnits,
                withinStrata ? blocks.of(units) : Grouping.ofOne(units.count()),
                "by whole " + TermTestPlan.name(subjects.get()) + (withinStrata ? ", within " + strata.get() : ""));
    }

    /**
     * Returns the test of a within-subject term. The rows of one subject that have the same value of the term are
     * averaged into one unit.
     */
    private TermTestPlan withinSubjects(Set<String> term, TermSpace amongRows, String name) {
        Grouping units = Grouping.by(sheet, prepended(name, term));
        Grouping subjects = Grouping.by(sheet, List.of(name)).of(units);
        TermSpace space = space(term, modelAmongUnits(term, units), units, outsideErrorStratum(term, units));
        if (space.df() == 0 || space.residualDf() == 0) {
            throw new BadInputException(
                    "the term '" + TermTestPlan.name(term) + "' varies within too few of the "
                            + Texts.counted(subjects.count(), "subject") + " in column '" + name
                            + "' to be tested against the subjects' own effects; if that column names fixed blocks rather than random subjects, give it as the strata instead of the subjects");
        }
        return new TermTestPlan(term, amongRows, units, space, subjects, "by the effect in each " + name);
    }

    /**
     * Returns columns, with one entry per unit, that span everything outside both {@code term} and its error stratum.
     * The list is empty unless the term is tested against the subject-by-term interaction.
     */
    public List<double[]> outsideErrorStratum(Set<String> term, Grouping units) {
        return subject.filter(name -> isWithinSubjects(term))
                .map(name -> SubjectError.outsideErrorStratum(
                        units.count(),
                        varyingWithin(name, term),
                        withinColumns -> matrix.of(prepended(name, withinColumns)).stream()
                                .map(units::means)
                                .toList()))
                .orElse(List.of());
    }

    /**
     * Returns the subspace of the tested term after adjusting for its strata as well. The strata enter the model first;
     * otherwise, with a missing cell, stratum effects would leak into the terms.
     */
    TermSpace withinStrata(TermTestPlan test) {
        Grouping units = test.units();
        if (test.strata().count() == 1 || isWithinSubjects(test.columns())) {
            return test.amongUnits();
        }
        TermSpace blocked = space(
                test.columns(),
                units.count() == sheet.rows().size() ? terms : modelAmongUnits(test.columns(), units),
                units,
                blocks(test));
        return blocked.df() > 0 && blocked.residualDf() > 0 ? blocked : test.amongUnits();
    }

    private static List<double[]> blocks(TermTestPlan test) {
        return Stream.of(test.strata().members())
                .map(rows -> TermModel.indicator(test.units().count(), rows))
                .toList();
    }

    /**
     * Returns the model columns that a comparison in the sheet column {@code compared} is adjusted for, keyed by name,
     * with one entry per unit of the test. They are the strata, and the other terms that the test adjusts for.
     */
    public Map<String, List<double[]>> adjustmentColumns(TermTestPlan test, String compared) {
        Grouping units = test.units();
        Map<String, List<double[]>> adjusting = new LinkedHashMap<>();
        subject.filter(any -> isWithinSubjects(test.columns()))
                .or(() -> strata)
                .filter(any -> test.strata().count() > 1)
                .ifPresent(name -> adjusting.put(name, blocks(test)));
        (units.count() == sheet.rows().size() ? terms : modelAmongUnits(test.columns(), units))
                .stream()
                        .filter(other -> !other.contains(compared)
                                && !test.columns().containsAll(other)
                                && adjusts(other, test.columns()))
                        .forEach(other -> adjusting.put(TermTestPlan.name(other), means(List.of(other), units)));
        return adjusting;
    }

    /**
     * Returns the model columns of the terms that the test does not adjust for only because they come later in a
     * sequential design. The columns are keyed by term name, and have one entry per unit of the test.
     */
    public Map<String, List<double[]>> laterTermColumns(TermTestPlan test) {
        Map<String, List<double[]>> later = new LinkedHashMap<>();
        terms.stream()
                .filter(other -> !adjusts(other, test.columns())
                        && Collections.disjoint(other, test.columns())
                        && !contains(other, test.columns()))
                .forEach(other -> later.put(TermTestPlan.name(other), means(List.of(other), test.units())));
        return later;
    }

    /**
     * Returns the number of distinct permutations of the tested term, counting those that must give the same statistic
     * only once.
     */
    public double arrangements(TermTestPlan test) {
        return Grouping.by(sheet, test.columns())
                .of(test.units())
                .arrangements(test.strata(), isOfFactors(test.columns()));
    }

    /**
     * Returns the sheet columns that identify the subjects, if {@code term} varies only between subjects that have
     * several rows. The candidates are the strata, the subject column, and any factor of the design that is nested in
     * the term. The candidate with the fewest levels is chosen.
     */
    private Optional<Set<String>> subjects(Set<String> term, Grouping termLevels) {
        Stream<Set<String>> nested = terms.stream()
                .filter(other -> isOfFactors(other) && (other.size() == 1 || isNestedByName(other, term)));
        return Stream.concat(Stream.concat(strata.stream(), subject.stream()).map(Set::of), nested)
                .filter(candidate -> {
                    Grouping units = Grouping.by(sheet, candidate);
                    boolean finer = units.count() > termLevels.count()
                            || (!term.containsAll(candidate)
                                    && subject.or(() -> strata).map(Set::of).equals(Optional.of(candidate)));
                    return finer && units.count() < sheet.rows().size() && termLevels.isConstantWithin(units);
                })
                .min(Comparator.comparingInt(
                        candidate -> Grouping.by(sheet, candidate).count()));
    }

    /**
     * Returns whether the formula nests {@code other} in {@code term}. In a+a:b, the factor b has no main effect, so
     * its levels are distinct within each level of a.
     */
    private boolean isNestedByName(Set<String> other, Set<String> term) {
        return other.containsAll(term)
                && other.stream()
                        .anyMatch(column -> !term.contains(column)
                                && !terms.contains(Set.of(column))
                                && !isCrossedWith(column, other));
    }

    /**
     * Returns whether {@code column} also appears in a term of lower order than {@code term}, as subject does when the
     * design has both a:subject and a:subject:time.
     */
    private boolean isCrossedWith(String column, Set<String> term) {
        return terms.stream().anyMatch(smaller -> smaller.size() < term.size() && smaller.contains(column));
    }

    /**
     * Returns the terms of the model that is fitted to the unit means. A term that varies within units enters through
     * its unit means, provided that enough residual degrees of freedom remain.
     */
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
        return space(term, model, units, List.of());
    }

    private TermSpace space(Set<String> term, List<Set<String>> model, Grouping units, List<double[]> leadingColumns) {
        Map<Boolean, List<Set<String>>> adjusting = model.stream()
                .filter(other -> !other.equals(term))
                .collect(Collectors.partitioningBy(other -> adjusts(other, term)));
        return TermSpace.of(
                units.count(),
                Stream.concat(leadingColumns.stream(), means(adjusting.getOrDefault(true, List.of()), units).stream())
                        .toList(),
                means(List.of(term), units),
                means(adjusting.getOrDefault(false, List.of()), units));
    }

    /**
     * Returns whether {@code term} is adjusted for {@code other}. Sequential sums adjust for the earlier terms.
     * Marginal sums adjust for all terms except those that contain {@code term}, either in the formula or by nesting in
     * the data.
     */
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

    private List<double[]> means(List<Set<String>> termList, Grouping units) {
        return termList.stream()
                .flatMap(term -> columns.getOrDefault(term, List.of()).stream())
                .map(units::means)
                .toList();
    }

    private BadInputException confounded(Set<String> term) {
        Grouping rows = Grouping.ofEach(sheet.rows().size());
        if (space(term, List.of(term), rows).df() == 0) {
            return new BadInputException(
                    "the term '" + TermTestPlan.name(term) + "' is the same in every row of the sample sheet");
        }
        List<Set<String>> adjustedFor = terms.stream()
                .filter(other -> !other.equals(term) && adjusts(other, term))
                .toList();
        List<Set<String>> confounders = adjustedFor.stream()
                .filter(other -> space(term, List.of(other, term), rows).df() == 0)
                .limit(1)
                .toList();
        return new BadInputException(
                "the term '" + TermTestPlan.name(term) + "' is confounded with "
                        + names(confounders.isEmpty() ? adjustedFor : confounders)
                        + ", so its effect cannot be estimated; drop one of these terms or, if one is nested in another, list the term with fewer levels first");
    }

    private static String names(List<Set<String>> termList) {
        return termList.stream()
                .map(term -> "'" + TermTestPlan.name(term) + "'")
                .collect(Collectors.joining(", "));
    }

    /** Returns the indices of the rows in which {@code factor} has one of the given levels. */
    public int[] rowsAt(String factor, List<String> levels) {
        List<String> cells = sheet.cells(factor);
        return IntStream.range(0, cells.size())
                .filter(row -> levels.contains(cells.get(row)))
                .toArray();
    }
}
