package org.bundlemix.report;

import static org.bundlemix.report.internal.drawing.Markup.escaped;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.inference.Course;
import org.bundlemix.report.internal.ResultJson;
import org.bundlemix.report.internal.drawing.Markup;
import org.bundlemix.report.internal.explorer.ExplorerData;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.report.internal.page.Templates;
import org.bundlemix.report.internal.sentences.Headline;
import org.bundlemix.report.internal.sentences.MethodsParagraph;
import org.bundlemix.report.internal.sentences.TrendSentences;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Progress;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;

/** Renders an analysis as one self-contained HTML page, which needs no network access. */
public final class Report {
    private Report() {}

    /** Returns the report's headline: a few sentences that state what the analysis found. */
    public static String finding(Analysis analysis) {
        return Presented.of(analysis).stream()
                .flatMap(each -> each.sentence().stream())
                .collect(Collectors.joining(" "));
    }

    /**
     * Returns the rows of {@code findings.csv} for an analysis. The first row describes the difference that is
     * mentioned first in the report's {@link #finding(Analysis) opening summary}.
     */
    public static List<FindingRow> rows(Analysis analysis) {
        return Presented.of(analysis).stream()
                .flatMap(each -> each.rows().stream())
                .toList();
    }

    /**
     * Describes the segmented trend of a series in a few sentences, worded as in the opening summary of an HTML report.
     *
     * @param course the fitted trend and its tests
     * @param names the names of the series' items, in order
     * @param significance the significance level at which the trend was tested
     * @throws BadInputException if there is not exactly one name for each item
     */
    public static String finding(Course course, List<String> names, double significance) {
        Checks.count(
                "names (one for each item of the series)",
                names.size(),
                course.times().size());
        return new TrendSentences(course, names, significance, true).sentence();
    }

    /**
     * Returns a sentence that says whether the data were analysed as an ordered series of populations, as groups of
     * populations, or as individual specimens. If that choice was inferred from the populations' names, the sentence
     * says so, and says how to override it.
     */
    public static Message question(Analysis analysis) {
        Settings settings = analysis.compared().settings();
        if (analysis.specimens().isPresent()) {
            return Message.of("The observations are taken as specimens.");
        }
        String asked = "The populations are taken as " + (analysis.isSeries() ? "a series" : "groups");
        if (settings.question().isPresent()
                || settings.design().isPresent()
                || analysis.summaries().size() == 1) {
            return Message.of(asked, ".");
        }
        Question.Kind other = analysis.isSeries() ? Question.Kind.GROUPS : Question.Kind.SERIES;
        return Message.of(
                Message.of(asked, ", since their names give ", analysis.isSeries() ? "an order" : "no order")
                        .advising("; ", Remedies.QUESTION.to(Texts.word(other), other.name()), " overrides that"),
                ".");
    }

    /** Returns the HTML report page for an analysis. */
    public static Content of(Analysis analysis) {
        return of(analysis, List.of(), Progress.NONE);
    }

    /** Returns the HTML report page. The file names in {@code inputs} appear in the page's title and overview. */
    static Content of(Analysis analysis, Collection<String> inputs, Progress progress) {
        return out -> {
            Map<String, String> slots = new HashMap<>();
            slots.put("style", Templates.resource("report.css"));
            Headline headline = Headline.of(finding(analysis));
            String source = source(inputs);
            slots.put(
                    "title",
                    escaped((source.isEmpty() ? "" : source + ": ") + Markup.shortened(headline.first(), 160)));
            slots.put("finding", escaped(headline.first()));
            slots.put("rest", escaped(headline.rest()));
            slots.put("warnings", Html.list(analysis.warnings()));
            slots.put("options", options(analysis));
            slots.put(
                    "reading",
                    Html.folded(
                            "How the input was read",
                            Html.list(Stream.concat(
                                            analysis
                                                    .fitted()
                                                    .map(fitted ->
                                                            fitted.prepared().coordinateNames())
                                                    .filter(names -> !names.isEmpty())
                                                    .map(names -> "The coordinates are "
                                                            + Markup.shortened(String.join(", ", names), 600))
                                                    .stream(),
                                            analysis.reading().stream())
                                    .toList())));
            List<PageSection> sections =
                    Presented.of(analysis).stream().map(Presented::section).toList();
            Function<PageSection.Slot, String> joined =
                    slot -> sections.stream().map(section -> section.in(slot)).collect(Collectors.joining());
            String methods = joined.apply(PageSection.Slot.METHODS).strip();
            String more = joined.apply(PageSection.Slot.MORE);
            String script = joined.apply(PageSection.Slot.SCRIPT);
            UnaryOperator<String> uniqueNames = Html.namingFigures();
            slots.put(
                    "overview",
                    (source.isEmpty() ? "" : escaped(source) + ": ") + joined.apply(PageSection.Slot.OVERVIEW));
            slots.put("lead", uniqueNames.apply(Html.figures(joined.apply(PageSection.Slot.LEAD))));
            slots.put("about", joined.apply(PageSection.Slot.ABOUT));
            slots.put(
                    "findings",
                    uniqueNames.apply(joined.apply(PageSection.Slot.FINDINGS)
                            + joined.apply(PageSection.Slot.AFTER_FINDINGS)
                            + joined.apply(PageSection.Slot.EXPLORER)
                            + (methods.isEmpty() ? "" : MethodsParagraph.section(methods))
                            + (more.isEmpty() ? "" : Html.text("h2", "More") + more)));
            slots.put("script", Templates.resource("figures.js") + script);
            // Only the explorer's script reads the data. Escaping '<' keeps a name in the data from closing the script
            // element or opening an HTML comment.
            slots.put(
                    "data",
                    script.isEmpty()
                            ? "{}"
                            : Json.compact(ExplorerData.of(analysis, progress)).replace("<", "\\u003c"));
            Templates.fill("report.html", slots, out);
        };
    }

    /** Returns a phrase that names the input files, or an empty string if there are none. */
    private static String source(Collection<String> inputs) {
        List<String> names = inputs.stream()
                .filter(path -> !path.equals("-"))
                .map(path -> path.replaceAll(".*[/\\\\]", ""))
                .toList();
        return names.size() > 2
                ? names.get(0) + " and " + (names.size() - 1) + " more files"
                : String.join(" and ", names);
    }

    private static String options(Analysis analysis) {
        return Html.table(
                List.of("Option", "Value"),
                Stream.concat(
                        Stream.of(List.of("version", ResultJson.version())),
                        analysis.options().entrySet().stream()
                                .map(option -> List.of(
                                        option.getKey(),
                                        Markup.shortened(option.getValue().toString(), 120)))));
    }
}
