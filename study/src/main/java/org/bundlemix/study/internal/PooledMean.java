package org.bundlemix.study.internal;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Descent;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;

/** The Fréchet mean of all populations pooled, from sums over one population at a time. */
public final class PooledMean {
    private static final String STAGE = "Finding the pooled mean";

    /** A population's own mean, and its weight. */
    private record OwnMean(double[] mean, double weight) implements Serializable {}

    private PooledMean() {}

    /** Descends from the mean of the populations' own means, a start that moves with the data under any isometry. */
    public static FrechetMean of(Visits visits) {
        return of(visits, Indices.all(visits.count()), Visit::sample);
    }

    /** Does the same for a part of each of the populations at some places. */
    static FrechetMean of(Visits visits, int[] places, Visit.Work<Sample> part) {
        Manifold manifold = visits.recipe().manifold();
        List<OwnMean> parts = visits.quickly(STAGE, places, visit -> {
            Sample sample = part.on(visit);
            return new OwnMean(
                    advised(() -> sample.manifold().mean(sample.points(), sample.weights()))
                            .point(),
                    Vectors.total(sample.weights()));
        });
        double[] weights = parts.stream().mapToDouble(OwnMean::weight).toArray();
        double total = Vectors.total(weights);
        return advised(() -> Descent.run(
                manifold,
                manifold.mean(parts.stream().map(OwnMean::mean).toList(), weights)
                        .point(),
                base -> visits.quickly(STAGE, places, visit -> gradient(part.on(visit), base, total)).stream()
                        .reduce(Descent.Gradient::plus)
                        .orElseThrow()));
    }

    /** Returns a sample's part of the gradient at a point, given the weight of all samples together. */
    private static Descent.Gradient gradient(Sample sample, double[] base, double totalWeight) {
        return Descent.gradient(
                sample.manifold().at(base), sample.pointsOneByOne(), Vectors.scaled(sample.weights(), 1 / totalWeight));
    }

    private static FrechetMean advised(Supplier<FrechetMean> search) {
        try {
            return search.get();
        } catch (BadInputException e) {
            throw new BadInputException(
                    Message.of("the pooled mean, which is the frame's reference, cannot be taken: ", e.problem())
                            .advising("; choose a reference with ", Remedies.REFERENCE),
                    e);
        }
    }
}
