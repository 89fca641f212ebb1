package org.bundlemix.formats.internal.output;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names that bundlemix gives to files, and how each file begins. */
final class ResultNames {
    static final String RESULT = "result.json";
    static final String MIXTURES = "mixtures.json";
    static final String PROFILES = "profiles.csv";
    static final String LABELS = "labels.csv";
    static final String RUNS = "runs.csv";
    static final String SUMMARY = "summary.csv";

    /** The command that writes a file. An analysis also writes what a fit does, and a demo what an analysis does. */
    enum Source {
        FIT,
        ANALYSIS,
        COMPARISON,
        DEMO
    }

    record Form(Source source, Pattern start) {}

    private static final String MIXTURES_START = "\\{\n  \"format\": \"bundlemix-mixtures\",\n  \"version\": ";

    /** No version has written these files without a manifest. */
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

    /** Returns the files with fixed names. A comparison's plots are named by its measures. */
    static Set<String> fixed() {
        return FORMS.keySet();
    }

    static Form formOf(String name) {
        return FORMS.getOrDefault(name, PLOT);
    }

    /** Returns whether a name is that of the data that a demo writes beside its results. */
    static boolean isDemoData(String name) {
        return formOf(name).source() == Source.DEMO;
    }

    static boolean isResult(String name) {
        return FORMS.containsKey(name) && !isDemoData(name);
    }

    /** Returns those of some names that are the results of a run, or none unless they hold all that every such run writes. */
    static Set<String> resultsAmong(Set<String> names) {
        boolean comparison = names.containsAll(List.of(RUNS, SUMMARY));
        boolean run = comparison || names.contains(RESULT) || names.containsAll(List.of(MIXTURES, PROFILES));
        return names.stream()
                .filter(name -> run && (isResult(name) || (comparison && name.matches("[^/\\\\]+\\.svg"))))
                .collect(Collectors.toSet());
    }
}
