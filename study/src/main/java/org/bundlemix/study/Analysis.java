package org.bundlemix.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Message;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Wording;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.inference.ChangeInterval;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.ReferenceSensitivity;
import org.bundlemix.inference.Segmentation;
import org.bundlemix.inference.Trend;
import org.bundlemix.study.groups.DifferenceQuestion;
import org.bundlemix.study.groups.ProfileFindings;
import org.bundlemix.study.internal.visits.Omission;
import org.bundlemix.study.specimens.SpecimenFindings;
import org.bundlemix.transport.MixturePlan;

/** Everything that a study found: a list of findings, each {@link #findings(Class) looked up} by its type. */
public final class Analysis {
    /** What a study of groups says of change points. */
    private static final SeriesFindings NOT_SOUGHT = new SeriesFindings(
            new Segmentation(List.of(), List.of()),
            List.of(),
            new Trend(Trend.Verdict.NONE, 0, 0),
            0,
            OptionalInt.empty(),
            0,
            false);

    private final Outcome outcome;
    private final List<Omission> omitted;
    private final List<Message> warnings;

    private final List<String> reading;

    /** Asks the questions of a kind. Takes what the provenance says of the estimator, and the warnings of the earlier stages. */
    static Analysis of(
            Question.Kind kind,
            ComparedPopulations compared,
            Fits fits,
            MixtureMetric metric,
            String estimator,
            List<Omission> omitted,
            List<Message> earlier) {
        List<Message> warnings = new ArrayList<>(earlier);
        List<Object> findings = new ArrayList<>();
        QuestionChoice.questions(kind, compared.settings())
                .forEach(question -> gather(question.answer(compared, warnings::add), findings));
        return new Analysis(
                new Outcome(
                        compared,
                        fits,
                        metric,
                        kind,
                        List.copyOf(findings),
                        Provenance.options(compared, metric, estimator, kind)),
                omitted,
                warnings,
                List.of());
    }

    private static void gather(Object answer, List<Object> findings) {
        if (answer instanceof Optional<?> optional) {
            optional.ifPresent(own -> gather(own, findings));
        } else if (answer instanceof List<?> several) {
            several.forEach(own -> gather(own, findings));
        } else {
            findings.add(answer);
        }
    }

    private Analysis(Outcome outcome, List<Omission> omitted, List<Message> warnings, List<String> reading) {
        this.reading = List.copyOf(reading);
        this.outcome = outcome;
        this.omitted = List.copyOf(omitted);
        this.warnings = List.copyOf(warnings);
    }

    record Fits(List<PopulationSummary> summaries, Optional<Fitted> fitted) {}

    private record Outcome(
            ComparedPopulations compared,
            Fits fits,
            MixtureMetric metric,
            Question.Kind kind,
            List<Object> findings,
            Map<String, Object> options) {}

    /** Returns the findings of every question that was asked, in the order in which they are told. One that could not be answered gives a {@link NotTested}. */
    public List<Object> allFindings() {
        return outcome.findings;
    }

    /** Returns the first findings of a type, such as those of a {@link Settings#withFurtherQuestion(Question) further question}. */
    public <F> Optional<F> findings(Class<F> type) {
        return outcome.findings.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }

    /** Returns the compared populations, of which further questions can be asked, with the study's settings. */
    public ComparedPopulations compared() {
        return outcome.compared;
    }

    /** Returns the question that was asked: the one that was {@link Settings#withQuestion set}, or else the guess. */
    public Question.Kind question() {
        return outcome.kind;
    }

    /** Returns the mixtures. */
    public MixtureSet mixtures() {
        return outcome.compared.mixtures();
    }

    /** Returns how each population was fitted. */
    public List<PopulationSummary> summaries() {
        return outcome.fits.summaries;
    }

    /** Returns the samples and their labels, unless only mixtures were given. */
    public Optional<Fitted> fitted() {
        return outcome.fits.fitted;
    }

    /** Returns what the mixtures were compared by. */
    public MixtureMetric metric() {
        return outcome.metric;
    }

    /** Returns the distances between the mixtures. */
    public DistanceMatrix distances() {
        return outcome.compared.distances();
    }

    /** Returns the plan between the mixtures at two places, if the metric moves mass. It is not solved again if it is known. */
    public Optional<MixturePlan> plan(int from, int to) {
        List<GaussianMixture> all = mixtures().mixtures();
        Checks.between("the place of a mixture", from, 0, all.size() - 1);
        Checks.between("the place of a mixture", to, 0, all.size() - 1);
        return outcome.compared.knownPlan(from, to).or(() -> outcome.metric.plan(all.get(from), all.get(to)));
    }

    /** Returns how much of the distances is sampling noise, unless no population could be split to measure that. */
    public Optional<NoiseFloor> noise() {
        return findings(NoiseFloor.class);
    }

    /**
     * Returns whether the {@link #question} is that of a series. It is guessed to be if there is no design, and the names give an order, as
     * numbers, dates and frame1, frame2 do. Where groups are only guessed, change points are sought too.
     */
    public boolean isSeries() {
        return question() == Question.Kind.SERIES;
    }

    /** Returns which terms matter and what differs by them, if there is a design, or else populations in no order that have units. */
    public Optional<ProfileFindings> findings() {
        return findings(ProfileFindings.class);
    }

    /** Returns what the {@link Settings#withDesign design} shows in the distances alone, if there is one. */
    public Optional<GroupFindings> groups() {
        return findings(GroupFindings.class);
    }

    /**
     * Returns which populations differ, if they have neither a design nor an order; see {@link DifferenceQuestion}. It says nothing of what
     * the populations stand for, since those have no replicates.
     */
    public Optional<Differences> differences() {
        return findings(Differences.class);
    }

    /** Returns what was found of the observations, if they were taken for specimens. */
    public Optional<SpecimenFindings> specimens() {
        return findings(SpecimenFindings.class);
    }

    /** Returns how the populations run in their order, if they are a {@link #isSeries series}. */
    public Optional<Course> course() {
        return findings(Course.class);
    }

    /** Returns all that E-divisive, the paper's search for change points, found. */
    public SeriesFindings series() {
        return findings(SeriesFindings.class).orElse(NOT_SOUGHT);
    }

    /**
     * Returns what changed: each shared component's weight before and after, from the largest rise to the largest fall. They
     * are taken across the first change that was found or, in a drift, from the first segment to the last. There are none
     * without a change and {@link MixtureSet#sharesComponents shared components}.
     */
    public List<ShareChange> shareChanges() {
        return ShareChange.of(mixtures(), series());
    }

    /** Returns the change points. */
    public Segmentation segmentation() {
        return series().segmentation();
    }

    /** Returns an interval for each significant change point, if {@link Settings#withResamples} asked for them. */
    public List<ChangeInterval> intervals() {
        return series().intervals();
    }

    /** Returns whether steps or a drift explain the series better. */
    public Trend trend() {
        return series().trend();
    }

    /** Returns how far the distances move under another reference, if the frame has one. */
    public Optional<ReferenceSensitivity> referenceSensitivity() {
        return findings(ReferenceSensitivity.class);
    }

    /** Returns the observations that were left out. */
    public List<Skipped> skipped() {
        return omitted.stream().map(Omission::skipped).toList();
    }

    /** Returns what a user should know before trusting the findings. */
    public List<String> warnings() {
        return MessageTexts.of(warnings);
    }

    /** Returns the warnings as messages, whose remedies a front end can word as its own options. */
    public List<Message> messages() {
        return List.copyOf(warnings);
    }

    /** Returns this analysis with earlier warnings, such as those from reading the input, put before its own. */
    public Analysis withWarnings(List<String> earlier) {
        return withMessages(MessageTexts.messagesOf(earlier));
    }

    /** Returns this analysis with earlier warnings put before its own, keeping their remedies. */
    public Analysis withMessages(List<Message> earlier) {
        return new Analysis(
                outcome,
                omitted,
                Stream.concat(earlier.stream(), warnings.stream()).toList(),
                reading);
    }

    /** Returns this analysis with its warnings and its reasons for skipping passed through a function. */
    public Analysis withWording(UnaryOperator<String> wording) {
        return worded(message -> wording.apply(message.toString()));
    }

    /** Returns this analysis with the remedies in its warnings, and in its reasons for skipping, as a front end spells them. */
    public Analysis withWording(Wording wording) {
        return worded(message -> message.in(wording));
    }

    private Analysis worded(Function<Message, String> wording) {
        return new Analysis(
                outcome,
                omitted.stream().map(each -> each.worded(wording)).toList(),
                warnings.stream().map(wording).map(Message::of).toList(),
                reading);
    }

    /** Returns this analysis with what was assumed in reading its input, for the report. */
    public Analysis withReading(List<String> assumptions) {
        return new Analysis(outcome, omitted, warnings, assumptions);
    }

    /** Returns what was assumed in reading the input, if that was given. */
    public List<String> reading() {
        return reading;
    }

    /** Returns every option that bears on the result, defaults included, as text, numbers, booleans and lists. */
    public Map<String, Object> options() {
        return outcome.options;
    }

    @Override
    public String toString() {
        return "Analysis[" + mixtures() + ", changes at "
                + Arrays.toString(segmentation().boundaries()) + "]";
    }
}
