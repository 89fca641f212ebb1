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

/** The other manifolds that one's provider makes: each with one size or option changed. */
record Variants(Plugins plugins) {
    /** The laws take too long above this. */
    private static final int MOST_DIMENSIONS = 40;

    private static final int MOST_TOLD = 3;

    /** A choice's values are not declared, but its description usually lists them. */
    private static final Pattern WORD = Pattern.compile("[A-Za-z0-9][A-Za-z0-9/-]*");

    /** Returns the law that a suite's laws hold on each. It tells of each law that breaks there and not on the manifold itself, once. */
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
                        failures.values().stream().limit(MOST_TOLD).collect(Collectors.joining(" Also "))
                                + " If you do not support such a manifold, have the provider refuse it.");
            }
        });
    }

    /** Returns what was seen, by the law's name. */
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
        check.accept(new Law("it can be made", "Mend its provider.", () -> made.addAll(laws.apply(manifold))));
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
                .filter(other -> other.dimension() > 0 && other.dimension() <= MOST_DIMENSIONS)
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
