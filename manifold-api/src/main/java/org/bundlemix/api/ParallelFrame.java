package org.bundlemix.api;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;

/** The frame obtained by parallel transport of the orthonormal basis at a reference point along shortest geodesics. */
final class ParallelFrame implements Trivialization {
    private final Manifold manifold;
    private final double[] reference;
    private final TangentSpace atReference;

    ParallelFrame(Manifold manifold, double[] reference) {
        Points.require(manifold, reference, "the reference");
        this.manifold = manifold;
        this.reference = reference.clone();
        this.atReference = manifold.at(this.reference);
        if (atReference.transportTo(reference).isEmpty()) {
            throw new BadInputException(manifold.spec()
                    + " does not implement parallel transport, which the parallel frame needs; choose another frame");
        }
    }

    @Override
    public Spec spec() {
        return Spec.of("parallel");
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
        try {
            return new TransportedBasis(
                    atReference,
                    atReference.transportTo(base.clone()).orElseThrow(),
                    manifold.at(base).transportTo(reference).orElseThrow());
        } catch (BadInputException e) {
            throw new BadInputException(
                    Message.of(
                                    "the parallel frame is not defined at the mean ",
                                    Texts.brief(base),
                                    ", which is on the cut locus of the frame's reference point ",
                                    Texts.brief(reference),
                                    " (",
                                    e.problem(),
                                    ")")
                            .advising("; choose a reference nearer the data with ", Remedies.REFERENCE),
                    e);
        }
    }

    private record TransportedBasis(
            Basis atReference, UnaryOperator<double[]> fromReference, UnaryOperator<double[]> toReference)
            implements Basis {
        @Override
        public double[] coordinates(double[] vector) {
            return atReference.coordinates(toReference.apply(vector));
        }

        @Override
        public double[] vector(double[] coordinates) {
            return fromReference.apply(atReference.vector(coordinates));
        }
    }

    @Override
    public String toString() {
        return "parallel from " + Texts.brief(reference) + " on " + manifold.spec();
    }
}
