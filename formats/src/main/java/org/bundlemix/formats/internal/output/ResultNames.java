package org.bundlemix.formats.internal.output;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names of the files that bundlemix writes, each with a pattern that matches the start of its contents. */
final class ResultNames {
    static final String RESULT = "result.json";
    static final String MIXTURES = "mixtures.json";
    static final String PROFILES = "profiles.csv";
    static final String LABELS = "labels.csv";
    static final String RUNS = "runs.csv";
    static final String SUMMARY = "summary.csv";

    /**
     * The kind of run that writes a file. An analysis also writes the files of a fit, and a demo those of an analysis.
     */
    enum Source {
        FIT,
        ANALYSIS,
        COMPARISON,
        DEMO
    }

    record Form(Source source, Pattern start) {}

    private static final String MIXTURES_START = "\\{\n  \"format\": \"bundlemix-mixtures\",\n  \"version\": ";

    /** A pattern that never matches, for files that no version has written without a manifest. */
    private static final String NEVER_UNLISTED = "(?!)";

    private static final Form PLOT = form(Source.COMPARISON, "<svg xmlns=\"[^\"]*\" viewBox=\"[^\"]*\" role=\"img\" ");

    private static final Map<String, Form> FORMS = Map.ofEntries(
            Map.entry(MIXTURES, form(Source.FIT, MIXTURES_START)),
            Map.entry(PROFILES, form(Source.FIT, "population(\n|,\"?(mean|share|spread) of )")),
            Map.entry("traits.csv", form(Source.FIT, NEVER_UNLISTED)),
            Map.entry("found-types.csv", form(Source.FIT, NEVER_UNLISTED)),
            Map.entry("findings.csv", form(Source.ANALYSIS, NEVER_UNLISTED)),
            Map.entry(LABELS, form(Source.FIT, "population,id,label\n")),
            Map.entry("abundances.csv", form(Source.FIT, "population,component0[,\n]")),
            Map.entry(RESULT, form(Source.ANALYSIS, "\\{\n  \"format\": \"bundlemix-result\",\n")),
            Map.entry(
                    "report.html",
                    form(Source.ANALYSIS, "<!doctype html>\n(<[^\n]*\n){1,9}<title>bundlemix report</title>")),
            Map.entry("distances.csv", form(Source.ANALYSIS, ",[^\n]*+(\\z|\n[^\n]*?,0(\\.0)?[,\n])")),
            Map.entry("coordinates.csv", form(Source.ANALYSIS, "id,[^\n]*(,PC1[,\n]|\\z)")),
            Map.entry(
                    "groups.csv",
                    form(Source.ANALYSIS, "term,component,group,share,lower,upper,pValue,adjustedPValue\n")),
            Map.entry(RUNS, form(Source.COMPARISON, "scenario,n,estimator,seed,")),
            Map.entry(SUMMARY, form(Source.COMPARISON, "scenario,n,estimator,runs,failures,")),
            Map.entry("differences.csv", form(Source.COMPARISON, NEVER_UNLISTED)),
            Map.entry("ranks.csv", form(Source.COMPARISON, NEVER_UNLISTED)),
            Map.entry("comparison.html", form(Source.COMPARISON, NEVER_UNLISTED)),
            Map.entry("comparison.md", form(Source.COMPARISON, NEVER_UNLISTED)),
            Map.entry("comparison.tex", form(Source.COMPARISON, NEVER_UNLISTED)),
            Map.entry("input.csv", form(Source.DEMO, "population,(id,x,y|x1,x2,)")),
            Map.entry("sheet.csv", form(Source.DEMO, "population,(treatment,plate|habitat,sex)\n")),
            Map.entry("truth.json", form(Source.DEMO, MIXTURES_START)));

    private ResultNames() {}

    private static Form form(Source source, String start) {
        return new Form(source, Pattern.compile(start));
    }

    /**
     * Returns the file names that are fixed. A comparison's plots are not included, because they are named after its
     * measures.
     */
    static Set<String> fixed() {
        return FORMS.keySet();
    }

    static Form formOf(String name) {
        return FORMS.getOrDefault(name, PLOT);
    }

    /** Returns whether {@code name} is one of the data files that a demo writes beside its results. */
    static boolean isDemoData(String name) {
        return formOf(name).source() == Source.DEMO;
    }

    static boolean isResult(String name) {
        return FORMS.containsKey(name) && !isDemoData(name);
    }

    /**
     * Returns the result files among {@code names}. The set is empty unless the names include the files that identify a
     * fit, an analysis or a comparison.
     */
    static Set<String> resultsAmong(Set<String> names) {
        boolean comparison = names.containsAll(List.of(RUNS, SUMMARY));
        boolean run = comparison || names.contains(RESULT) || names.containsAll(List.of(MIXTURES, PROFILES));
        return names.stream()
                .filter(name -> run && (isResult(name) || (comparison && name.matches("[^/\\\\]+\\.svg"))))
                .collect(Collectors.toSet());
    }
}
