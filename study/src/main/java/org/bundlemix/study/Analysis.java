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
 * question that was asked. To get one question's findings, pass their Java class to {@link #findings(Class)}.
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
     * Returns the kind of analysis that was run: of an ordered series, of groups, or of individual specimens. The kind
     * is the one given to {@link Settings#withQuestion}, if any. Otherwise the study inferred it from the experimental
     * design and the populations' names.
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
     * Returns the full result of fitting the mixtures, including the fitted points and the component that each
     * observation was assigned to. The result is empty if this analysis was made by {@code Study.conclude} from
     * mixtures that were fitted elsewhere.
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
     * empty if the study's metric is not a transport metric. A plan that was stored while the distances were computed
     * is reused.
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
     * Returns an estimate of how much of the distance between populations is sampling noise. The estimate needs at
     * least one population that can be split into halves and refitted. The result is empty if the noise was not
     * estimated.
     */
    public Optional<NoiseFloor> noise() {
        return findings(NoiseFloor.class);
    }

    /**
     * Returns whether the populations were analysed as an ordered series. By default, populations form a series if the
     * study has no experimental design and their names imply an order. Examples are numbers, dates, and numbered names
     * such as {@code frame1} and {@code frame2}. {@link Settings#withQuestion} overrides this default. For unordered
     * populations without a design, this method returns false, although the study still searches them for change
     * points.
     */
    public boolean isSeries() {
        return question() == Question.Kind.SERIES;
    }

    /**
     * Returns, for each term of the experimental design, one omnibus test over all features and a list of the features
     * that differ. If there is no design, unordered populations are tested against each other, with their sampling
     * units (such as dishes) as replicates. The result is present only if one of these two kinds of test was run.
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
     * Returns the permutation tests of whether the populations differ; see {@link DifferenceQuestion}. These tests are
     * run when the populations have neither an experimental design nor an order. Such populations have no replicates,
     * so a conclusion holds only for these particular samples. A conclusion about the experimental conditions that they
     * came from would need replicates.
     */
    public Optional<Differences> differences() {
        return findings(Differences.class);
    }

    /** Returns the findings about individual specimens, or empty if the observations were not analysed as specimens. */
    public Optional<SpecimenFindings> specimens() {
        return findings(SpecimenFindings.class);
    }

    /**
     * Returns the segmented (piecewise) trend fitted to a series of populations, with a test of whether the populations
     * are exchangeable in time. The result is empty if the populations were not analysed as a {@link #isSeries series}.
     */
    public Optional<Course> course() {
        return findings(Course.class);
    }

    /**
     * Returns the results of the E-divisive search for change points, the method used by Wilson et al. If the study
     * skipped this search, the list of change points is empty.
     */
    public SeriesFindings series() {
        return findings(SeriesFindings.class).orElse(NOT_SEARCHED);
    }

    /**
     * Returns each mixture component's mean weight before and after a change in a series of populations, ordered from
     * the largest rise to the largest fall. The E-divisive change points cut the series into segments. If the series
     * changes in steps, the means are taken over the two segments next to the change point that was found first. If the
     * series drifts steadily, they are taken over its first and last segments. The list has entries only if there is a
     * significant change point and the mixtures have {@link MixtureSet#sharesComponents shared components}.
     */
    public List<ShareChange> shareChanges() {
        return ShareChange.of(mixtures(), series());
    }

    /** Returns the change points that the E-divisive search found in the series. */
    public Segmentation segmentation() {
        return series().segmentation();
    }

    /**
     * Returns a 95% confidence interval for the position of each significant E-divisive change point. The intervals are
     * computed only if {@link Settings#withResamples} was given a positive number.
     */
    public List<ChangeInterval> intervals() {
        return series().intervals();
    }

    /** Returns whether the series is better explained by steps at the E-divisive change points or by a steady drift. */
    public Trend trend() {
        return series().trend();
    }

    /**
     * Returns how much the distances between the mixtures change when the moving frame (the tangent bases in which
     * covariances are expressed) is built from another reference point. Only a frame with a reference point can be
     * checked in this way. The result is empty if the check was skipped.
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
        return warnings;
    }

    /**
     * Returns a copy of this analysis with the warnings in {@code earlier} inserted before its own. Use this, for
     * example, to add the warnings from reading the input.
     */
    public Analysis withWarnings(List<String> earlier) {
        return withMessages(MessageTexts.messagesOf(earlier));
    }

    /**
     * Returns a copy of this analysis with the messages in {@code earlier} inserted before its own warnings. Unlike a
     * plain string, a {@link Message} stores any setting that it suggests as an object, so that a front end can name
     * that setting in its own syntax.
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
     * @deprecated use the overload that takes a {@link Wording}, which renames the settings that a warning suggests
     *     without searching the warning's text
     */
    @Deprecated
    public Analysis withWording(UnaryOperator<String> wording) {
        return worded(message -> wording.apply(message.toString()));
    }

    /**
     * Returns a copy of this analysis with its messages reworded for one front end, such as the command line. Wherever
     * a warning or a reason for skipping an observation mentions a setting, {@code wording} supplies that front end's
     * name for the setting.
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
