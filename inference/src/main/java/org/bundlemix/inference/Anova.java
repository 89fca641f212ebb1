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
import org.bundlemix.inference.internal.design.TermTestPlan;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.permanova.Contrasts;
import org.bundlemix.inference.internal.permanova.ShareTests;
import org.bundlemix.inference.internal.permanova.SubsampledResponses;
import org.bundlemix.inference.internal.permutation.Permutations;

/**
 * Permutational multivariate analysis of variance (PERMANOVA) of a distance matrix (Anderson 2001; McArdle and Anderson
 * 2001). An instance holds a sample sheet, a model formula and a permutation scheme, which a {@link ProfileTest} can
 * also use as its design. Each {@code with} method returns a changed copy.
 *
 * <p>A term's sum of squares is trace(H G), where H projects onto that term and G is Gower's centred matrix of the
 * distances. Each term is tested by permuting the residuals of the model without that term (Freedman and Lane 1983), at
 * a cost of O(n²) per permutation for n rows.
 *
 * <p>A term that varies only between subjects is tested on the subjects' centroids, so that whole subjects are
 * permuted. The subjects are the levels of a column within which the term is constant. The candidates are the
 * {@link #withStrata strata} column, the {@link #withSubject subject} column, and any factor that is nested in the
 * term. If several qualify, the one with the fewest levels is used.
 */
public final class Anova {

    /**
     * Matches level names that suggest a control group. The match only chooses the reference level against which
     * effects are reported.
     */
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
     * Returns a PERMANOVA of the given model terms, with sequential (type I) sums of squares and 999 permutations.
     *
     * @param sheet the sample sheet, which holds the factors and covariates of each population
     * @param terms a model formula in the sheet's column names: {@code a+b} is both main effects, {@code a:b} is their
     *     interaction, {@code a*b} is {@code a+b+a:b}, and {@code a/b} nests b in a
     * @throws BadInputException if the formula is malformed, or names a column that the sheet lacks
     */
    public static Anova of(Sheet sheet, String terms) {
        Formula.terms(terms, sheet);
        return new Anova(sheet, terms);
    }

    /**
     * Returns a copy that permutes populations only within strata, such as pairs, blocks or subjects. The strata are
     * the levels of {@code column} in the sample sheet.
     */
    public Anova withStrata(String column) {
        return with(sheet, copy -> copy.strata = Optional.of(sheet.name(column)));
    }

    /**
     * Returns a copy in which the sheet's {@code column} identifies the subjects of a repeated-measures design. A
     * {@link ProfileTest} then treats subjects as random, and tests a within-subject term against the subject-by-term
     * interaction. The PERMANOVA table uses the subjects only as strata.
     */
    public Anova withSubject(String column) {
        return with(sheet, copy -> copy.subject = Optional.of(sheet.name(column)));
    }

    /**
     * Returns a copy under which a {@link ProfileTest} adjusts each term only for the terms before it (type I). By
     * default a {@code ProfileTest} adjusts each term for all other terms, except the interactions that contain it
     * (type II).
     */
    public Anova withSequentialFindings() {
        return with(sheet, copy -> copy.sequentialFindings = true);
    }

    /**
     * Returns a copy whose PERMANOVA table uses marginal sums of squares if {@code marginal} is true, and sequential
     * ones otherwise.
     *
     * @param marginal true to adjust each term for all other terms, except the interactions that contain it (type II);
     *     false, the default, to adjust each term only for the terms before it (type I)
     */
    public Anova withMarginalSums(boolean marginal) {
        return with(sheet, copy -> copy.marginal = marginal);
    }

    /**
     * Returns a copy that also tests all pairwise contrasts between the levels of each factor that has more than two
     * levels. If one of a factor's levels was named in {@link #withControl}, then that factor's other levels are tested
     * only against the control.
     */
    public Anova withContrasts() {
        return with(sheet, copy -> copy.contrasts = true);
    }

    /**
     * Returns a copy that takes {@code level} as the control. In every factor that has this level, each other level is
     * also tested against the control.
     */
    public Anova withControl(String level) {
        return with(sheet, copy -> copy.control = Optional.of(level));
    }

    /** Returns a copy that uses the given number of permutations in each test; the default is 999. */
    public Anova withPermutations(int permutations) {
        return with(sheet, copy -> copy.permutations = Permutations.require(permutations));
    }

    /**
     * Returns a copy with the given significance level; the default is 0.05. Warnings and reports treat a p-value at or
     * below this level as significant.
     */
    public Anova withSignificance(double significance) {
        return with(sheet, copy -> copy.significance = Permutations.requireLevel(significance));
    }

    /**
     * Returns a copy whose sheet holds only the rows that {@link Sheet#matching match} the given names, in the order of
     * those names.
     *
     * @param names the names of the populations to analyse
     * @param warnings receives any warnings from matching the names with the rows
     * @throws BadInputException if a name is missing from the sheet, a cell that the design needs is empty, a term
     *     cannot be tested, or the control level is absent from every factor
     */
    public Anova on(List<String> names, Consumer<String> warnings) {
        Anova matched = with(sheet.matching(names, warnings), copy -> {});
        Design design = matched.design();
        List<TermTestPlan> factors =
                design.tests().stream().filter(design::isFactor).toList();
        if (subject.isPresent()) {
            design.terms().forEach(matched::profileTestDesign);
        }
        control.filter(level -> factors.stream()
                        .noneMatch(factor -> matched.sheet.levels(factor.name()).contains(level)))
                .ifPresent(level -> {
                    throw new BadInputException("the control '" + level
                            + "' is not a level of any factor in the model terms '" + terms + "'");
                });
        return matched;
    }

    /** Returns the sample sheet, which holds the factors and covariates of each population. */
    public Sheet sheet() {
        return sheet;
    }

    /**
     * Returns the names of the sheet's columns that the design uses: the subject column, the strata column, and then
     * the columns in the model terms.
     */
    public List<String> columns() {
        return Stream.of(subject.stream(), strata.stream(), termColumns().stream())
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** Returns the names of the sheet's columns that appear in the model terms. */
    public List<String> termColumns() {
        return Formula.terms(terms, sheet).stream()
                .flatMap(Set::stream)
                .distinct()
                .toList();
    }

    /**
     * Returns the column names that appear in the model formula {@code terms}, without checking them against a sheet.
     */
    public static List<String> namesIn(String terms) {
        return Formula.names(terms);
    }

    /** Returns the significance level. Warnings and reports treat a p-value at or below this level as significant. */
    public double significance() {
        return significance;
    }

    /**
     * Returns a lower bound on the p-value that a {@link ProfileTest} can give the model term {@code term}. If a group
     * has very few replicates, the term needs an exact permutation test, and the bound is that test's smallest possible
     * p-value. Otherwise the bound is 0.
     *
     * @throws BadInputException if the design has no term of that name
     */
    public double leastPValue(String term) {
        Set<String> columns = Formula.terms(terms, sheet).stream()
                .filter(each -> TermTestPlan.name(each).equals(term))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("'" + term + "' is not one of the model terms '" + terms + "'"));
        Design design = profileTestDesign(columns);
        return TermModel.of(design, design.test(columns)).minPValue();
    }

    /** Returns every option of this analysis by name, for recording how a result was produced. */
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

    /**
     * Runs the PERMANOVA on a distance matrix, using all processor cores. The items of the matrix are matched with the
     * sheet's rows by name.
     */
    public AnovaTable run(DistanceMatrix distances, long seed) {
        return run(List.of(distances), seed);
    }

    /**
     * Runs the PERMANOVA on several distance matrices of the same items, such as those from repeated subsamples of each
     * population. R² and F are computed from the {@link EDivisive#combined root mean square} of the matrices. Each
     * p-value is the median of the p-values from the separate matrices.
     */
    public AnovaTable run(List<DistanceMatrix> draws, long seed) {
        return run(EDivisive.combined(draws).names(), () -> SubsampledResponses.of(draws, permutations, seed));
    }

    /**
     * Runs the PERMANOVA on the Euclidean distances between the coordinate vectors in {@code rows}. Vector i belongs to
     * the row of the sample sheet that is named {@code names.get(i)}. One permutation costs O(rows · coordinates).
     */
    public AnovaTable run(List<String> names, double[][] rows, long seed) {
        Checks.count(
                "rows of coordinates, one for each name",
                rows.length,
                Checks.atLeast("the number of names", names.size(), 1));
        Stream.of(rows)
                .forEach(row -> Checks.count(
                        "coordinates in each row", Checks.finite("a row of coordinates", row).length, rows[0].length));
        return run(
                names,
                () -> SubsampledResponses.ofColumns(Matrices.transposed(rows, rows[0].length), permutations, seed));
    }

    private AnovaTable run(List<String> names, Supplier<SubsampledResponses> responses) {
        List<Message> warnings = new ArrayList<>();
        Consumer<String> warn = warning -> warnings.add(Message.of(warning));
        Design design = on(names, warn).design();
        List<TermTestPlan> tests = design.tests();
        SubsampledResponses matrices = responses.get();
        List<AnovaTable.Term> termResults = tests.stream().map(matrices::test).toList();
        tests.forEach(test -> warnings.addAll(new DesignWarnings(permutations, significance).of(design, test)));
        List<AnovaTable.Term> dispersions = new ArrayList<>();
        List<AnovaTable.Contrast> contrastResults = new ArrayList<>();
        for (TermTestPlan factor : tests.stream().filter(design::isFactor).toList()) {
            matrices.dispersion(factor, Grouping.by(design.sheet(), factor.columns()))
                    .ifPresent(dispersions::add);
            contrastResults.addAll(new Contrasts(design, factor, matrices, significance).run(contrasts, control, warn));
        }
        for (AnovaTable.Term dispersion : dispersions) {
            // Warn only if this is the sole significant term. Another term's effect also spreads out the rows within
            // this factor's levels, and the model adjusts for that.
            if (dispersion.pValue() <= significance
                    && termResults.stream()
                            .filter(term -> term.pValue() <= significance)
                            .map(AnovaTable.Term::name)
                            .toList()
                            .equals(List.of(dispersion.name()))) {
                warn.accept(
                        "the levels of '" + dispersion.name() + "' differ in spread (p = "
                                + Texts.rounded(dispersion.pValue(), 2)
                                + "); unequal dispersion can make that term significant in PERMANOVA even if the group centroids are equal");
            }
        }
        return new AnovaTable(
                termResults,
                tests.get(0).amongRows().residualDf(),
                permutations,
                contrastResults,
                dispersions,
                MessageTexts.of(warnings));
    }

    /**
     * Tests whether each model term affects the mixing weight of each component, for mixtures that all have the same
     * components.
     *
     * @param mixtures one mixture per population, with the same components in the same order; their names are matched
     *     with the sheet's rows
     * @param draws the data to test, as one or more lists that each hold one mixture per population, in the order of
     *     {@code mixtures}. To test the full populations, pass one list of the original mixtures. To test at equal
     *     sample sizes, pass one list of refitted mixtures for each round of subsampling
     * @param seed the seed of the permutations
     * @return one result per term and component, grouped by term, with the most significant component first within each
     *     term
     */
    public List<ShareDifference> shares(MixtureSet mixtures, List<List<GaussianMixture>> draws, long seed) {
        Checks.atLeast("the number of lists of mixtures to test", draws.size(), 1);
        draws.forEach(draw -> Checks.count(
                "mixtures in each list to test, one for each population",
                draw.size(),
                mixtures.names().size()));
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

    /** Returns the pairs of levels of {@code factor} that are tested as contrasts. */
    List<List<String>> contrastsOf(String factor) {
        return Contrasts.pairs(sheet.levels(factor), contrasts, control);
    }

    /**
     * Returns the reference level of each factor that has one. In order of preference, that is the level given to
     * {@link #withControl}, the first level of an explicit level order, or a level that is named like a control.
     */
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

    /**
     * Returns the design under which a {@link ProfileTest} tests {@code term}. If the term cannot be tested after
     * adjusting for later terms, it is adjusted only for earlier terms, and its effects name the terms that were not
     * adjusted for.
     */
    Design profileTestDesign(Set<String> term) {
        Function<Boolean, Design> testable = marginalSums -> {
            Design design = new Design(sheet, Formula.terms(terms, sheet), strata, subject, marginalSums, true);
            design.test(term);
            return design;
        };
        try {
            return testable.apply(!sequentialFindings);
        } catch (BadInputException notTestable) {
            return testable.apply(false);
        }
    }

    private Anova with(Sheet newSheet, Consumer<Anova> change) {
        Anova copy = new Anova(newSheet, terms);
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
