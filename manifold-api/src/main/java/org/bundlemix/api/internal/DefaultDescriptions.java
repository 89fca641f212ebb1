package org.bundlemix.api.internal;

/**
 * Describes, for a result's provenance, an estimator or other plugin object that supplies no description of its own.
 */
public final class DefaultDescriptions {
    private DefaultDescriptions() {}

    /**
     * Returns the object's {@code toString()} if its class overrides that method, as a record does. Otherwise returns a
     * class name, which is the same in every run.
     */
    public static String of(Object part) {
        Class<?> type = part.getClass();
        if (type.isSynthetic()) {
            return "a lambda in " + type.getNestHost().getName();
        }
        String text = part.toString();
        return text.startsWith(type.getName() + "@") ? type.getName() : text;
    }
}
