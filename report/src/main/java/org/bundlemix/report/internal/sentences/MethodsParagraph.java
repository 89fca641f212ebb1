package org.bundlemix.report.internal.sentences;

import java.util.List;
import java.util.Map;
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

/** A paragraph of methods that a user can copy, with its sources. It says only what this analysis did. */
public final class MethodsParagraph {
    private static final List<String> SOURCES = List.of(
            "Benjamini and Hochberg 1995. Controlling the false discovery rate. Journal of the Royal Statistical Society B 57, 289–300.",
            "Delon and Desolneux 2020. A Wasserstein-type distance in the space of Gaussian mixture models. SIAM Journal on Imaging Sciences 13, 936–970.",
            "Holm 1979. A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics 6, 65–70.",
            "Langsrud 2005. Rotation tests. Statistics and Computing 15, 53–60.",
            "Smyth 2004. Linear models and empirical Bayes methods for assessing differential expression in microarray experiments. Statistical Applications in Genetics and Molecular Biology 3, article 3.",
            "Welch 1947. The generalization of Student's problem when several different population variances are involved. Biometrika 34, 28–35.",
            "Westfall and Young 1993. Resampling-Based Multiple Testing. Wiley.");

    private MethodsParagraph() {}

    public static String section(String paragraph) {
        return Html.text("h2", "Methods")
                + Html.text("p", paragraph)
                + Html.folded(
                        "Sources",
                        Html.list(SOURCES.stream()
                                .filter(source -> paragraph.contains(source.substring(0, source.indexOf('.'))))
                                .toList()));
    }

    /** Says how the populations were fitted and profiled. */
    public static String ofProfiles(Analysis analysis, Profiles profiles) {
        Settings settings = analysis.compared().settings();
        return "Populations were compared with bundlemix " + ResultJson.version() + " on the manifold "
                + analysis.mixtures().frame().manifold().spec()
                + ". Each was fitted by a Gaussian mixture ("
                + analysis.options().get("estimator") + "), and mixtures were compared by " + MetricNames.full(analysis)
                + (analysis.metric().equals(MixtureMetric.MW2) ? " (after Delon and Desolneux 2020). " : ". ")
                + ofRecentring(analysis) + (profiles.columns().isEmpty() ? "" : ofTypes(settings, profiles));
    }

    public static String ofRecentring(Analysis analysis) {
        return analysis.mixtures()
                .recentred()
                .map(own -> "The Fréchet mean of each " + own.column() + " was first moved to a common one. ")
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

    /** Says how the course of a series was found. */
    public static String ofSeries(Course course, Analysis analysis) {
        Settings settings = analysis.compared().settings();
        return "Exchangeability was tested once over "
                + course.order().views().keySet().stream().map(Sentences::of).collect(Collectors.joining(", "))
                + ", each scanned for a step, a window, a line in time and autocorrelation, with the least p-value calibrated by "
                + settings.changePoints().permutations()
                + " permutations (Westfall and Young 1993; seed " + settings.seed() + ")."
                + (course.shape() == Course.Shape.CONSTANT
                        ? ""
                        : " Breaks were placed by dynamic programming on the numbers that move most, and "
                                + (settings.course().options().get("changes") instanceof Integer
                                        ? "their number was given"
                                        : Boolean.TRUE.equals(settings.course()
                                                        .options()
                                                        .get("lines"))
                                                ? "BIC chose their number among straight segments, with an autoregressive remainder"
                                                : "BIC chose among steps, lines and smooth curves, each with an autoregressive remainder. Where steps were the best simpler trend, a segment was split, or given a slope, only if the same test rejected exchangeability within the segments")
                                + ". The trend was tested against as many simulated series of autocorrelated noise, with a posterior predictive p-value (Meng 1994). Differences were named at a false discovery rate of "
                                + settings.changePoints().significance()
                                + " (Benjamini and Hochberg 1995), with no allowance for the choice of the breaks. Each is told by the mean of the populations' own means: over whole segments between levels, and over a sixth at each end of a drift.");
    }

    /** Says how the terms of a design were tested. */
    public static String ofDesign(ProfileFindings findings, long seed) {
        Map<String, Object> design = findings.design().options();
        List<TermFinding> terms = findings.terms();
        List<String> views = terms.stream()
                .flatMap(term -> term.views().keySet().stream())
                .distinct()
                .sorted()
                .map(Sentences::of)
                .toList();
        Function<Predicate<TermFinding>, String> those =
                which -> terms.stream().filter(which).map(TermFinding::term).collect(Collectors.joining(", "));
        String rotated = those.apply(TermFinding::rotated);
        String drawnDown = those.apply(TermFinding::drawnDown);
        return "Each term of the design " + design.get("terms") + " (" + design.get("findings") + " sums"
                + (design.containsKey("subject") ? ", with each " + design.get("subject") + " as one replicate" : "")
                + (design.containsKey("strata") ? ", within " + design.get("strata") : "")
                + ") was tested once over " + String.join(", ", views)
                + ". Each number had a moderated statistic (Smyth 2004), studentised by group (Welch 1947), and the least p-value among each view's largest statistic and their sum was calibrated by "
                + design.get("permutations")
                + " permutations, or up to 50 times as many where the p-value was near the level (Westfall and Young 1993; seed "
                + seed + "). "
                + (rotated.isEmpty()
                        ? ""
                        : "For " + rotated
                                + " the design allows too few permutations, so the residuals were rotated, which assumes normal errors (Langsrud 2005). ")
                + (drawnDown.isEmpty()
                        ? ""
                        : "Sample size was confounded with " + drawnDown
                                + ", so the larger populations were subsampled for that test. ")
                + (terms.stream().allMatch(term -> term.contrasts().isEmpty())
                        ? ""
                        : "Contrasts were corrected within each factor (Holm 1979). ")
                + "Differences were named at a false discovery rate of " + design.get("significance")
                + " (Benjamini and Hochberg 1995), with each view given an equal part of it. Each is told by the mean of the replicates' own means, or by marginal means where other terms are adjusted for, with Welch's 95% interval, which makes no allowance for selection.";
    }
}
