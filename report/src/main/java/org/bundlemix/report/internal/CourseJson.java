package org.bundlemix.report.internal;

import java.util.Map;
import java.util.Optional;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.inference.Course;

/** The course of a series, as it stands in result.json and in what {@code changepoints} prints. */
public final class CourseJson {
    private CourseJson() {}

    /** Takes the level up to which every difference is listed. */
    public static Map<String, Object> of(Course course, double level) {
        return Json.object(
                "order",
                        Json.object(
                                "pValue",
                                course.order().pValue(),
                                "views",
                                FindingsJson.views(course.order().views())),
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
                                                FindingsJson.differences(each.differences(), level)))
                                        .toList(),
                                "wanderingPValue",
                                course.wanderingPValue(),
                                "claimed",
                                course.isClaimed(),
                                "leavesWandering",
                                course.leavesWandering(),
                                "drift",
                                Optional.of(FindingsJson.differences(course.drift(), level))
                                        .filter(all -> !all.isEmpty())));
    }
}
