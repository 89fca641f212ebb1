package org.bundlemix.testkit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Option;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Spec;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;

/**
 * Generates variants of a manifold from its provider, each with one size or option changed, and checks the laws on
 * them.
 */
record Variants(Plugins plugins) {
    /** Variants of higher dimension than this are skipped, because their laws take too long. */
    private static final int MAX_DIMENSIONS = 40;

    private static final int MAX_REPORTED = 3;

    /**
     * Matches the words of an option's description. An option does not declare the values that it accepts, but its
     * description usually lists them.
     */
    private static final Pattern WORD = Pattern.compile("[A-Za-z0-9][A-Za-z0-9/-]*");

    /**
     * Returns the law that the given laws hold on every variant of {@code manifold}. A law that fails on some variant
     * but not on {@code manifold} itself is reported once.
     */
    Law law(Manifold manifold, Function<Manifold, List<Law>> laws) {
        return new Law("the laws hold at other sizes and options", "", () -> {
            Map<String, String> failures = new LinkedHashMap<>();
            of(manifold)
                    .forEach(other -> failures(other, laws)
                            .forEach((law, failure) ->
                                    failures.putIfAbsent(law, "on " + other.spec() + ", " + failure)));
            if (!failures.isEmpty()) {
                failures.keySet().removeAll(failures(manifold, laws).keySet());
            }
            if (!failures.isEmpty()) {
                throw new Trials.OtherCause(
                        "if the plugin does not support the following sizes or options, make its provider reject them. Otherwise, fix these failures: "
                                + failures.values().stream().limit(MAX_REPORTED).collect(Collectors.joining(" Also ")));
            }
        });
    }

    /** Returns the failure message of each law that fails on {@code manifold}, by the law's name. */
    private static Map<String, String> failures(Manifold manifold, Function<Manifold, List<Law>> laws) {
        Map<String, String> failures = new LinkedHashMap<>();
        List<Law> made = new ArrayList<>();
        Consumer<Law> check = law -> {
            try {
                law.check();
            } catch (AssertionError e) {
                failures.put(law.name(), String.valueOf(e.getMessage()));
            }
        };
        check.accept(new Law("it can be made", "Fix the plugin's provider.", () -> made.addAll(laws.apply(manifold))));
        made.forEach(check);
        return failures;
    }

    private List<Manifold> of(Manifold manifold) {
        Spec spec = manifold.spec();
        Set<Spec> seen = new HashSet<>(Set.of(spec));
        return plugins.manifolds().stream()
                .filter(provider -> provider.name().equals(spec.name()))
                .flatMap(provider -> provider.options().stream())
                .flatMap(option -> values(option, spec).map(value -> spec.with(option.name(), value)))
                .flatMap(this::made)
                .filter(other -> other.dimension() > 0 && other.dimension() <= MAX_DIMENSIONS)
                .filter(other -> other.adaptation().isEmpty())
                .filter(other -> seen.add(other.spec()))
                .toList();
    }

    private static Stream<String> values(Option option, Spec spec) {
        double number = Parsing.parse(
                spec.options().getOrDefault(option.name(), option.defaultValue().orElse("")));
        return Double.isFinite(number)
                ? DoubleStream.of(number - 1, number + 1, 2 * number + 2).mapToObj(Texts::exact)
                : Stream.concat(
                        Stream.of("true", "false"),
                        WORD.matcher(option.description()).results().map(MatchResult::group));
    }

    private Stream<Manifold> made(Spec spec) {
        try {
            return Stream.of(plugins.manifold(spec.toString()));
        } catch (BadInputException notAValueOfIt) {
            return Stream.empty();
        }
    }
}
