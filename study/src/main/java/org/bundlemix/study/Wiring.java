package org.bundlemix.study;

import com.google.inject.Binding;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.HasDependencies;
import com.google.inject.spi.ProviderBinding;
import com.google.inject.spi.ProviderLookup;
import com.google.inject.util.Modules;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;
import org.bundlemix.transport.GroundCost;

/** Builds a study with Guice, and rejects any binding that the study would otherwise silently ignore. */
final class Wiring {
    /** A binding of a user's own subtype of one of these types must also be used by the study. */
    private static final List<Class<?>> PARTS =
            List.of(Manifold.class, Trivialization.class, Estimator.class, GroundCost.class, MixtureMetric.class);

    private Wiring() {}

    static Study study(Settings settings, Module... overrides) {
        if (overrides.length == 0) {
            return plain(settings);
        }
        List<Element> elements = Elements.getElements(overrides);
        try {
            Injector injector = Guice.createInjector(
                    Modules.override(new StudyModule(settings)).with(Elements.getModule(elements)));
            Study study = injector.getInstance(Study.class);
            if (!elements.isEmpty()) {
                requireUsed(elements, injector);
            }
            return study;
        } catch (ProvisionException e) {
            throw e.getCause() instanceof BadInputException cause ? cause : e;
        }
    }

    /**
     * Builds a study that has no overrides without Guice, which is slow to start, and whose class generation causes a
     * warning on JDK 24 and later.
     */
    private static Study plain(Settings settings) {
        Plugins plugins = settings.plugins();
        BoundParts parts = new BoundParts(
                settings,
                plugins,
                settings.progress(),
                settings.changePoints(),
                StudyModule.metric(settings, plugins),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
        Preparer preparer = new Preparer(parts);
        return new Study(parts, preparer, new Fitter(parts, preparer));
    }

    private static void requireUsed(List<Element> elements, Injector injector) {
        Set<Key<?>> used = new HashSet<>();
        collect(Key.get(Study.class), injector, used);
        // The study injects these parts as Optionals, which an OptionalBinder fills without depending on the parts' own
        // keys.
        PARTS.stream()
                .map(Key::get)
                .filter(key -> injector.getExistingBinding(key) != null)
                .forEach(key -> collect(key, injector, used));
        for (Element element : elements) {
            if (element instanceof ProviderLookup<?> lookup) {
                collect(lookup.getKey(), injector, used);
            }
        }
        if (used.contains(Key.get(Injector.class))) {
            // A part that holds the injector can look up any binding, so none can be shown to be unused.
            return;
        }
        for (Element element : elements) {
            if (element instanceof Binding<?> binding && isPart(binding.getKey()) && !used.contains(binding.getKey())) {
                throw new BadInputException(
                        "a study would not use the Guice binding of "
                                + binding.getKey().getTypeLiteral()
                                + (binding.getKey().getAnnotationType() == null ? "" : " with an annotation")
                                + "; the types that can be bound are Settings, Plugins, Progress, Manifold, Trivialization, Estimator, GroundCost, MixtureMetric and EDivisive");
            }
        }
    }

    private static boolean isPart(Key<?> key) {
        Class<?> type = key.getTypeLiteral().getRawType();
        return type.getPackageName().startsWith("org.bundlemix.")
                || PARTS.stream().anyMatch(part -> part.isAssignableFrom(type));
    }

    /** Adds {@code key} and its transitive dependencies to {@code used}. */
    private static void collect(Key<?> key, Injector injector, Set<Key<?>> used) {
        if (!used.add(key)) {
            return;
        }
        Binding<?> binding = injector.getBinding(key);
        if (binding instanceof ProviderBinding<?> provider) {
            collect(provider.getProvidedKey(), injector, used);
        } else if (binding instanceof HasDependencies dependent) {
            dependent.getDependencies().forEach(dependency -> collect(dependency.getKey(), injector, used));
        }
    }
}
