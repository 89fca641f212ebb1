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
 * The manifolds, frames, estimators and other parts that {@link ServiceLoader} finds, by name. An unknown name or option
 * throws a {@link BadInputException} that lists the known ones.
 */
public final class Plugins {
    /** The plugins that these add to. */
    private final Optional<Plugins> earlier;

    private final ClassLoader loader;
    /** Each kind of provider is loaded when it is first asked for. */
    private final Map<Class<?>, SortedMap<String, Provider>> loaded = new ConcurrentHashMap<>();

    private Plugins(Optional<Plugins> earlier, ClassLoader loader) {
        this.earlier = earlier;
        this.loader = loader;
        List.of(ManifoldProvider.class, TrivializationProvider.class, EstimatorProvider.class)
                .forEach(this::byName);
    }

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
        return new Plugins(Optional.empty(), loader);
    }

    /**
     * Returns these plugins and those of a jar, which stays open.
     *
     * @throws BadInputException naming the jar, if it has no plugin, cannot be loaded or takes a name that is in use
     */
    public Plugins with(Path jar) {
        try {
            Plugins more = new Plugins(Optional.of(this), PluginJars.open(jar));
            long growing = PluginJars.services(jar).stream()
                    .filter(service ->
                            more.byName(service).size() > byName(service).size())
                    .count();
            if (growing == 0) {
                throw new BadInputException("it adds no plugin: list its providers under META-INF/services");
            }
            return more;
        } catch (BadInputException e) {
            throw e.at("plugin " + jar);
        }
    }

    /** Returns these plugins and those of each jar, as {@link #with(Path)} does. */
    public Plugins with(List<Path> jars) {
        Plugins all = this;
        for (Path jar : jars) {
            all = all.with(jar);
        }
        return all;
    }

    /**
     * Returns these plugins and a manifold's provider that is in no jar.
     *
     * @throws BadInputException if its name is in use
     */
    public Plugins withManifold(ManifoldProvider provider) {
        Plugins more = new Plugins(Optional.of(this), loader);
        if (more.byName(ManifoldProvider.class).putIfAbsent(provider.name(), provider) != null) {
            throw new BadInputException("there is a manifold called '" + provider.name() + "' already");
        }
        return more;
    }

    /** Returns the manifold providers, ordered by name. */
    public List<ManifoldProvider> manifolds() {
        return providers(ManifoldProvider.class);
    }

    /** Returns the frame providers, ordered by name. */
    public List<TrivializationProvider> frames() {
        return providers(TrivializationProvider.class);
    }

    /** Returns the estimator providers, ordered by name. */
    public List<EstimatorProvider> estimators() {
        return providers(EstimatorProvider.class);
    }

    /** Returns the providers of any kind, such as those of file formats, ordered by name. */
    public <P extends Provider> List<P> providers(Class<P> service) {
        return byName(service).values().stream().map(service::cast).toList();
    }

    /** Creates a part of any kind: the spec names its provider, and gives the options. */
    public <P extends Provider, T> T create(Class<P> service, String spec, BiFunction<P, Options, T> creation) {
        P provider = find(service, spec);
        return creation.apply(provider, new Options(provider, Spec.of(spec), OptionalInt.empty(), this));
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
        ManifoldProvider provider = find(ManifoldProvider.class, spec);
        return provider.create(new Options(provider, Spec.of(spec), width, this));
    }

    /** Returns what the observations of the manifold with this spec are. */
    public ObservationKind observationKind(String spec) {
        return find(ManifoldProvider.class, spec).observationKind();
    }

    /** Returns all that a spec says of an observation before any is read, which is what a reader of files needs. */
    public ObservationShape observationShape(String spec) {
        return create(ManifoldProvider.class, spec, ManifoldProvider::observationShape);
    }

    /** Creates a manifold's default frame, with its {@link Manifold#origin() origin} as the reference. */
    public Trivialization frame(Manifold manifold) {
        return frame(manifold.defaultFrame(), manifold, manifold::origin);
    }

    /** Creates a frame. The reference is asked for only by frames that have one. */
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

    /** Returns an estimator's spec with its defaults filled in. */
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
                throw new BadInputException("a provider failed to load: " + e + cause, e);
            }
        });
    }

    private SortedMap<String, Provider> load(Class<? extends Provider> service) {
        SortedMap<String, Provider> known = new TreeMap<>();
        earlier.ifPresent(plugins -> known.putAll(plugins.byName(service)));
        for (Provider provider : ServiceLoader.load(service, loader)) {
            Provider first = known.putIfAbsent(provider.name(), provider);
            if (first != null && !first.getClass().equals(provider.getClass())) {
                throw new BadInputException("two providers of the " + kind(service) + " '" + provider.name() + "': "
                        + PluginJars.describe(first) + " and " + PluginJars.describe(provider) + "; rename one");
            }
        }
        return known;
    }

    /** Returns what a message calls the things that a service makes: "ground cost" for GroundCostProvider. */
    private static String kind(Class<?> service) {
        return service == TrivializationProvider.class
                ? "frame"
                : service.getSimpleName()
                        .replace("Provider", "")
                        .replaceAll("\\B([A-Z])", " $1")
                        .toLowerCase(Locale.ROOT);
    }
}
