package org.bundlemix.api.kit;

import java.util.List;
import org.bundlemix.api.Option;
import org.bundlemix.api.Provider;

/**
 * A base class for a {@link Provider} whose name, description and options are constants. A plugin extends this class
 * and implements one provider interface, such as {@link org.bundlemix.api.ManifoldProvider}.
 */
public abstract class NamedProvider implements Provider {
    private final String name;
    private final String description;
    private final List<Option> options;

    /**
     * Declares the plugin's name, description and options.
     *
     * @param name the name by which a spec selects the plugin, such as {@code kmeans} in {@code kmeans:k=3}
     * @param description a one-line description of the plugin, for help text
     * @param options the options that a spec may set
     */
    protected NamedProvider(String name, String description, Option... options) {
        this.name = name;
        this.description = description;
        this.options = List.of(options);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String description() {
        return description;
    }

    @Override
    public final List<Option> options() {
        return options;
    }
}
