package org.bundlemix.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * The registry of plugins: the manifolds, frames, estimators and other extensions that {@link ServiceLoader} finds,
 * looked up by name. An unknown name or option causes a {@link BadInputException} that lists the valid ones.
 */
public final class Plugins {
    /** The registry that this one extends, if any. */
    private final Optional<Plugins> earlier;

    private final ClassLoader loader;
    /** The providers by interface and then by name. Each interface's providers are loaded on first use. */
    private final Map<Class<?>, SortedMap<String, Provider>> loaded = new ConcurrentHashMap<>();

    private Plugins(Optional<Plugins> earlier, ClassLoader loader) {
        this.earlier = earlier;
        this.loader = loader;
        List.of(ManifoldProvider.class, TrivializationProvider.class, EstimatorProvider.class)
                .forEach(this::byName);
    }

    /** Returns the registry of the plugins on the class path. */
    public static Plugins installed() {
        return from(Plugins.class.getClassLoader());
    }

    /**
     * Returns the registry of the plugins visible to the given class loader.
     *
     * @throws BadInputException if a provider cannot be loaded, or two providers of the same kind have the same name
     */
    public static Plugins from(ClassLoader loader) {
        return new Plugins(Optional.empty(), loader);
    }

    /**
     * Returns a registry with these plugins and the plugins in a jar. The jar file stays open.
     *
     * @throws BadInputException if the jar contains no new plugin, cannot be loaded, or uses a plugin name that is
     *     already taken; the message names the jar
     */
    public Plugins with(Path jar) {
        try {
            Plugins more = new Plugins(Optional.of(this), PluginJars.open(jar));
            long growing = PluginJars.services(jar).stream()
                    .filter(service ->
                            more.byName(service).size() > byName(service).size())
                    .count();
            if (growing == 0) {
                throw new BadInputException("the jar adds no plugin: list its providers under META-INF/services");
            }
            return more;
        } catch (BadInputException e) {
            throw e.at("plugin " + jar);
        }
    }

    /**
     * Returns a registry with these plugins and the plugins in all the given jars, each loaded by {@link #with(Path)}.
     */
    public Plugins with(List<Path> jars) {
        Plugins all = this;
        for (Path jar : jars) {
            all = all.with(jar);
        }
        return all;
    }

    /**
     * Returns a registry with these plugins and one more manifold provider, which need not be packaged in a jar.
     *
     * @throws BadInputException if a manifold with the provider's name is already registered
     */
    public Plugins withManifold(ManifoldProvider provider) {
        Plugins more = new Plugins(Optional.of(this), loader);
        if (more.byName(ManifoldProvider.class).putIfAbsent(provider.name(), provider) != null) {
            throw new BadInputException(
                    "there is a manifold called '" + provider.name() + "' already; give the new manifold another name");
        }
        return more;
    }

    /** Returns the manifold providers, ordered by name. */
    public List<ManifoldProvider> manifolds() {
        return providers(ManifoldProvider.class);
    }

    /** Returns the plugins that create frames (choices of an orthonormal basis at each point), ordered by name. */
    public List<TrivializationProvider> frames() {
        return providers(TrivializationProvider.class);
    }

    /** Returns the estimator providers, ordered by name. */
    public List<EstimatorProvider> estimators() {
        return providers(EstimatorProvider.class);
    }

    /**
     * Returns the providers that implement the interface {@code service}, such as the providers of file formats,
     * ordered by name.
     */
    public <P extends Provider> List<P> providers(Class<P> service) {
        return byName(service).values().stream().map(service::cast).toList();
    }

    /**
     * Creates an object, such as a manifold or an estimator, from a spec: a text that names a plugin and sets its
     * options.
     *
     * @param service the provider interface in which to look up the spec's name
     * @param spec the provider's name and options, as in {@code name:key=value}
     * @param creation a function that creates the object, given the provider that the spec names and the spec's options
     */
    public <P extends Provider, T> T create(Class<P> service, String spec, BiFunction<P, Options, T> creation) {
        P provider = find(service, spec);
        return creation.apply(provider, new Options(provider, Spec.of(spec), OptionalInt.empty(), this));
    }

    /**
     * Creates a manifold from a spec (a plugin's name and options), such as {@code sphere:dim=2}. The spec must state
     * the manifold's dimensions, because there are no data from which to infer them.
     */
    public Manifold manifold(String spec) {
        return manifold(spec, OptionalInt.empty());
    }

    /**
     * Creates a manifold from a spec (a plugin's name and options), such as {@code sphere}. If the spec omits a
     * dimension, it is inferred from {@code width}, the number of values in one observation.
     */
    public Manifold manifold(String spec, int width) {
        return manifold(spec, OptionalInt.of(width));
    }

    private Manifold manifold(String spec, OptionalInt width) {
        ManifoldProvider provider = find(ManifoldProvider.class, spec);
        return provider.create(new Options(provider, Spec.of(spec), width, this));
    }

    /**
     * Returns the kind of observation that a manifold accepts, such as coordinates or landmarks. {@code spec} gives the
     * manifold's name and options.
     */
    public ObservationKind observationKind(String spec) {
        return find(ManifoldProvider.class, spec).observationKind();
    }

    /**
     * Returns the layout of the values in one observation, such as the number of coordinates per vertex, for the
     * manifold that {@code spec} names. The result includes only what the name and options in {@code spec} determine.
     * File readers use the layout to interpret their input.
     */
    public ObservationShape observationShape(String spec) {
        return create(ManifoldProvider.class, spec, ManifoldProvider::observationShape);
    }

    /**
     * Creates a manifold's default frame (a choice of orthonormal basis at each point). If the frame is constructed
     * from a reference point, that point is the manifold's {@link Manifold#origin() origin}.
     */
    public Trivialization frame(Manifold manifold) {
        return frame(manifold.defaultFrame(), manifold, manifold::origin);
    }

    /**
     * Creates a frame (a choice of orthonormal basis at each point) on the given manifold. {@code spec} gives the
     * frame's name and options, such as {@code parallel}.
     *
     * @param reference supplies the frame's reference point; it is called only if the frame needs one
     */
    public Trivialization frame(String spec, Manifold manifold, Supplier<double[]> reference) {
        return create(
                TrivializationProvider.class,
                spec,
                (provider, options) -> provider.create(options, manifold, reference));
    }

    /** Creates an estimator from a spec such as {@code kmeans:k=3}. */
    public Estimator estimator(String spec) {
        return create(EstimatorProvider.class, spec, EstimatorProvider::create);
    }

    /**
     * Completes an estimator's spec (its name and options, such as {@code kmeans:k=3}) by adding the default values of
     * omitted options.
     */
    public Spec estimatorSpec(String spec) {
        return create(EstimatorProvider.class, spec, (provider, options) -> options.spec());
    }

    private <P extends Provider> P find(Class<P> service, String spec) {
        String name = Spec.of(spec).name();
        Provider provider = byName(service).get(name);
        if (provider == null) {
            throw new BadInputException("unknown " + kind(service) + " '" + name + "'; the known ones are "
                    + String.join(", ", byName(service).keySet()));
        }
        return service.cast(provider);
    }

    private SortedMap<String, Provider> byName(Class<? extends Provider> service) {
        return loaded.computeIfAbsent(service, key -> {
            try {
                return load(service);
            } catch (BadInputException e) {
                throw e;
            } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
                String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
                throw new BadInputException("a plugin's provider class could not be loaded: " + e + cause, e);
            }
        });
    }

    private SortedMap<String, Provider> load(Class<? extends Provider> service) {
        SortedMap<String, Provider> known = new TreeMap<>();
        earlier.ifPresent(plugins -> known.putAll(plugins.byName(service)));
        for (Provider provider : ServiceLoader.load(service, loader)) {
            Provider first = known.putIfAbsent(provider.name(), provider);
            if (first != null && !first.getClass().equals(provider.getClass())) {
                throw new BadInputException("there are two providers of the " + kind(service) + " '" + provider.name()
                        + "': " + PluginJars.describe(first) + " and " + PluginJars.describe(provider)
                        + "; give one of these plugins another name");
            }
        }
        return known;
    }

    /**
     * Returns the noun that messages use for a provider interface's products, such as "ground cost" for
     * {@code GroundCostProvider}.
     */
    private static String kind(Class<?> service) {
        return service == TrivializationProvider.class
                ? "frame"
                : service.getSimpleName()
                        .replace("Provider", "")
                        .replaceAll("\\B([A-Z])", " $1")
                        .toLowerCase(Locale.ROOT);
    }
}
