package org.bundlemix.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Generated populations of four unit Gaussians in 6 dimensions, 5 apart, with shares of 40, 30, 20 and 10%. Each population has noise of its
 * own: in the logarithms of its shares, in a shift of all its points, and in each type's mean. Each {@code with} method returns a changed copy.
 */
final class Trials {
    static final int DIMENSION = 6;
    static final int TYPES = 4;

    private static final double APART = 5;
    private static final double OUTLYING = 30;

    private int size = 200;
    private double[] shares = {0.4, 0.3, 0.2, 0.1, 0};
    private double[] logShifts = new double[TYPES + 1];
    private double[][] shifts = new double[TYPES + 1][DIMENSION];
    private double[] noise = {0.25, 0.1, 0.1};
    private double correlation;
    private double outliers;
    private boolean heavyTails;
    private double spread = 1;

    static Trials usual() {
        return new Trials();
    }

    /** Returns the centre of a type. The fifth is absent unless it is given a share. */
    static double[] centre(int type) {
        return Vectors.scaled(Vectors.axis(DIMENSION, type), APART / Math.sqrt(2));
    }

    /** Returns the type whose centre is nearest. */
    static int typeAt(List<Double> mean) {
        return Vectors.argMax(mean.stream().limit(TYPES + 1).mapToDouble(x -> x).toArray());
    }

    Trials withSize(int points) {
        return with(copy -> copy.size = points);
    }

    /** Sets one type's share. The others keep their proportions. */
    Trials withShare(int type, double share) {
        return with(copy -> {
            copy.shares = Vectors.scaled(shares, (1 - share) / (1 - shares[type]));
            copy.shares[type] = share;
        });
    }

    /** Adds to the shares. */
    Trials withMoreShares(double... more) {
        return with(copy -> copy.shares = Vectors.sum(shares, 1, more));
    }

    /** Adds to the logarithms of the shares. */
    Trials withLogShifts(double... more) {
        return with(copy -> copy.logShifts = Vectors.sum(logShifts, 1, more));
    }

    Trials withShift(double[] shift) {
        return with(copy -> copy.shifts =
                Stream.of(shifts).map(own -> Vectors.sum(own, 1, shift)).toArray(double[][]::new));
    }

    Trials withShift(int type, int axis, double shift) {
        return with(copy -> {
            copy.shifts = Matrices.copy(shifts);
            copy.shifts[type][axis] += shift;
        });
    }

    /** Sets the deviations of the logarithms of the shares, of the common shift, and of each type's mean. */
    Trials withNoise(double ofShares, double ofAll, double ofTypes) {
        return with(copy -> copy.noise = new double[] {ofShares, ofAll, ofTypes});
    }

    /** Correlates the last two coordinates within every type. */
    Trials withCorrelation(double within) {
        return with(copy -> copy.correlation = within);
    }

    /** Sets the share of points that lie 30 deviations out, in any direction. */
    Trials withOutliers(double share) {
        return with(copy -> copy.outliers = share);
    }

    /** Gives the points Student's law with three degrees of freedom. */
    Trials withHeavyTails() {
        return with(copy -> copy.heavyTails = true);
    }

    /** Multiplies the deviations of the first type. */
    Trials withSpread(double factor) {
        return with(copy -> copy.spread = factor);
    }

    Population population(String name, RandomGenerator random) {
        double[] own = new double[shares.length];
        Arrays.setAll(own, type -> shares[type] * Math.exp(logShifts[type] + noise[0] * random.nextGaussian()));
        double[] common = Vectors.scaled(Randoms.normal(DIMENSION, random), noise[1]);
        List<double[]> means = IntStream.range(0, own.length)
                .mapToObj(type -> Vectors.sum(
                        Vectors.sum(Vectors.sum(centre(type), 1, shifts[type]), 1, common),
                        noise[2],
                        Randoms.normal(DIMENSION, random)))
                .toList();
        return Population.ofValues(
                name,
                Stream.generate(() -> {
                            int type = Randoms.pick(own, random);
                            return Vectors.sum(means.get(type), type == 0 ? spread : 1, error(random));
                        })
                        .limit(size)
                        .toList());
    }

    private double[] error(RandomGenerator random) {
        double[] error = Randoms.normal(DIMENSION, random);
        error[DIMENSION - 1] =
                correlation * error[DIMENSION - 2] + Math.sqrt(1 - correlation * correlation) * error[DIMENSION - 1];
        if (random.nextDouble() < outliers) {
            return Vectors.scaled(Vectors.unit(error), OUTLYING);
        }
        return heavyTails ? Vectors.scaled(error, Math.sqrt(3) / Vectors.norm(Randoms.normal(3, random))) : error;
    }

    private Trials with(Consumer<Trials> change) {
        Trials copy = new Trials();
        copy.size = size;
        copy.shares = shares;
        copy.logShifts = logShifts;
        copy.shifts = shifts;
        copy.noise = noise;
        copy.correlation = correlation;
        copy.outliers = outliers;
        copy.heavyTails = heavyTails;
        copy.spread = spread;
        change.accept(copy);
        return copy;
    }
}
