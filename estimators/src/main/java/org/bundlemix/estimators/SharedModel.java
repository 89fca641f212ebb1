package org.bundlemix.estimators;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;

/**
 * The model that {@link SharedComponents} learns, acting as the estimator that fits one population given the shared
 * components.
 */
final class SharedModel implements Estimator {
    private final SoftPartition partition;
    private final GaussianMixture pooled;
    private final List<SharedComponent> components;

    SharedModel(SoftPartition partition, Trivialization frame, List<SharedComponent> components) {
        this.partition = partition;
        this.components = components;
        this.pooled = GaussianMixture.of(
                frame,
                each(SharedComponent::mass),
                components.stream().map(SharedComponent::gaussian).toList());
    }

    /** Rebuilds the model from the form that {@link #stored} returns. */
    static SharedModel from(PooledModel model) {
        GaussianMixture pooled = model.mixture();
        Manifold manifold = pooled.manifold();
        int length = manifold.origin().length;
        List<double[]> centres = List.of(Matrices.rows(parameter(model, "centres", pooled.size() * length), length));
        centres.forEach(centre -> Points.require(manifold, centre, "a cluster centre in the stored model"));
        List<Pooling> means = poolings(model, "mean");
        List<Pooling> spreads = poolings(model, "spread");
        return new SharedModel(
                new SoftPartition(manifold, centres, parameter(model, "width", 1)[0]),
                pooled.frame(),
                IntStream.range(0, pooled.size())
                        .mapToObj(k -> new SharedComponent(
                                pooled.weights()[k],
                                pooled.components().get(k),
                                manifold.at(pooled.components().get(k).mean()),
                                means.get(k),
                                spreads.get(k)))
                        .toList());
    }

    PooledModel stored() {
        return PooledModel.of(pooled)
                .withParameter("centres", Vectors.join(partition.centres()))
                .withParameter("width", partition.width())
                .withParameter(
                        "meanVariance", each(component -> component.mean().variance()))
                .withParameter("meanKappa", each(component -> component.mean().kappa()))
                .withParameter(
                        "spreadVariance", each(component -> component.spread().variance()))
                .withParameter(
                        "spreadKappa", each(component -> component.spread().kappa()));
    }

    @Override
    public Fit fit(Sample sample, Trivialization frame, long seed) {
        if (!frame.isSameAs(pooled.frame())
                || !sample.manifold().spec().equals(frame.manifold().spec())) {
            throw new BadInputException(
                    "the shared components were learned in a different frame (choice of tangent bases) or on a different manifold than this fit uses; fit the sample on the model's manifold and in the model's frame");
        }
        WeightedPoints cloud = WeightedPoints.forOnePass(sample);
        int[] labels = new int[cloud.size()];
        List<ComponentMoments> moments = moments(cloud, labels);
        double scale = SharedComponent.commonScale(components, moments, cloud.mass());
        List<Gaussian> adapted = IntStream.range(0, components.size())
                .mapToObj(k -> components.get(k).adapted(moments.get(k), scale))
                .toList();
        return Fit.of(
                GaussianMixture.of(
                        frame,
                        moments.stream().mapToDouble(ComponentMoments::mass).toArray(),
                        adapted),
                labels,
                Diagnostics.EXACT);
    }

    /**
     * Returns the points' moments in each component, in one pass, and writes to {@code labels} the component of which
     * each point has the largest membership.
     */
    private List<ComponentMoments> moments(WeightedPoints cloud, int[] labels) {
        ComponentMoments.Sums[] sums = components.stream()
                .map(component -> new ComponentMoments.Sums(component.space()))
                .toArray(ComponentMoments.Sums[]::new);
        if (cloud.manifold() instanceof BlockGeometry) {
            double[][] weights = partition.weights(cloud);
            IntStream.range(0, sums.length)
                    .forEach(k -> ComponentMoments.expect(components.get(k).space(), cloud.points(), weights[k]));
        }
        partition.forEach(cloud.points(), (i, point, shares) -> {
            labels[i] = Vectors.argMax(shares);
            for (int k = 0; k < shares.length; k++) {
                if (shares[k] > 0) {
                    sums[k].add(point, cloud.weights()[i] * shares[k]);
                }
            }
        });
        return Stream.of(sums).map(ComponentMoments.Sums::moments).toList();
    }

    private double[] each(ToDoubleFunction<SharedComponent> value) {
        return components.stream().mapToDouble(value).toArray();
    }

    private static List<Pooling> poolings(PooledModel model, String quantity) {
        double[] variances =
                parameter(model, quantity + "Variance", model.mixture().size());
        double[] kappas = parameter(model, quantity + "Kappa", variances.length);
        return IntStream.range(0, kappas.length)
                .mapToObj(k -> new Pooling(
                        Checks.notNegative(
                                "each variance in the stored model's parameter '" + quantity + "Variance'",
                                variances[k]),
                        Checks.notNegative(
                                "each shrinkage strength in the stored model's parameter '" + quantity + "Kappa'",
                                kappas[k])))
                .toList();
    }

    private static double[] parameter(PooledModel model, String name, int length) {
        double[] values = model.parameter(name);
        Checks.count("values in the stored model's parameter '" + name + "'", values.length, length);
        return values;
    }
}
