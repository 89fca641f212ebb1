package org.bundlemix.api.internal;

import java.util.Arrays;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.EmbeddedManifold;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** The basis at a reference point, projected on each tangent space and made orthonormal there with the least change. */
final class ProjectedFrame implements Trivialization {
    private final EmbeddedManifold manifold;
    private final double[] reference;
    private final double[][] home;

    ProjectedFrame(EmbeddedManifold manifold, double[] reference) {
        Points.require(manifold, reference, "the reference");
        this.manifold = manifold;
        this.reference = reference.clone();
        TangentSpace space = manifold.at(reference);
        this.home = new double[manifold.dimension()][];
        Arrays.setAll(home, k -> space.vector(Vectors.axis(home.length, k)));
    }

    @Override
    public Spec spec() {
        return Spec.of("projected");
    }

    @Override
    public Manifold manifold() {
        return manifold;
    }

    @Override
    public Optional<double[]> reference() {
        return Optional.of(reference.clone());
    }

    @Override
    public Basis at(double[] base) {
        double[] point = base.clone();
        double[][] axes = EmbeddedTangents.nearestBasis(manifold, point, home)
                .orElseThrow(() -> new BadInputException(Message.of(
                                "the tangent space at ",
                                Texts.brief(point),
                                " stands at a right angle to the one at the frame's reference")
                        .advising("; choose a reference nearer the data with ", Remedies.REFERENCE)));
        return new Basis() {
            @Override
            public double[] coordinates(double[] vector) {
                return EmbeddedTangents.coordinates(manifold, point, axes, vector);
            }

            @Override
            public double[] vector(double[] coordinates) {
                return Matrices.applyTransposed(axes, coordinates, point.length);
            }
        };
    }

    @Override
    public String toString() {
        return "projected from " + Texts.brief(reference) + " on " + manifold.spec();
    }
}
