package org.bundlemix.report.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.report.FindingRow;
import org.bundlemix.report.internal.sentences.EffectWords;
import org.bundlemix.study.groups.ProfileFindings;

/**
 * Converts the findings from the populations' profiles (terms, types and trends) to their JSON in {@code result.json}.
 */
public final class FindingsJson {

    private FindingsJson() {}

    public static List<Map<String, Object>> terms(ProfileFindings findings) {
        return findings.terms().stream()
                .map(term -> term(term, findings.design().significance()))
                .toList();
    }

    public static List<Map<String, Object>> types(List<Profiles.Type> types, List<String> coordinates) {
        return types.stream()
                .map(type -> {
                    Map<String, Double> mean = new LinkedHashMap<>();
                    IntStream.range(0, coordinates.size())
                            .forEach(j ->
                                    mean.put(coordinates.get(j), type.mean().get(j)));
                    return Json.object("name", type.name(), "share", type.share(), "mean", mean);
                })
                .toList();
    }

    static List<Map<String, Object>> views(Map<View, Double> pValues) {
        return pValues.entrySet().stream()
                .map(view -> Json.object("name", Texts.word(view.getKey()), "pValue", view.getValue()))
                .toList();
    }

    static List<Map<String, Object>> differences(List<Difference> all, double level) {
        long significantCount =
                all.stream().filter(each -> each.adjustedPValue() <= level).count();
        return IntStream.range(0, (int) Math.min(all.size(), Math.max(EffectWords.MIN_LISTED, significantCount)))
                .mapToObj(i -> {
                    Difference each = all.get(i);
                    Map<String, Object> json = Json.object(
                            "kind",
                            Texts.word(each.kind()),
                            "type",
                            unlessEmpty(each.column().type()),
                            "coordinate",
                            unlessEmpty(each.column().coordinate()),
                            "level",
                            unlessEmpty(each.level()),
                            "against",
                            unlessEmpty(each.against()),
                            "effect",
                            each.effect(),
                            "lower",
                            each.lower(),
                            "upper",
                            each.upper(),
                            "adjustedPValue",
                            each.adjustedPValue());
                    Effect.at(all, i)
                            .map(effect -> FindingRow.of("", effect, level))
                            .ifPresent(row -> json.putAll(Json.object(
                                    "statistic",
                                    row.statistic(),
                                    "measure",
                                    row.measure(),
                                    "unit",
                                    row.unit(),
                                    "from",
                                    row.from(),
                                    "to",
                                    row.to(),
                                    "scale",
                                    row.scale(),
                                    "change",
                                    row.change(),
                                    "changeLower",
                                    row.lower(),
                                    "changeUpper",
                                    row.upper(),
                                    "sentence",
                                    row.sentence())));
                    return json;
                })
                .toList();
    }

    private static Map<String, Object> term(TermFinding term, double level) {
        return Json.object(
                "term",
                term.term(),
                "levels",
                Optional.of(term.levels()).filter(levels -> !levels.isEmpty()),
                "pValue",
                term.pValue(),
                "views",
                views(term.views()),
                "permuted",
                term.permuted(),
                "rotated",
                term.rotated(),
                "drawnDown",
                term.drawnDown(),
                "differences",
                differences(term.differences(), level),
                "contrasts",
                Optional.of(term.contrasts().stream()
                                .map(contrast -> term(contrast, level))
                                .toList())
                        .filter(all -> !all.isEmpty()));
    }

    private static Optional<String> unlessEmpty(String text) {
        return Optional.of(text).filter(given -> !given.isEmpty());
    }

    /**
     * Returns the JSON of a series' test of exchangeability and its segmented trend. Every difference whose adjusted
     * p-value is at most {@code level} is listed.
     */
    public static Map<String, Object> of(Course course, double level) {
        return Json.object(
                "order",
                        Json.object(
                                "pValue",
                                course.order().pValue(),
                                "views",
                                views(course.order().views())),
                "course",
                        Json.object(
                                "shape",
                                Texts.word(course.shape()),
                                "breaks",
                                course.breaks().stream()
                                        .map(each -> Json.object(
                                                "index",
                                                each.index(),
                                                "name",
                                                each.name(),
                                                "interval",
                                                Json.object(
                                                        "level", 0.95, "lower", each.lower(), "upper", each.upper()),
                                                "state",
                                                each.state(),
                                                "differences",
                                                differences(each.differences(), level)))
                                        .toList(),
                                "wanderingPValue",
                                course.wanderingPValue(),
                                "claimed",
                                course.isClaimed(),
                                "leavesWandering",
                                course.leavesWandering(),
                                "drift",
                                Optional.of(differences(course.drift(), level)).filter(all -> !all.isEmpty())));
    }
}
