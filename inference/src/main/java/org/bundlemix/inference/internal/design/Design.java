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

/** The terms of a design on the rows of a sheet, and how each of them must be tested. */
public final class Design {
    /** Two plates are not a sample of plates. */
    private static final int FEWEST_TO_BE_A_SAMPLE = 3;

    private final Sheet sheet;
    private final List<Set<String>> terms;
    private final Optional<String> strata;
    private final Optional<String> subject;
    private final boolean marginal;

    /** Whether a term that varies within subjects is tested against their own responses. If not, they are only its strata. */
    private final boolean subjectsRespond;

    private final ModelMatrix matrix;
    private final Map<Set<String>, List<double[]>> columns = new HashMap<>();

    public Design(
            Sheet sheet,
            List<Set<String>> terms,
            Optional<String> strata,
            Optional<String> subject,
            boolean marginal,
            boolean subjectsRespond) {
        this.sheet = sheet;
        this.terms = terms;
        this.strata = strata.or(() -> subject).map(sheet::name);
        this.subject = subject.map(sheet::name);
        this.subjectsRespond = subjectsRespond;
        this.marginal = marginal;
        this.matrix = new ModelMatrix(sheet, terms, this.subject);
        terms.forEach(term -> columns.put(term, matrix.of(term)));
    }

    public Sheet sheet() {
        return sheet;
    }

    /** Returns this design on some of its rows. */
    public Design on(int[] rows) {
        return new Design(sheet.select(rows), terms, strata, subject, marginal, subjectsRespond);
    }

    public List<Set<String>> terms() {
        return terms;
    }

    /** Returns whether a term is tested against the subjects' own responses to it. */
    boolean isWithinSubjects(Set<String> term) {
        return subjectsRespond
                && subject.filter(name -> !term.contains(name)
                                && !varyingWithin(name, term).isEmpty())
                        .isPresent();
    }

    /** Returns the design with the strata's own responses to a term as its last term, if at least three fixed strata have any. */
    public Optional<Design> withOwnResponses(Set<String> term) {
        return strata.filter(name -> subject.isEmpty()
                        && sheet.levels(name).size() >= FEWEST_TO_BE_A_SAMPLE
                        && !term.contains(name)
                        && !varyingWithin(name, term).isEmpty())
                .filter(name -> terms.stream().noneMatch(other -> other.size() > 1 && other.contains(name)))
                .map(name -> new Design(
                        sheet.asFactor(name),
                        Stream.concat(terms.stream(), Stream.of(Set.of(name), with(name, varyingWithin(name, term))))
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

    private static Set<String> with(String first, Set<String> others) {
        return Stream.concat(Stream.of(first), others.stream()).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    public List<TermTest> tests() {
        return terms.stream().map(this::test).toList();
    }

    public boolean hasTerm(Set<String> term) {
        return terms.contains(term);
    }

    boolean isOfFactors(Set<String> term) {
        return term.stream().allMatch(sheet::isFactor);
    }

    /** Returns whether a term is one factor. */
    public boolean isFactor(TermTest test) {
        return test.columns().size() == 1 && isOfFactors(test.columns());
    }

    /** Throws a {@link BadInputException} that names the term, if that cannot be tested. */
    public TermTest test(Set<String> term) {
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
                    + ", which leaves no replicate to test against; "
                    + finest.stream()
                            .flatMap(Set::stream)
                            .flatMap(column -> InferredColumns.whyFactor(sheet, column).stream())
                            .findFirst()
                            .orElse("drop a term"));
        }
        if (isWithinSubjects(term)) {
            return withinSubjects(term, amongRows, subject.orElseThrow());
        }
        Grouping own = Grouping.by(sheet, term);
        Grouping blocks = Grouping.by(sheet, strata.stream().toList());
        Optional<Set<String>> subjects = subjects(term, own);
        if (subjects.isEmpty()) {
            if (subject.isPresent()
                    && !own.isConstantWithin(Grouping.by(sheet, subject.stream().toList()))) {
                return new TermTest(
                        term,
                        amongRows,
                        Grouping.ofEach(n),
                        amongRows,
                        Grouping.by(sheet, subject.stream().toList()),
                        "within " + subject.get());
            }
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

    /** A subject's rows that agree in the term are averaged. */
    private TermTest withinSubjects(Set<String> term, TermSpace amongRows, String name) {
        Grouping units = Grouping.by(sheet, with(name, term));
        Grouping subjects = Grouping.by(sheet, List.of(name)).of(units);
        TermSpace space = space(term, modelAmongUnits(term, units), units, aside(term, units));
        if (space.df() == 0 || space.residualDf() == 0) {
            throw new BadInputException("too few of the " + Texts.counted(subjects.count(), "level") + " of '" + name
                    + "' have several values of '" + TermTest.name(term)
                    + "' to test it against their own responses; if they are fixed blocks, make them the strata");
        }
        return new TermTest(term, amongRows, units, space, subjects, "by the effect in each " + name);
    }

    /** Returns the columns among some units that lie outside both a term and its error: none, unless that is the subjects' own responses. */
    public List<double[]> aside(Set<String> term, Grouping units) {
        return subject.filter(name -> isWithinSubjects(term))
                .map(name -> SubjectError.aside(
                        units.count(),
                        varyingWithin(name, term),
                        some -> matrix.of(with(name, some)).stream()
                                .map(units::means)
                                .toList()))
                .orElse(List.of());
    }

    /** Returns a term's space once it is adjusted for its strata too. They come first, or a missing cell would leave them in the terms that follow it. */
    TermSpace withinStrata(TermTest test) {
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

    private static List<double[]> blocks(TermTest test) {
        return Stream.of(test.strata().members())
                .map(rows -> TermModel.indicator(test.units().count(), rows))
                .toList();
    }

    /** Returns the columns among a test's units, by name, of what a comparison in one of its term's columns is adjusted for: the strata, and other terms as in the test. */
    public Map<String, List<double[]>> adjusting(TermTest test, String compared) {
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
                        .forEach(other -> adjusting.put(TermTest.name(other), means(List.of(other), units)));
        return adjusting;
    }

    /** Returns the columns among a test's units, by name, of the terms that it is not adjusted for only because they come after it. */
    public Map<String, List<double[]>> later(TermTest test) {
        Map<String, List<double[]>> later = new LinkedHashMap<>();
        terms.stream()
                .filter(other -> !adjusts(other, test.columns())
                        && Collections.disjoint(other, test.columns())
                        && !contains(other, test.columns()))
                .forEach(other -> later.put(TermTest.name(other), means(List.of(other), test.units())));
        return later;
    }

    /** Returns the number of permutations that give the term's test different statistics. */
    public double arrangements(TermTest test) {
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
        return Stream.concat(Stream.concat(strata.stream(), subject.stream()).map(Set::of), nested)
                .filter(candidate -> {
                    Grouping units = Grouping.by(sheet, candidate);
                    boolean finer = units.count() > own.count()
                            || (!term.containsAll(candidate)
                                    && subject.or(() -> strata).map(Set::of).equals(Optional.of(candidate)));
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
        return space(term, model, units, List.of());
    }

    private TermSpace space(Set<String> term, List<Set<String>> model, Grouping units, List<double[]> first) {
        Map<Boolean, List<Set<String>>> adjusting = model.stream()
                .filter(other -> !other.equals(term))
                .collect(Collectors.partitioningBy(other -> adjusts(other, term)));
        return TermSpace.of(
                units.count(),
                Stream.concat(first.stream(), means(adjusting.getOrDefault(true, List.of()), units).stream())
                        .toList(),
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

    /** Returns the rows at which a factor has one of the given levels. */
    public int[] rowsAt(String factor, List<String> levels) {
        List<String> cells = sheet.cells(factor);
        return IntStream.range(0, cells.size())
                .filter(row -> levels.contains(cells.get(row)))
                .toArray();
    }
}
