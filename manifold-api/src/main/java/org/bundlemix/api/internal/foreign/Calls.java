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

/** Calls {@link Formulas} on lists of arrays. A list of one array stands for that array in every row. */
final class Calls {
    /** One call is given at most about so many values in an argument. */
    private static final int MOST_VALUES = 1 << 20;

    /** An arc cosine cannot tell points apart that differ by a smaller share. */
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

    /** From now on a broken law ends the call. Until then it is left to the test kit to describe. */
    synchronized void watch(FarthestPairs pairs) {
        watch = pairs;
    }

    /** Returns what to throw. Under watch that is no BadInputException, which a caller would take for the cut locus. */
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
            int to = Math.min(count, from + 1 + MOST_VALUES / arguments.get(0).get(0).length);
            double[] flat = apply(method, packed(arguments, from, to), to - from);
            results.addAll(List.of(Matrices.rows(flat, flat.length / (to - from))));
        }
        if (method == Method.LOG) {
            zeroBetweenEquals(arguments.get(0), arguments.get(1), results);
        }
        return results;
    }

    /** A formula for the log often divides zero by zero where two points are the same but for rounding. */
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

    /** The metric is the dot product unless the geometry has another. */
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
            // The other language has kept its own exception, and raises that.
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
