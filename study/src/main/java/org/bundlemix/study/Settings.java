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

/** The choices of a {@link Study}. Each part is a spec or an object, and each {@code with} method returns a changed copy. */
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

    /** Returns the defaults for a manifold's spec, whose sizes may be left to the data. */
    public static Settings of(String manifold) {
        return new Settings(manifold);
    }

    /** Returns the defaults for a manifold, which needs no provider. */
    public static Settings of(Manifold manifold) {
        return of(manifold.spec().toString()).with(copy -> copy.manifoldObject = Optional.of(manifold));
    }

    /**
     * Returns settings that reuse the manifold, frame and template of stored mixtures, so that new fits compare with them.
     * If they have a {@link PooledModel}, its estimator is the default, and fits the new populations under it.
     */
    public static Settings like(MixtureSet stored) {
        return of(stored.frame().manifold().spec().toString()).with(copy -> copy.like = Optional.of(stored));
    }

    /**
     * Sets the manifold's option {@code transform}, which for Euclidean coordinates is {@code asinh:C}, {@code log} or {@code
     * standardize}. Being part of the manifold's spec, it is stored with the mixtures.
     *
     * @throws BadInputException if the manifold is an object, or that of stored mixtures with another transform
     */
    public Settings withTransform(String transform) {
        Spec spec = Spec.of(manifold);
        if (transform.equals(spec.options().get("transform"))) {
            return this;
        }
        if (like.isPresent() || manifoldObject.isPresent() || spec.options().containsKey("transform")) {
            throw new BadInputException(
                    "the manifold is settled as " + manifold + ", so it cannot take the transform " + transform);
        }
        if (plugins().manifolds().stream()
                .anyMatch(provider -> provider.name().equals(spec.name())
                        && provider.options().stream()
                                .noneMatch(option -> option.name().equals("transform")))) {
            throw new BadInputException("a transform is of Euclidean coordinates, and " + spec.name() + " takes none");
        }
        return with(copy -> copy.manifold = spec.with("transform", transform).toString());
    }

    /** Sets the estimator's spec; the default is the manifold's own. */
    public Settings withEstimator(String estimator) {
        return with(copy -> copy.estimator = PartChoice.bySpec(estimator));
    }

    /** Sets the estimator. */
    public Settings withEstimator(Estimator estimator) {
        return with(copy -> copy.estimator = PartChoice.of(estimator));
    }

    /** Sets the frame's spec; the default is the manifold's own. */
    public Settings withFrame(String frame) {
        return with(copy -> copy.frame = PartChoice.bySpec(frame));
    }

    /** Sets the frame, which must be on the study's manifold, and brings its own reference. */
    public Settings withFrame(Trivialization frame) {
        return with(copy -> copy.frame = PartChoice.of(frame));
    }

    /** Sets the spec of the cost of moving mass between two components; the default is {@code w2}. */
    public Settings withGroundCost(String cost) {
        return with(copy -> copy.groundCost = PartChoice.bySpec(cost));
    }

    /** Sets the cost of moving mass between two components. */
    public Settings withGroundCost(GroundCost cost) {
        return with(copy -> copy.groundCost = PartChoice.of(cost));
    }

    /** Sets the spec of the distance between mixtures; the default is {@code mw2}, the only one that takes a ground cost. */
    public Settings withMetric(String metric) {
        return with(copy -> copy.metric = PartChoice.bySpec(metric));
    }

    /** Sets the distance between mixtures. */
    public Settings withMetric(MixtureMetric metric) {
        return with(copy -> copy.metric = PartChoice.of(metric));
    }

    /** Sets where specs are looked up; the default is the class path. */
    public Settings withPlugins(Plugins plugins) {
        return with(copy -> copy.plugins = Optional.of(plugins));
    }

    /** Adds the plugins of a jar, as {@link Plugins#with(Path)} does. */
    public Settings withPlugin(Path jar) {
        return withPlugins(plugins().with(jar));
    }

    /** Sets who is told how far the work has come; by default nobody is. */
    public Settings withProgress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    /** Sets the frame's reference; the default is the template, or else the Fréchet mean of all populations pooled. */
    public Settings withReference(double... reference) {
        return with(copy -> copy.reference = Optional.of(reference.clone()));
    }

    /** Sets the seed; the default is 0. */
    public Settings withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Sets the number of threads, which changes no result; the default is one a core. */
    public Settings withThreads(int threads) {
        return with(copy -> copy.threads = Checks.between("the number of threads", threads, 1, 4096));
    }

    /** Says whether observations far off the manifold are projected onto it; by default they are refused. */
    public Settings withProjection(boolean projects) {
        return with(copy -> copy.projects = projects);
    }

    /** Says whether unusable observations are listed and left out; by default the first is an error. */
    public Settings withSkipInvalid(boolean skipsInvalid) {
        return with(copy -> copy.skipsInvalid = skipsInvalid);
    }

    /**
     * Says whether findings are drawn from the same number of observations of each population, as they are by default.
     * Otherwise the matrix is tested as it is, and a trend in size passes for a change. The mixtures and the distances
     * that are reported are those of the whole populations either way.
     */
    public Settings withEqualSizes(boolean equalSizes) {
        return with(copy -> copy.equalSizes = equalSizes);
    }

    /** Sets the search for change points. Unless it has a length of block, it gets {@link EDivisive#withAutomaticBlock}. */
    public Settings withChangePoints(EDivisive changePoints) {
        return with(copy -> copy.changePoints = changePoints);
    }

    /** Sets how the course of a series is described. Its views, permutations and level are replaced by the study's. */
    public Settings withCourse(CourseSearch course) {
        return with(copy -> copy.course = course);
    }

    /** Sets a design, which {@link Study#analyze} tests in place of seeking change points. The default estimator is then {@code shared}. */
    public Settings withDesign(Anova design) {
        return with(copy -> copy.design = Optional.of(design));
    }

    /** Sets the number of resamples behind each change point's interval; the default, 0, gives no intervals. */
    public Settings withResamples(int resamples) {
        return with(copy -> copy.resamples = Checks.between("the number of resamples", resamples, 0, 1_000_000));
    }

    /** Sets what {@link Study#analyze} asks. By default that is groups if there is a design, and else a series if the names give an order. */
    public Settings withQuestion(Question.Kind question) {
        return with(copy -> copy.question = Optional.of(question));
    }

    /** Adds a plugin's question, by its spec, to those that {@link Study#analyze} asks. */
    public Settings withFurtherQuestion(String question) {
        return asking(PartChoice.bySpec(question));
    }

    /** Adds a question to those that {@link Study#analyze} asks. If its answer is a list or an optional, each of its elements is a finding. */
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

    /** Says whether each observation's component is kept for {@link Fitted#labellings}, as it is by default. */
    public Settings withLabels(boolean keepsLabels) {
        return with(copy -> copy.keepsLabels = keepsLabels);
    }

    /** Sets the views that findings are drawn from. The default is all or, under a metric other than MW2, that metric alone. */
    public Settings withViews(Set<View> views) {
        Checks.atLeast("the number of views", views.size(), 1);
        return with(copy -> copy.views = Collections.unmodifiableSet(EnumSet.copyOf(views)));
    }

    /** Seeks the types of the {@link Profiles} in these coordinates alone, given by name or by position from 1. */
    public Settings withTypeColumns(List<String> columns) {
        return with(copy -> copy.typeColumns = List.copyOf(columns));
    }

    /** Says whether the types are the observations' own tags or labels. By default they are sought. */
    public Settings withLabelsAsTypes(boolean labelsAreTypes) {
        return with(copy -> copy.labelsAreTypes = labelsAreTypes);
    }

    /**
     * Moves each batch's Fréchet mean to that of all. The column that names the batches is the design's sheet's, or else one of the observations'
     * {@link org.bundlemix.api.Observation#withNote notes}.
     */
    public Settings withRecentring(String column) {
        return with(copy -> copy.recentring = Optional.of(column));
    }

    /** Gives a sheet in which to look for that column first. Its rows are the populations, or the observations. */
    public Settings withSheetOfBatches(Sheet sheet) {
        return with(copy -> copy.sheetOfBatches = Optional.of(sheet));
    }

    /** Returns whether the estimator that these settings choose, or that their question calls for, is a {@link JointEstimator}. */
    public boolean fitsJointly() {
        return estimator
                .object()
                .or(() -> namedEstimator()
                        .or(() -> usualEstimator(question.equals(Optional.of(Question.Kind.SPECIMENS))))
                        .map(plugins()::estimator))
                .filter(JointEstimator.class::isInstance)
                .isPresent();
    }

    /** Returns the spec of the estimator that was chosen, or else that of the stored model. */
    Optional<String> namedEstimator() {
        return estimator().or(() -> like.flatMap(MixtureSet::model).map(PooledModel::estimator));
    }

    /** Returns the estimator that a question calls for. For specimens, one Gaussian is cheap and gives the manifold's own distance. */
    Optional<String> usualEstimator(boolean ofSpecimens) {
        return ofSpecimens ? Optional.of("gaussian") : design.map(any -> "shared");
    }

    /** Returns the column of the batches, if they are to be recentred. */
    public Optional<String> recentring() {
        return recentring;
    }

    /** Returns the sheet of the batches, if one was given. */
    public Optional<Sheet> sheetOfBatches() {
        return sheetOfBatches;
    }

    /** Returns the views that were set, or none. */
    public Set<View> views() {
        return views;
    }

    /** Returns the coordinates that types are sought in, or none for all. */
    public List<String> typeColumns() {
        return typeColumns;
    }

    /** Returns whether the types are the observations' own tags or labels. */
    public boolean labelsAreTypes() {
        return labelsAreTypes;
    }

    /** Returns the question, if one was set. */
    public Optional<Question.Kind> question() {
        return question;
    }

    /** Returns whether each observation's component is kept. */
    public boolean keepsLabels() {
        return keepsLabels;
    }

    /** Returns the manifold's spec. */
    public String manifold() {
        return manifold;
    }

    /** Returns the estimator's spec, if one was set. */
    public Optional<String> estimator() {
        return estimator.spec();
    }

    /** Returns the frame's spec, if one was set. */
    public Optional<String> frame() {
        return frame.spec();
    }

    /** Returns the ground cost's spec, if one was set. */
    public Optional<String> groundCost() {
        return groundCost.spec();
    }

    /** Returns the metric's spec, if one was set. */
    public Optional<String> metric() {
        return metric.spec();
    }

    /** Returns whether any part was given as an object. Specs can be sent to another JVM, and objects cannot. */
    public boolean hasObjects() {
        return manifoldObject.isPresent()
                || Stream.of(estimator, frame, groundCost, metric)
                        .anyMatch(part -> part.object().isPresent());
    }

    /** Returns where specs are looked up. */
    public Plugins plugins() {
        return plugins.orElseGet(Plugins::installed);
    }

    /** Returns who is told how far the work has come. */
    public Progress progress() {
        return progress;
    }

    /** Returns the reference, if one was set. */
    public Optional<double[]> reference() {
        return reference.map(double[]::clone);
    }

    /** Returns the stored mixtures whose frame and template are reused. */
    public Optional<MixtureSet> like() {
        return like;
    }

    /** Returns the seed. */
    public long seed() {
        return seed;
    }

    /** Returns the number of threads. */
    public int threads() {
        return threads;
    }

    /** Returns whether observations far off the manifold are projected. */
    public boolean projects() {
        return projects;
    }

    /** Returns whether unusable observations are left out. */
    public boolean skipsInvalid() {
        return skipsInvalid;
    }

    /** Returns whether findings are drawn from the same number of observations of each population. */
    public boolean equalSizes() {
        return equalSizes;
    }

    /** Returns the search for change points. */
    public EDivisive changePoints() {
        return changePoints;
    }

    /** Returns how the course of a series is described. */
    public CourseSearch course() {
        return course;
    }

    /** Returns the design, if one was set. */
    public Optional<Anova> design() {
        return design;
    }

    /** Returns the number of resamples. */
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
