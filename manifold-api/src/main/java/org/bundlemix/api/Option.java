package org.bundlemix.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The declaration of one option that a {@link Provider} accepts in a spec, such as {@code k} in {@code kmeans:k=3}. */
public final class Option {
    private final String name;
    private final @Nullable String defaultValue;
    private final String description;

    private Option(String name, @Nullable String defaultValue, String description) {
        this.name = name;
        this.defaultValue = defaultValue;
        this.description = description;
    }

    /**
     * Declares an option that has no default value. The user may still omit the option, for example if it is a
     * dimension that can be inferred from the data.
     */
    public static Option of(String name, String description) {
        return new Option(name, null, description);
    }

    /** Declares a plugin option that takes {@code defaultValue} when the user does not set it. */
    public static Option of(String name, String defaultValue, String description) {
        return new Option(name, defaultValue, description);
    }

    /** Returns the option's name, such as {@code k} in the spec {@code kmeans:k=3}. */
    public String name() {
        return name;
    }

    /** Returns the value used when the user does not set this option, or empty if the option has no default. */
    public Optional<String> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    /** Returns a one-line description of the option, for help text. */
    public String description() {
        return description;
    }

    @Override
    public String toString() {
        return name + "=" + defaultValue().orElse("...");
    }
}
