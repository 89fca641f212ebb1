package org.bundlemix.api;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;

/**
 * The option values that a {@link Provider} receives from a spec such as {@code kmeans:k=3}. Every key has been checked
 * against the provider's declared options, and defaults have been filled in. Each getter throws
 * {@link BadInputException} if its value is missing or invalid.
 */
public final class Options {
    private final Spec spec;
    private final OptionalInt width;
    private final Plugins plugins;

    Options(Provider provider, Spec given, OptionalInt width, Plugins plugins) {
        List<String> known = provider.options().stream().map(Option::name).toList();
        for (String key : given.options().keySet()) {
            if (!known.contains(key)) {
                throw new BadInputException("'" + given.name() + "' has no option '" + key + "'; "
                        + (known.isEmpty() ? "it takes no options" : "its options are " + String.join(", ", known)));
            }
        }
        Spec resolved = Spec.of(given.name());
        for (Option option : provider.options()) {
            String value = given.options().get(option.name());
            if (value != null || option.defaultValue().isPresent()) {
                resolved = resolved.with(
                        option.name(),
                        value != null ? value : option.defaultValue().get());
            }
        }
        this.spec = resolved;
        this.width = width;
        this.plugins = plugins;
    }

    /**
     * Returns the spec (plugin name and options, such as {@code kmeans:k=3}) that these options came from, with default
     * values filled in.
     */
    public Spec spec() {
        return spec;
    }

    /**
     * Returns the plugin registry, so that a provider can create other plugins, such as the factors of a product
     * manifold.
     */
    public Plugins plugins() {
        return plugins;
    }

    /** Returns whether the option {@code key} has a value, either set by the user or by default. */
    public boolean has(String key) {
        return spec.options().containsKey(key);
    }

    /** Returns the value of the option {@code key} as an unparsed string. */
    public String text(String key) {
        String value = spec.options().get(key);
        if (value == null) {
            throw new BadInputException(
                    "'" + spec.name() + "' needs the option " + key + ", as in " + spec.with(key, "..."));
        }
        return value;
    }

    /** Returns the value of the option {@code key} as an integer, which must be at least {@code least}. */
    public int integer(String key, int least) {
        String value = text(key);
        if (!value.matches("[+-]?\\d{1,9}") || Integer.parseInt(value) < least) {
            throw invalidValue(key, "a whole number of at least " + least);
        }
        return Integer.parseInt(value);
    }

    /** Returns the value of the option {@code key} as a finite number. */
    public double number(String key) {
        double value = Parsing.parse(text(key));
        if (!Double.isFinite(value)) {
            throw invalidValue(key, "a finite number");
        }
        return value;
    }

    /**
     * Splits the value of the option {@code key} at each {@code +} that is outside parentheses. For example,
     * {@code sphere(dim=2)+so3} has two parts.
     */
    public List<String> parts(String key) {
        return Parsing.splitOutsideParentheses(text(key), '+');
    }

    /**
     * Parses the value of the option {@code key} as a list of finite numbers separated by {@code +}, such as
     * {@code 1+0.5+2}.
     */
    public double[] numbers(String key) {
        return Parsing.numbers(text(key), '+');
    }

    /**
     * Returns the enum constant that the value of the option {@code key} names. The user writes a constant's name in
     * lower case with hyphens, so {@code log-euclidean} names {@code LOG_EUCLIDEAN}.
     */
    public <E extends Enum<E>> E choice(String key, Class<E> type) {
        List<String> words =
                Arrays.stream(type.getEnumConstants()).map(Texts::word).toList();
        int index = words.indexOf(text(key));
        if (index < 0) {
            throw invalidValue(key, "one of " + String.join(", ", words));
        }
        return type.getEnumConstants()[index];
    }

    /**
     * Returns the value of the option {@code key} as a positive integer, such as a manifold's dimension. If the option
     * has no value, the integer is inferred from the data.
     *
     * @param fromWidth a function that infers the integer from the number of values in one observation
     */
    public int size(String key, IntUnaryOperator fromWidth) {
        return has(key) || width.isEmpty() ? integer(key, 1) : fromWidth.applyAsInt(width.getAsInt());
    }

    private BadInputException invalidValue(String key, String wanted) {
        return new BadInputException(
                "the option " + key + " of '" + spec.name() + "' must be " + wanted + ", not '" + text(key) + "'");
    }

    @Override
    public String toString() {
        return spec.toString();
    }
}
