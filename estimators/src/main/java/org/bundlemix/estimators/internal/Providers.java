package org.bundlemix.estimators.internal;

import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.EstimatorProvider;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.Shrinkage;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.estimators.ExpectationMaximization;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.estimators.KModes;
import org.bundlemix.estimators.SharedComponents;

/** The providers that make the built-in estimators available by name in a spec. */
public final class Providers {
    private static final Option SHRINKAGE =
            Option.of("shrinkage", "none", "shrinkage of the covariances: none, ledoit-wolf or oas");
    private static final Option K = Option.of("k", "number of components; chosen from the data if left out");
    private static final Option MAX_K =
            Option.of("max-k", "10", "maximum number of components to consider when k is left out");
    private static final Option PATIENCE = Option.of(
            "patience",
            "the search for the number of components stops once this many values in a row fail to improve the BIC. If left out, it is 4, except that em with covariance=best tries every value");
    private static final Option RESTARTS =
            Option.of("restarts", "5", "number of runs from different k-means++ initialisations; the best fit is kept");

    /** The values of a yes-or-no option. */
    private enum Answer {
        YES,
        NO
    }

    private Providers() {}

    private static Shrinkage shrinkage(Options options) {
        return options.choice("shrinkage", Shrinkage.class);
    }

    private static KMeans kMeans(Options options) {
        KMeans kMeans =
                options.has("k") ? KMeans.of(options.integer("k", 1)) : KMeans.upTo(options.integer("max-k", 1));
        kMeans = options.has("patience") ? kMeans.withPatience(options.integer("patience", 1)) : kMeans;
        return kMeans.withRestarts(options.integer("restarts", 1)).withShrinkage(shrinkage(options));
    }

    /** Provides {@code kmeans}, the {@link KMeans} estimator. */
    public static final class KMeansProvider extends NamedProvider implements EstimatorProvider {
        public KMeansProvider() {
            super(
                    "kmeans",
                    "Riemannian k-means, then one Gaussian for each cluster",
                    K,
                    MAX_K,
                    PATIENCE,
                    RESTARTS,
                    Option.of(
                            "centres",
                            "initial cluster centres, written as (x,y,z)+(x,y,z); if they are given, k-means runs only once"),
                    Option.of("iterations", "300", "maximum number of iterations in each run"),
                    SHRINKAGE);
        }

        @Override
        public Estimator create(Options options) {
            KMeans kMeans = kMeans(options);
            if (options.has("centres")) {
                List<double[]> centres = options.parts("centres").stream()
                        .map(centre -> Parsing.numbers(centre.replaceAll("[()]", ""), ','))
                        .toList();
                if (options.has("k")) {
                    Checks.count(
                            "centres in the option 'centres' (as many as the option 'k')",
                            centres.size(),
                            options.integer("k", 1));
                }
                kMeans = KMeans.from(centres).withShrinkage(shrinkage(options));
            }
            return kMeans.withIterations(options.integer("iterations", 1));
        }
    }

    /** Provides {@code kmodes}, the {@link KModes} estimator. */
    public static final class KModesProvider extends NamedProvider implements EstimatorProvider {
        public KModesProvider() {
            super(
                    "kmodes",
                    "Clusters around the points with the most neighbours; distant points become outliers",
                    Option.of(
                            "radius",
                            "distance within which two points are neighbours; chosen from the data if left out"),
                    Option.of("centre", "mean", "where each component is centred: its cluster's mean, or its mode"),
                    Option.of(
                            "subsample",
                            "2000",
                            "maximum number of points among which modes are sought; the other points are only assigned to clusters"),
                    SHRINKAGE);
        }

        @Override
        public Estimator create(Options options) {
            KModes kModes = options.has("radius") ? KModes.of(options.number("radius")) : KModes.automatic();
            return kModes.withCentre(options.choice("centre", KModes.Centre.class))
                    .withSubsample(options.integer("subsample", 3))
                    .withShrinkage(shrinkage(options));
        }
    }

    /** Provides {@code em}, the {@link ExpectationMaximization} estimator. */
    public static final class EmProvider extends NamedProvider implements EstimatorProvider {
        public EmProvider() {
            super(
                    "em",
                    "Expectation-maximisation for wrapped Gaussians, started from k-means",
                    K,
                    MAX_K,
                    PATIENCE,
                    Option.of(
                            "covariance",
                            "auto",
                            "auto, full, diagonal, spherical, low-rank, tied, or best for the BIC's choice"),
                    Option.of(
                            "entropy",
                            "weight of the penalty on overlapping components when their number is chosen. Weight 0 gives the BIC, and weight 1 gives the integrated completed likelihood (ICL). The default is 0, or 0.5 with covariance=best"),
                    Option.of(
                            "outliers",
                            "no",
                            "yes allows a broad background component, whose points are labelled as outliers"),
                    Option.of(
                            "rank",
                            "number of principal axes of each low-rank covariance; 2 if left out. Giving this option also selects covariance=low-rank"),
                    Option.of("restarts", "3", "number of runs from different initialisations; the best fit is kept"),
                    Option.of("iterations", "1000", "maximum number of iterations in each run"),
                    SHRINKAGE);
        }

        @Override
        public Estimator create(Options options) {
            ExpectationMaximization.Structure structure =
                    options.choice("covariance", ExpectationMaximization.Structure.class);
            ExpectationMaximization em = (options.has("k")
                            ? ExpectationMaximization.of(options.integer("k", 1))
                            : ExpectationMaximization.upTo(options.integer("max-k", 1)))
                    .withStructure(structure)
                    .withOutliers(options.choice("outliers", Answer.class) == Answer.YES)
                    .withRestarts(options.integer("restarts", 1))
                    .withIterations(options.integer("iterations", 1))
                    .withShrinkage(shrinkage(options));
            if (options.has("rank")
                    && structure != ExpectationMaximization.Structure.LOW_RANK
                    && structure != ExpectationMaximization.Structure.AUTO) {
                throw new BadInputException(
                        "em: the option rank applies only to a low-rank covariance; set covariance=low-rank, or leave rank out");
            }
            em = options.has("entropy") ? em.withEntropyWeight(options.number("entropy")) : em;
            em = options.has("patience") ? em.withPatience(options.integer("patience", 1)) : em;
            return options.has("rank") ? em.withRank(options.integer("rank", 0)) : em;
        }
    }

    /** Provides {@code labels}, which fits one Gaussian to each group that the input's labels define. */
    public static final class LabelsProvider extends NamedProvider implements EstimatorProvider {
        public LabelsProvider() {
            super("labels", "One Gaussian for each group of observations that share a label in the input", SHRINKAGE);
        }

        @Override
        public Estimator create(Options options) {
            Shrinkage shrinkage = shrinkage(options);
            return (sample, frame, seed) -> {
                int[] labels = sample.labels()
                        .orElseThrow(
                                () -> new BadInputException(
                                        "the labels estimator needs a label column, but the input has none; add one, or choose another estimator"));
                return Clusters.of(sample, labels).withShrinkage(shrinkage).fit(frame, Diagnostics.EXACT);
            };
        }
    }

    /** Provides {@code gaussian}, which fits a single Gaussian to the whole population. */
    public static final class GaussianProvider extends NamedProvider implements EstimatorProvider {
        public GaussianProvider() {
            super("gaussian", "One Gaussian for the whole population", SHRINKAGE);
        }

        @Override
        public Estimator create(Options options) {
            return KMeans.of(1).withShrinkage(shrinkage(options));
        }
    }

    /** Provides {@code shared}, the {@link SharedComponents} estimator. */
    public static final class SharedProvider extends NamedProvider implements EstimatorProvider {
        public SharedProvider() {
            super("shared", "One set of components shared by all populations; each population has its own weights", K);
        }

        @Override
        public Estimator create(Options options) {
            return options.has("k") ? SharedComponents.of(options.integer("k", 1)) : SharedComponents.automatic();
        }
    }
}
