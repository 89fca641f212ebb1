package org.bundlemix.api.internal.foreign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Calls a foreign manifold's {@link Formulas} on batches of arrays. An argument list with a single array is broadcast
 * to every row of the batch.
 */
final class Calls {
    /** The approximate maximum number of values in one argument of one call. Larger batches are split. */
    private static final int MAX_VALUES = 1 << 20;

    /** The relative difference below which a formula based on the arc cosine cannot distinguish two points. */
    private static final double SAME_POINT = 1e-7;

    enum Method {
        EXP,
        LOG,
        INNER,
        DISTANCE,
        CHECK,
        PROJECT,
        TANGENT_PART,
        BASIS,
        TRANSPORT,
        LOG_VOLUME_DENSITY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Formulas formulas;
    private final int dimension;
    private @Nullable FarthestPairs watch;
    private final Set<Method> present = EnumSet.noneOf(Method.class);

    Calls(Formulas formulas, int dimension) {
        this.dimension = dimension;
        this.formulas = formulas;
        Stream.of(Method.values())
                .filter(method -> formulas.has(method.toString()))
                .forEach(present::add);
    }

    int dimension() {
        return dimension;
    }

    /**
     * Starts checking the geometric laws on later calls, so that a violation aborts the call. Before this, violations
     * are left for the test kit to describe.
     */
    synchronized void watch(FarthestPairs pairs) {
        watch = pairs;
    }

    /**
     * Returns the exception to throw for a violated geometric law. Once {@link #watch(FarthestPairs)} has been called,
     * this is not a {@link BadInputException}, which callers would mistake for a point on the cut locus.
     */
    synchronized RuntimeException broken(String law) {
        if (watch == null) {
            return new BadInputException(law);
        }
        formulas.refuse(law);
        return new IllegalStateException(law);
    }

    boolean has(Method method) {
        return present.contains(method);
    }

    synchronized List<double[]> rows(Method method, List<List<double[]>> arguments) {
        int count = arguments.stream().anyMatch(List::isEmpty)
                ? 0
                : arguments.stream().mapToInt(List::size).max().orElseThrow();
        if (watch != null && count > 0 && (method == Method.DISTANCE || (method == Method.LOG && has(method)))) {
            watch.brokenLaw(arguments.get(0), arguments.get(1)).ifPresent(law -> {
                throw broken(law);
            });
        }
        if (method == Method.LOG && !has(method) && count > 0) {
            return new BlockShooting(this, dimension).logs(arguments.get(0), arguments.get(1));
        }
        List<double[]> results = new ArrayList<>(count);
        while (results.size() < count) {
            int from = results.size();
            int to = Math.min(count, from + 1 + MAX_VALUES / arguments.get(0).get(0).length);
            double[] flat = apply(method, packed(arguments, from, to), to - from);
            results.addAll(List.of(Matrices.rows(flat, flat.length / (to - from))));
        }
        if (method == Method.LOG) {
            zeroBetweenEquals(arguments.get(0), arguments.get(1), results);
        }
        return results;
    }

    /**
     * Replaces a non-finite Riemannian logarithm with zero where the two points are equal up to rounding, since
     * formulas often divide zero by zero there.
     */
    private static void zeroBetweenEquals(List<double[]> bases, List<double[]> points, List<double[]> logs) {
        for (int i = 0; i < logs.size(); i++) {
            double[] base = bases.get(i % bases.size());
            if (!Vectors.isFinite(logs.get(i))
                    && Vectors.maxAbs(Vectors.sum(points.get(i % points.size()), -1, base))
                            <= SAME_POINT * Vectors.maxAbs(base)) {
                Arrays.fill(logs.get(i), 0);
            }
        }
    }

    double[] numbers(Method method, List<List<double[]>> arguments) {
        return Vectors.join(rows(method, arguments));
    }

    /**
     * Returns the inner product of each pair of tangent vectors. It is the dot product unless the manifold implements
     * {@code inner}.
     */
    double[] inner(List<double[]> bases, List<double[]> us, List<double[]> vs) {
        return has(Method.INNER)
                ? numbers(Method.INNER, List.of(bases, us, vs))
                : IntStream.range(0, us.size())
                        .mapToDouble(i -> Vectors.dot(us.get(i), vs.get(i)))
                        .toArray();
    }

    synchronized void rehearse(Method method, List<List<double[]>> arguments) {
        if (has(method)) {
            int count = arguments.get(0).size();
            formulas.rehearse(method.toString(), packed(arguments, 0, count), count);
        }
    }

    synchronized String whyNoPoint(double[] values) {
        return formulas.whyNoPoint(values);
    }

    private synchronized double[] apply(Method method, double[][] arguments, int count) {
        double[] results = formulas.apply(method.toString(), arguments, count);
        if (results == null) {
            // The foreign language has saved its own exception, and raises that one instead of this.
            throw new IllegalStateException("the geometry's " + method + " failed");
        }
        return results;
    }

    private static double[][] packed(List<List<double[]>> arguments, int from, int to) {
        return arguments.stream()
                .map(rows -> Vectors.join(rows.size() == 1 ? rows : rows.subList(from, to)))
                .toArray(double[][]::new);
    }
}
