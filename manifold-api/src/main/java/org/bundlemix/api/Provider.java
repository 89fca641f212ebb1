package org.bundlemix.api;

import java.util.List;

/**
 * The base interface of all plugins, which declares a plugin's name, description and options. A provider must be a
 * public class with a public no-argument constructor. It must be listed under {@code META-INF/services} for the
 * interface that it implements, such as {@link ManifoldProvider} or {@link EstimatorProvider}.
 */
public interface Provider {
    /** Returns the name by which users select this plugin, such as {@code kmeans} in {@code kmeans:k=3}. */
    String name();

    /** Returns a one-line description of the plugin, for help text. */
    String description();

    /**
     * Returns the options that users may set for this plugin, such as {@code k} in {@code kmeans:k=3}. By default there
     * are none.
     */
    default List<Option> options() {
        return List.of();
    }
}
