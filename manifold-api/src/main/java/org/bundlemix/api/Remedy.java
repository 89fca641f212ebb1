package org.bundlemix.api;

import java.io.Serializable;

/**
 * A setting that would mend a problem. A {@link Message} carries it, and each front end spells it in its own {@link Wording}.
 *
 * @param setting its name on the command line, without the dashes, such as {@code skip-invalid}
 * @param value what to set it to, or empty if that is for the user to choose or it is a switch
 * @param inJava the call that makes the setting, such as {@code Settings.withSkipInvalid}
 */
public record Remedy(String setting, String value, String inJava) implements Serializable {
    /** Has a study move observations that are off the manifold onto it. A geometry offers it when it refuses one of those. */
    public static final Remedy PROJECT = of("project", "Settings.withProjection");

    /** Returns a setting with no value. */
    public static Remedy of(String setting, String inJava) {
        return new Remedy(setting, "", inJava);
    }

    /** Returns this setting at a value, given also as Java's argument. */
    public Remedy to(String value, String argument) {
        return new Remedy(setting, value, inJava + "(" + argument + ")");
    }
}
