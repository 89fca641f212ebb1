package org.bundlemix.report.internal.sentences;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.report.internal.ResultJson;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.MixtureMetric;
import org.bundlemix.study.Settings;
import org.bundlemix.study.groups.ProfileFindings;

/**
 * Writes the paragraph of methods that a user can copy, with its references. The paragraph describes only what this
 * analysis did.
 */
public final class MethodsParagraph {
    /** How the paper that bundlemix implements is cited. */
    public static final String PAPER = "Wilson et al. 2024";

    /** Each full reference, by its citation in the text. */
    private static final Map<String, String> REFERENCES = new TreeMap<>(
            Map.of(
                    "Benjamini and Hochberg 1995",
                    "Benjamini, Y. and Hochberg, Y. (1995). Controlling the false discovery rate: a practical and powerful approach to multiple testing. Journal of the Royal Statistical Society B 57, 289–300.",
                    "Delon and Desolneux 2020",
                    "Delon, J. and Desolneux, A. (2020). A Wasserstein-type distance in the space of Gaussian mixture models. SIAM Journal on Imaging Sciences 13, 936–970.",
                    "Holm 1979",
                    "Holm, S. (1979). A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics 6, 65–70.",
                    "Langsrud 2005",
                    "Langsrud, Ø. (2005). Rotation tests. Statistics and Computing 15, 53–60.",
                    "Meng 1994",
                    "Meng, X.-L. (1994). Posterior predictive p-values. The Annals of Statistics 22, 1142–1160.",
                    "Smyth 2004",
                    "Smyth, G. K. (2004). Linear models and empirical Bayes methods for assessing differential expression in microarray experiments. Statistical Applications in Genetics and Molecular Biology 3, article 3.",
                    "Welch 1947",
                    "Welch, B. L. (1947). The generalization of 'Student's' problem when several different population variances are involved. Biometrika 34, 28–35.",
                    "Westfall and Young 1993",
                    "Westfall, P. H. and Young, S. S. (1993). Resampling-Based Multiple Testing. Wiley.",
                    PAPER,
                    "Wilson, M., Needham, T., Park, C., Kundu, S. and Srivastava, A. (2024). A Wasserstein-type distance for Gaussian mixtures on vector bundles with applications to shape analysis. SIAM Journal on Imaging Sciences 17, 1433–1466."));

    private MethodsParagraph() {}

    public static String section(String paragraph) {
        return Html.text("h2", "Methods")
                + Html.text("p", paragraph)
                + Html.folded(
                        "Sources",
                        Html.list(REFERENCES.entrySet().stream()
                                .filter(reference -> paragraph.contains(reference.getKey()))
                                .map(Map.Entry::getValue)
                                .toList()));
    }

    /** Describes how the populations were fitted and summarised. */
    public static String ofProfiles(Analysis analysis, Profiles profiles) {
        Settings settings = analysis.compared().settings();
        return "Populations were compared with bundlemix " + ResultJson.version() + " (after " + PAPER
                + ") on the manifold "
                + analysis.mixtures().frame().manifold().spec()
                + ". Each population was fitted by a Gaussian mixture ("
                + analysis.options().get("estimator") + "), and mixtures were compared by " + MetricNames.full(analysis)
                + (analysis.metric().equals(MixtureMetric.MW2) ? " (Delon and Desolneux 2020; " + PAPER + "). " : ". ")
                + ofRecentring(analysis) + (profiles.columns().isEmpty() ? "" : ofTypes(settings, profiles));
    }

    public static String ofRecentring(Analysis analysis) {
        return analysis.mixtures()
                .recentred()
                .map(own -> "The Fréchet mean of each " + own.column() + " was first moved to the overall mean. ")
                .orElse("");
    }

    private static String ofTypes(Settings settings, Profiles profiles) {
        return (settings.labelsAreTypes()
                        ? "The " + profiles.types().size() + " types were the observations' own labels. "
                        : "The pooled observations were cut into "
                                + Texts.counted(profiles.regions().size(), "region") + " by k-means"
                                + (settings.typeColumns().isEmpty()
                                        ? ""
                                        : " in " + String.join(", ", settings.typeColumns()))
                                + ", and neighbouring regions with no dip in density between them were joined, which gave "
                                + Texts.counted(profiles.types().size(), "type") + ". ")
                + "For the test, each replicate was summarised by the shares of its types, and by the means and spreads of its coordinates and traits, winsorised at about four standard deviations and weighted by the inverse of their variance. ";
    }

    /** Describes how the trend of a series was fitted and tested. */
    public static String ofSeries(Course course, Analysis analysis) {
        Settings settings = analysis.compared().settings();
        return "Exchangeability was tested by one omnibus test over "
                + course.order().views().keySet().stream().map(Sentences::of).collect(Collectors.joining(", "))
                + ", each scanned for a step, a window, a linear trend and autocorrelation. The smallest p-value was calibrated by "
                + settings.changePoints().permutations()
                + " permutations (Westfall and Young 1993; seed " + settings.seed() + ")."
                + (course.shape() == Course.Shape.CONSTANT
                        ? ""
                        : " Breaks were placed by dynamic programming on the features that change most, and "
                                + (settings.course().options().get("changes") instanceof Integer
                                        ? "their number was given"
                                        : Boolean.TRUE.equals(settings.course()
                                                        .options()
                                                        .get("lines"))
                                                ? "BIC chose their number among straight segments, with AR(1) errors"
                                                : "BIC chose among steps, lines and smooth curves, each with AR(1) errors. Where steps were the best simpler trend, a segment was split, or given a slope, only if the same test rejected exchangeability within the segments")
                                + ". The trend was tested against the same number of simulated series of AR(1) noise. That p-value is posterior predictive (Meng 1994), under a prior probability of 0.15 that the noise is autocorrelated. Differences were selected at a false discovery rate of "
                                + settings.changePoints().significance()
                                + " (Benjamini and Hochberg 1995), with no allowance for the choice of the breaks. Each difference compares the averages of the populations' own means, over the whole segments on either side of a step, or over the first and last sixths of a drift.");
    }

    /** Describes how the terms of a design were tested. */
    public static String ofDesign(ProfileFindings findings, long seed) {
        Map<String, Object> design = findings.design().options();
        List<TermFinding> terms = findings.terms();
        List<String> views = terms.stream()
                .flatMap(term -> term.views().keySet().stream())
                .distinct()
                .sorted()
                .map(Sentences::of)
                .toList();
        Function<Predicate<TermFinding>, String> termsWhere =
                which -> terms.stream().filter(which).map(TermFinding::term).collect(Collectors.joining(", "));
        String rotated = termsWhere.apply(TermFinding::rotated);
        String subsampled = termsWhere.apply(TermFinding::drawnDown);
        return "Each term of the design " + design.get("terms") + " (" + design.get("findings") + " sums"
                + (design.containsKey("subject") ? ", with each " + design.get("subject") + " as one replicate" : "")
                + (design.containsKey("strata") ? ", within " + design.get("strata") : "")
                + ") was tested by one omnibus test over " + String.join(", ", views)
                + ". Each feature had a moderated F statistic (Smyth 2004) that allows for unequal variances (Welch 1947). Each family of features gave the maximum and the sum of its statistics, and the smallest of their p-values was calibrated by "
                + design.get("permutations")
                + " permutations, or up to 50 times as many where the p-value was near the level (Westfall and Young 1993; seed "
                + seed + "). "
                + (rotated.isEmpty()
                        ? ""
                        : "For " + rotated
                                + " the design allows too few permutations, so the residuals were rotated, which assumes normal errors (Langsrud 2005). ")
                + (subsampled.isEmpty()
                        ? ""
                        : "Sample size was confounded with " + subsampled
                                + ", so the larger populations were subsampled for that test. ")
                + (terms.stream().allMatch(term -> term.contrasts().isEmpty())
                        ? ""
                        : "Contrasts were corrected within each factor (Holm 1979). ")
                + "Differences were selected at a false discovery rate of " + design.get("significance")
                + " (Benjamini and Hochberg 1995), divided equally among the families of features. Each difference compares the averages of the replicates' own means, or marginal means where other terms are adjusted for. Its 95% interval is Welch's, and makes no allowance for selection.";
    }
}
