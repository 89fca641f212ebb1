package org.bundlemix.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;
import org.jspecify.annotations.Nullable;

/**
 * A plugin's name together with its options, written as {@code name} or {@code name:key=value,key=value}; for example,
 * {@code kmeans:k=3}. A value may contain commas inside parentheses. Two specs that differ only in the order of their
 * options are equal.
 */
public final class Spec {
    private static final Pattern WORD = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]*");

    private final String name;
    private final Map<String, String> options;

    private Spec(String name, Map<String, String> options) {
        this.name = name;
        this.options = Collections.unmodifiableMap(options);
    }

    /**
     * Parses a spec of the form {@code name} or {@code name:key=value,key=value}.
     *
     * @throws BadInputException if the text is not of that form, or sets an option twice
     */
    public static Spec of(String text) {
        int colon = text.indexOf(':');
        String name = (colon < 0 ? text : text.substring(0, colon)).strip();
        if (!WORD.matcher(name).matches()) {
            throw new BadInputException(
                    "'" + text
                            + "' is not a spec (a plugin's name and options): write it as name, or as name:key=value,key=value");
        }
        Map<String, String> options = new LinkedHashMap<>();
        if (colon >= 0) {
            for (String option : Parsing.splitOutsideParentheses(text.substring(colon + 1), ',')) {
                int equals = option.indexOf('=');
                String key = equals < 0 ? "" : option.substring(0, equals).strip();
                String value = option.substring(equals + 1).strip();
                if (!WORD.matcher(key).matches() || value.isEmpty()) {
                    throw new BadInputException(
                            "in '" + text + "', the option '" + option + "' is not of the form key=value");
                }
                if (options.put(key, value) != null) {
                    throw new BadInputException("'" + text + "' gives " + key + " twice");
                }
            }
        }
        return new Spec(name, options);
    }

    /** Returns the name of the plugin, which is the part of the spec before the colon. */
    public String name() {
        return name;
    }

    /** Returns the spec's options as an unmodifiable map from key to value, in the order in which they were written. */
    public Map<String, String> options() {
        return options;
    }

    /**
     * Returns a copy of this spec in which the option {@code key} is set to {@code value}, replacing any earlier value.
     */
    public Spec with(String key, Object value) {
        Map<String, String> changed = new LinkedHashMap<>(options);
        changed.put(key, value instanceof Double number ? Texts.exact(number) : value.toString());
        return new Spec(name, changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Spec spec && name.equals(spec.name) && options.equals(spec.options);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, options);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(",", name + ":", "").setEmptyValue(name);
        options.forEach((key, value) -> text.add(key + "=" + value));
        return text.toString();
    }
}
