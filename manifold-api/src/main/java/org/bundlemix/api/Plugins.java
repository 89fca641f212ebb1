package org.bundlemix.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The manifolds, frames and estimators that {@link ServiceLoader} finds, by name. An unknown name or option throws a
 * {@link BadInputException} that lists the known ones.
 */
public final class Plugins {
    private final Map<String, ManifoldProvider> manifolds = new TreeMap<>();
    private final Map<String, TrivializationProvider> frames = new TreeMap<>();
    private final Map<String, EstimatorProvider> estimators = new TreeMap<>();

    private Plugins() {}

    /** Finds the plugins on the class path. */
    public static Plugins installed() {
        return from(Plugins.class.getClassLoader());
    }

    /**
     * Finds the plugins that a class loader sees.
     *
     * @throws BadInputException if one cannot be loaded, or two have one name
     */
    public static Plugins from(ClassLoader loader) {
        Plugins plugins = new Plugins();
        plugins.load(loader);
        return plugins;
    }

    /**
     * Returns these plugins and those of a jar, which stays open.
     *
     * @throws BadInputException naming the jar, if it has no plugin, cannot be loaded or takes a name that is in use
     */
    public Plugins with(Path jar) {
        Plugins more = new Plugins();
        more.manifolds.putAll(manifolds);
        more.frames.putAll(frames);
        more.estimators.putAll(estimators);
        try {
            if (!more.load(PluginJars.open(jar))) {
                throw new BadInputException("it adds no plugin: list its providers under META-INF/services");
            }
        } catch (BadInputException e) {
            throw e.at("plugin " + jar);
        }
        return more;
    }

    /** Returns these plugins and those of each jar, as {@link #with(Path)} does. */
    public Plugins with(List<Path> jars) {
        Plugins all = this;
        for (Path jar : jars) {
            all = all.with(jar);
        }
        return all;
    }

    /** Returns the manifold providers, ordered by name. */
    public List<ManifoldProvider> manifolds() {
        return List.copyOf(manifolds.values());
    }

    /** Returns the frame providers, ordered by name. */
    public List<TrivializationProvider> frames() {
        return List.copyOf(frames.values());
    }

    /** Returns the estimator providers, ordered by name. */
    public List<EstimatorProvider> estimators() {
        return List.copyOf(estimators.values());
    }

    /** Creates a manifold from a spec that states its sizes, such as {@code sphere:dim=2}. */
    public Manifold manifold(String spec) {
        return manifold(spec, OptionalInt.empty());
    }

    /** Creates a manifold, taking the sizes left out from the number of values in one observation. */
    public Manifold manifold(String spec, int width) {
        return manifold(spec, OptionalInt.of(width));
    }

    private Manifold manifold(String spec, OptionalInt width) {
        ManifoldProvider provider = find(manifolds, "manifold", spec);
        return provider.create(new Options(provider, Spec.of(spec), width, this));
    }

    /** Returns what the observations of the manifold with this spec are. */
    public ObservationKind observationKind(String spec) {
        return find(manifolds, "manifold", spec).observationKind();
    }

    /** Creates a manifold's default frame, with its {@link Manifold#origin() origin} as the reference. */
    public Trivialization frame(Manifold manifold) {
        return frame(manifold.defaultFrame(), manifold, manifold::origin);
    }

    /** Creates a frame. The reference is asked for only by frames that have one. */
    public Trivialization frame(String spec, Manifold manifold, Supplier<double[]> reference) {
        TrivializationProvider provider = find(frames, "frame", spec);
        return provider.create(new Options(provider, Spec.of(spec), OptionalInt.empty(), this), manifold, reference);
    }

    /** Creates an estimator from a spec such as {@code kmeans:k=3}. */
    public Estimator estimator(String spec) {
        return find(estimators, "estimator", spec).create(estimatorOptions(spec));
    }

    /** Returns an estimator's spec with its defaults filled in. */
    public Spec estimatorSpec(String spec) {
        return estimatorOptions(spec).spec();
    }

    private Options estimatorOptions(String spec) {
        return new Options(find(estimators, "estimator", spec), Spec.of(spec), OptionalInt.empty(), this);
    }

    private static <P> P find(Map<String, P> known, String kind, String spec) {
        String name = Spec.of(spec).name();
        P provider = known.get(name);
        if (provider == null) {
            throw new BadInputException(
                    "unknown " + kind + " '" + name + "'; the known ones are " + String.join(", ", known.keySet()));
        }
        return provider;
    }

    private boolean load(ClassLoader loader) {
        try {
            int added = register(ManifoldProvider.class, manifolds, "manifold", loader)
                    + register(TrivializationProvider.class, frames, "frame", loader)
                    + register(EstimatorProvider.class, estimators, "estimator", loader);
            return added > 0;
        } catch (BadInputException e) {
            throw e;
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
            String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
            throw new BadInputException("a provider failed to load: " + e + cause, e);
        }
    }

    private static <P extends Provider> int register(
            Class<P> service, Map<String, P> known, String kind, ClassLoader loader) {
        int before = known.size();
        for (P provider : ServiceLoader.load(service, loader)) {
            P earlier = known.putIfAbsent(provider.name(), provider);
            if (earlier != null && !earlier.getClass().equals(provider.getClass())) {
                throw new BadInputException("two providers of the " + kind + " '" + provider.name() + "': "
                        + PluginJars.describe(earlier) + " and " + PluginJars.describe(provider) + "; rename one");
            }
        }
        return known.size() - before;
    }
}
