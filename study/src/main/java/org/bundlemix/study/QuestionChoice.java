package org.bundlemix.study;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.ReferenceSensitivity;
import org.bundlemix.study.groups.DesignQuestion;
import org.bundlemix.study.groups.DifferenceQuestion;
import org.bundlemix.study.groups.ProfileFindings;
import org.bundlemix.study.groups.ProfileQuestion;
import org.bundlemix.study.internal.NameOrder;
import org.bundlemix.study.internal.SpecimenNames;
import org.bundlemix.study.internal.fitting.NoiseEstimate;
import org.bundlemix.study.internal.pooling.Batches;
import org.bundlemix.study.internal.warnings.Warnings;
import org.bundlemix.study.series.ChangePointQuestion;
import org.bundlemix.study.series.CourseQuestion;
import org.bundlemix.study.specimens.SpecimenFindings;
import org.bundlemix.study.specimens.SpecimenQuestion;
import org.bundlemix.study.specimens.SpecimenSheet;

/**
 * Chooses the questions that {@link Study#analyze} asks. Their order is the order of the findings in the report's
 * headline and page.
 */
final class QuestionChoice {
    private static final int MIN_SERIES_LENGTH = 4;

    private QuestionChoice() {}

    static Question.Kind kind(Settings settings, Populations populations) {
        boolean ofSpecimens = settings.question()
                .map(kind -> kind == Question.Kind.SPECIMENS)
                .orElseGet(() -> settings.design()
                        .filter(design -> SpecimenSheet.isOfObservations(design.sheet(), populations))
                        .isPresent());
        return ofSpecimens ? Question.Kind.SPECIMENS : kindOfPopulations(settings, populations.names());
    }

    static Question.Kind kindOfPopulations(Settings settings, List<String> names) {
        boolean isSeries = settings.design().isEmpty()
                && settings.question()
                        .map(kind -> kind == Question.Kind.SERIES)
                        .orElseGet(() -> names.size() == 1 || NameOrder.isSeries(names));
        return isSeries ? Question.Kind.SERIES : Question.Kind.GROUPS;
    }

    /**
     * Returns the built-in questions, followed by those that the user added. An answer may be a list of findings, or an
     * {@code Optional}.
     */
    static List<Question<?>> questions(Question.Kind kind, Settings settings) {
        Stream<Question<?>> own =
                switch (kind) {
                    case SPECIMENS -> Stream.of(QuestionChoice::ofSpecimens);
                    case SERIES -> ofPopulations(QuestionChoice::ofSeries);
                    case GROUPS ->
                        ofPopulations(
                                settings.design().isPresent() ? QuestionChoice::ofDesign : QuestionChoice::ofGroups);
                };
        return Stream.concat(own, settings.furtherQuestions().stream()).toList();
    }

    private static Stream<Question<?>> ofPopulations(Question<?> main) {
        return Stream.of(
                (compared, warnings) -> compared.mixtures(),
                main,
                QuestionChoice::noise,
                (compared, warnings) -> sensitivity(compared));
    }

    private static List<?> ofSeries(ComparedPopulations compared, Consumer<Message> warnings) {
        SeriesFindings series = new ChangePointQuestion()
                .answer(
                        compared,
                        warning -> warnings.accept(
                                Message.of(
                                        warning,
                                        " (this warning concerns only the E-divisive change-point test, and not the main analysis of the series' trend)")));
        Course course = new CourseQuestion().answer(compared, warnings);
        int count = compared.names().size();
        if (!course.order().views().isEmpty()) {
            warnOfTypes(compared, warnings);
            return List.of(course, series);
        }
        return List.of(
                course,
                Optional.of(new NotTested(
                                "The series",
                                count < MIN_SERIES_LENGTH
                                        ? "it has " + count + " populations, but a search for a change needs at least "
                                                + MIN_SERIES_LENGTH
                                        : "none of the tested features varies between the replicates"))
                        .filter(any -> count > 1),
                series);
    }

    private static List<?> ofDesign(ComparedPopulations compared, Consumer<Message> warnings) {
        Anova design = compared.settings().design().orElseThrow();
        compared.recentring().ifPresent(recentring -> {
            Batches batches = recentring.batches();
            recentring.check(
                    design.on(compared.names(), reportedWithTheTerms -> {}),
                    compared.visit("Listing the batches", each -> new TreeSet<>(batches.of(each.population()))),
                    warnings);
        });
        GroupFindings groups = new DesignQuestion(design).answer(compared, warnings);
        ProfileFindings findings = new ProfileQuestion(design).answer(compared, warnings);
        warnOfTypes(compared, warnings);
        return List.of(findings, untested(findings), compared.distances(), groups);
    }

    /**
     * Analyses populations that have no design. If they were only inferred to be unordered, change points are searched
     * for too, but without a warning that the series is too short.
     */
    private static List<?> ofGroups(ComparedPopulations compared, Consumer<Message> warnings) {
        Optional<SeriesFindings> series = compared.settings().question().isPresent()
                ? Optional.empty()
                : Optional.of(new ChangePointQuestion().answer(compared, keptInTheFindings -> {}));
        series.map(SeriesFindings::segmentation)
                .filter(found -> !found.changePoints().isEmpty())
                .ifPresent(found -> found.messages().forEach(warnings));
        Optional<Differences> differences = new DifferenceQuestion().answer(compared, warnings);
        Optional<ProfileFindings> ofUnits = ProfileQuestion.ofUnits().answer(compared, warnings);
        ofUnits.ifPresent(any -> warnOfTypes(compared, warnings));
        return List.of(
                ofUnits,
                ofUnits.map(QuestionChoice::untested),
                Optional.of(
                                new NotTested(
                                        "Whether the populations differ",
                                        "they have no order and no replicates, and a permutation test of their observations could not be run"))
                        .filter(any -> differences.isEmpty()
                                && ofUnits.isEmpty()
                                && compared.names().size() > 1),
                compared.distances(),
                differences,
                series);
    }

    /**
     * Analyses specimens. If each population is one specimen, and they are few enough to have a distance matrix, they
     * get the same PERMANOVA findings as groups of populations do.
     */
    private static List<?> ofSpecimens(ComparedPopulations compared, Consumer<Message> warnings) {
        compared.recentring()
                .ifPresent(recentring -> compared.settings().design().ifPresent(design -> {
                    List<Population> all = compared.visit("Listing the batches", VisitedPopulation::population);
                    recentring.check(
                            design.on(
                                    SpecimenNames.of(all, Optional.of(design.sheet()))
                                            .names(),
                                    reportedWithTheTerms -> {}),
                            all.stream()
                                    .flatMap(each -> recentring.batches().of(each).stream())
                                    .map(List::of)
                                    .toList(),
                            warnings);
                }));
        SpecimenFindings specimens = new SpecimenQuestion().answer(compared, warnings);
        return List.of(
                specimens,
                specimens
                        .findings()
                        .map(findings -> List.of(
                                findings,
                                untested(findings),
                                specimens.distances().isPresent()
                                                && specimens.sheet().rows().equals(compared.names())
                                        ? new DesignQuestion(findings.design())
                                                .answer(compared, reportedForTheSpecimens -> {})
                                        : new GroupFindings(
                                                findings.design(),
                                                specimens.table().orElseThrow(),
                                                List.of(),
                                                List.of(),
                                                OptionalInt.empty(),
                                                1))));
    }

    private static List<NotTested> untested(ProfileFindings findings) {
        return findings.terms().stream()
                .filter(term -> !term.wasTested())
                .map(term -> new NotTested(
                        "The effect of " + term.term(), "none of the tested features varies between the replicates"))
                .toList();
    }

    private static void warnOfTypes(ComparedPopulations compared, Consumer<Message> warnings) {
        if (compared.typesDifferFromLabels()) {
            warnings.accept(Message.of(
                            "the observations were clustered into types, but the clusters do not all match the labels in the input. Some clusters are therefore named after the mix of labels that they contain")
                    .advising("; ", Remedies.TYPE_LABELS, " uses the labels themselves as the types"));
        }
    }

    private static Optional<NoiseFloor> noise(ComparedPopulations compared, Consumer<Message> warnings) {
        Optional<NoiseFloor> noise = compared.hasObservations()
                ? NoiseEstimate.of(compared, compared.resolvedMetric(), warning -> warnings.accept(Message.of(warning)))
                : Optional.empty();
        noise.ifPresent(
                floor -> Warnings.ofNoise(floor, compared.model().isPresent()).forEach(warnings));
        return noise;
    }

    private static Optional<ReferenceSensitivity> sensitivity(ComparedPopulations compared) {
        Trivialization frame = compared.mixtures().frame();
        return ReferenceSensitivity.of(
                compared.mixtures().mixtures(),
                point -> compared.settings().plugins().frame(frame.spec().toString(), frame.manifold(), () -> point),
                some -> compared.resolvedMetric().distances(some, pairs -> {}));
    }
}
