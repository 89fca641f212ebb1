package org.bundlemix.report;

import static org.bundlemix.report.PlainSummaries.apart;
import static org.bundlemix.report.PlainSummaries.area;
import static org.bundlemix.report.PlainSummaries.arithmetic;
import static org.bundlemix.report.PlainSummaries.centred;
import static org.bundlemix.report.PlainSummaries.centroidSize;
import static org.bundlemix.report.PlainSummaries.covariance;
import static org.bundlemix.report.PlainSummaries.geometric;
import static org.bundlemix.report.PlainSummaries.hull;
import static org.bundlemix.report.PlainSummaries.leading;
import static org.bundlemix.report.PlainSummaries.length;
import static org.bundlemix.report.PlainSummaries.mean;
import static org.bundlemix.report.PlainSummaries.meanOf;
import static org.bundlemix.report.PlainSummaries.meanOfOwn;
import static org.bundlemix.report.PlainSummaries.nearestRotation;
import static org.bundlemix.report.PlainSummaries.norm;
import static org.bundlemix.report.PlainSummaries.outer;
import static org.bundlemix.report.PlainSummaries.overReplicates;
import static org.bundlemix.report.PlainSummaries.product;
import static org.bundlemix.report.PlainSummaries.rotationVector;
import static org.bundlemix.report.PlainSummaries.scatter;
import static org.bundlemix.report.PlainSummaries.times;
import static org.bundlemix.report.PlainSummaries.unit;
import static org.bundlemix.report.PlainSummaries.vertices;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bundlemix.api.Notation;

/**
 * Observations on one geometry, and each measure of them as a user would compute it.
 *
 * @param draw makes one, given the size of an effect from 0 to 1
 * @param tolerance of a summary, which is more than rounding where the library resamples or aligns
 */
record PlainGeometry(
        String spec,
        BiFunction<Double, Random, double[]> draw,
        Notation notation,
        Map<String, PlainSummaries.Plain> measures,
        double tolerance) {
    private PlainGeometry(String spec, Notation notation, double tolerance, BiFunction<Double, Random, double[]> draw) {
        this(spec, draw, notation, new HashMap<>(), tolerance);
    }

    @Override
    public String toString() {
        return spec;
    }

    static List<PlainGeometry> all() {
        Notation uv = Notation.NONE.withValueNames(List.of("u", "v"));
        Notation decInc = Notation.NONE.withDirectionAngles("inc", "dec").withDegrees(0, 1);
        BiFunction<Double, Random, double[]> twoTypes = (e, r) -> new double[] {
            Math.exp((r.nextDouble() < 0.3 + 0.4 * e ? 3 : 0) + 0.1 * r.nextGaussian()),
            Math.exp(e + 0.3 * r.nextGaussian()) * (r.nextInt(80) == 0 ? 9 : 1)
        };
        BiFunction<Double, Random, double[]> direction = (e, r) -> unit(new double[] {
            1 + 0.15 * r.nextGaussian(), 0.8 * e - 0.4 + 0.15 * r.nextGaussian(), 1 + 0.15 * r.nextGaussian()
        });
        return List.of(
                new PlainGeometry("euclidean", uv, 1e-9, twoTypes).columns(x -> x),
                new PlainGeometry("euclidean:transform=standardize", uv, 1e-9, twoTypes).columns(x -> x),
                new PlainGeometry("euclidean:transform=asinh:5", uv, 1e-9, twoTypes)
                        .columns(x -> Math.log(x / 5 + Math.hypot(1, x / 5))),
                new PlainGeometry("euclidean:transform=log", uv, 1e-9, twoTypes)
                        .ratio("u", row -> row[0])
                        .ratio("v", row -> row[1])
                        .correlation(
                                "correlation of log u and log v", row -> Math.log(row[0]), row -> Math.log(row[1])),
                new PlainGeometry("torus", uv.withDegrees(0), 1e-9, (e, r) ->
                                new double[] {5.5 + 2 * e + 0.5 * r.nextGaussian(), r.nextGaussian()})
                        .angle("u", row -> row[0], 180 / Math.PI)
                        .angle("v", row -> row[1], 1),
                new PlainGeometry("simplex", uv, 1e-9, twoTypes)
                        .number("u", row -> 100 * row[0] / (row[0] + row[1]))
                        .number("v", row -> 100 * row[1] / (row[0] + row[1])),
                new PlainGeometry("sphere", decInc, 1e-7, direction).directions(),
                new PlainGeometry(
                                "axes", decInc, 1e-7, (e, r) -> times(direction.apply(e, r), r.nextBoolean() ? 1 : -1))
                        .axes(),
                new PlainGeometry("so3", Notation.NONE, 1e-7, PlainGeometry::rotation).orientation(row -> row),
                new PlainGeometry("se2", Notation.NONE, 1e-9, (e, r) ->
                                new double[] {r.nextGaussian(), 2 * e + r.nextGaussian(), e + 0.3 * r.nextGaussian()})
                        .number("x", row -> row[0])
                        .number("y", row -> row[1])
                        .angle("heading", row -> row[2], 1),
                new PlainGeometry("se3", Notation.NONE, 1e-7, (e, r) -> {
                            double[] turn = rotation(e, r);
                            return IntStream.range(0, 12)
                                    .mapToDouble(at -> at % 4 == 3 ? r.nextGaussian() : turn[at / 4 * 3 + at % 4])
                                    .toArray();
                        })
                        .number("x", row -> row[3])
                        .number("y", row -> row[7])
                        .number("z", row -> row[11])
                        .orientation(row -> IntStream.range(0, 9)
                                .mapToDouble(at -> row[at / 3 * 4 + at % 3])
                                .toArray()),
                new PlainGeometry(
                                "spd",
                                Notation.NONE.withValueNames(List.of("Fz_Fz", "Fz_Cz", "Cz_Cz")),
                                1e-9,
                                (e, r) -> {
                                    double[] sd = {
                                        Math.exp(0.3 * e + 0.2 * r.nextGaussian()), Math.exp(0.2 * r.nextGaussian())
                                    };
                                    return new double[] {
                                        sd[0] * sd[0],
                                        Math.tanh(0.7 - e + 0.2 * r.nextGaussian()) * sd[0] * sd[1],
                                        sd[1] * sd[1]
                                    };
                                })
                        .ratio("variance of Fz", row -> row[0])
                        .ratio("variance of Cz", row -> row[2])
                        .number("correlation of Cz and Fz", row -> row[1] / Math.sqrt(row[0] * row[2])),
                new PlainGeometry(
                                "grassmann:n=3,p=1",
                                Notation.NONE,
                                1e-9,
                                (e, r) -> times(direction.apply(e + 0.5, r), 3))
                        .parts(),
                new PlainGeometry("product:factors=torus(dim=1)+euclidean(dim=1)", uv, 1e-9, (e, r) ->
                                new double[] {e + 0.4 * r.nextGaussian(), r.nextGaussian()})
                        .angle("u", row -> row[0], 1)
                        .number("v", row -> row[1]),
                new PlainGeometry("contour:segments=12", Notation.NONE, 6e-3, PlainGeometry::outline).outlines(),
                new PlainGeometry(
                                "curve:segments=8,rotation=fixed",
                                Notation.NONE.asGeographic(),
                                1e-6,
                                PlainGeometry::bentLine)
                        .curves(),
                shapes("triangle", 2, 0, 0, 4, 0, 1, 3),
                shapes("landmarks", 2, 0, 0, 4, 0, 5, 3, 1, 4),
                shapes("landmarks:dim=3", 3, 0, 0, 0, 4, 0, 1, 5, 3, 0, 1, 4, 3));
    }

    private PlainGeometry with(String measure, PlainSummaries.Plain plain) {
        measures.put(measure, plain);
        return this;
    }

    private PlainGeometry deviation(String of, ToDoubleFunction<double[]> value) {
        return with("standard deviation of " + of, overReplicates(rows -> Math.sqrt(covariance(rows, value, value))));
    }

    private PlainGeometry number(String name, ToDoubleFunction<double[]> value) {
        return with(name, arithmetic(value)).deviation(name, value);
    }

    private PlainGeometry ratio(String name, ToDoubleFunction<double[]> value) {
        return with(name, geometric(value)).deviation("log " + name, row -> Math.log(value.applyAsDouble(row)));
    }

    private PlainGeometry correlation(String name, ToDoubleFunction<double[]> a, ToDoubleFunction<double[]> b) {
        return with(
                name,
                overReplicates(
                        rows -> covariance(rows, a, b) / Math.sqrt(covariance(rows, a, a) * covariance(rows, b, b))));
    }

    private PlainGeometry columns(DoubleUnaryOperator scale) {
        ToDoubleFunction<double[]> u = row -> scale.applyAsDouble(row[0]);
        ToDoubleFunction<double[]> v = row -> scale.applyAsDouble(row[1]);
        return number("u", u).number("v", v).correlation("correlation of u and v", u, v);
    }

    private PlainGeometry angle(String name, ToDoubleFunction<double[]> radians, double perRadian) {
        UnaryOperator<double[]> vector =
                row -> new double[] {Math.cos(radians.applyAsDouble(row)), Math.sin(radians.applyAsDouble(row))};
        return with(name, (side, start) -> {
                    double[] mean = meanOfOwn(side, vector, PlainSummaries::unit);
                    return Math.atan2(mean[1], mean[0]) * perRadian;
                })
                .with("mean resultant length of " + name, scatter(rows -> norm(meanOf(rows, vector))));
    }

    private PlainGeometry decAndInc(String suffix, Function<List<List<double[]>>, double[]> vector) {
        return with(
                        "dec" + suffix,
                        (side, start) -> Math.toDegrees(Math.atan2(vector.apply(side)[1], vector.apply(side)[0])))
                .with("inc" + suffix, (side, start) -> Math.toDegrees(Math.asin(vector.apply(side)[2])));
    }

    private PlainGeometry directions() {
        return decAndInc("", side -> unit(meanOfOwn(side, row -> row, PlainSummaries::unit)))
                .with("mean resultant length", scatter(rows -> norm(meanOf(rows, row -> row))));
    }

    private PlainGeometry axes() {
        return decAndInc("", side -> leading(meanOfOwn(side, PlainSummaries::outer, tensor -> outer(leading(tensor)))))
                .with("largest eigenvalue of the orientation tensor", scatter(rows -> {
                    double[] axis = leading(meanOf(rows, PlainSummaries::outer));
                    return mean(rows, row -> Math.pow(row[0] * axis[0] + row[1] * axis[1] + row[2] * axis[2], 2));
                }));
    }

    private PlainGeometry orientation(UnaryOperator<double[]> matrix) {
        Function<List<List<double[]>>, double[]> mean =
                side -> nearestRotation(meanOfOwn(side, matrix, PlainSummaries::nearestRotation));
        IntStream.range(0, 3)
                .forEach(axis -> with(
                        "turn about its own " + "xyz".charAt(axis),
                        (side, start) -> rotationVector(product(mean.apply(start), mean.apply(side), true))[axis]));
        return with("mean cosine of the angle to the mean orientation", scatter(rows -> {
            double[] centre = nearestRotation(meanOf(rows, matrix));
            return mean(
                    rows,
                    row -> Math.cos(Math.toRadians(norm(rotationVector(product(centre, matrix.apply(row), true))))));
        }));
    }

    private PlainGeometry parts() {
        IntStream.range(0, 3)
                .forEach(axis -> number(
                        "part of axis " + (axis + 1) + " in the subspace", row -> Math.pow(row[axis] / norm(row), 2)));
        return this;
    }

    private PlainGeometry outlines() {
        Function<ToDoubleFunction<List<double[]>>, ToDoubleFunction<double[]>> of =
                value -> row -> value.applyAsDouble(vertices(row, 2));
        return number("aspect ratio", of.apply(PlainSummaries::aspectRatio))
                .number("circularity", of.apply(z -> 4 * Math.PI * area(z) / Math.pow(length(z, true), 2)))
                .number("solidity", of.apply(z -> area(z) / area(hull(z))))
                .number("convexity", of.apply(z -> length(hull(z), true) / length(z, true)))
                .number("area", of.apply(PlainSummaries::area));
    }

    private PlainGeometry curves() {
        ToDoubleFunction<double[]> first = z -> Math.atan2(z[2] - z[0], z[3] - z[1]);
        ToDoubleFunction<double[]> second = z -> Math.atan2(z[4] - z[2], z[5] - z[3]);
        return number("straightness", z -> Math.hypot(z[4] - z[0], z[5] - z[1]) / length(vertices(z, 2), false))
                .number(
                        "total turning",
                        z -> Math.abs(Math.IEEEremainder(
                                Math.toDegrees(second.applyAsDouble(z) - first.applyAsDouble(z)), 360)))
                .number("length", z -> length(vertices(z, 2), false))
                .angle("heading of the first half", first, 180 / Math.PI)
                .angle("heading of the second half", second, 180 / Math.PI);
    }

    /** The specimens all come upright, so a landmark's place is that after turning each to the shape halfway through the effect. */
    private static PlainGeometry shapes(String spec, int space, double... body) {
        Function<Double, double[]> moved = e -> IntStream.range(0, body.length)
                .mapToDouble(j -> body[j] + (j == body.length - 1 ? 0.3 * e : 0))
                .toArray();
        PlainGeometry shapes = new PlainGeometry(
                spec,
                Notation.NONE,
                6e-3,
                (e, r) -> times(
                        Arrays.stream(moved.apply(e))
                                .map(x -> 7 + x + 0.03 * r.nextGaussian())
                                .toArray(),
                        r.nextDouble(1, 2)));
        List<double[]> target = centred(vertices(moved.apply(0.5), space));
        ToDoubleFunction<double[]> size = row -> centroidSize(vertices(row, space));
        for (int a = 0; a < target.size(); a++) {
            int own = a;
            IntStream.range(0, space)
                    .forEach(axis -> shapes.with("xyz".charAt(axis) + " of landmark " + (own + 1), arithmetic(row -> {
                        List<double[]> z = centred(vertices(row, space));
                        double[] turn = nearestRotation(IntStream.range(0, 9)
                                .mapToDouble(at -> at / 3 >= space || at % 3 >= space
                                        ? (at == 8 ? 100 : 0)
                                        : IntStream.range(0, z.size())
                                                .mapToDouble(i -> target.get(i)[at / 3] * z.get(i)[at % 3])
                                                .sum())
                                .toArray());
                        return 100
                                * IntStream.range(0, space)
                                        .mapToDouble(k -> turn[3 * axis + k] * z.get(own)[k])
                                        .sum()
                                / size.applyAsDouble(row);
                    })));
            IntStream.range(a + 1, target.size())
                    .forEach(b -> shapes.ratio(
                            "distance from " + (own + 1) + " to " + (b + 1),
                            row -> 100
                                    * apart(
                                            vertices(row, space).get(own),
                                            vertices(row, space).get(b))
                                    / size.applyAsDouble(row)));
        }
        return shapes.number("centroid size", size);
    }

    private static double[] rotation(double effect, Random random) {
        double[] near = {0, -1, 0.4 * effect, 1, 0, 0, 0, 0.4 * effect, 1};
        return nearestRotation(
                Arrays.stream(near).map(x -> x + 0.1 * random.nextGaussian()).toArray());
    }

    private static double[] outline(double effect, Random random) {
        double stretch = 1.4 + 0.5 * effect + 0.08 * random.nextGaussian();
        double lobes = random.nextDouble(0.06, 0.12);
        return IntStream.range(0, 240)
                .mapToDouble(j -> {
                    double angle = Math.PI * (j - j % 2) / 120;
                    return (1 + lobes * Math.cos(4 * angle))
                            * (j % 2 == 0 ? stretch * Math.cos(angle) : Math.sin(angle));
                })
                .toArray();
    }

    private static double[] bentLine(double effect, Random random) {
        double first = -0.6 + effect + 0.2 * random.nextGaussian();
        double second = 1.2 + 0.2 * random.nextGaussian();
        return times(
                new double[] {
                    0,
                    0,
                    Math.sin(first),
                    Math.cos(first),
                    Math.sin(first) + Math.sin(second),
                    Math.cos(first) + Math.cos(second)
                },
                random.nextDouble(50, 90));
    }
}
