package org.bundlemix.study;

import com.google.inject.AbstractModule;
import com.google.inject.Scopes;
import com.google.inject.multibindings.OptionalBinder;
import java.util.stream.Stream;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.transport.GroundCost;

/**
 * The Guice module with the default bindings of a {@link Study}. A module passed to {@link Study#of} may override
 * {@link Settings}, {@link Plugins}, {@link Progress}, {@link MixtureMetric} and {@link EDivisive}, and may bind a
 * {@link Manifold}, {@link Trivialization}, {@link Estimator} or {@link GroundCost}. A bound object takes precedence
 * over the corresponding choice in the settings.
 */
public final class StudyModule extends AbstractModule {
    private final Settings settings;

    /** Creates a module whose bindings are taken from {@code settings}. */
    public StudyModule(Settings settings) {
        this.settings = settings;
    }

    @Override
    protected void configure() {
        bind(Settings.class).toInstance(settings);
        var bound = getProvider(Settings.class);
        var plugins = getProvider(Plugins.class);
        bind(Plugins.class).toProvider(() -> bound.get().plugins()).in(Scopes.SINGLETON);
        bind(Progress.class).toProvider(() -> bound.get().progress());
        bind(EDivisive.class).toProvider(() -> bound.get().changePoints());
        bind(MixtureMetric.class).toProvider(() -> metric(bound.get(), plugins.get()));
        Stream.of(Manifold.class, Trivialization.class, Estimator.class, GroundCost.class)
                .forEach(part -> OptionalBinder.newOptionalBinder(binder(), part));
    }

    static MixtureMetric metric(Settings settings, Plugins plugins) {
        return settings.metricChoice()
                .resolved(spec -> plugins.create(MixtureMetricProvider.class, spec, MixtureMetricProvider::create))
                .orElse(MixtureMetric.MW2);
    }
}
