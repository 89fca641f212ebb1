package org.bundlemix.study;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.bundlemix.api.Message;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Population;
import org.bundlemix.api.Trivialization;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.ReferenceSensitivity;
import org.bundlemix.inference.Segmentation;
import org.bundlemix.inference.Trend;
import org.bundlemix.study.groups.DesignQuestion;
import org.bundlemix.study.groups.DifferenceQuestion;
import org.bundlemix.study.groups.ProfileQuestion;
import org.bundlemix.study.internal.Batches;
import org.bundlemix.study.internal.NoiseEstimate;
import org.bundlemix.study.internal.Omission;
import org.bundlemix.study.internal.SpecimenNames;
import org.bundlemix.study.internal.Warnings;
import org.bundlemix.study.series.ChangePointQuestion;
import org.bundlemix.study.series.CourseQuestion;
import org.bundlemix.study.specimens.SpecimenFindings;
import org.bundlemix.study.specimens.SpecimenQuestion;

/** The front that {@link Study#analyze} is: it chooses among the built-in questions, and gathers their answers. */
final class Analyst {
    /** What a study of groups says of change points. */
    private static final SeriesFindings NOT_SOUGHT = new SeriesFindings(
            new Segmentation(List.of(), List.of()),
            List.of(),
            new Trend(Trend.Verdict.NONE, 0, 0),
            0,
            OptionalInt.empty(),
            0,
            false);

    private final Settings settings;
    private final Fitter fitter;

    @Inject
    Analyst(Parts parts, Fitter fitter) {
        this.settings = parts.settings();
        this.fitter = fitter;
    }

    /** Takes the warnings of the earlier stages. */
    Analysis analysis(ComparedPopulations compared, Analysis.Fits fits, List<Omission> omitted, List<Message> earlier) {
        List<Message> warnings = new ArrayList<>(earlier);
        Analysis.Answers answers = answers(compared, warnings::add);
        MixtureMetric settled = compared.metric().settledOn(compared.mixtures().mixtures());
        Optional<NoiseFloor> noise = compared.hasObservations()
                ? NoiseEstimate.of(compared, settled, warning -> warnings.add(Message.of(warning)))
                : Optional.empty();
        noise.ifPresent(floor ->
                warnings.addAll(Warnings.ofNoise(floor, compared.model().isPresent())));
        return new Analysis(
                new Analysis.Outcome(
                        compared,
                        fits,
                        settled,
                        answers,
                        noise,
                        sensitivity(compared.mixtures(), settled),
                        Provenance.options(
                                compared,
                                settled,
                                fitter.description(compared.frame().manifold().defaultEstimator()),
                                answers.kind())),
                omitted,
                warnings);
    }

    /** Populations of one observation each keep the table that they have as groups, while that is cheap. */
    Analysis ofSpecimens(ComparedPopulations compared, Fitted fitted) {
        List<Message> warnings = new ArrayList<>(Message.behind(fitted.warnings()));
        compared.recentring()
                .ifPresent(recentring -> settings.design().ifPresent(design -> {
                    List<Population> all = fitted.prepared().populations();
                    recentring.check(
                            design.on(
                                    SpecimenNames.of(all, Optional.of(design.sheet()))
                                            .names(),
                                    saidWithTheTerms -> {}),
                            all.stream()
                                    .flatMap(each -> recentring.batches().of(each).stream())
                                    .map(List::of)
                                    .toList(),
                            warnings::add);
                }));
        SpecimenFindings specimens = new SpecimenQuestion().answer(compared, warnings::add);
        Optional<GroupFindings> groups = specimens
                .findings()
                .map(findings -> specimens.distances().isPresent()
                                && specimens.sheet().rows().equals(compared.names())
                        ? new DesignQuestion(findings.design()).answer(compared, saidOfTheSpecimens -> {})
                        : new GroupFindings(
                                findings.design(),
                                specimens.table().orElseThrow(),
                                List.of(),
                                List.of(),
                                OptionalInt.empty(),
                                1));
        Question.Kind kind = Question.Kind.SPECIMENS;
        return new Analysis(
                new Analysis.Outcome(
                        compared,
                        new Analysis.Fits(fitted.summaries(), Optional.of(fitted)),
                        compared.metric(),
                        new Analysis.Answers(
                                kind,
                                NOT_SOUGHT,
                                groups,
                                Optional.empty(),
                                specimens.findings(),
                                Optional.empty(),
                                Optional.of(specimens)),
                        Optional.empty(),
                        Optional.empty(),
                        Provenance.options(
                                compared,
                                compared.metric(),
                                fitter.ofSpecimens()
                                        .description(compared.frame().manifold().defaultEstimator()),
                                kind)),
                fitted.prepared().omitted(),
                warnings);
    }

    private Analysis.Answers answers(ComparedPopulations compared, Consumer<Message> warnings) {
        if (settings.design().isPresent()) {
            Anova design = settings.design().get();
            compared.recentring().ifPresent(recentring -> {
                Batches batches = recentring.batches();
                recentring.check(
                        design.on(compared.names(), saidWithTheTerms -> {}),
                        compared.visit("Listing the batches", each -> new TreeSet<>(batches.of(each.population()))),
                        warnings);
            });
            GroupFindings groups = new DesignQuestion(design).answer(compared, warnings);
            return new Analysis.Answers(
                    Question.Kind.GROUPS,
                    NOT_SOUGHT,
                    Optional.of(groups),
                    Optional.empty(),
                    Optional.of(new ProfileQuestion(design).answer(compared, warnings)),
                    Optional.empty(),
                    Optional.empty());
        }
        List<String> names = compared.names();
        Question.Kind kind = settings.question()
                .orElse(names.size() == 1 || NameOrder.isSeries(names) ? Question.Kind.SERIES : Question.Kind.GROUPS);
        if (kind == Question.Kind.SERIES) {
            return new Analysis.Answers(
                    kind,
                    new ChangePointQuestion()
                            .answer(
                                    compared,
                                    warning -> warnings.accept(Message.of(
                                            warning, " (this concerns the paper's test, and not the course)"))),
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    Optional.of(new CourseQuestion().answer(compared, warnings)),
                    Optional.empty());
        }
        // Where groups are only a guess, change points are sought too. That there are too few populations for one is
        // then no news.
        SeriesFindings series = settings.question().isPresent()
                ? NOT_SOUGHT
                : new ChangePointQuestion().answer(compared, keptInTheFindings -> {});
        if (!series.segmentation().changePoints().isEmpty()) {
            Message.behind(series.segmentation().warnings()).forEach(warnings);
        }
        return new Analysis.Answers(
                kind,
                series,
                Optional.empty(),
                new DifferenceQuestion().answer(compared, warnings),
                ProfileQuestion.ofUnits().answer(compared, warnings),
                Optional.empty(),
                Optional.empty());
    }

    private Optional<ReferenceSensitivity> sensitivity(MixtureSet mixtures, MixtureMetric settled) {
        Trivialization frame = mixtures.frame();
        return ReferenceSensitivity.of(
                mixtures.mixtures(),
                point -> settings.plugins().frame(frame.spec().toString(), frame.manifold(), () -> point),
                some -> settled.distances(some, pairs -> {}));
    }
}
