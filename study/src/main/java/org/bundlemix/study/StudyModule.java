package org.bundlemix.study;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.OptionalBinder;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Plugins;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.transport.MixtureWasserstein;

/**
 * The bindings of a {@link Study}, each of which an experiment may override: {@link Settings}, {@link Plugins}, {@link
 * Progress}, {@link MixtureMetric} and {@link EDivisive}. An {@link Estimator} that is bound is used in place of the one
 * that the settings name.
 */
public final class StudyModule extends AbstractModule {
    private final Settings settings;

    /** Binds the installed plugins, MW2 and no progress. */
    public StudyModule(Settings settings) {
        this.settings = settings;
    }

    @Override
    protected void configure() {
        bind(Settings.class).toInstance(settings);
        bind(Plugins.class).toProvider(Plugins::installed);
        bind(Progress.class).toInstance(Progress.NONE);
        bind(MixtureMetric.class).toInstance(MixtureWasserstein::distances);
        var bound = getProvider(Settings.class);
        bind(EDivisive.class).toProvider(() -> bound.get().changePoints());
        OptionalBinder.newOptionalBinder(binder(), Estimator.class);
    }
}
