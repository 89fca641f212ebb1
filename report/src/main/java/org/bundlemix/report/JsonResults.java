package org.bundlemix.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Wording;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.Classification;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.Regression;
import org.bundlemix.inference.Segmentation;
import org.bundlemix.inference.TestResult;
import org.bundlemix.inference.Trend;
import org.bundlemix.report.internal.DesignJson;
import org.bundlemix.report.internal.FindingsJson;
import org.bundlemix.report.internal.ResultJson;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Differences;
import org.bundlemix.transport.MixturePlan;

/**
 * Converts the result of one test or computation to JSON. Each method returns what the {@code bundlemix} subcommand of
 * the same name prints. A {@code wording} parameter determines how warnings name the settings that they recommend, as
 * in {@link Analysis#withWording}.
 */
public final class JsonResults {
    private JsonResults() {}

    /**
     * Returns as JSON the E-divisive change points of a distance matrix, and the verdict on whether steps or a drift
     * explain the series better.
     *
     * @param wording how a warning names a setting that it recommends, for example as a command-line option or as a
     *     Java method
     */
    public static Content changePoints(Segmentation segmentation, Trend trend, Wording wording) {
        return written(changePointsWorded(segmentation, trend, List.of(), message -> message.in(wording)));
    }

    /**
     * Returns two analyses of one series as JSON. First come the test of exchangeability and the segmented trend, both
     * from {@code course}. Then come the E-divisive change points, and the verdict on whether steps or a drift explain
     * the series better.
     *
     * @param wording how a warning names a setting that it recommends, for example as a command-line option or as a
     *     Java method
     */
    public static Content changePoints(Course course, Segmentation segmentation, Trend trend, Wording wording) {
        Map<String, Object> json = FindingsJson.of(course, 0);
        json.putAll(changePointsWorded(segmentation, trend, course.messages(), message -> message.in(wording)));
        return written(json);
    }

    /**
     * Returns change points as JSON, like {@link #changePoints(Segmentation, Trend, Wording)}, but passes the text of
     * each warning through the function {@code wording}.
     *
     * @deprecated use the overload that takes a {@link Wording}, which names each recommended setting directly, so that
     *     no text has to be searched and replaced
     */
    @Deprecated
    public static Content changePoints(Segmentation segmentation, Trend trend, UnaryOperator<String> wording) {
        return written(
                changePointsWorded(segmentation, trend, List.of(), message -> wording.apply(message.toString())));
    }

    private static Map<String, Object> changePointsWorded(
            Segmentation segmentation, Trend trend, List<Message> earlier, Function<Message, String> wording) {
        return Json.object(
                "changePoints",
                ResultJson.changePoints(segmentation, List.of()),
                "trend",
                ResultJson.trend(trend),
                "warnings",
                Stream.concat(earlier.stream(), segmentation.messages().stream())
                        .map(wording)
                        .toList());
    }

    /**
     * Returns as JSON the optimal transport plan between two mixtures, with its costs and its dual variables.
     *
     * @param from the name of the source mixture
     * @param to the name of the target mixture
     */
    public static Content plan(String from, String to, MixturePlan plan) {
        List<Map<String, Object>> moves = plan.transport().moves().stream()
                .map(move -> Json.object(
                        "from",
                        move.from(),
                        "to",
                        move.to(),
                        "mass",
                        move.mass(),
                        "cost",
                        plan.cost(move.from(), move.to()),
                        "meanCost",
                        plan.meanCost(move.from(), move.to()),
                        "covarianceCost",
                        plan.covarianceCost(move.from(), move.to())))
                .toList();
        return written(Json.object(
                "from",
                from,
                "to",
                to,
                "distance",
                plan.distance(),
                "squared",
                plan.squared(),
                "meanPart",
                plan.meanPart(),
                "covariancePart",
                plan.covariancePart(),
                "plan",
                plan.transport().toArray(),
                "moves",
                moves,
                "rowDuals",
                plan.transport().rowDuals(),
                "columnDuals",
                plan.transport().columnDuals()));
    }

    /**
     * Returns as JSON the permutation test of whether populations differ, with any pairwise tests.
     *
     * @param wording how a warning names a setting that it recommends, for example as a command-line option or as a
     *     Java method
     */
    public static Content test(Differences differences, Wording wording) {
        return testWorded(differences, message -> message.in(wording));
    }

    /**
     * Returns the test of whether populations differ as JSON, like {@link #test(Differences, Wording)}, but passes the
     * text of each warning through the function {@code wording}.
     *
     * @deprecated use the overload that takes a {@link Wording}, which names each recommended setting directly, so that
     *     no text has to be searched and replaced
     */
    @Deprecated
    public static Content test(Differences differences, UnaryOperator<String> wording) {
        return testWorded(differences, message -> wording.apply(message.toString()));
    }

    private static Content testWorded(Differences differences, Function<Message, String> wording) {
        List<Map<String, Object>> pairs = DesignJson.pairs(differences);
        TestResult overall = differences.overall();
        return written(Json.object(
                "populations",
                differences.populations(),
                "estimator",
                differences.estimator(),
                "metric",
                differences.metric(),
                "statistic",
                overall.statistic(),
                "pValue",
                overall.pValue(),
                "permutations",
                overall.permutations(),
                "pairs",
                Optional.of(pairs).filter(all -> !all.isEmpty()),
                "warnings",
                differences.messages().stream().map(wording).toList()));
    }

    /**
     * Returns as JSON a regression of mixtures on covariates: its R², its permutation test and any predictions.
     *
     * @param covariates the names of the covariates
     * @param predictions the predicted mixtures to include in the JSON, if any
     * @param wording how a warning names a setting that it recommends, for example as a command-line option or as a
     *     Java method
     */
    public static Content regress(
            Regression.Summary summary, List<String> covariates, Optional<MixtureSet> predictions, Wording wording) {
        return regressWorded(summary, covariates, predictions, message -> message.in(wording));
    }

    /**
     * Returns a regression as JSON, like {@link #regress(Regression.Summary, List, Optional, Wording)}, but passes the
     * text of each warning through the function {@code wording}.
     *
     * @deprecated use the overload that takes a {@link Wording}, which names each recommended setting directly, so that
     *     no text has to be searched and replaced
     */
    @Deprecated
    public static Content regress(
            Regression.Summary summary,
            List<String> covariates,
            Optional<MixtureSet> predictions,
            UnaryOperator<String> wording) {
        return regressWorded(summary, covariates, predictions, message -> wording.apply(message.toString()));
    }

    private static Content regressWorded(
            Regression.Summary summary,
            List<String> covariates,
            Optional<MixtureSet> predictions,
            Function<Message, String> wording) {
        return written(Json.object(
                "kind",
                summary.bandwidths().isEmpty() ? "global" : "local",
                "covariates",
                covariates,
                "bandwidths",
                summary.bandwidths(),
                "rSquared",
                summary.rSquared(),
                "statistic",
                summary.test().statistic(),
                "pValue",
                summary.test().pValue(),
                "permutations",
                summary.test().permutations(),
                "warnings",
                summary.warnings().stream().map(Message::of).map(wording).toList(),
                "predictions",
                predictions.map(MixturesFile::content)));
    }

    /**
     * Returns as JSON a PERMANOVA table: the tests of a design's terms, contrasts and dispersions.
     *
     * @param wording how a warning names a setting that it recommends, for example as a command-line option or as a
     *     Java method
     */
    public static Content anova(AnovaTable table, Wording wording) {
        return anovaWorded(table, message -> message.in(wording));
    }

    /**
     * Returns a PERMANOVA table as JSON, like {@link #anova(AnovaTable, Wording)}, but passes the text of each warning
     * through the function {@code wording}.
     *
     * @deprecated use the overload that takes a {@link Wording}, which names each recommended setting directly, so that
     *     no text has to be searched and replaced
     */
    @Deprecated
    public static Content anova(AnovaTable table, UnaryOperator<String> wording) {
        return anovaWorded(table, message -> wording.apply(message.toString()));
    }

    private static Content anovaWorded(AnovaTable table, Function<Message, String> wording) {
        Map<String, Object> json = DesignJson.of(table);
        json.put("warnings", table.messages().stream().map(wording).toList());
        return written(json);
    }

    /**
     * Returns as JSON a classification's accuracy, p-value and confusion matrix, and the predicted class of each item.
     *
     * @param wording how a warning names a setting that it recommends, for example as a command-line option or as a
     *     Java method
     */
    public static Content classify(Classification found, Wording wording) {
        return classifyWorded(found, message -> message.in(wording));
    }

    /**
     * Returns a classification as JSON, like {@link #classify(Classification, Wording)}, but passes the text of each
     * warning through the function {@code wording}.
     *
     * @deprecated use the overload that takes a {@link Wording}, which names each recommended setting directly, so that
     *     no text has to be searched and replaced
     */
    @Deprecated
    public static Content classify(Classification found, UnaryOperator<String> wording) {
        return classifyWorded(found, message -> wording.apply(message.toString()));
    }

    private static Content classifyWorded(Classification found, Function<Message, String> wording) {
        return written(Json.object(
                "accuracy",
                found.accuracy(),
                "balancedAccuracy",
                found.balancedAccuracy(),
                "pValue",
                found.pValue(),
                "confusion",
                found.confusion(),
                "predictions",
                found.predictions().stream()
                        .map(each -> Json.object(
                                "name",
                                each.name(),
                                "class",
                                each.known(),
                                "predicted",
                                each.predicted(),
                                "probabilities",
                                Optional.of(each.probabilities()).filter(own -> !own.isEmpty())))
                        .toList(),
                "warnings",
                found.warnings().stream().map(Message::of).map(wording).toList()));
    }

    private static Content written(Object json) {
        return out -> Json.write(json, out);
    }
}
