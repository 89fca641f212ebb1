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

/**
 * The result of {@link Study#analyze}: the fitted mixtures, their distances, the warnings, and the findings of every
 * question that was asked. Each question's findings can be {@link #findings(Class) looked up} by their class.
 */
public final class Analysis {
    /** The empty findings that {@link #series} returns when no search for change points was run. */
    private static final SeriesFindings NOT_SEARCHED = new SeriesFindings(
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

    /**
     * Asks every question that belongs to {@code kind}, and collects the findings and warnings.
     *
     * @param estimator the estimator's description, for the provenance
     * @param earlier the warnings from preparing and fitting the populations
     */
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

    /**
     * Returns the findings of every question that the study asked, in the order in which they are reported. A question
     * that could not be answered is represented by a {@link NotTested}.
     */
    public List<Object> allFindings() {
        return outcome.findings;
    }

    /**
     * Returns the first of this analysis's findings that is an instance of {@code type}, or empty if there is none. Use
     * this to get the answer to a {@link Settings#withFurtherQuestion(Question) question that you added}.
     */
    public <F> Optional<F> findings(Class<F> type) {
        return outcome.findings.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }

    /**
     * Returns the fitted and compared populations behind this analysis. You can {@link ComparedPopulations#ask ask}
     * further questions of them, under the same settings.
     */
    public ComparedPopulations compared() {
        return outcome.compared;
    }

    /**
     * Returns whether the input was analysed as a series, as groups or as specimens. This is the kind given to
     * {@link Settings#withQuestion}, or else the kind that the study inferred from the design and the populations'
     * names.
     */
    public Question.Kind question() {
        return outcome.kind;
    }

    /** Returns the Gaussian mixtures that were fitted, one for each population. */
    public MixtureSet mixtures() {
        return outcome.compared.mixtures();
    }

    /** Returns a summary of each population's fit, in the order of the populations. */
    public List<PopulationSummary> summaries() {
        return outcome.fits.summaries;
    }

    /**
     * Returns the fitting stage's full result, with the samples and each observation's component. It is empty if this
     * analysis was made by {@code Study.conclude} from mixtures that were fitted elsewhere.
     */
    public Optional<Fitted> fitted() {
        return outcome.fits.fitted;
    }

    /** Returns the metric by which the distances between the mixtures were computed. */
    public MixtureMetric metric() {
        return outcome.metric;
    }

    /** Returns the matrix of pairwise distances between the populations' mixtures. */
    public DistanceMatrix distances() {
        return outcome.compared.distances();
    }

    /**
     * Returns the optimal transport plan from the mixture at index {@code from} to the mixture at index {@code to}, or
     * empty if the study's metric is not a transport metric. A plan that was kept from computing the distances is
     * reused.
     *
     * @throws org.bundlemix.api.BadInputException if an index is out of range
     */
    public Optional<MixturePlan> plan(int from, int to) {
        List<GaussianMixture> all = mixtures().mixtures();
        Checks.between("the index of a mixture", from, 0, all.size() - 1);
        Checks.between("the index of a mixture", to, 0, all.size() - 1);
        return outcome.compared.knownPlan(from, to).or(() -> outcome.metric.plan(all.get(from), all.get(to)));
    }

    /**
     * Returns an estimate of how much of the distance between populations is sampling noise. It is empty if the noise
     * was not estimated, as when no population could be split into halves and refitted.
     */
    public Optional<NoiseFloor> noise() {
        return findings(NoiseFloor.class);
    }

    /**
     * Returns whether the populations were analysed as an ordered series. Unless {@link Settings#withQuestion} says
     * otherwise, they are a series if there is no design and their names imply an order, as numbers, dates and
     * {@code frame1}, {@code frame2} do. If the study finds neither a design nor an order, this is false, but change points are still searched for.
     */
    public boolean isSeries() {
        return question() == Question.Kind.SERIES;
    }

    /**
     * Returns the omnibus test of each term of the design, with the features that differ. With no design, unordered
     * populations are tested against each other if their observations have sampling units (such as dishes) to serve as
     * replicates. Otherwise the result is empty.
     */
    public Optional<ProfileFindings> findings() {
        return findings(ProfileFindings.class);
    }

    /**
     * Returns the PERMANOVA of the study's {@link Settings#withDesign design} on the distance matrix, or empty if there
     * is no design.
     */
    public Optional<GroupFindings> groups() {
        return findings(GroupFindings.class);
    }

    /**
     * Returns the permutation tests of whether the populations differ, which are run if they have neither a design nor
     * an order; see {@link DifferenceQuestion}. Without replicates, the tests apply only to these particular samples,
     * and not to the conditions that they represent.
     */
    public Optional<Differences> differences() {
        return findings(Differences.class);
    }

    /** Returns the findings about individual specimens, or empty if the observations were not analysed as specimens. */
    public Optional<SpecimenFindings> specimens() {
        return findings(SpecimenFindings.class);
    }

    /**
     * Returns the segmented trend of the series, with its test of exchangeability, or empty if the populations were not
     * analysed as a {@link #isSeries series}.
     */
    public Optional<Course> course() {
        return findings(Course.class);
    }

    /**
     * Returns the results of the E-divisive search for change points, the method used by Wilson et al. If the search
     * was not run, the results list no change points.
     */
    public SeriesFindings series() {
        return findings(SeriesFindings.class).orElse(NOT_SEARCHED);
    }

    /**
     * Returns each shared component's mean weight before and after a change in the series, ordered from the largest
     * rise to the largest fall. The segments compared are those on each side of the first change point that E-divisive
     * found or, if the series drifts, the first and the last. The list is empty unless there is a significant change
     * point and the mixtures have {@link MixtureSet#sharesComponents shared components}.
     */
    public List<ShareChange> shareChanges() {
        return ShareChange.of(mixtures(), series());
    }

    /** Returns the change points that the E-divisive search found in the series. */
    public Segmentation segmentation() {
        return series().segmentation();
    }

    /**
     * Returns a 95% confidence interval for the position of each significant E-divisive change point. The list is empty
     * unless {@link Settings#withResamples} was given a positive number.
     */
    public List<ChangeInterval> intervals() {
        return series().intervals();
    }

    /** Returns whether the series is better explained by steps at the E-divisive change points or by a steady drift. */
    public Trend trend() {
        return series().trend();
    }

    /**
     * Returns how much the distances between the mixtures change when the frame is built from another reference point.
     * It is empty if that was not measured, as when the frame has no reference point.
     */
    public Optional<ReferenceSensitivity> referenceSensitivity() {
        return findings(ReferenceSensitivity.class);
    }

    /** Returns the unusable observations that were left out under {@link Settings#withSkipInvalid}. */
    public List<Skipped> skipped() {
        return omitted.stream().map(Omission::skipped).toList();
    }

    /** Returns the text of every warning about this analysis, which should be read before the findings are trusted. */
    public List<String> warnings() {
        return MessageTexts.of(warnings);
    }

    /**
     * Returns the {@link #warnings} as {@link Message} objects, so that a front end can name any suggested setting in
     * its own syntax, such as a command-line option.
     */
    public List<Message> messages() {
        return List.copyOf(warnings);
    }

    /**
     * Returns a copy of this analysis whose warnings begin with {@code earlier}, such as the warnings from reading the
     * input.
     */
    public Analysis withWarnings(List<String> earlier) {
        return withMessages(MessageTexts.messagesOf(earlier));
    }

    /**
     * Returns a copy of this analysis whose warnings begin with the messages {@code earlier}. Unlike plain text, the
     * messages keep any settings that they suggest as values.
     */
    public Analysis withMessages(List<Message> earlier) {
        return new Analysis(
                outcome,
                omitted,
                Stream.concat(earlier.stream(), warnings.stream()).toList(),
                reading);
    }

    /**
     * Returns a copy of this analysis in which {@code wording} has been applied to the text of each warning, and of
     * each reason for skipping an observation.
     *
     * @deprecated use the overload that takes a {@link Wording}, which words each remedy without searching the text
     */
    @Deprecated
    public Analysis withWording(UnaryOperator<String> wording) {
        return worded(message -> wording.apply(message.toString()));
    }

    /**
     * Returns a copy of this analysis whose warnings, and reasons for skipping observations, name settings in the
     * syntax of the front end {@code wording}, for example as command-line options.
     */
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

    /**
     * Returns a copy of this analysis that records the assumptions made in reading the input files, so that the report
     * can list them.
     */
    public Analysis withReading(List<String> assumptions) {
        return new Analysis(outcome, omitted, warnings, assumptions);
    }

    /** Returns the assumptions made in reading the input files, as given to {@link #withReading}, or an empty list. */
    public List<String> reading() {
        return reading;
    }

    /**
     * Returns the name and value of every option that affects the result, defaults included, so that the run can be
     * repeated. The values are strings, numbers, booleans and lists.
     */
    public Map<String, Object> options() {
        return outcome.options;
    }

    @Override
    public String toString() {
        return "Analysis[" + mixtures() + ", changes at "
                + Arrays.toString(segmentation().boundaries()) + "]";
    }
}
