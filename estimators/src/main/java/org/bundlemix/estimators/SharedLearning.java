package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Covariances;
import org.bundlemix.api.internal.FactorOfPoints;
import org.bundlemix.api.internal.Factors;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;

/**
 * Fits a Gaussian to each cluster of a soft partition of the pooled data, and estimates how much the populations differ
 * within each cluster.
 */
final class SharedLearning {
    /**
     * A component before the partial pooling of its spread has been estimated, with each population's moments in that
     * component.
     */
    private record Draft(SharedComponent component, List<ComponentMoments> moments) {}

    private SharedLearning() {}

    static List<SharedComponent> components(
            SoftPartition partition, List<WeightedPoints> populations, Trivialization frame) {
        List<double[][]> weights = Parallel.map(populations.size(), p -> partition.weights(populations.get(p)));
        List<Draft> drafts = Meter.map(
                "Fitting the shared components",
                partition.centres().size(),
                k -> draft(
                        frame,
                        partition.centres().get(k),
                        populations,
                        weights.stream().map(own -> own[k]).toList()));
        List<SharedComponent> components = drafts.stream().map(Draft::component).toList();
        double[] scales = IntStream.range(0, populations.size())
                .mapToDouble(p -> SharedComponent.commonScale(
                        components,
                        drafts.stream().map(draft -> draft.moments.get(p)).toList(),
                        populations.get(p).mass()))
                .toArray();
        return drafts.stream().map(draft -> withSpreadPooled(draft, scales)).toList();
    }

    private static Draft draft(
            Trivialization frame, double[] centre, List<WeightedPoints> populations, List<double[]> weights) {
        double[] all = Vectors.join(weights);
        int[] members = IntStream.range(0, all.length).filter(i -> all[i] > 0).toArray();
        List<double[]> points = Indices.select(WeightedPoints.pool(populations).points(), members);
        double[] shares = Checks.shares("weight", Indices.select(all, members), members.length);
        // The soft cluster's mean is near the k-means centre, and is only the base point for the populations' own
        // means, so one gradient step is enough.
        TangentSpace start = frame.manifold().at(centre);
        double[] mean = start.exp(Points.sumOfLogs(start, points, shares));
        TangentSpace space = frame.manifold().at(mean);
        List<ComponentMoments> moments = IntStream.range(0, populations.size())
                .mapToObj(p -> ComponentMoments.of(space, populations.get(p).points(), weights.get(p)))
                .toList();
        List<ComponentMoments> present =
                moments.stream().filter(own -> !own.isEmpty()).toList();
        double[] counts = each(present, ComponentMoments::count);
        Pooling ofMean = Pooling.of(
                counts,
                each(present, own -> space.inner(own.offset(), own.offset())),
                each(present, ComponentMoments::squares));

        // The pooled covariance includes the scatter between the populations' means. Each population's mixture
        // expresses that scatter in its own mean, so the covariance is scaled down to the variance within populations.
        Covariance pooled = secondMoments(frame, mean, points, shares);
        SharedComponent whole =
                new SharedComponent(Vectors.total(all), Gaussian.of(mean, pooled), space, ofMean, ofMean);
        double within =
                Vectors.dot(each(present, ComponentMoments::mass), each(present, whole::spreadOf)) / whole.mass();
        Covariance covariance = pooled.trace() == 0 || within == 0
                ? Covariance.spherical(frame.rank(), 0)
                : scaled(pooled, within / pooled.trace());
        return new Draft(
                new SharedComponent(whole.mass(), Gaussian.of(mean, covariance), space, ofMean, ofMean), moments);
    }

    private static SharedComponent withSpreadPooled(Draft draft, double[] commonScales) {
        SharedComponent component = draft.component;
        int[] present = IntStream.range(0, commonScales.length)
                .filter(p -> !draft.moments.get(p).isEmpty())
                .toArray();
        List<ComponentMoments> moments = Indices.select(draft.moments, present);
        double[] excesses = Arrays.stream(present)
                .mapToDouble(p -> Math.pow(
                        component.spreadOf(draft.moments.get(p))
                                - commonScales[p]
                                        * component.gaussian().covariance().trace(),
                        2))
                .toArray();
        double[] scatter = each(moments, own -> Math.max(0, own.fourths() - own.squares() * own.squares()));
        return new SharedComponent(
                component.mass(),
                component.gaussian(),
                component.space(),
                component.mean(),
                Pooling.of(each(moments, ComponentMoments::count), excesses, Vectors.sum(excesses, 1, scatter)));
    }

    /**
     * Returns {@code multiple} times the covariance, as a covariance with no {@link Covariance#base() base}, because
     * the result must itself be the base of the populations' covariances.
     */
    private static Covariance scaled(Covariance covariance, double multiple) {
        return Covariances.factorOf(covariance) instanceof FactorOfPoints few
                ? Covariances.of(covariance.dimension(), few.scaled(multiple))
                : Covariance.ofFactor(
                        covariance.dimension(), covariance.scaled(multiple).factor());
    }

    /**
     * Returns the weighted second moments of the points about {@code mean}. With many points the matrix is formed
     * explicitly, which is several times faster than compressing the factor. With few points in a high-dimensional flat
     * space, the factor refers to the points instead of storing rows.
     */
    private static Covariance secondMoments(
            Trivialization frame, double[] mean, List<double[]> points, double[] shares) {
        Chart chart = Chart.of(frame, mean);
        if (Factors.areWide(points.size(), frame.rank())
                && frame.rank() == mean.length
                && points.stream()
                        .allMatch(point -> Arrays.equals(chart.coordinates(point), Vectors.sum(point, -1, mean)))) {
            return Covariances.of(frame.rank(), FactorOfPoints.of(points, shares, mean));
        }
        double[][] rows = new double[shares.length][];
        Arrays.setAll(rows, i -> Vectors.scaled(chart.coordinates(points.get(i)), Math.sqrt(shares[i])));
        int dimension = rows[0].length;
        return rows.length > 2 * dimension
                ? Covariance.ofMatrix(Matrices.gram(Matrices.transposed(rows, dimension)))
                : Covariance.ofFactor(dimension, rows);
    }

    private static double[] each(List<ComponentMoments> moments, ToDoubleFunction<ComponentMoments> value) {
        return moments.stream().mapToDouble(value).toArray();
    }
}
