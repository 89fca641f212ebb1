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

/** Fits a Gaussian to each part of a soft partition, and learns how far the populations differ within it. */
final class SharedLearning {
    /** A component whose spread is not yet pooled, with what each population has of it. */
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
        // The soft part's mean is near the centre, and only anchors the populations' own, so one step will do.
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

        // The pooled covariance includes the scatter of the populations' means, which each mixture has in its mean
        // instead.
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

    /** Returns a multiple that is no multiple of a base, since it is to be the base of the populations' own. */
    private static Covariance scaled(Covariance covariance, double multiple) {
        return Covariances.factorOf(covariance) instanceof FactorOfPoints few
                ? Covariances.of(covariance.dimension(), few.scaled(multiple))
                : Covariance.ofFactor(
                        covariance.dimension(), covariance.scaled(multiple).factor());
    }

    /** Many rows are multiplied out, which is several times faster than compressing them. A few long ones in flat space are not kept at all. */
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
