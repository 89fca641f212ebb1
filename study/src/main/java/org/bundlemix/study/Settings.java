package org.bundlemix.study;

import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.CourseSearch;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.transport.GroundCost;

/**
 * The immutable configuration of a {@link Study}. The manifold, estimator, frame, ground cost and metric can each be
 * given as a spec (a name with options, such as {@code kmeans:k=2}) or as an object. Each {@code with} method returns a
 * modified copy.
 */
public final class Settings {
    private String manifold;
    private Optional<Manifold> manifoldObject = Optional.empty();
    private PartChoice<Estimator> estimator = PartChoice.none();
    private PartChoice<Trivialization> frame = PartChoice.none();
    private PartChoice<GroundCost> groundCost = PartChoice.none();
    private PartChoice<MixtureMetric> metric = PartChoice.none();
    private Optional<Plugins> plugins = Optional.empty();
    private Progress progress = Progress.NONE;
    private Optional<double[]> reference = Optional.empty();
    private Optional<MixtureSet> like = Optional.empty();
    private long seed;
    private int threads = Runtime.getRuntime().availableProcessors();
    private boolean projects;
    private boolean skipsInvalid;
    private EDivisive changePoints = EDivisive.defaults();
    private CourseSearch course = CourseSearch.defaults();
    private int resamples;
    private boolean equalSizes = true;
    private Optional<Anova> design = Optional.empty();
    private Optional<Question.Kind> question = Optional.empty();
    private List<PartChoice<Question<?>>> further = List.of();
    private boolean keepsLabels = true;
    private Set<View> views = Set.of();
    private List<String> typeColumns = List.of();
    private boolean labelsAreTypes;
    private Optional<String> recentring = Optional.empty();
    private Optional<Sheet> sheetOfBatches = Optional.empty();

    private Settings(String manifold) {
        this.manifold = manifold;
    }

    /**
     * Returns the default settings for a manifold given by its spec (a name with options), such as {@code
     * sphere:dim=2}. Any dimensions that the spec omits are inferred from the data.
     */
    public static Settings of(String manifold) {
        return new Settings(manifold);
    }

    /** Returns the default settings for a manifold given as an object, which need not be registered as a plugin. */
    public static Settings of(Manifold manifold) {
        return of(manifold.spec().toString()).with(copy -> copy.manifoldObject = Optional.of(manifold));
    }

    /**
     * Returns settings that reuse the manifold, moving frame and registration template of the {@code stored} mixtures,
     * so that new fits can be compared with those mixtures. If the stored mixtures have a {@link PooledModel}, new
     * populations are by default fitted under that model, by the estimator that learned it.
     */
    public static Settings like(MixtureSet stored) {
        return of(stored.frame().manifold().spec().toString()).with(copy -> copy.like = Optional.of(stored));
    }

    /**
     * Sets the transform applied to Euclidean coordinates: {@code asinh:C} (with cofactor C), {@code log} or {@code
     * standardize}. The transform is recorded as the manifold's {@code transform} option, and so is stored with the
     * mixtures.
     *
     * @throws BadInputException if the manifold has no {@code transform} option, or already has a different transform.
     *     It is also thrown if the transform would alter a manifold that was given as an object or taken from stored
     *     mixtures
     */
    public Settings withTransform(String transform) {
        Spec spec = Spec.of(manifold);
        if (transform.equals(spec.options().get("transform"))) {
            return this;
        }
        if (like.isPresent() || manifoldObject.isPresent() || spec.options().containsKey("transform")) {
            throw new BadInputException(
                    "the manifold '" + manifold + "' cannot be given the transform '" + transform
                            + "', because it already has another transform, was given as a Java object, or comes from stored mixtures");
        }
        if (plugins().manifolds().stream()
                .anyMatch(provider -> provider.name().equals(spec.name())
                        && provider.options().stream()
                                .noneMatch(option -> option.name().equals("transform")))) {
            throw new BadInputException("a transform applies only to Euclidean coordinates, and the manifold "
                    + spec.name() + " does not accept one");
        }
        return with(copy -> copy.manifold = spec.with("transform", transform).toString());
    }

    /**
     * Sets the estimator that fits each mixture, by a spec such as {@code kmeans:k=2}. If none is set, the manifold's
     * default estimator is normally used. There are three exceptions, in order of precedence. A study that reuses the
     * model of {@link #like(MixtureSet) stored mixtures} uses the estimator that learned that model. A study of
     * individual specimens uses "gaussian". A study with an experimental {@link #withDesign design} uses "shared".
     */
    public Settings withEstimator(String estimator) {
        return with(copy -> copy.estimator = PartChoice.bySpec(estimator));
    }

    /**
     * Sets the estimator that fits each mixture to the given object, as an alternative to selecting an estimator by
     * name.
     */
    public Settings withEstimator(Estimator estimator) {
        return with(copy -> copy.estimator = PartChoice.of(estimator));
    }

    /**
     * Sets the moving frame in which covariances are expressed, by a spec (a name with options) such as {@code
     * parallel}. If none is set, the manifold's default frame is used.
     */
    public Settings withFrame(String frame) {
        return with(copy -> copy.frame = PartChoice.bySpec(frame));
    }

    /**
     * Sets the moving frame in which covariances are expressed, as an object. The frame must be on the study's
     * manifold. This method cannot be combined with {@link #withReference}, because a frame object already has its own
     * reference point.
     */
    public Settings withFrame(Trivialization frame) {
        return with(copy -> copy.frame = PartChoice.of(frame));
    }

    /**
     * Sets the ground cost (the cost of moving mass between two mixture components). The string {@code cost} is a name
     * with any options. The default is {@code w2}, the squared 2-Wasserstein distance.
     */
    public Settings withGroundCost(String cost) {
        return with(copy -> copy.groundCost = PartChoice.bySpec(cost));
    }

    /**
     * Sets the ground cost (the cost of moving mass between two mixture components) to the given object, as an
     * alternative to selecting a cost by name.
     */
    public Settings withGroundCost(GroundCost cost) {
        return with(copy -> copy.groundCost = PartChoice.of(cost));
    }

    /**
     * Sets the metric between mixtures by its spec (a name with options). The default is {@code mw2}, the mixture
     * Wasserstein distance. Only that metric can be combined with {@code withGroundCost}.
     */
    public Settings withMetric(String metric) {
        return with(copy -> copy.metric = PartChoice.bySpec(metric));
    }

    /** Sets the metric between mixtures to the given object, as an alternative to selecting a metric by name. */
    public Settings withMetric(MixtureMetric metric) {
        return with(copy -> copy.metric = PartChoice.of(metric));
    }

    /**
     * Sets the plugin registry, in which manifolds, estimators and other plugins are looked up by name. The default
     * registry holds the plugins on the class path.
     */
    public Settings withPlugins(Plugins plugins) {
        return with(copy -> copy.plugins = Optional.of(plugins));
    }

    /**
     * Adds the plugins in {@code jar} to the registry in which manifolds, estimators and other plugins are looked up by
     * name, as {@link Plugins#with(Path)} does.
     */
    public Settings withPlugin(Path jar) {
        return withPlugins(plugins().with(jar));
    }

    /** Sets the listener that receives the study's progress reports. By default progress is not reported. */
    public Settings withProgress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    /**
     * Sets the point on the manifold from which the moving frame (the tangent bases in which covariances are expressed)
     * is built. The default is the registration template if the manifold has one, and otherwise the Fréchet mean of all
     * populations pooled.
     */
    public Settings withReference(double... reference) {
        return with(copy -> copy.reference = Optional.of(reference.clone()));
    }

    /**
     * Sets the seed for the study's random numbers, as used in fitting, subsampling and permuting. The default is 0.
     */
    public Settings withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /**
     * Sets the number of threads, from 1 to 4096, which has no effect on the results. The default is the number of
     * available processors.
     */
    public Settings withThreads(int threads) {
        return with(copy -> copy.threads = Checks.between("the number of threads", threads, 1, 4096));
    }

    /**
     * Sets whether observations that lie far off the manifold are projected onto it. By default they are rejected as
     * invalid.
     */
    public Settings withProjection(boolean projects) {
        return with(copy -> copy.projects = projects);
    }

    /**
     * Sets whether unusable observations are left out and listed in the result. By default the first unusable
     * observation causes an error.
     */
    public Settings withSkipInvalid(boolean skipsInvalid) {
        return with(copy -> copy.skipsInvalid = skipsInvalid);
    }

    /**
     * Sets whether the populations are subsampled to equal sizes for testing, as they are by default. If false, the
     * distances between the full populations are tested, and a trend in sample size can be mistaken for a change. In
     * both cases, the reported mixtures and distances are those of the full populations.
     */
    public Settings withEqualSizes(boolean equalSizes) {
        return with(copy -> copy.equalSizes = equalSizes);
    }

    /**
     * Sets the options of the E-divisive search for change points. The search permutes blocks of consecutive
     * populations. If {@code changePoints} leaves the length of those blocks unset, the length is
     * {@link EDivisive#withAutomaticBlock chosen automatically}.
     */
    public Settings withChangePoints(EDivisive changePoints) {
        return with(copy -> copy.changePoints = changePoints);
    }

    /**
     * Sets the options for fitting a segmented trend to a series. The study replaces three options of {@code course}
     * with its own. The views (families of features) to test come from the study. The number of permutations and the
     * significance level come from {@link #withChangePoints}.
     */
    public Settings withCourse(CourseSearch course) {
        return with(copy -> copy.course = course);
    }

    /**
     * Sets an experimental design, which {@link Study#analyze} then tests instead of searching for change points. If
     * the design's rows are populations, the default estimator becomes {@code shared}, which fits one set of components
     * to all populations.
     */
    public Settings withDesign(Anova design) {
        return with(copy -> copy.design = Optional.of(design));
    }

    /**
     * Sets the number of resamples used for the confidence interval of each E-divisive change point. The default, 0,
     * computes no intervals.
     */
    public Settings withResamples(int resamples) {
        return with(copy -> copy.resamples = Checks.between("the number of resamples", resamples, 0, 1_000_000));
    }

    /**
     * Sets whether {@link Study#analyze} treats the input as a series, as groups or as specimens. By default, a study
     * with an experimental design compares groups if each row of the design is a population, and analyses specimens if
     * each row is one observation. A study with no design analyses a series if the populations' names imply an order,
     * and otherwise compares the populations as groups.
     */
    public Settings withQuestion(Question.Kind question) {
        return with(copy -> copy.question = Optional.of(question));
    }

    /**
     * Adds a plugin's {@link Question} to the analyses that {@link Study#analyze} runs. The string {@code question} is
     * the plugin's name, with any options.
     */
    public Settings withFurtherQuestion(String question) {
        return asking(PartChoice.bySpec(question));
    }

    /**
     * Adds {@code question} to the analyses that {@link Study#analyze} runs. If its answer is a {@code List} or an
     * {@code Optional}, each element becomes a separate entry of {@link Analysis#allFindings}.
     */
    public Settings withFurtherQuestion(Question<?> question) {
        return asking(PartChoice.of(question));
    }

    private Settings asking(PartChoice<Question<?>> question) {
        return with(copy -> copy.further =
                Stream.concat(further.stream(), Stream.of(question)).toList());
    }

    List<Question<?>> furtherQuestions() {
        return further.stream()
                .<Question<?>>flatMap(choice ->
                        choice
                                .resolved(spec ->
                                        plugins().create(QuestionProvider.class, spec, QuestionProvider::create))
                                .stream())
                .toList();
    }

    List<String> furtherSpecs() {
        return further.stream().flatMap(choice -> choice.spec().stream()).toList();
    }

    /**
     * Sets whether the study keeps each observation's assigned mixture component and its traits (named measurements).
     * They are kept by default, and are returned by {@link Fitted#labellings} and {@link Fitted#traits}.
     */
    public Settings withLabels(boolean keepsLabels) {
        return with(copy -> copy.keepsLabels = keepsLabels);
    }

    /**
     * Sets the views (families of features, such as means or cluster proportions) that the tests use. By default the
     * tests use all views. If the study's metric is not the mixture Wasserstein distance, the default is to test only
     * the distances under that metric.
     */
    public Settings withViews(Set<View> views) {
        Checks.atLeast("the number of views (families of features) to test", views.size(), 1);
        return with(copy -> copy.views = Collections.unmodifiableSet(EnumSet.copyOf(views)));
    }

    /**
     * Sets which coordinates are used to cluster the observations into types, such as cell types. These types are used
     * in the populations' {@link Profiles} (rows of features). Each element of {@code columns} may be either a
     * coordinate's name or its position, counted from 1.
     */
    public Settings withTypeColumns(List<String> columns) {
        return with(copy -> copy.typeColumns = List.copyOf(columns));
    }

    /**
     * Sets whether the observations' types (such as cell types) are taken from their tags or labels in the input. By
     * default the types are found by clustering.
     */
    public Settings withLabelsAsTypes(boolean labelsAreTypes) {
        return with(copy -> copy.labelsAreTypes = labelsAreTypes);
    }

    /**
     * Removes batch effects by moving each batch's Fréchet mean to the Fréchet mean of all observations.
     *
     * @param column the column that names the batches. It is looked up first in a sample sheet. That sheet is the one
     *     given to {@link #withSheetOfBatches}, and by default the experimental design's sheet. If the sheet lacks the
     *     column, it is looked up in the observations' {@link org.bundlemix.api.Observation#withNote notes} (extra
     *     input columns)
     */
    public Settings withRecentring(String column) {
        return with(copy -> copy.recentring = Optional.of(column));
    }

    /**
     * Sets the sample sheet that assigns the data to batches, for the batch correction of {@link #withRecentring}. By
     * default the experimental design's sheet is used. The given sheet must have one row for each population, or one
     * for each observation.
     */
    public Settings withSheetOfBatches(Sheet sheet) {
        return with(copy -> copy.sheetOfBatches = Optional.of(sheet));
    }

    /**
     * Returns whether these settings select a {@link JointEstimator}, which learns one model from all populations
     * together. The estimator may have been set explicitly, or may be the default for an experimental design or for
     * stored mixtures.
     */
    public boolean fitsJointly() {
        return estimator
                .object()
                .or(() -> namedEstimator()
                        .or(() -> defaultEstimatorFor(question.equals(Optional.of(Question.Kind.SPECIMENS))))
                        .map(plugins()::estimator))
                .filter(JointEstimator.class::isInstance)
                .isPresent();
    }

    /**
     * Returns the estimator spec that was set, or else the spec of the estimator that learned the stored pooled model.
     */
    Optional<String> namedEstimator() {
        return estimator().or(() -> like.flatMap(MixtureSet::model).map(PooledModel::estimator));
    }

    /**
     * Returns the spec of the default estimator for specimens or for a design. For specimens, a single Gaussian is
     * cheap, and reduces MW2 to the manifold's own distance.
     */
    Optional<String> defaultEstimatorFor(boolean ofSpecimens) {
        return ofSpecimens ? Optional.of("gaussian") : design.map(any -> "shared");
    }

    /**
     * Returns the name of the column that identifies the batches to recentre, or empty if {@link #withRecentring} was
     * not called.
     */
    public Optional<String> recentring() {
        return recentring;
    }

    /**
     * Returns the sample sheet that assigns the data to batches for the removal of batch effects, or empty if {@link
     * #withSheetOfBatches} was not called.
     */
    public Optional<Sheet> sheetOfBatches() {
        return sheetOfBatches;
    }

    /**
     * Returns the views (families of features) that the tests are restricted to, or an empty set if the default
     * applies.
     */
    public Set<View> views() {
        return views;
    }

    /**
     * Returns the coordinates that are used to cluster the observations into types (such as cell types), or an empty
     * list if all coordinates are used.
     */
    public List<String> typeColumns() {
        return typeColumns;
    }

    /**
     * Returns whether the observations' types (such as cell types) are taken from their tags or labels in the input,
     * instead of being found by clustering.
     */
    public boolean labelsAreTypes() {
        return labelsAreTypes;
    }

    /**
     * Returns the kind of analysis (series, groups or specimens) that was requested, or empty if the study is to infer
     * it.
     */
    public Optional<Question.Kind> question() {
        return question;
    }

    /** Returns whether each observation's component label is kept for {@link Fitted#labellings}. */
    public boolean keepsLabels() {
        return keepsLabels;
    }

    /** Returns the manifold's spec: its name and options, such as {@code sphere:dim=2}. */
    public String manifold() {
        return manifold;
    }

    /**
     * Returns the estimator's spec (its name with options), if the estimator was set by a spec. Otherwise the result is
     * empty.
     */
    public Optional<String> estimator() {
        return estimator.spec();
    }

    /**
     * Returns the moving frame's spec (its name with options), if the frame was set by a spec. Otherwise the result is
     * empty.
     */
    public Optional<String> frame() {
        return frame.spec();
    }

    /**
     * Returns the ground cost's spec (its name with options), if the ground cost was set by a spec. Otherwise the
     * result is empty.
     */
    public Optional<String> groundCost() {
        return groundCost.spec();
    }

    /**
     * Returns the spec (the name with options) of the metric between mixtures, if that metric was set by a spec.
     * Otherwise the result is empty.
     */
    public Optional<String> metric() {
        return metric.spec();
    }

    /**
     * Returns whether the manifold, estimator, frame, ground cost or metric was given as a Java object instead of a
     * spec (a name with options). Such objects cannot be sent to another JVM, whereas specs can.
     */
    public boolean hasObjects() {
        return manifoldObject.isPresent()
                || Stream.of(estimator, frame, groundCost, metric)
                        .anyMatch(part -> part.object().isPresent());
    }

    /** Returns the plugin registry, in which manifolds, estimators and other plugins are looked up by name. */
    public Plugins plugins() {
        return plugins.orElseGet(Plugins::installed);
    }

    /** Returns the listener that receives the study's progress reports. */
    public Progress progress() {
        return progress;
    }

    /**
     * Returns the point on the manifold from which the moving frame is built, or empty if no such reference point was
     * set.
     */
    public Optional<double[]> reference() {
        return reference.map(double[]::clone);
    }

    /**
     * Returns the stored mixtures whose manifold, moving frame and registration template are reused. The result is
     * present only if these settings came from {@link #like(MixtureSet)}.
     */
    public Optional<MixtureSet> like() {
        return like;
    }

    /** Returns the seed for the study's random numbers. */
    public long seed() {
        return seed;
    }

    /** Returns the number of threads that the study runs on. */
    public int threads() {
        return threads;
    }

    /** Returns whether observations that lie far off the manifold are projected onto it, instead of being rejected. */
    public boolean projects() {
        return projects;
    }

    /** Returns whether unusable observations are left out, instead of causing an error. */
    public boolean skipsInvalid() {
        return skipsInvalid;
    }

    /** Returns whether the populations are subsampled to equal sizes for testing. */
    public boolean equalSizes() {
        return equalSizes;
    }

    /** Returns the options of the E-divisive search for change points. */
    public EDivisive changePoints() {
        return changePoints;
    }

    /** Returns the options for fitting a segmented trend to a series. */
    public CourseSearch course() {
        return course;
    }

    /** Returns the experimental design to test, or empty if none was set. */
    public Optional<Anova> design() {
        return design;
    }

    /**
     * Returns the number of resamples used for the confidence interval of each change point, or 0 if no intervals are
     * computed.
     */
    public int resamples() {
        return resamples;
    }

    @Override
    public String toString() {
        return "Settings[" + manifold + ", estimator "
                + estimator
                        .object()
                        .map(Estimator::describe)
                        .or(estimator::spec)
                        .orElse("by default") + ", seed " + seed + "]";
    }

    Optional<Manifold> manifoldObject() {
        return manifoldObject;
    }

    Settings withManifoldObject(Manifold object) {
        return with(copy -> copy.manifoldObject = Optional.of(object));
    }

    PartChoice<Estimator> estimatorChoice() {
        return estimator;
    }

    PartChoice<Trivialization> frameChoice() {
        return frame;
    }

    PartChoice<GroundCost> groundCostChoice() {
        return groundCost;
    }

    PartChoice<MixtureMetric> metricChoice() {
        return metric;
    }

    private Settings with(Consumer<Settings> change) {
        Settings copy = new Settings(manifold);
        copy.manifoldObject = manifoldObject;
        copy.groundCost = groundCost;
        copy.metric = metric;
        copy.plugins = plugins;
        copy.progress = progress;
        copy.estimator = estimator;
        copy.frame = frame;
        copy.reference = reference;
        copy.like = like;
        copy.seed = seed;
        copy.threads = threads;
        copy.projects = projects;
        copy.skipsInvalid = skipsInvalid;
        copy.changePoints = changePoints;
        copy.course = course;
        copy.resamples = resamples;
        copy.equalSizes = equalSizes;
        copy.design = design;
        copy.question = question;
        copy.further = further;
        copy.keepsLabels = keepsLabels;
        copy.views = views;
        copy.typeColumns = typeColumns;
        copy.labelsAreTypes = labelsAreTypes;
        copy.recentring = recentring;
        copy.sheetOfBatches = sheetOfBatches;
        change.accept(copy);
        return copy;
    }
}
