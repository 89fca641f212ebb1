package org.bundlemix.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What a user would compute from their own table, in code that calls nothing of bundlemix. A side is a list of replicates, each a list of observations. */
final class PlainSummaries {
    /** The summary of a side, in a comparison that starts from another. */
    interface Plain {
        double of(List<List<double[]>> side, List<List<double[]>> start);
    }

    private PlainSummaries() {}

    static double mean(List<double[]> rows, ToDoubleFunction<double[]> value) {
        return rows.stream().mapToDouble(value).average().orElseThrow();
    }

    static Plain overReplicates(ToDoubleFunction<List<double[]>> own) {
        return (side, start) -> side.stream()
                .mapToDouble(own)
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    }

    static Plain arithmetic(ToDoubleFunction<double[]> value) {
        return overReplicates(rows -> mean(rows, value));
    }

    static Plain geometric(ToDoubleFunction<double[]> value) {
        return (side, start) ->
                Math.exp(arithmetic(row -> Math.log(value.applyAsDouble(row))).of(side, start));
    }

    static double covariance(List<double[]> rows, ToDoubleFunction<double[]> a, ToDoubleFunction<double[]> b) {
        double first = mean(rows, a);
        double second = mean(rows, b);
        return mean(rows, row -> (a.applyAsDouble(row) - first) * (b.applyAsDouble(row) - second))
                * rows.size()
                / (rows.size() - 1);
    }

    /** Specimens have their scatter as a group, and populations each their own. */
    static Plain scatter(ToDoubleFunction<List<double[]>> own) {
        return (side, start) -> side.stream().allMatch(rows -> rows.size() == 1)
                ? own.applyAsDouble(side.stream().flatMap(List::stream).toList())
                : overReplicates(rows -> rows.size() < 2 ? Double.NaN : own.applyAsDouble(rows))
                        .of(side, start);
    }

    static double[] meanOf(List<double[]> rows, UnaryOperator<double[]> vector) {
        List<double[]> all = rows.stream().map(vector).toList();
        return IntStream.range(0, all.get(0).length)
                .mapToDouble(j -> mean(all, row -> row[j]))
                .toArray();
    }

    static double norm(double... vector) {
        return Math.sqrt(Arrays.stream(vector).map(x -> x * x).sum());
    }

    static double[] times(double[] vector, double factor) {
        return Arrays.stream(vector).map(x -> x * factor).toArray();
    }

    /** Returns the mean of the replicates' own means, each of which is first put back where an observation could be. */
    static double[] meanOfOwn(List<List<double[]>> side, UnaryOperator<double[]> vector, UnaryOperator<double[]> back) {
        return meanOf(
                side.stream().map(rows -> back.apply(meanOf(rows, vector))).toList(), row -> row);
    }

    static double[] unit(double[] vector) {
        return times(vector, 1 / norm(vector));
    }

    static double[] product(double[] a, double[] b, boolean transposesFirst) {
        return IntStream.range(0, 9)
                .mapToDouble(at -> IntStream.range(0, 3)
                        .mapToDouble(k -> a[transposesFirst ? 3 * k + at / 3 : at / 3 * 3 + k] * b[3 * k + at % 3])
                        .sum())
                .toArray();
    }

    /** Returns the rotation nearest a 3 x 3 matrix, by the Newton-Schulz iteration. */
    static double[] nearestRotation(double[] matrix) {
        double[] r = unit(matrix);
        for (int step = 0; step < 60; step++) {
            double[] gram = product(r, r, true);
            r = product(
                    r,
                    IntStream.range(0, 9)
                            .mapToDouble(at -> (at % 4 == 0 ? 1.5 : 0) - gram[at] / 2)
                            .toArray(),
                    false);
        }
        return r;
    }

    static double[] rotationVector(double[] r) {
        double[] sine = {r[7] - r[5], r[2] - r[6], r[3] - r[1]};
        return norm(sine) < 1e-12
                ? sine
                : times(unit(sine), Math.toDegrees(Math.atan2(norm(sine) / 2, (r[0] + r[4] + r[8] - 1) / 2)));
    }

    static double[] outer(double[] x) {
        return IntStream.range(0, 9).mapToDouble(at -> x[at / 3] * x[at % 3]).toArray();
    }

    /** Returns the leading eigenvector of a positive 3 x 3 matrix, by repeated squaring, with its third coordinate positive. */
    static double[] leading(double[] matrix) {
        double[] power = matrix;
        for (int step = 0; step < 40; step++) {
            power = unit(product(power, power, false));
        }
        return unit(Arrays.copyOfRange(power, 6, 9));
    }

    static double area(List<double[]> polygon) {
        return IntStream.range(0, polygon.size())
                .mapToDouble(i -> cross(new double[2], polygon.get(i), polygon.get((i + 1) % polygon.size())) / 2)
                .sum();
    }

    static double length(List<double[]> line, boolean closed) {
        return IntStream.range(0, line.size() - (closed ? 0 : 1))
                .mapToDouble(i -> apart(line.get(i), line.get((i + 1) % line.size())))
                .sum();
    }

    static double apart(double[] a, double[] b) {
        return norm(IntStream.range(0, a.length).mapToDouble(j -> a[j] - b[j]).toArray());
    }

    static List<double[]> vertices(double[] shape, int space) {
        return IntStream.range(0, shape.length / space)
                .mapToObj(i -> Arrays.copyOfRange(shape, space * i, space * (i + 1)))
                .toList();
    }

    static List<double[]> centred(List<double[]> vertices) {
        double[] centre = meanOf(vertices, vertex -> vertex);
        return vertices.stream()
                .map(vertex -> IntStream.range(0, centre.length)
                        .mapToDouble(j -> vertex[j] - centre[j])
                        .toArray())
                .toList();
    }

    static double centroidSize(List<double[]> vertices) {
        return norm(centred(vertices).stream().mapToDouble(PlainSummaries::norm).toArray());
    }

    /** Returns the hull of an outline that is star-shaped and runs anticlockwise, by dropping its dents. */
    static List<double[]> hull(List<double[]> outline) {
        List<double[]> kept = IntStream.range(0, outline.size())
                .filter(i -> cross(
                                outline.get((i + outline.size() - 1) % outline.size()),
                                outline.get(i),
                                outline.get((i + 1) % outline.size()))
                        > 0)
                .mapToObj(outline::get)
                .toList();
        return kept.size() == outline.size() ? kept : hull(kept);
    }

    /** Takes an outline that is symmetric about both axes, and adds up the second moments of thin sectors. */
    static double aspectRatio(List<double[]> outline) {
        IntToDoubleFunction moment = axis -> IntStream.range(0, outline.size())
                .mapToDouble(i -> {
                    double[] a = outline.get(i);
                    double[] b = outline.get((i + 1) % outline.size());
                    return cross(new double[2], a, b) * Math.pow(a[axis] + b[axis], 2);
                })
                .sum();
        return Math.sqrt(moment.applyAsDouble(0) / moment.applyAsDouble(1));
    }

    private static double cross(double[] o, double[] a, double[] b) {
        return (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0]);
    }
}
