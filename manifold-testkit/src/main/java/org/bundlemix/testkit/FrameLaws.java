package org.bundlemix.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** The laws of a frame, that is, of a {@link Trivialization}. */
record FrameLaws(Trivialization frame, Trials trials) {
    private static final int STEPS = 32;

    List<Law> all() {
        Manifold m = frame.manifold();
        List<Law> laws = new ArrayList<>();
        laws.add(trials.law(
                "the frame is orthonormal",
                "Make the basis's methods coordinates() and vector() preserve inner products, and make each the inverse of the other.",
                (x, y, z, random) -> trials.orthonormal(
                        frame.at(x), frame.rank(), frame.isTangent() ? m.at(x)::inner : Vectors::dot, random)));
        laws.add(trials.law(
                "the frame leaves its inputs unchanged", "Copy an argument before modifying it.", (x, y, z, random) -> {
                    double[] c = trials.coordinates(frame.rank(), random);
                    double[] v = frame.at(x.clone()).vector(c.clone());
                    Trials.unchanged("vector", () -> frame.at(x).vector(c), x, c);
                    Trials.unchanged("coordinates", () -> frame.at(x).coordinates(v), x, v);
                }));
        if (frame.isTangent()) {
            laws.add(trials.law(
                    "the frame is continuous",
                    "Make the basis vary continuously with the base point: do not choose a sign or an axis independently at each point.",
                    (x, y, z, random) -> continuous(x, y, z)));
        }
        return laws;
    }

    /**
     * Returns the law that frames which {@code isSameAs} treats as equal give the same coordinates, and that a frame
     * can be rebuilt from its stored reference point.
     */
    Law ofReferences(Function<double[], Trivialization> fromReference) {
        return trials.law(
                "frames from different references are told apart",
                "Make reference() return the point from which the frame is built. Otherwise mixtures in different frames are compared as if they shared a frame, and stored mixtures are misread.",
                (x, y, z, random) -> {
                    Trivialization first = fromReference.apply(x);
                    Trivialization second = fromReference.apply(y);
                    double[] c = trials.coordinates(frame.rank(), random);
                    double[] vector = first.at(z).vector(c);
                    Trials.require(
                            !first.isSameAs(second)
                                    || Math.sqrt(Vectors.squaredDistance(
                                                    second.at(z).coordinates(vector), c))
                                            <= trials.tolerance(),
                            "isSameAs() must return false for two frames that give the same vector different coordinates, but it returned true");
                    Trivialization again = fromReference.apply(first.reference().orElseGet(frame.manifold()::origin));
                    trials.near(
                            "after the frame is rebuilt from its reference() point, a fixed vector's coordinate array",
                            again.at(z).coordinates(vector),
                            c);
                });
    }

    /**
     * Checks that the frame is continuous. Follows the coordinates of a fixed point as the base point moves along a
     * geodesic, and repeatedly subdivides the step with the largest change: a discontinuity does not shrink with the
     * step.
     */
    private void continuous(double[] x, double[] y, double[] target) {
        double from = 0;
        double width = 1;
        double largest = 0;
        for (int zoom = 0; zoom < 3; zoom++) {
            width /= STEPS;
            double[][] seen = new double[STEPS + 1][];
            for (int s = 0; s <= STEPS; s++) {
                seen[s] = Chart.of(frame, frame.manifold().geodesic(x, y, from + s * width))
                        .coordinates(target);
            }
            double[] steps = IntStream.range(0, STEPS)
                    .mapToDouble(s -> Math.sqrt(Vectors.squaredDistance(seen[s], seen[s + 1])))
                    .toArray();
            from += Vectors.argMax(steps) * width;
            largest = Vectors.maxAbs(steps);
        }
        Trials.require(
                largest < 100 * width * trials.scale(),
                "the frame coordinates of a fixed point should vary continuously with the base point, but they jump by "
                        + Texts.brief(largest) + " between two base points that almost coincide");
    }

    Law ofItsBase() {
        return trials.law(
                "the frame keeps no array of its caller's",
                "Copy the base point in at(), because the caller may modify its array afterwards.",
                (x, y, z, random) -> {
                    double[] c = trials.coordinates(frame.rank(), random);
                    double[] expected = frame.at(x.clone()).vector(c).clone();
                    double[] base = x.clone();
                    Basis basis = frame.at(base);
                    System.arraycopy(y, 0, base, 0, base.length);
                    Trials.require(
                            Arrays.equals(basis.vector(c), expected),
                            "a basis must stay the same when the array that was passed to at() is later modified, but it changed");
                });
    }
}
