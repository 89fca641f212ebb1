package org.bundlemix.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Message;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.internal.design.Design;
import org.bundlemix.inference.internal.design.DesignWarnings;
import org.bundlemix.inference.internal.design.Formula;
import org.bundlemix.inference.internal.design.TermModel;
import org.bundlemix.inference.internal.design.TermTest;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.permanova.Contrasts;
import org.bundlemix.inference.internal.permanova.ShareTests;
import org.bundlemix.inference.internal.permanova.SubsampledResponses;
import org.bundlemix.inference.internal.permutation.Permutations;

/**
 * The permutational analysis of variance of a distance matrix (Anderson 2001; McArdle and Anderson 2001). Sums of squares
 * are traces of hat matrices with Gower's matrix. Each term is tested by permuting the residuals that the other terms
 * leave (Freedman and Lane 1983), at a cost of O(n²) a permutation. Each {@code with} method returns a changed copy.
 *
 * <p>A term that varies only between subjects is tested on the subjects' centroids, which are permuted whole. The subjects
 * are the {@link #withStrata strata}, or a factor among the terms that is nested in it.
 */
public final class Anova {

    /** These choose only the direction in which a difference is told. */
    private static final Pattern CONTROL_NAME = Pattern.compile(
            "(?i)control|ctrl|ref(erence)?|healthy|untreated|unstim(ulated)?|baseline|none|vehicle|placebo|mock|sham|wt|wild.?type|before|pre|false"
                    + "|((t|time|day|week|month|visit|dose)[ _]?)?0+(\\.0+)?( ?(h|min|d|[mµunp](g|M)))?");

    private final Sheet sheet;
    private final String terms;
    private Optional<String> strata = Optional.empty();
    private Optional<String> subject = Optional.empty();
    private boolean marginal;
    private boolean sequentialFindings;
    private boolean contrasts;
    private Optional<String> control = Optional.empty();
    private int permutations = 999;
    private double significance = 0.05;

    private Anova(Sheet sheet, String terms) {
        this.sheet = sheet;
        this.terms = terms;
    }

    /**
     * Returns the analysis with sequential sums and 999 permutations.
     *
     * @param terms columns of the sheet: {@code a+b} is both, {@code a:b} their interaction, {@code a*b} is a+b+a:b, and
     *     {@code a/b} has b nested in a
     * @throws BadInputException if they are malformed, or name a column that the sheet lacks
     */
    public static Anova of(Sheet sheet, String terms) {
        Formula.terms(terms, sheet);
        return new Anova(sheet, terms);
    }

    /** Permutes only within the levels of a column, such as pairs, blocks or subjects. */
    public Anova withStrata(String column) {
        return with(sheet, copy -> copy.strata = Optional.of(sheet.name(column)));
    }

    /**
     * Makes the levels of a column the replicates of a {@link ProfileTest}, each of which may respond to a term in its own way. In the table of
     * distances they are strata.
     */
    public Anova withSubject(String column) {
        return with(sheet, copy -> copy.subject = Optional.of(sheet.name(column)));
    }

    /** Has a {@link ProfileTest} adjust each term only for those before it. By default it adjusts it for all that do not contain it. */
    public Anova withSequentialFindings() {
        return with(sheet, copy -> copy.sequentialFindings = true);
    }

    /** Says whether, in the table of distances, each term is adjusted for all that do not contain it; by default it is adjusted for those before it. */
    public Anova withMarginalSums(boolean marginal) {
        return with(sheet, copy -> copy.marginal = marginal);
    }

    /** Also tests every two levels of each factor that has more than two. */
    public Anova withContrasts() {
        return with(sheet, copy -> copy.contrasts = true);
    }

    /** Also tests each other level against this one, in every factor that has it. */
    public Anova withControl(String level) {
        return with(sheet, copy -> copy.control = Optional.of(level));
    }

    /** Sets the number of permutations in each test. */
    public Anova withPermutations(int permutations) {
        return with(sheet, copy -> copy.permutations = Permutations.require(permutations));
    }

    /** Sets the level that the warnings and the report go by; the default is 0.05. */
    public Anova withSignificance(double significance) {
        return with(sheet, copy -> copy.significance = Permutations.requireLevel(significance));
    }

    /**
     * Returns this analysis on the rows that {@link Sheet#matching match} some names.
     *
     * @throws BadInputException if a name has no row, a cell that is needed is empty, or a term cannot be tested
     */
    public Anova on(List<String> names, Consumer<String> warnings) {
        Anova matched = with(sheet.matching(names, warnings), copy -> {});
        Design design = matched.design();
        List<TermTest> factors =
                design.tests().stream().filter(design::isFactor).toList();
        if (subject.isPresent()) {
            design.terms().forEach(matched::designOfFinding);
        }
        control.filter(level -> factors.stream()
                        .noneMatch(factor -> matched.sheet.levels(factor.name()).contains(level)))
                .ifPresent(level -> {
                    throw new BadInputException("the control '" + level
                            + "' is a level of none of the factors among the terms '" + terms + "'");
                });
        return matched;
    }

    /** Returns the sheet. */
    public Sheet sheet() {
        return sheet;
    }

    /** Returns the columns of the sheet that the design uses: those of the subjects and the strata, and then those of the terms. */
    public List<String> columns() {
        return Stream.of(subject.stream(), strata.stream(), termColumns().stream())
                .flatMap(some -> some)
                .distinct()
                .toList();
    }

    /** Returns the columns of the terms. */
    public List<String> termColumns() {
        return Formula.terms(terms, sheet).stream()
                .flatMap(Set::stream)
                .distinct()
                .toList();
    }

    /** Returns the names that stand in some terms, before there is a sheet to look them up in. */
    public static List<String> namesIn(String terms) {
        return Formula.names(terms);
    }

    /** Returns the level that the warnings and the report go by. */
    public double significance() {
        return significance;
    }

    /**
     * Returns the least p-value that a {@link ProfileTest} can give a term on this sheet, where a group is so small that only the exact test is
     * sound. Elsewhere it is 0.
     *
     * @throws BadInputException if the design has no term of that name
     */
    public double leastPValue(String term) {
        Set<String> columns = Formula.terms(terms, sheet).stream()
                .filter(each -> TermTest.name(each).equals(term))
                .findFirst()
                .orElseThrow(() -> new BadInputException("'" + term + "' is none of the terms '" + terms + "'"));
        Design design = designOfFinding(columns);
        return TermModel.of(design, design.test(columns)).leastPValue();
    }

    /** Returns every option by name, for a provenance. */
    public Map<String, Object> options() {
        Map<String, Object> options = new LinkedHashMap<>();
        options.put("terms", terms);
        strata.ifPresent(column -> options.put("strata", column));
        subject.ifPresent(column -> options.put("subject", column));
        options.put("sums", marginal ? "marginal" : "sequential");
        options.put("findings", sequentialFindings ? "sequential" : "marginal");
        options.put("factors", sheet.columns().stream().filter(sheet::isFactor).toList());
        options.put("contrasts", contrasts);
        control.ifPresent(level -> options.put("control", level));
        options.put("permutations", permutations);
        options.put("significance", significance);
        return Collections.unmodifiableMap(options);
    }

    /** Analyses a matrix, whose items are matched with the sheet's rows by name, on all cores. */
    public AnovaTable run(DistanceMatrix distances, long seed) {
        return run(List.of(distances), seed);
    }

    /**
     * Analyses several matrices of the same items, as from several draws of each population. R² and F are those of their
     * {@link EDivisive#combined combined} matrix, and a p-value is the median of theirs.
     */
    public AnovaTable run(List<DistanceMatrix> draws, long seed) {
        return run(EDivisive.combined(draws).names(), () -> SubsampledResponses.of(draws, permutations, seed));
    }

    /** Analyses the Euclidean distances between named rows of coordinates. One permutation costs O(rows · coordinates). */
    public AnovaTable run(List<String> names, double[][] rows, long seed) {
        Checks.count("rows of coordinates", rows.length, Checks.atLeast("the number of names", names.size(), 1));
        Stream.of(rows)
                .forEach(row ->
                        Checks.count("coordinates in each row", Checks.finite("a row", row).length, rows[0].length));
        return run(
                names,
                () -> SubsampledResponses.ofColumns(Matrices.transposed(rows, rows[0].length), permutations, seed));
    }

    private AnovaTable run(List<String> names, Supplier<SubsampledResponses> responses) {
        List<Message> warnings = new ArrayList<>();
        Consumer<String> warn = warning -> warnings.add(Message.of(warning));
        Design design = on(names, warn).design();
        List<TermTest> tests = design.tests();
        SubsampledResponses matrices = responses.get();
        List<AnovaTable.Term> found = tests.stream().map(matrices::test).toList();
        tests.forEach(test -> warnings.addAll(new DesignWarnings(permutations, significance).of(design, test)));
        List<AnovaTable.Term> dispersions = new ArrayList<>();
        List<AnovaTable.Contrast> pairs = new ArrayList<>();
        for (TermTest factor : tests.stream().filter(design::isFactor).toList()) {
            matrices.dispersion(factor, Grouping.by(design.sheet(), factor.columns()))
                    .ifPresent(dispersions::add);
            pairs.addAll(new Contrasts(design, factor, matrices, significance).run(contrasts, control, warn));
        }
        for (AnovaTable.Term dispersion : dispersions) {
            // Another term's effect spreads out the rows within this one's levels, and the model allows for that.
            if (dispersion.pValue() <= significance
                    && found.stream()
                            .filter(term -> term.pValue() <= significance)
                            .map(AnovaTable.Term::name)
                            .toList()
                            .equals(List.of(dispersion.name()))) {
                warn.accept("the levels of '" + dispersion.name() + "' differ in spread (p = "
                        + Texts.rounded(dispersion.pValue(), 2)
                        + "), which alone can make that term significant in PERMANOVA on the distances");
            }
        }
        return new AnovaTable(
                found,
                tests.get(0).amongRows().residualDf(),
                permutations,
                pairs,
                dispersions,
                MessageTexts.of(warnings));
    }

    /**
     * Tests each shared component's weight under this design.
     *
     * @param mixtures whose components correspond, and whose names are matched with the sheet's rows
     * @param draws the mixtures that are tested, in the same order: the same ones, or several draws of one size
     * @return for each term in turn, its components from the most different to the least
     */
    public List<ShareDifference> shares(MixtureSet mixtures, List<List<GaussianMixture>> draws, long seed) {
        Checks.atLeast("the number of draws", draws.size(), 1);
        draws.forEach(draw -> Checks.count(
                "mixtures in each draw", draw.size(), mixtures.names().size()));
        Design design = on(mixtures.names(), warning -> {}).design();
        return design.tests().stream()
                .flatMap(test ->
                        new ShareTests(design, test).run(mixtures.mixtures(), draws, permutations, seed).stream())
                .toList();
    }

    @Override
    public String toString() {
        return "Anova" + options();
    }

    int permutations() {
        return permutations;
    }

    /** Returns the pairs of a factor's levels that are to be compared. */
    List<List<String>> contrastsOf(String factor) {
        return Contrasts.pairs(sheet.levels(factor), contrasts, control);
    }

    /** Returns the level that the others are compared with, of each factor that has one: the control, the first in a given order, or one named like a control. */
    Map<String, String> controls() {
        Map<String, String> controls = new HashMap<>();
        sheet.columns().stream()
                .filter(sheet::isFactor)
                .forEach(column -> control.filter(sheet.cells(column)::contains)
                        .or(() -> sheet.levelOrder(column).stream()
                                .filter(sheet.cells(column)::contains)
                                .findFirst())
                        .or(() -> sheet.cells(column).stream()
                                .filter(CONTROL_NAME.asMatchPredicate())
                                .findFirst())
                        .ifPresent(level -> controls.put(column, level)));
        return controls;
    }

    Design design() {
        return new Design(sheet, Formula.terms(terms, sheet), strata, subject, marginal, false);
    }

    /** A term that the later ones would leave nothing is adjusted only for those before it, and its effects say what they are not adjusted for. */
    Design designOfFinding(Set<String> term) {
        Function<Boolean, Design> testable = forAll -> {
            Design design = new Design(sheet, Formula.terms(terms, sheet), strata, subject, forAll, true);
            design.test(term);
            return design;
        };
        try {
            return testable.apply(!sequentialFindings);
        } catch (BadInputException nothingLeft) {
            return testable.apply(false);
        }
    }

    private Anova with(Sheet rows, Consumer<Anova> change) {
        Anova copy = new Anova(rows, terms);
        copy.strata = strata;
        copy.subject = subject;
        copy.sequentialFindings = sequentialFindings;
        copy.marginal = marginal;
        copy.contrasts = contrasts;
        copy.control = control;
        copy.permutations = permutations;
        copy.significance = significance;
        change.accept(copy);
        return copy;
    }
}
