package org.bundlemix.lie;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Claims;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentParts;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;

/**
 * Compositions of D positive parts that sum to 1, under Aitchison's (1986) metric: the Euclidean distance between
 * centred log-ratios. They form a group under perturbation (part-wise multiplication, then normalisation). Coordinate j
 * of a tangent vector, counted from 1, is the change in the isometric log-ratio (j log x_(j+1) - log x_1 - ... - log
 * x_j) / √(j (j + 1)). Every operation costs O(D).
 *
 * @param zeros the proportion that replaces a zero part, or 0 to reject observations that contain a zero
 */
record Simplex(int parts, double zeros) implements LieGroup {
    Simplex {
        Checks.between("the number of parts in a composition", parts, 2, Checks.MAX_DIMENSION);
        if (Checks.notNegative("the option zeros (the proportion substituted for a zero amount)", zeros) * (parts - 1)
                >= 1) {
            throw new BadInputException(
                    "simplex: the option zeros is the proportion substituted for a zero amount, and must be below 1 / "
                            + (parts - 1));
        }
    }

    @Override
    public Spec spec() {
        Spec spec = Spec.of("simplex").with("parts", parts);
        return zeros == 0 ? spec : spec.with("zeros", zeros);
    }

    @Override
    public int dimension() {
        return parts - 1;
    }

    @Override
    public double[] origin() {
        return Vectors.filled(parts, 1.0 / parts);
    }

    @Override
    public Optional<String> check(double[] values) {
        return Arrays.stream(values).allMatch(part -> part > 0)
                        && Math.abs(Vectors.total(values) - 1) <= Points.TOLERANCE
                ? Optional.empty()
                : Optional.of("the proportions of a composition must be positive and sum to 1");
    }

    /**
     * Normalises amounts in any unit to sum to 1. Zeros undergo multiplicative replacement, which preserves the ratios
     * between the other parts.
     */
    @Override
    public double[] toPoint(double[] observation) {
        Points.requireWellFormed(this, observation, parts);
        double total = Checks.total("part", observation);
        int[] absent = IntStream.range(0, parts)
                .filter(j -> observation[j] / total == 0)
                .toArray();
        if (absent.length > 0 && zeros == 0) {
            throw new BadInputException(
                    "part " + (absent[0] + 1)
                            + " is zero, so the composition's log-ratios are undefined. Replace zeros by about"
                            + " two thirds of the smallest detectable proportion, as in simplex:zeros=0.001, or merge rare parts");
        }
        return Arrays.stream(observation)
                .map(part -> part / total == 0 ? zeros : part / total * (1 - absent.length * zeros))
                .toArray();
    }

    /** Returns the composition {@code point}, scaled to the same total as {@code like}. */
    @Override
    public double[] toObservationLike(double[] point, double[] like) {
        return Vectors.scaled(point, Vectors.total(like));
    }

    @Override
    public double distance(double[] x, double[] y) {
        return Math.sqrt(Vectors.squaredDistance(balances(x), balances(y)));
    }

    @Override
    public Optional<TangentParts> partsAt(double[] base, List<String> valueNames) {
        return Optional.of(TangentParts.numbered("part ", parts, Simplex::centredLogarithms)
                .namedLike(valueNames));
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return GroupTraits.ofShares(parts, notation);
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return StackedBars.of(this, traits, examples);
    }

    @Override
    public TangentSpace at(double[] base) {
        return new FlatTangents(balances(base), Simplex::balances, Simplex::composition);
    }

    /** Returns the weighted geometric mean of each part, normalised to sum to 1. */
    @Override
    public FrechetMean mean(List<double[]> points, double[] weights) {
        return FrechetMean.of(
                composition(Vectors.combination(
                        points.stream().map(Simplex::balances).toList(),
                        Checks.shares("weight", weights, points.size()))),
                true,
                0);
    }

    /** Draws a bar for each part, scaled so that the tallest bar's height equals the width of the chart. */
    @Override
    public List<Polyline> draw(double[] point) {
        double scale = parts / Vectors.maxAbs(point);
        return IntStream.range(0, parts)
                .mapToObj(j -> Polyline.closed(j, 0, j + 0.8, 0, j + 0.8, scale * point[j], j, scale * point[j]))
                .toList();
    }

    @Override
    public Claims claims() {
        return Claims.none()
                .withRadius(3)
                .withEquivalents((amounts, random) -> Vectors.scaled(amounts, random.nextDouble(0.1, 100)));
    }

    private static double[] balances(double[] composition) {
        double[] balances = new double[composition.length - 1];
        double earlier = 0;
        for (int j = 1; j <= balances.length; j++) {
            earlier += Math.log(composition[j - 1]);
            balances[j - 1] = (j * Math.log(composition[j]) - earlier) / Math.sqrt(j * (j + 1.0));
        }
        return balances;
    }

    private static double[] composition(double[] balances) {
        double[] logs = new double[balances.length + 1];
        double later = 0;
        for (int j = balances.length; j >= 1; j--) {
            double part = balances[j - 1] / Math.sqrt(j * (j + 1.0));
            logs[j] = j * part - later;
            later += part;
        }
        logs[0] = -later;
        double whole = Vectors.logSumExp(logs);
        return Arrays.stream(logs).map(log -> Math.exp(log - whole)).toArray();
    }

    private static double[] centredLogarithms(double[] balances) {
        double[] logs = new double[balances.length + 1];
        double fromLater = 0;
        for (int j = balances.length; j > 0; j--) {
            double step = balances[j - 1] / Math.sqrt(j * (j + 1.0));
            logs[j] = fromLater + j * step;
            fromLater -= step;
        }
        logs[0] = fromLater;
        return logs;
    }
}
