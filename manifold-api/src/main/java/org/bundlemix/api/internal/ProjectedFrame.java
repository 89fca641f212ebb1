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

/**
 * The frame of an embedded manifold obtained by projecting the basis at a reference point onto each tangent space, and
 * taking the nearest orthonormal basis there.
 */
final class ProjectedFrame implements Trivialization {
    private final EmbeddedManifold manifold;
    private final double[] reference;
    private final double[][] referenceBasis;

    ProjectedFrame(EmbeddedManifold manifold, double[] reference) {
        Points.require(manifold, reference, "the reference");
        this.manifold = manifold;
        this.reference = reference.clone();
        TangentSpace space = manifold.at(reference);
        this.referenceBasis = new double[manifold.dimension()][];
        Arrays.setAll(referenceBasis, k -> space.vector(Vectors.axis(referenceBasis.length, k)));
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
        double[][] axes = EmbeddedTangents.nearestBasis(manifold, point, referenceBasis)
                .orElseThrow(() -> new BadInputException(Message.of(
                                "the tangent space at ",
                                Texts.brief(point),
                                " is at a right angle to the tangent space at the frame's reference point, so the projected frame is not defined there")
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
