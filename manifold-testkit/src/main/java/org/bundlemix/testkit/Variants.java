package org.bundlemix.testkit;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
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

    /** A choice's values are not declared, but its description usually lists them. */
    private static final Pattern WORD = Pattern.compile("[A-Za-z0-9][A-Za-z0-9/-]*");

    /** Returns the law that a suite's laws hold on each. */
    Law law(Manifold manifold, Function<Manifold, List<Law>> laws) {
        return new Law("the laws hold at other sizes and options", "", () -> {
            for (Manifold other : of(manifold)) {
                try {
                    laws.apply(other).forEach(Law::check);
                } catch (AssertionError | RuntimeException e) {
                    throw new Trials.OtherCause(
                            "on " + other.spec() + ", " + e.getMessage()
                                    + " If that is no manifold of this kind, have the provider refuse it.",
                            e);
                }
            }
        });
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
