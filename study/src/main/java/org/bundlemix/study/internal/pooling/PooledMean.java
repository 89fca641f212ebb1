package org.bundlemix.study.internal.pooling;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Descent;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.internal.visits.Visit;
import org.bundlemix.study.internal.visits.Visits;

/** The Fréchet mean of all populations pooled, from sums over one population at a time. */
@SuppressWarnings("serial") // Tasks are serializable lambdas, which javac distrusts in any package below "internal".
public final class PooledMean {
    private static final String STAGE = "Finding the pooled mean";

    /** A population's own mean, and its weight. */
    private record OwnMean(double[] mean, boolean converged, double weight) implements Serializable {
        static OwnMean of(Sample sample) {
            FrechetMean own = advised(sample::mean);
            return new OwnMean(own.point(), own.converged(), Vectors.total(sample.weights()));
        }
    }

    private PooledMean() {}

    /** Descends from the mean of the populations' own means, a start that moves with the data under any isometry. */
    public static FrechetMean of(Visits visits) {
        return of(visits, Indices.all(visits.count()), Visit::sample);
    }

    /** Does the same for a part of each of the populations at some places. */
    static FrechetMean of(Visits visits, int[] places, Visit.Work<Sample> part) {
        try (Meter meter = Meter.open(STAGE)) {
            List<OwnMean> parts = meter.part(
                    0,
                    places.length == 1 ? 1 : 0.5,
                    () -> visits.quickly(STAGE, places, visit -> OwnMean.of(part.on(visit))));
            return parts.size() == 1 && parts.get(0).converged
                    ? FrechetMean.of(parts.get(0).mean, true, 0)
                    : meter.part(0.5, 1, () -> advised(() -> descend(visits, places, part, parts)));
        }
    }

    private static FrechetMean descend(Visits visits, int[] places, Visit.Work<Sample> part, List<OwnMean> parts) {
        Manifold manifold = visits.recipe().manifold();
        double[] weights = parts.stream().mapToDouble(OwnMean::weight).toArray();
        double total = Vectors.total(weights);
        return Descent.run(
                manifold,
                Meter.silently(() ->
                                manifold.mean(parts.stream().map(OwnMean::mean).toList(), weights))
                        .point(),
                base -> visits.quickly(STAGE, places, visit -> gradient(part.on(visit), base, total)).stream()
                        .reduce(Descent.Gradient::plus)
                        .orElseThrow());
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
