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
     * Returns the default settings for the manifold with the given spec, such as {@code sphere:dim=2}. Dimensions that
     * the spec omits are inferred from the data.
     */
    public static Settings of(String manifold) {
        return new Settings(manifold);
    }

    /** Returns the default settings for a manifold given as an object, which need not be registered as a plugin. */
    public static Settings of(Manifold manifold) {
        return of(manifold.spec().toString()).with(copy -> copy.manifoldObject = Optional.of(manifold));
    }

    /**
     * Returns settings that reuse the manifold, frame and template of the {@code stored} mixtures, so that new fits can
     * be compared with them. If the stored mixtures have a {@link PooledModel}, the estimator that learned it becomes
     * the default, and new populations are fitted under that model.
     */
    public static Settings like(MixtureSet stored) {
        return of(stored.frame().manifold().spec().toString()).with(copy -> copy.like = Optional.of(stored));
    }

    /**
     * Sets the transform applied to Euclidean coordinates: {@code asinh:C} (with cofactor C), {@code log} or
     * {@code standardize}. It becomes the {@code transform} option of the manifold's spec, and so is stored with the
     * mixtures.
     *
     * @throws BadInputException if the manifold has no such option, or is already fixed without this transform: as an
     *     object, by stored mixtures, or by a spec that names another transform
     */
    public Settings withTransform(String transform) {
        Spec spec = Spec.of(manifold);
        if (transform.equals(spec.options().get("transform"))) {
            return this;
        }
        if (like.isPresent() || manifoldObject.isPresent() || spec.options().containsKey("transform")) {
            throw new BadInputException("the manifold is already fixed as " + manifold
                    + ", so it cannot be given the transform " + transform);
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
     * Sets the estimator that fits each mixture, by a spec such as {@code kmeans:k=2}. By default the manifold chooses
     * it, unless a {@link #withDesign design}, an analysis of specimens or {@link #like(MixtureSet) stored mixtures}
     * imply another.
     */
    public Settings withEstimator(String estimator) {
        return with(copy -> copy.estimator = PartChoice.bySpec(estimator));
    }

    /** Sets the estimator that fits each mixture, as an object instead of a spec. */
    public Settings withEstimator(Estimator estimator) {
        return with(copy -> copy.estimator = PartChoice.of(estimator));
    }

    /**
     * Sets the moving frame in which covariances are expressed, by a spec such as {@code parallel}. By default the
     * manifold chooses it.
     */
    public Settings withFrame(String frame) {
        return with(copy -> copy.frame = PartChoice.bySpec(frame));
    }

    /**
     * Sets the moving frame in which covariances are expressed, as an object. It must be on the study's manifold, and
     * cannot be combined with {@link #withReference}, because the object already fixes the reference point.
     */
    public Settings withFrame(Trivialization frame) {
        return with(copy -> copy.frame = PartChoice.of(frame));
    }

    /**
     * Sets the ground cost (the cost of moving mass between two mixture components) by its spec. The default is
     * {@code w2}, the squared 2-Wasserstein distance.
     */
    public Settings withGroundCost(String cost) {
        return with(copy -> copy.groundCost = PartChoice.bySpec(cost));
    }

    /**
     * Sets the ground cost (the cost of moving mass between two mixture components), as an object instead of a spec.
     */
    public Settings withGroundCost(GroundCost cost) {
        return with(copy -> copy.groundCost = PartChoice.of(cost));
    }

    /**
     * Sets the distance between mixtures by its spec. The default is {@code mw2}, the mixture Wasserstein distance,
     * which is the only metric that can be combined with {@code withGroundCost}.
     */
    public Settings withMetric(String metric) {
        return with(copy -> copy.metric = PartChoice.bySpec(metric));
    }

    /** Sets the distance between mixtures, as an object instead of a spec. */
    public Settings withMetric(MixtureMetric metric) {
        return with(copy -> copy.metric = PartChoice.of(metric));
    }

    /**
     * Sets the plugin registry in which the specs of manifolds, estimators and other parts are looked up. The default
     * has the plugins on the class path.
     */
    public Settings withPlugins(Plugins plugins) {
        return with(copy -> copy.plugins = Optional.of(plugins));
    }

    /**
     * Adds the plugins in {@code jar} to the registry in which specs are looked up, as {@link Plugins#with(Path)} does.
     */
    public Settings withPlugin(Path jar) {
        return withPlugins(plugins().with(jar));
    }

    /** Sets the listener that receives the study's progress reports. By default progress is not reported. */
    public Settings withProgress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    /**
     * Sets the reference point from which the frame is built. The default is the registration template if the manifold
     * has one, and otherwise the Fréchet mean of all populations pooled.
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
     * Sets the options of the E-divisive search for change points. If {@code changePoints} has no block length for its
     * permutations, the length is {@link EDivisive#withAutomaticBlock chosen automatically}.
     */
    public Settings withChangePoints(EDivisive changePoints) {
        return with(copy -> copy.changePoints = changePoints);
    }

    /**
     * Sets the options for fitting a segmented trend to a series. The views (families of features) in {@code course}
     * are replaced by the study's, and its number of permutations and significance level by those of
     * {@link #withChangePoints}.
     */
    public Settings withCourse(CourseSearch course) {
        return with(copy -> copy.course = course);
    }

    /**
     * Sets an experimental design, which {@link Study#analyze} then tests instead of searching for change points. With
     * a design on populations, the default estimator is {@code shared}.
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
     * Sets whether {@link Study#analyze} treats the input as a series, as groups or as specimens. By default, a design
     * implies groups, or specimens if its rows are single observations. With no design, the input is a series if the
     * populations' names imply an order, and otherwise groups.
     */
    public Settings withQuestion(Question.Kind question) {
        return with(copy -> copy.question = Optional.of(question));
    }

    /** Adds a plugin's {@link Question}, named by its spec, to the analyses that {@link Study#analyze} runs. */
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
     * Sets whether each observation's component label and traits are kept for {@link Fitted#labellings} and
     * {@link Fitted#traits}. By default they are kept.
     */
    public Settings withLabels(boolean keepsLabels) {
        return with(copy -> copy.keepsLabels = keepsLabels);
    }

    /**
     * Sets the views (families of features, such as means or type proportions) that the tests use. The default is every
     * view or, if the metric is not MW2, only the distances under that metric.
     */
    public Settings withViews(Set<View> views) {
        Checks.atLeast("the number of views", views.size(), 1);
        return with(copy -> copy.views = Collections.unmodifiableSet(EnumSet.copyOf(views)));
    }

    /**
     * Restricts the clustering that finds the observations' types (such as cell types) for the {@link Profiles} to the
     * given coordinates. Each coordinate is given by its name, or by its position counted from 1.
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
     * @param column the column that names the batches. It is looked up in the
     *     {@link #withSheetOfBatches sheet of batches} or else the design's sample sheet, and then in the observations'
     *     {@link org.bundlemix.api.Observation#withNote notes}
     */
    public Settings withRecentring(String column) {
        return with(copy -> copy.recentring = Optional.of(column));
    }

    /**
     * Sets the sample sheet in which the batch column of {@link #withRecentring} is looked up, in place of the design's
     * sheet. The sheet has one row for each population, or one for each observation.
     */
    public Settings withSheetOfBatches(Sheet sheet) {
        return with(copy -> copy.sheetOfBatches = Optional.of(sheet));
    }

    /**
     * Returns whether the estimator that these settings name, or imply through a design or stored mixtures, is a
     * {@link JointEstimator}, which learns a model from all populations together.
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
     * Returns the sample sheet that gives the batches for recentring, or empty if {@link #withSheetOfBatches} was not
     * called.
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
     * Returns the coordinates that are clustered to find the observations' types, or an empty list if all coordinates
     * are used.
     */
    public List<String> typeColumns() {
        return typeColumns;
    }

    /**
     * Returns whether the observations' types are taken from their tags or labels in the input, instead of being found
     * by clustering.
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

    /** Returns the estimator's spec, or empty if the estimator was not set or was given as an object. */
    public Optional<String> estimator() {
        return estimator.spec();
    }

    /** Returns the frame's spec, or empty if the frame was not set or was given as an object. */
    public Optional<String> frame() {
        return frame.spec();
    }

    /** Returns the ground cost's spec, or empty if the ground cost was not set or was given as an object. */
    public Optional<String> groundCost() {
        return groundCost.spec();
    }

    /**
     * Returns the spec of the distance between mixtures, or empty if that metric was not set or was given as an object.
     */
    public Optional<String> metric() {
        return metric.spec();
    }

    /**
     * Returns whether the manifold, estimator, frame, ground cost or metric was given as an object instead of a spec.
     * Only specs can be sent to another JVM.
     */
    public boolean hasObjects() {
        return manifoldObject.isPresent()
                || Stream.of(estimator, frame, groundCost, metric)
                        .anyMatch(part -> part.object().isPresent());
    }

    /** Returns the plugin registry in which the specs of manifolds, estimators and other parts are looked up. */
    public Plugins plugins() {
        return plugins.orElseGet(Plugins::installed);
    }

    /** Returns the listener that receives the study's progress reports. */
    public Progress progress() {
        return progress;
    }

    /** Returns the reference point from which the frame is built, or empty if none was set. */
    public Optional<double[]> reference() {
        return reference.map(double[]::clone);
    }

    /**
     * Returns the stored mixtures whose manifold, frame and template are reused, or empty unless these settings came
     * from {@link #like(MixtureSet)}.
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
