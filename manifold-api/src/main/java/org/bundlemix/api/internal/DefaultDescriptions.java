package org.bundlemix.api.internal;

/** What the provenance calls a part that has not said what it is. */
public final class DefaultDescriptions {
    private DefaultDescriptions() {}

    /** Returns the part's own text if it has one, as a record does, and else a name that is the same in every run. */
    public static String of(Object part) {
        Class<?> type = part.getClass();
        if (type.isSynthetic()) {
            return "a lambda in " + type.getNestHost().getName();
        }
        String text = part.toString();
        return text.startsWith(type.getName() + "@") ? type.getName() : text;
    }
}
