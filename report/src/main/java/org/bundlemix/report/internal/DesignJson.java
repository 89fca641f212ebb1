package org.bundlemix.report.internal;

import java.util.List;
import java.util.Map;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.ShareDifference;
import org.bundlemix.study.Differences;
import org.bundlemix.study.GroupFindings;

/** Converts the tests of a design to JSON, for {@code result.json} and for the output of the {@code anova} command. */
public final class DesignJson {
    private DesignJson() {}

    public static Map<String, Object> of(AnovaTable table) {
        return Json.object(
                "terms", terms(table.terms()),
                "residualDf", table.residualDf(),
                "permutations", table.permutations(),
                "contrasts",
                        table.contrasts().stream()
                                .map(contrast -> Json.object(
                                        "term",
                                        contrast.test().name(),
                                        "levels",
                                        List.of(contrast.first(), contrast.second()),
                                        "rSquared",
                                        contrast.test().rSquared(),
                                        "f",
                                        contrast.test().f(),
                                        "pValue",
                                        contrast.test().pValue(),
                                        "adjustedPValue",
                                        contrast.adjustedPValue()))
                                .toList(),
                "dispersions", terms(table.dispersions()));
    }

    public static Map<String, Object> of(GroupFindings groups) {
        Map<String, Object> json = of(groups.table());
        json.putAll(Json.object(
                "components",
                        groups.shares().stream().map(DesignJson::component).toList(),
                "baselines",
                        groups.baselines().stream()
                                .map(baseline -> Json.object(
                                        "name",
                                        baseline.name(),
                                        "size",
                                        baseline.size(),
                                        "terms",
                                        terms(baseline.terms())))
                                .toList(),
                "search", Json.object("size", groups.size().stream().boxed().findFirst(), "draws", groups.draws())));
        return json;
    }

    public static List<Map<String, Object>> pairs(Differences differences) {
        return differences.pairs().stream()
                .map(pair -> Json.object(
                        "populations",
                        List.of(pair.first(), pair.second()),
                        "statistic",
                        pair.test().statistic(),
                        "pValue",
                        pair.test().pValue(),
                        "adjustedPValue",
                        pair.adjustedPValue()))
                .toList();
    }

    private static List<Map<String, Object>> terms(List<AnovaTable.Term> terms) {
        return terms.stream()
                .map(term -> Json.object(
                        "name",
                        term.name(),
                        "df",
                        term.df(),
                        "rSquared",
                        term.rSquared(),
                        "f",
                        term.f(),
                        "pValue",
                        term.pValue(),
                        "permuted",
                        term.permuted()))
                .toList();
    }

    private static Map<String, Object> component(ShareDifference difference) {
        return Json.object(
                "term",
                difference.test().name(),
                "component",
                difference.component(),
                "f",
                difference.test().f(),
                "pValue",
                difference.test().pValue(),
                "adjustedPValue",
                difference.adjustedPValue(),
                "groups",
                difference.groups().stream()
                        .map(group -> Json.object(
                                "name",
                                group.name(),
                                "share",
                                group.share(),
                                "lower",
                                group.lower(),
                                "upper",
                                group.upper()))
                        .toList());
    }
}
