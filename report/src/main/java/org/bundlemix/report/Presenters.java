package org.bundlemix.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.MatrixFile;
import org.bundlemix.formats.PopulationTables;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.ReferenceSensitivity;
import org.bundlemix.report.internal.DesignJson;
import org.bundlemix.report.internal.FindingsJson;
import org.bundlemix.report.internal.ResultTables;
import org.bundlemix.report.internal.figures.GeometryFigures;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.report.internal.sentences.MethodsParagraph;
import org.bundlemix.report.internal.sentences.PairWords;
import org.bundlemix.report.internal.sentences.Sentences;
import org.bundlemix.report.internal.sentences.TermWords;
import org.bundlemix.report.internal.sentences.TrendSentences;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Differences;
import org.bundlemix.study.GroupFindings;
import org.bundlemix.study.NoiseFloor;
import org.bundlemix.study.NotTested;
import org.bundlemix.study.SeriesFindings;
import org.bundlemix.study.groups.ProfileFindings;
import org.bundlemix.study.specimens.SpecimenFindings;

/**
 * The presenters of the built-in findings. Each one only selects the sentences, figures and JSON keys for its class of
 * findings; other classes build them.
 */
final class Presenters {
    private Presenters() {}

    /** The base class of the built-in presenters, each of which is named after the class of its findings. */
    private abstract static class BuiltIn<F> implements Presenter<F> {
        private final Class<F> type;

        BuiltIn(Class<F> type) {
            this.type = type;
        }

        @Override
        public Class<F> type() {
            return type;
        }

        @Override
        public String name() {
            return type.getName();
        }

        @Override
        public String description() {
            return "Reports findings of the class " + type.getSimpleName();
        }
    }

    /**
     * The fallback for findings that have no presenter. It shows their {@code toString()}, so that an answer is never
     * silently dropped.
     */
    static final class AsText extends BuiltIn<Object> {
        AsText() {
            super(Object.class);
        }

        @Override
        public PageSection section(Object findings, Analysis analysis) {
            return PageSection.titled(findings.getClass().getSimpleName()).withParagraph(findings.toString());
        }
    }

    public static final class OfMixtures extends BuiltIn<MixtureSet> {
        public OfMixtures() {
            super(MixtureSet.class);
        }

        @Override
        public Optional<String> sentence(MixtureSet mixtures, Analysis analysis) {
            List<String> names = mixtures.names();
            return analysis.findings().isPresent() || names.size() > 2
                    ? Optional.empty()
                    : Optional.of(
                            names.size() == 1
                                    ? "Population " + names.get(0) + " is a mixture of "
                                            + Texts.counted(
                                                    mixtures.mixtures().get(0).size(), "component") + "."
                                    : "The distance between " + names.get(0) + " and " + names.get(1) + " is "
                                            + Texts.brief(analysis.distances().get(0, 1)) + ".");
        }

        @Override
        public PageSection section(MixtureSet mixtures, Analysis analysis) {
            return PopulationsSection.of(analysis);
        }

        @Override
        public Map<String, Content> files(MixtureSet mixtures, Analysis analysis) {
            return Map.of("distances.csv", MatrixFile.content(analysis.distances()));
        }
    }

    /** Presents the test of exchangeability and the segmented trend of a series. */
    public static final class OfCourse extends BuiltIn<Course> {
        public OfCourse() {
            super(Course.class);
        }

        @Override
        public Optional<String> sentence(Course course, Analysis analysis) {
            return course.order().views().isEmpty()
                    ? Optional.empty()
                    : Optional.of(TrendSentences.of(course, analysis).sentence() + Sentences.ofRecentring(analysis));
        }

        @Override
        public PageSection section(Course course, Analysis analysis) {
            GeometryFigures geometry = GeometryFigures.of(analysis);
            TrendSection section = new TrendSection(TrendSentences.of(course, analysis), geometry);
            PageSection opening = section.opening();
            return course.order().views().isEmpty()
                    ? opening
                    : opening.withMethods(MethodsParagraph.ofProfiles(analysis, geometry.profiles())
                                    + MethodsParagraph.ofSeries(course, analysis))
                            .with(PageSection.Slot.MORE, section.tables());
        }

        @Override
        public Map<String, Object> keys(Course course, Analysis analysis) {
            return FindingsJson.of(course, TrendSentences.of(course, analysis).level());
        }

        @Override
        public List<FindingRow> rows(Course course, Analysis analysis) {
            return TrendSentences.of(course, analysis).rows();
        }
    }

    /**
     * Presents the E-divisive change points. It adds no JSON keys, because every {@code result.json} has them already.
     * Its section is shown only for a series, since the order of populations in groups is arbitrary.
     */
    public static final class OfChangePoints extends BuiltIn<SeriesFindings> {
        public OfChangePoints() {
            super(SeriesFindings.class);
        }

        @Override
        public PageSection section(SeriesFindings series, Analysis analysis) {
            return analysis.course()
                    .filter(any -> analysis.distances().size() > 1)
                    .map(any -> EDivisiveSection.of(analysis))
                    .orElse(PageSection.NONE);
        }
    }

    /** Presents the omnibus test of each design term, and the measurements that differ by it. */
    public static final class OfTerms extends BuiltIn<ProfileFindings> {
        public OfTerms() {
            super(ProfileFindings.class);
        }

        @Override
        public Optional<String> sentence(ProfileFindings findings, Analysis analysis) {
            return new TermWords(findings, analysis).sentence();
        }

        @Override
        public PageSection section(ProfileFindings findings, Analysis analysis) {
            DesignSection section = new DesignSection(
                    new TermWords(findings, analysis), new GeometryFigures(analysis, findings.profiles()));
            return section.opening()
                    .withMethods((findings.profiles().types().isEmpty()
                                    ? ""
                                    : MethodsParagraph.ofProfiles(analysis, findings.profiles()))
                            + MethodsParagraph.ofDesign(
                                    findings, analysis.compared().settings().seed()))
                    .with(PageSection.Slot.MORE, section.tables());
        }

        @Override
        public Map<String, Object> keys(ProfileFindings findings, Analysis analysis) {
            return Map.of("findings", FindingsJson.terms(findings));
        }

        @Override
        public List<FindingRow> rows(ProfileFindings findings, Analysis analysis) {
            return new TermWords(findings, analysis).rows();
        }
    }

    public static final class OfDistances extends BuiltIn<DistanceMatrix> {
        public OfDistances() {
            super(DistanceMatrix.class);
        }

        @Override
        public PageSection section(DistanceMatrix distances, Analysis analysis) {
            return analysis.findings().isPresent()
                    ? PageSection.NONE.with(
                            PageSection.Slot.MORE,
                            Html.folded("The distances between populations", PermanovaSection.distances(analysis)))
                    : PermanovaSection.ofUnreplicated(analysis);
        }
    }

    /** Presents the PERMANOVA table, and the shared components' weights in each group. */
    public static final class OfGroups extends BuiltIn<GroupFindings> {
        public OfGroups() {
            super(GroupFindings.class);
        }

        @Override
        public PageSection section(GroupFindings groups, Analysis analysis) {
            return PageSection.NONE.with(
                    PageSection.Slot.MORE, Html.folded("The PERMANOVA table", PermanovaSection.terms(groups)));
        }

        @Override
        public Map<String, Object> keys(GroupFindings groups, Analysis analysis) {
            return DesignJson.of(groups);
        }

        @Override
        public Map<String, Content> files(GroupFindings groups, Analysis analysis) {
            return groups.shares().isEmpty() ? Map.of() : Map.of("groups.csv", ResultTables.shares(groups));
        }
    }

    /**
     * Presents the tests between pairs of populations. If the populations have units that serve as replicates, the test
     * on those units supplies the headline, and the pairwise tests appear only as a table.
     */
    public static final class OfPairs extends BuiltIn<Differences> {
        public OfPairs() {
            super(Differences.class);
        }

        @Override
        public Optional<String> sentence(Differences differences, Analysis analysis) {
            return Optional.of(PairWords.sentence(
                            differences,
                            analysis.summaries().size(),
                            analysis.compared().settings().changePoints().significance()))
                    .filter(any -> analysis.findings().isEmpty());
        }

        @Override
        public PageSection section(Differences differences, Analysis analysis) {
            String pairs = PermanovaSection.pairs(differences, analysis.distances());
            return analysis.findings().isPresent()
                    ? PageSection.NONE.with(
                            PageSection.Slot.MORE, Html.folded("Tests between each pair of populations", pairs))
                    : PageSection.NONE.with(PageSection.Slot.FINDINGS, pairs);
        }

        @Override
        public Map<String, Object> keys(Differences differences, Analysis analysis) {
            return Map.of(
                    "differences",
                    Json.object(
                            "pValue",
                            differences.overall().pValue(),
                            "metric",
                            differences.metric(),
                            "pairs",
                            DesignJson.pairs(differences)));
        }
    }

    public static final class OfSpecimens extends BuiltIn<SpecimenFindings> {
        public OfSpecimens() {
            super(SpecimenFindings.class);
        }

        @Override
        public Optional<String> sentence(SpecimenFindings specimens, Analysis analysis) {
            return specimens.findings().isPresent()
                    ? Optional.empty()
                    : Optional.of(new SpecimenSection(analysis, specimens).sentence());
        }

        @Override
        public PageSection section(SpecimenFindings specimens, Analysis analysis) {
            return new SpecimenSection(analysis, specimens).section();
        }

        @Override
        public Map<String, Object> keys(SpecimenFindings specimens, Analysis analysis) {
            Map<String, Object> keys =
                    new LinkedHashMap<>(specimens.table().map(DesignJson::of).orElse(Map.of()));
            keys.put(
                    "specimens",
                    Json.object(
                            "count", specimens.sheet().rows().size(),
                            "variances", specimens.components().variances(),
                            "remote",
                                    specimens.remote().stream()
                                            .map(far -> Json.object(
                                                    "name",
                                                    specimens.sheet().rows().get(far.index()),
                                                    "times",
                                                    far.times()))
                                            .toList()));
            return keys;
        }

        @Override
        public Map<String, Content> files(SpecimenFindings specimens, Analysis analysis) {
            Map<String, Content> files = new TreeMap<>(Map.of(
                    "profiles.csv",
                    PopulationTables.profiles(specimens.profiles()),
                    "coordinates.csv",
                    ResultTables.coordinates(analysis, specimens)));
            specimens.distances().ifPresent(distances -> files.put("distances.csv", MatrixFile.content(distances)));
            return files;
        }
    }

    public static final class OfNoise extends BuiltIn<NoiseFloor> {
        public OfNoise() {
            super(NoiseFloor.class);
        }

        @Override
        public PageSection section(NoiseFloor noise, Analysis analysis) {
            return PageSection.NONE.with(
                    PageSection.Slot.ABOUT,
                    " Through sampling noise alone, two populations of these sizes from the same distribution would be about "
                            + Texts.rounded(noise.floor(), 2) + " apart. The square of this noise floor is "
                            + (noise.share() < 1 ? "" : "at least ") + Math.round(100 * noise.share())
                            + "% of the mean squared distance between the populations.");
        }

        @Override
        public Map<String, Object> keys(NoiseFloor noise, Analysis analysis) {
            return Map.of("noise", Json.object("floor", noise.floor(), "share", noise.share()));
        }
    }

    public static final class OfSensitivity extends BuiltIn<ReferenceSensitivity> {
        public OfSensitivity() {
            super(ReferenceSensitivity.class);
        }

        @Override
        public Map<String, Object> keys(ReferenceSensitivity moved, Analysis analysis) {
            return Map.of(
                    "referenceSensitivity",
                    Json.object(
                            "shift",
                            moved.shift(),
                            "medianChange",
                            moved.medianChange(),
                            "largestChange",
                            moved.largestChange()));
        }
    }

    public static final class OfNotTested extends BuiltIn<NotTested> {
        public OfNotTested() {
            super(NotTested.class);
        }

        @Override
        public Optional<String> sentence(NotTested outcome, Analysis analysis) {
            return Optional.of(outcome.subject() + " was not tested: " + outcome.reason() + ".");
        }

        @Override
        public Map<String, Object> keys(NotTested outcome, Analysis analysis) {
            return Map.of(
                    "notTested",
                    analysis.allFindings().stream()
                            .filter(NotTested.class::isInstance)
                            .map(NotTested.class::cast)
                            .map(each -> Json.object("subject", each.subject(), "reason", each.reason()))
                            .toList());
        }
    }
}
