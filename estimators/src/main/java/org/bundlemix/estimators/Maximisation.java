package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.kit.Parallel;

/**
 * The maximisation step of EM.
 *
 * @param penalty the BIC penalty per free parameter
 * @param fullMeans whether each Fréchet mean is iterated to convergence, rather than moved by one gradient step
 */
record Maximisation(
        WeightedPoints cloud, EmRun.Model model, Expectation expectation, double penalty, boolean fullMeans) {
    /** A fitted component, whose mass is its total responsibility for the weighted points. */
    record Component(double mass, double[] mean, CovarianceStructure.FittedCovariance shape) {}

    /**
     * Returns the updated components for the indices in {@code kept}. {@code means} holds the current means of all
     * components, including those that are being dropped.
     */
    List<Component> components(int[] kept, List<double[]> means, IntFunction<CovarianceFamily> family) {
        boolean fromPoints = fullMeans || expectation.scatters().isEmpty();
        if (model.family().sharing() != CovarianceFamily.Sharing.NOTHING) {
            return together(kept, means, family.apply(0), fromPoints);
        }
        if (fromPoints) {
            return Parallel.map(
                    kept.length,
                    j -> fromPoints(
                            kept[j], means.get(kept[j]), family.apply(kept[j]).structure()));
        }

        return Arrays.stream(kept)
                .mapToObj(k -> fromSums(
                        expectation.scatters().get(k),
                        means.get(k),
                        family.apply(k).structure()))
                .toList();
    }

    private List<Component> together(int[] kept, List<double[]> means, CovarianceFamily family, boolean fromPoints) {
        record Charted(ScaledChart chart, Deviations deviations) {}
        IntFunction<Charted> charted = k -> {
            if (!fromPoints) {
                return new Charted(
                        model.chart(means.get(k)),
                        Deviations.of(expectation.scatters().get(k)));
            }
            WeightedPoints own = expectation.members(cloud, k);
            ScaledChart chart = chartFor(own, means.get(k));
            return new Charted(
                    chart,
                    Deviations.of(own.points().stream().map(chart::coordinates).toList(), own.weights()));
        };
        List<Charted> parts = fromPoints
                ? Parallel.map(kept.length, j -> charted.apply(kept[j]))
                : Arrays.stream(kept).mapToObj(charted).toList();
        List<CovarianceStructure.FittedCovariance> shapes =
                family.fit(parts.stream().map(Charted::deviations).toList(), model.pooledVariance(), penalty);
        return IntStream.range(0, kept.length)
                .mapToObj(j -> new Component(
                        parts.get(j).deviations.mass(),
                        parts.get(j).chart.point(shapes.get(j).average()),
                        shapes.get(j)))
                .toList();
    }

    private Component fromPoints(int k, double[] mean, CovarianceStructure structure) {
        WeightedPoints own = expectation.members(cloud, k);
        ScaledChart chart = chartFor(own, mean);
        CovarianceStructure.FittedCovariance shape = structure.fit(
                own.points().stream().map(chart::coordinates).toList(), own.weights(), model.pooledVariance(), penalty);
        return new Component(own.mass(), chart.point(shape.average()), shape);
    }

    private Component fromSums(Scatter scatter, double[] mean, CovarianceStructure structure) {
        CovarianceStructure.FittedCovariance shape = structure.fit(scatter, model.pooledVariance(), penalty);
        return new Component(scatter.mass(), model.chart(mean).point(shape.average()), shape);
    }

    private ScaledChart chartFor(WeightedPoints own, double[] mean) {
        return model.chart(
                fullMeans
                        ? FrechetMean.descend(cloud.manifold(), own.points(), own.weights(), mean)
                                .point()
                        : mean);
    }
}
