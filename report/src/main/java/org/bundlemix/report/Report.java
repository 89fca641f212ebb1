package org.bundlemix.report;

import static org.bundlemix.report.internal.Markup.escaped;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Wording;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.inference.Course;
import org.bundlemix.report.internal.Markup;
import org.bundlemix.report.internal.ResultJson;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.PopulationSummary;
import org.bundlemix.study.Progress;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import org.bundlemix.study.specimens.SpecimenFindings;

/** An analysis as one HTML page that needs no network. */
public final class Report {
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    /** A page is read by others than those who made it, and so names no setting. */
    private static final Wording WITHOUT_ADVICE = new Wording() {
        @Override
        public String spell(Remedy remedy) {
            return remedy.setting();
        }

        @Override
        public boolean offers(Remedy remedy) {
            return false;
        }
    };

    private Report() {}

    /** Returns the finding in one sentence. */
    public static String finding(Analysis analysis) {
        return analysis.specimens()
                .map(specimens -> new SpecimenSection(analysis, specimens).sentence())
                .orElseGet(() -> analysis.isSeries() ? Finding.sentence(analysis) : GroupFinding.sentence(analysis));
    }

    /** Returns the course of any series in a sentence or two, given its items' names and the level that it was tested at. */
    public static String finding(Course course, List<String> names, double significance) {
        Checks.count("names", names.size(), course.times().size());
        return new CourseFinding(course, names, significance).sentence();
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
        return of(analysis, Progress.NONE);
    }

    static Content of(Analysis analysis, Progress progress) {
        return out -> {
            Map<String, String> slots = new HashMap<>();
            slots.put("style", resource("report.css"));
            slots.put("finding", escaped(finding(analysis)));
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
            slots.putAll(
                    analysis.specimens().isPresent()
                            ? ofSpecimens(analysis, analysis.specimens().get())
                            : ofPopulations(analysis, progress));
            // One pass, so that a name which looks like a slot stays a name.
            String page = resource("report.html");
            int written = 0;
            for (Matcher slot = SLOT.matcher(page); slot.find(); written = slot.end()) {
                out.write(page, written, slot.start() - written);
                out.write(Objects.requireNonNull(slots.get(slot.group(1))));
            }
            out.write(page, written, page.length() - written);
        };
    }

    private static Map<String, String> ofPopulations(Analysis analysis, Progress progress) throws IOException {
        boolean hasFindings = analysis.findings().isPresent()
                || (analysis.isSeries() && analysis.summaries().size() > 3);
        return Map.of(
                "script",
                resource("figures.js") + resource("globe.js") + resource("explorer.js"),
                // No name can then close the script element, or open a comment in it.
                "data",
                Json.compact(ExplorerData.of(analysis, progress)).replace("<", "\\u003c"),
                "overview",
                escaped(overview(analysis) + " " + Finding.noise(analysis)),
                "findings",
                analysis.isSeries() ? SeriesSection.of(analysis) : GroupSection.of(analysis),
                "explorer",
                (hasFindings ? "<details>" : "<details open>") + resource("explorer.html") + "</details>"
                        + Html.folded("Populations", populations(analysis)));
    }

    private static Map<String, String> ofSpecimens(Analysis analysis, SpecimenFindings specimens) throws IOException {
        return Map.of(
                "script",
                resource("figures.js"),
                "data",
                "{}",
                "overview",
                escaped(Texts.counted(specimens.sheet().rows().size(), "specimen") + " on "
                        + analysis.mixtures().frame().manifold().spec() + "."),
                "findings",
                new SpecimenSection(analysis, specimens).html(),
                "explorer",
                Html.folded("Skipped", skipped(analysis)));
    }

    private static String overview(Analysis analysis) {
        List<PopulationSummary> summaries = analysis.summaries();
        return Texts.counted(
                        summaries.stream().mapToLong(PopulationSummary::size).sum(), "observation") + " in "
                + Texts.counted(summaries.size(), "population") + " on "
                + analysis.mixtures().frame().manifold().spec().name()
                + ", with "
                + Texts.counted(
                        summaries.stream()
                                .mapToLong(PopulationSummary::outliers)
                                .sum(),
                        "outlier")
                + ". Each population is fitted by a Gaussian mixture, and mixtures are compared by "
                + MetricNames.full(analysis) + ". " + question(analysis).in(WITHOUT_ADVICE);
    }

    private static String populations(Analysis analysis) {
        return Html.table(
                        List.of("Population", "Observations", "Components", "Outliers", "Converged"),
                        analysis.summaries().stream()
                                .map(s -> List.of(
                                        s.name(),
                                        s.size(),
                                        s.components(),
                                        s.outliers(),
                                        s.diagnostics().converged() ? "yes" : "no")))
                + skipped(analysis);
    }

    private static String skipped(Analysis analysis) {
        return Html.table(
                List.of("Skipped from population", "Id", "Place", "Reason"),
                analysis.skipped().stream()
                        .limit(Html.MOST_LISTED)
                        .map(s -> List.of(s.population(), s.id(), s.place(), s.reason())));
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

    private static String resource(String name) throws IOException {
        try (InputStream stream = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
