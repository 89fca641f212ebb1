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
import org.bundlemix.api.internal.VolumeOfExp;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** The laws of what a {@link Manifold} measures besides distance: the volume of exp, its traits, and the values that it claims. */
record MeasureLaws(Manifold m, Claims claims, Trials trials) {
    /** Up to this dimension the differences take every direction. */
    private static final int MOST_DIFFERENCED = 65;

    /** Central differences are right to about this, for each dimension. */
    private static final double OF_DIFFERENCES = 1e-4;

    private static final int EXAMPLES = 8;

    void addTo(Suite suite) {
        suite.add(
                m.dimension() <= MOST_DIFFERENCED,
                "check a size of at most " + MOST_DIFFERENCED + " dimensions",
                trials.law(
                        "the volume density is that of exp",
                        "Mend logVolumeDensity, or leave it to the default. If it is the default, exp does not follow geodesics.",
                        this::volume));
        suite.add(trials.law(
                "traits are finite, and one observation gives one result",
                "Mend the measurement in traits.",
                this::traits));
        suite.add(
                claims.equivalents().isPresent(),
                Suite.EQUIVALENTS,
                trials.law(
                        "equivalent observations have the same traits",
                        "Measure what the quotient keeps, or mark the trait asSize.",
                        this::invariantTraits));
        suite.add(
                !claims.knownValues().isEmpty(),
                "give some from a paper or a peer with Claims.withKnownValue; no other law can see a metric that is sound but not the one meant",
                new Law(
                        "the known values come out",
                        "Compare the geometry's conventions with the source's, such as a factor in the metric.",
                        () -> claims.knownValues().forEach(this::known)));
    }

    private void volume(double[] x, double[] y, double[] z, RandomGenerator random) {
        double[] far = trials.away(x, claims.radius().orElse(trials.scale()) * random.nextDouble(0.2, 0.5), random);
        for (double[] end : List.of(x, y, far)) {
            double[] log = m.at(x).log(end);
            Trials.unchanged("logVolumeDensity", () -> m.logVolumeDensity(x, log), x, log);
            double found = m.logVolumeDensity(x, log);
            String where = " at the distance " + Texts.rounded(m.distance(x, end), 3);
            agree("logVolumeDensity" + where, found, "differences of exp give", VolumeOfExp.byDifferences(m, x, log));
            agree("logVolumeDensity" + where, found, "the way back gives", m.logVolumeDensity(end, m.at(end).log(x)));
        }
    }

    private void agree(String what, double found, String source, double expected) {
        double allowed = m.dimension() * (trials.isLoose() ? Math.cbrt(trials.tolerance()) / 10 : OF_DIFFERENCES);
        Trials.require(
                Math.abs(found - expected) <= allowed * (1 + Math.abs(expected)),
                what + " is " + Texts.brief(found) + ", and " + source + " " + Texts.brief(expected));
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
                            + ", which are not all finite and in their ranges");
            traits.measure(m.toObservation(y), y);
            Trials.require(
                    Arrays.equals(traits.measure(observation, point), values),
                    "the same observation gave different traits");
        }
    }

    /** It is their moments that count, since an angle is the same a turn later, and an axis under either sign. */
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
                "two observations of one point have the traits " + Texts.brief(expected) + " and "
                        + Texts.brief(found));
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
                known.what() + " is " + Texts.exact(found) + ", not " + Texts.exact(known.expected()));
    }
}
