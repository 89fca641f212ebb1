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

/** An analysis as one HTML page that needs no network. */
public final class Report {
    private Report() {}

    /** Returns the headline: what was found, in a few sentences. */
    public static String finding(Analysis analysis) {
        return Presented.of(analysis).stream()
                .flatMap(each -> each.sentence().stream())
                .collect(Collectors.joining(" "));
    }

    /** Returns the rows of {@code findings.csv}. The first is the first difference that the {@link #finding(Analysis) headline} tells. */
    public static List<FindingRow> rows(Analysis analysis) {
        return Presented.of(analysis).stream()
                .flatMap(each -> each.rows().stream())
                .toList();
    }

    /** Returns the course of any series in a sentence or two, given its items' names and the level that it was tested at. */
    public static String finding(Course course, List<String> names, double significance) {
        Checks.count("names", names.size(), course.times().size());
        return new TrendSentences(course, names, significance, true).sentence();
    }

    /** Returns which question was asked, and why if that was a guess. */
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

    /** Returns the page. */
    public static Content of(Analysis analysis) {
        return of(analysis, List.of(), Progress.NONE);
    }

    /** Takes the inputs' paths, by which the page and its tab are known. */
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
            UnaryOperator<String> named = Html.namingFigures();
            slots.put(
                    "overview",
                    (source.isEmpty() ? "" : escaped(source) + ": ") + joined.apply(PageSection.Slot.OVERVIEW));
            slots.put("lead", named.apply(Html.figures(joined.apply(PageSection.Slot.LEAD))));
            slots.put("about", joined.apply(PageSection.Slot.ABOUT));
            slots.put(
                    "findings",
                    named.apply(joined.apply(PageSection.Slot.FINDINGS)
                            + joined.apply(PageSection.Slot.AFTER_FINDINGS)
                            + joined.apply(PageSection.Slot.EXPLORER)
                            + (methods.isEmpty() ? "" : MethodsParagraph.section(methods))
                            + (more.isEmpty() ? "" : Html.text("h2", "More") + more)));
            slots.put("script", Templates.resource("figures.js") + script);
            // Only the explorer's script reads the data. No name in them can close the script element, or open a
            // comment.
            slots.put(
                    "data",
                    script.isEmpty()
                            ? "{}"
                            : Json.compact(ExplorerData.of(analysis, progress)).replace("<", "\\u003c"));
            Templates.fill("report.html", slots, out);
        };
    }

    /** Returns the names of the input files, or an empty text. */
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
