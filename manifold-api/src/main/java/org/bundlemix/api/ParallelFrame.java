package org.bundlemix.api;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;

/** The basis at a reference point, carried along shortest geodesics. */
final class ParallelFrame implements Trivialization {
    private final Manifold manifold;
    private final double[] reference;
    private final TangentSpace home;

    ParallelFrame(Manifold manifold, double[] reference) {
        Points.require(manifold, reference, "the reference");
        this.manifold = manifold;
        this.reference = reference.clone();
        this.home = manifold.at(this.reference);
        if (home.transportTo(reference).isEmpty()) {
            throw new BadInputException(manifold.spec() + " has no parallel transport, and so no parallel frame");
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
            return new Carried(
                    home,
                    home.transportTo(base.clone()).orElseThrow(),
                    manifold.at(base).transportTo(reference).orElseThrow());
        } catch (BadInputException e) {
            throw new BadInputException(
                    Message.of(
                                    "the mean ",
                                    Texts.brief(base),
                                    " is on the cut locus of the frame's reference ",
                                    Texts.brief(reference),
                                    " (",
                                    e.problem(),
                                    ")")
                            .advising("; choose a reference nearer the data with ", Remedies.REFERENCE),
                    e);
        }
    }

    private record Carried(Basis home, UnaryOperator<double[]> outward, UnaryOperator<double[]> homeward)
            implements Basis {
        @Override
        public double[] coordinates(double[] vector) {
            return home.coordinates(homeward.apply(vector));
        }

        @Override
        public double[] vector(double[] coordinates) {
            return outward.apply(home.vector(coordinates));
        }
    }

    @Override
    public String toString() {
        return "parallel from " + Texts.brief(reference) + " on " + manifold.spec();
    }
}
