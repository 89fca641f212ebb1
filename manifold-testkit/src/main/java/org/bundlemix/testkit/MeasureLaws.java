package org.bundlemix.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Trait;
import org.bundlemix.api.Traits;
import org.bundlemix.api.internal.ExpJacobian;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The laws for the quantities that a {@link Manifold} computes besides distance: the volume density of the exponential
 * map, its traits, and the reference values in its claims.
 */
record MeasureLaws(Manifold m, Claims claims, Trials trials) {
    /** The maximum dimension in which the finite-difference estimate of the volume density uses every direction. */
    private static final int MAX_DIFFERENCED_DIMENSION = 65;

    /** The approximate error of the central-difference estimate, per dimension. */
    private static final double FINITE_DIFFERENCE_ERROR = 1e-4;

    private static final int EXAMPLES = 8;

    void addTo(Suite suite) {
        suite.add(
                m.dimension() <= MAX_DIFFERENCED_DIMENSION,
                "to run this law, test a version of the manifold that has at most " + MAX_DIFFERENCED_DIMENSION
                        + " dimensions",
                trials.law(
                        "the volume density is that of exp",
                        "Fix logVolumeDensity(), or remove it to use the default implementation. If the default is already in use, the fault is that exp does not follow geodesics.",
                        this::volume));
        suite.add(trials.law(
                "traits are finite, and one observation gives one result",
                "Fix the function in traits() that computes the traits (named measurements) of an observation.",
                this::traits));
        suite.add(
                claims.equivalents().isPresent(),
                Suite.EQUIVALENTS,
                trials.law(
                        "equivalent observations have the same traits",
                        "Make each trait (named measurement) the same for equivalent observations. If a trait measures size, mark it with asSize().",
                        this::invariantTraits));
        suite.add(
                !claims.knownValues().isEmpty(),
                "to run this law, supply reference values from a paper or another library with Claims.withKnownValue; no other law can detect a metric that is valid but not the intended one",
                new Law(
                        "the known values come out",
                        "Check that the manifold uses the same conventions as the source of the reference value. For example, their metrics may differ by a constant factor.",
                        () -> claims.knownValues().forEach(this::known)));
    }

    private void volume(double[] x, double[] y, double[] z, RandomGenerator random) {
        double[] far = trials.away(x, claims.radius().orElse(trials.scale()) * random.nextDouble(0.2, 0.5), random);
        for (double[] end : List.of(x, y, far)) {
            double[] log = m.at(x).log(end);
            Trials.unchanged("logVolumeDensity", () -> m.logVolumeDensity(x, log), x, log);
            double found = m.logVolumeDensity(x, log);
            String where = " for a tangent vector of length " + Texts.rounded(m.distance(x, end), 3);
            agree(
                    "logVolumeDensity" + where,
                    found,
                    "finite differences of exp give",
                    ExpJacobian.byDifferences(m, x, log));
            agree(
                    "logVolumeDensity" + where,
                    found,
                    "the same geodesic, followed in reverse, gives",
                    m.logVolumeDensity(end, m.at(end).log(x)));
        }
    }

    private void agree(String what, double found, String source, double expected) {
        double allowed =
                m.dimension() * (trials.isLoose() ? Math.cbrt(trials.tolerance()) / 10 : FINITE_DIFFERENCE_ERROR);
        Trials.require(
                Math.abs(found - expected) <= allowed * (1 + Math.abs(expected)),
                what + " should be " + Texts.brief(expected) + " (the value that " + source + "), but is "
                        + Texts.brief(found));
    }

    private Traits traitsOf(RandomGenerator random) {
        return m.traits(
                Notation.NONE,
                Stream.generate(() -> m.toObservation(trials.point(random)))
                        .limit(EXAMPLES)
                        .toList());
    }

    private void traits(double[] x, double[] y, double[] z, RandomGenerator random) {
        Traits traits = traitsOf(random);
        List<double[]> observations = new ArrayList<>(List.of(m.toObservation(x), m.toObservation(m.origin())));
        claims.observations().stream().limit(EXAMPLES).forEach(observations::add);
        for (double[] observation : observations) {
            double[] point = m.toPoint(observation);
            Trials.unchanged("a trait's measurement", () -> traits.measure(observation, point), observation, point);
            double[] values = traits.measure(observation, point).clone();
            Trials.require(
                    Vectors.isFinite(values) && Vectors.isFinite(moments(traits, values, true)),
                    "the traits of " + Texts.brief(observation) + " are " + Texts.brief(values)
                            + ", but each must be finite and within its trait's range");
            traits.measure(m.toObservation(y), y);
            Trials.require(
                    Arrays.equals(traits.measure(observation, point), values),
                    "measuring one observation twice must give the same traits (named measurements), but the values differed");
        }
    }

    /**
     * Checks that equivalent observations have the same traits. The traits' moments are compared rather than their
     * values, since an angle is unchanged by a full turn, and an axis by a change of sign.
     */
    private void invariantTraits(double[] x, double[] y, double[] z, RandomGenerator random) {
        Traits traits = traitsOf(random);
        double[] observation = m.toObservation(x);
        double[] other = claims.equivalents().orElseThrow().apply(observation.clone(), random);
        Function<double[], double[]> moments = each -> moments(traits, traits.measure(each, m.toPoint(each)), false);
        double[] expected = moments.apply(observation);
        double[] found = moments.apply(other);
        Trials.require(
                Vectors.maxAbs(Vectors.sum(found, -1, expected))
                        <= 100 * Math.max(claims.tolerance(), trials.tolerance()) * (1 + Vectors.maxAbs(expected)),
                "two equivalent observations must have the same traits (named measurements), but their traits have the different moments "
                        + Texts.brief(expected) + " and " + Texts.brief(found));
    }

    private static double[] moments(Traits traits, double[] values, boolean withSizes) {
        List<double[]> moments = new ArrayList<>();
        int from = 0;
        for (Trait trait : traits.list()) {
            int to = from + trait.columns().size();
            if (withSizes || !trait.isSize()) {
                moments.add(trait.moments(Arrays.copyOfRange(values, from, to)));
            }
            from = to;
        }
        return Vectors.join(moments);
    }

    private void known(Claims.KnownValue known) {
        double found = known.value().applyAsDouble(m);
        Trials.require(
                Math.abs(found - known.expected()) <= known.tolerance(),
                known.what() + " should be " + Texts.exact(known.expected()) + ", but is " + Texts.exact(found));
    }
}
