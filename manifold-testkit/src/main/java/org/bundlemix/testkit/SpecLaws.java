package org.bundlemix.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Option;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The laws that the spec of a manifold or a frame determines it completely. A stored file records only those specs, so
 * they must state every size and option.
 */
record SpecLaws(Plugins plugins) {
    private static final String STATE = "Make spec() include every option, including those that set the dimension.";

    /**
     * Returns the first edition's law that a manifold can be recreated from its spec, which compares only the specs and
     * the dimensions.
     */
    Law ofName(Manifold manifold) {
        return new Law("the spec makes the manifold again", STATE, () -> {
            Manifold again = plugins.manifold(manifold.spec().toString());
            Trials.require(
                    again.spec().equals(manifold.spec()) && again.dimension() == manifold.dimension(),
                    "the manifold reports the spec '" + manifold.spec()
                            + "', which must recreate the same manifold of dimension " + manifold.dimension()
                            + ", but that spec creates " + again.spec() + " of dimension " + again.dimension());
        });
    }

    /**
     * Returns the law that the manifold recreated from its spec computes the same results. An option that the spec
     * omits would go unnoticed at its default value, so each such option is also tried at another value.
     */
    Law ofGeometry(Manifold manifold) {
        return new Law("the spec gives the same geometry", STATE, () -> {
            requireSame(manifold, "");
            plugins.manifolds().stream()
                    .filter(provider -> provider.name().equals(manifold.spec().name()))
                    .flatMap(provider -> provider.options().stream())
                    .filter(option -> !manifold.spec().options().containsKey(option.name()))
                    .forEach(option -> otherValues(option)
                            .map(value -> manifold.spec().with(option.name(), value))
                            .flatMap(this::made)
                            .limit(1)
                            .forEach(changed ->
                                    requireSame(changed, " with a non-default value of the option " + option.name())));
        });
    }

    Law ofBasis(Trivialization frame, Trials trials) {
        return trials.law("the spec gives the same frame", STATE, (x, y, z, random) -> {
            Trivialization again = plugins.frame(
                    frame.spec().toString(),
                    frame.manifold(),
                    () -> frame.reference().orElseGet(frame.manifold()::origin));
            double[] c = trials.coordinates(frame.rank(), random);
            trials.near(
                    "after the frame is recreated from its spec '" + frame.spec()
                            + "', a fixed vector's coordinate array",
                    again.at(x).coordinates(frame.at(x).vector(c)),
                    c);
        });
    }

    private static Stream<String> otherValues(Option option) {
        String usual = option.defaultValue().orElse("1");
        double number = Parsing.parse(usual);
        return Double.isFinite(number)
                ? DoubleStream.of(2 * number, number / 2, number + 1)
                        .filter(other -> other != number)
                        .mapToObj(Texts::exact)
                : Stream.of("true", "false").filter(other -> !other.equals(usual));
    }

    private Stream<Manifold> made(Spec spec) {
        try {
            return Stream.of(plugins.manifold(spec.toString()));
        } catch (BadInputException notAValueOfIt) {
            return Stream.empty();
        }
    }

    private void requireSame(Manifold manifold, String how) {
        Manifold again = plugins.manifold(manifold.spec().toString());
        Trials trials = Trials.of(manifold, manifold.claims());
        RandomGenerator random = Randoms.stream(3, 0);
        double[] x = trials.point(random).clone();
        double[] y = trials.point(random).clone();
        Function<Manifold, double[]> results = m -> Vectors.join(
                List.of(m.origin(), m.toObservation(x.clone()), m.at(x).coordinates(m.at(x).log(y)), new double[] {
                    m.distance(x, y)
                }));
        Trials.require(
                again.origin().length == x.length
                        && again.check(x).isEmpty()
                        && Arrays.equals(results.apply(again), results.apply(manifold)),
                "the manifold" + how + " reports the spec " + manifold.spec()
                        + ", which must recreate the same geometry, but the manifold created from that spec has different points, distances or coordinates");
    }
}
