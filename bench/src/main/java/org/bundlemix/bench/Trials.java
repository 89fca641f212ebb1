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
 * Generates populations from four Gaussian types in 6 dimensions, with unit variances, centres 5 apart, and shares of
 * 40, 30, 20 and 10%. Each population has its own random effects: on its log shares, on a shift of all its points, and
 * on each type's mean. Each {@code with} method returns a modified copy.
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

    /** Returns the centre of a type. A fifth type (index 4) exists, but has a share of zero unless one is set. */
    static double[] centre(int type) {
        return Vectors.scaled(Vectors.axis(DIMENSION, type), APART / Math.sqrt(2));
    }

    /** Returns the index of the type whose centre is nearest to {@code mean}. */
    static int typeAt(List<Double> mean) {
        return Vectors.argMax(mean.stream().limit(TYPES + 1).mapToDouble(x -> x).toArray());
    }

    Trials withSize(int points) {
        return with(copy -> copy.size = points);
    }

    /** Sets one type's share. The other types keep their relative proportions. */
    Trials withShare(int type, double share) {
        return with(copy -> {
            copy.shares = Vectors.scaled(shares, (1 - share) / (1 - shares[type]));
            copy.shares[type] = share;
        });
    }

    /** Adds {@code more} to the types' shares, element by element. */
    Trials withMoreShares(double... more) {
        return with(copy -> copy.shares = Vectors.sum(shares, 1, more));
    }

    /** Adds {@code more} to the logarithms of the types' shares, element by element. */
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

    /**
     * Sets the between-population standard deviations of the log shares, of the shift of all points, and of each type's
     * mean.
     */
    Trials withNoise(double ofShares, double ofAll, double ofTypes) {
        return with(copy -> copy.noise = new double[] {ofShares, ofAll, ofTypes});
    }

    /** Sets the correlation of the last two coordinates within every type. */
    Trials withCorrelation(double within) {
        return with(copy -> copy.correlation = within);
    }

    /**
     * Sets the proportion of outliers, which lie 30 standard deviations from their type's mean in a random direction.
     */
    Trials withOutliers(double share) {
        return with(copy -> copy.outliers = share);
    }

    /** Gives the points within each type a multivariate t distribution with three degrees of freedom. */
    Trials withHeavyTails() {
        return with(copy -> copy.heavyTails = true);
    }

    /** Multiplies the standard deviations of the first type by {@code factor}. */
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
