package org.bundlemix.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MixtureDensity;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * Distributions centred on a manifold's origin, whose densities with respect to the Riemannian volume are known from
 * textbooks and do not rely on the exponential map. They serve as importance sampling proposals for integrating a
 * mixture's density.
 */
final class TextbookLaws {
    /** A sampled point, with its log-density under the distribution that it was drawn from. */
    record Draw(double[] point, double logDensity) {}

    record Integral(double value, double standardError) {}

    private static final int CHUNK = 5000;

    private TextbookLaws() {}

    static Integral integral(MixtureDensity density, Function<RandomGenerator, Draw> law, int draws) {
        double[] ratios = Vectors.join(Parallel.chunks(draws, CHUNK, (from, to) -> {
            RandomGenerator random = Randoms.stream(7, from);
            return Stream.generate(() -> law.apply(random))
                    .limit(to - from)
                    .mapToDouble(draw -> Math.exp(density.logPdf(draw.point) - draw.logDensity))
                    .toArray();
        }));
        double mean = Vectors.total(ratios) / draws;
        return new Integral(mean, Math.sqrt(Vectors.squaredDistance(ratios, Vectors.filled(draws, mean))) / draws);
    }

    /**
     * Returns a sampler of a distribution that is somewhat wider than a Gaussian at the origin with standard deviation
     * {@code deviation}.
     */
    static Function<RandomGenerator, Draw> about(Manifold manifold, double deviation) {
        int d = manifold.dimension();
        double[] origin = manifold.origin();
        double narrow = Math.min(1, 1.5 * deviation);
        return switch (manifold.spec().name()) {
            case "sphere" -> random -> angular(List.of(origin), List.of(), narrow, random);
            case "so3" ->
                random -> {
                    // The unit quaternions cover the rotations twice, and distances between them are half as long.
                    Draw quaternion = angular(List.of(Vectors.axis(4, 0)), List.of(), narrow / 2, random);
                    return new Draw(manifold.toPoint(quaternion.point), quaternion.logDensity + Math.log(2.0 / 8));
                };
            case "landmarks" -> shapes(origin, d == origin.length - 4 ? 2 : 3, narrow);
            case "grassmann" -> random -> planes(manifold, narrow, random);
            case "spd" -> random -> wishart((int) Math.sqrt(origin.length), deviation, random);
            case "hyperbolic" -> random -> hyperboloid(d, 1.5 * deviation, random);
            default -> throw new IllegalArgumentException("no textbook law on " + manifold.spec());
        };
    }

    /**
     * Draws from the angular central Gaussian (Tyler 1987), with standard deviation 1 along the orthonormal axes {@code
     * wide}, 0 along the axes {@code absent}, and {@code narrow} in all other directions.
     */
    private static Draw angular(List<double[]> wide, List<double[]> absent, double narrow, RandomGenerator random) {
        int length = wide.get(0).length;
        double[] x = Randoms.normal(length, random);
        absent.forEach(axis -> Vectors.add(x, -Vectors.dot(axis, x), axis));
        wide.forEach(axis -> Vectors.add(x, (1 / narrow - 1) * Vectors.dot(axis, x), axis));
        double[] unit = Vectors.unit(x);
        double along = wide.stream()
                .mapToDouble(axis -> Math.pow(Vectors.dot(axis, unit), 2))
                .sum();
        int n = length - absent.size();
        return new Draw(
                unit,
                -(n - wide.size()) * Math.log(narrow)
                        - n / 2.0 * Math.log(along + (1 - along) / (narrow * narrow))
                        - logArea(n));
    }

    /**
     * Returns a sampler of landmark shapes. The density is that of a rotation-invariant distribution on preshapes,
     * multiplied by the volume of the preshape's orbit under rotation.
     */
    private static Function<RandomGenerator, Draw> shapes(double[] origin, int m, double narrow) {
        int k = origin.length / m;
        Function<double[], Stream<double[]>> inEachAxis = column -> IntStream.range(0, m)
                .mapToObj(axis -> IntStream.range(0, origin.length)
                        .mapToDouble(i -> i % m == axis ? column[i / m] : 0)
                        .toArray());
        List<double[]> shifts =
                inEachAxis.apply(Vectors.unit(Vectors.filled(k, 1))).toList();
        List<double[]> affine = Stream.of(Matrices.svd(Matrices.transposed(Matrices.rows(origin, m), m))
                        .right())
                .flatMap(inEachAxis)
                .toList();
        return random -> {
            Draw preshape = angular(affine, shifts, Math.min(1, narrow * m), random);
            double[] moments = Matrices.eigen(Matrices.gram(Matrices.transposed(Matrices.rows(preshape.point, m), m)))
                    .values();
            double logOrbit = m == 2
                    ? Math.log(2 * Math.PI)
                    : Math.log(8 * Math.PI * Math.PI)
                            + Arrays.stream(moments)
                                            .map(moment -> Math.log(1 - moment))
                                            .sum()
                                    / 2;
            return new Draw(preshape.point, preshape.logDensity + logOrbit);
        };
    }

    /** Draws from the matrix angular central Gaussian (Chikuse 1990), centred on the span of the first p axes. */
    private static Draw planes(Manifold manifold, double narrow, RandomGenerator random) {
        int p = Integer.parseInt(
                Objects.requireNonNull(manifold.spec().options().get("p")));
        int n = manifold.origin().length / p;
        double[] basis = Randoms.normal(n * p, random);
        Arrays.setAll(basis, i -> i < p * p ? basis[i] : narrow * basis[i]);
        double[] point = manifold.toPoint(basis);
        double[] whitened = IntStream.range(0, n * p)
                .mapToDouble(i -> i < p * p ? point[i] : point[i] / narrow)
                .toArray();
        double logVolume = IntStream.range(0, p)
                .mapToDouble(i -> logArea(n - i) - logArea(p - i))
                .sum();
        return new Draw(
                point,
                -p * (n - p) * Math.log(narrow)
                        - n / 2.0 * logDeterminant(Matrices.gram(Matrices.transposed(Matrices.rows(whitened, p), p)))
                        - logVolume);
    }

    /**
     * Draws from the Wishart distribution with mean I. The affine-invariant volume element is 2^(n (n - 1) / 4)
     * |X|^(-(n + 1) / 2) dX.
     */
    private static Draw wishart(int n, double deviation, RandomGenerator random) {
        int freedom = Math.max(n + 1, (int) (1 / (deviation * deviation)));
        double[][] x = Matrices.gram(
                Matrices.rows(Vectors.scaled(Randoms.normal(n * freedom, random), 1 / Math.sqrt(freedom)), freedom));
        double trace = IntStream.range(0, n).mapToDouble(i -> x[i][i]).sum();
        double logGamma = n * (n - 1) / 4.0 * Math.log(Math.PI)
                + IntStream.range(0, n)
                        .mapToDouble(i -> LogGamma.value((freedom - i) / 2.0))
                        .sum();
        return new Draw(
                Vectors.join(List.of(x)),
                freedom / 2.0 * (logDeterminant(x) - trace + n * Math.log(freedom / 2.0))
                        - logGamma
                        - n * (n - 1) / 4.0 * Math.log(2));
    }

    /**
     * Draws a point of the hyperboloid whose spatial coordinates have a multivariate t distribution with three degrees
     * of freedom. The volume element is dx / x0.
     */
    private static Draw hyperboloid(int d, double scale, RandomGenerator random) {
        double[] x = Vectors.scaled(
                Randoms.normal(d, random), scale * Math.sqrt(3) / Vectors.norm(Randoms.normal(3, random)));
        double time = Math.sqrt(1 + Vectors.dot(x, x));
        return new Draw(
                Vectors.join(List.of(new double[] {time}, x)),
                LogGamma.value((3 + d) / 2.0)
                        - LogGamma.value(1.5)
                        - d / 2.0 * Math.log(3 * Math.PI * scale * scale)
                        - (3 + d) / 2.0 * Math.log1p(Vectors.dot(x, x) / (3 * scale * scale))
                        + Math.log(time));
    }

    private static double logDeterminant(double[][] symmetric) {
        return Arrays.stream(Matrices.eigen(symmetric).values()).map(Math::log).sum();
    }

    /** Returns the logarithm of the surface area of the unit sphere in R^n. */
    private static double logArea(int n) {
        return Math.log(2) + n / 2.0 * Math.log(Math.PI) - LogGamma.value(n / 2.0);
    }
}
