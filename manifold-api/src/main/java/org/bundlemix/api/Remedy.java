package org.bundlemix.api;

import java.io.Serializable;

/**
 * A setting that an error or warning suggests as a fix. A {@link Message} carries the remedy as an object, and each
 * front end (the command line, Python or R) writes it in its own syntax through a {@link Wording}.
 *
 * @param setting the name of the command-line option without its dashes, such as {@code skip-invalid}
 * @param value the suggested value, or an empty string if the user must choose a value or the option takes none
 * @param inJava the Java method that applies the setting, such as {@code Settings.withSkipInvalid}
 */
public record Remedy(String setting, String value, String inJava) implements Serializable {
    /**
     * A suggestion to turn on projection, so that observations that lie off the manifold are projected onto it. A
     * manifold includes this suggestion in its error when it rejects such an observation.
     */
    public static final Remedy PROJECT = of("project", "Settings.withProjection");

    /**
     * Creates a remedy that suggests a setting but no particular value for it.
     *
     * @param setting the name of the command-line option without its dashes
     * @param inJava the Java method that applies the setting
     */
    public static Remedy of(String setting, String inJava) {
        return new Remedy(setting, "", inJava);
    }

    /**
     * Returns a remedy that suggests a specific value for this remedy's setting.
     *
     * @param value the value as written on the command line
     * @param argument the same value, written as an argument of the Java method that applies the setting
     */
    public Remedy to(String value, String argument) {
        return new Remedy(setting, value, inJava + "(" + argument + ")");
    }
}
