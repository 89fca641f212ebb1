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

/** Computes the Fréchet mean of all populations pooled, by accumulating sums over one population at a time. */
@SuppressWarnings("serial") // Tasks are serializable lambdas, which javac distrusts in any package below "internal".
public final class PooledMean {
    private static final String STAGE = "Finding the pooled mean";

    /** The Fréchet mean of one population, with the population's total weight. */
    private record PopulationMean(double[] mean, boolean converged, double weight) implements Serializable {
        static PopulationMean of(Sample sample) {
            FrechetMean own = withAdviceOnFailure(sample::mean);
            return new PopulationMean(own.point(), own.converged(), Vectors.total(sample.weights()));
        }
    }

    private PooledMean() {}

    /**
     * Returns the pooled Fréchet mean. The gradient descent starts from the mean of the populations' means, a start
     * that is equivariant under isometries.
     */
    public static FrechetMean of(Visits visits) {
        return of(visits, Indices.all(visits.count()), Visit::sample);
    }

    /**
     * Returns the pooled Fréchet mean of the points that {@code part} selects from each of the populations at
     * {@code indices}.
     */
    static FrechetMean of(Visits visits, int[] indices, Visit.Work<Sample> part) {
        try (Meter meter = Meter.open(STAGE)) {
            List<PopulationMean> parts = meter.part(
                    0,
                    indices.length == 1 ? 1 : 0.5,
                    () -> visits.quickly(STAGE, indices, visit -> PopulationMean.of(part.on(visit))));
            return parts.size() == 1 && parts.get(0).converged
                    ? FrechetMean.of(parts.get(0).mean, true, 0)
                    : meter.part(0.5, 1, () -> withAdviceOnFailure(() -> descend(visits, indices, part, parts)));
        }
    }

    private static FrechetMean descend(
            Visits visits, int[] indices, Visit.Work<Sample> part, List<PopulationMean> parts) {
        Manifold manifold = visits.recipe().manifold();
        double[] weights = parts.stream().mapToDouble(PopulationMean::weight).toArray();
        double total = Vectors.total(weights);
        return Descent.run(
                manifold,
                Meter.silently(() -> manifold.mean(
                                parts.stream().map(PopulationMean::mean).toList(), weights))
                        .point(),
                base -> visits.quickly(STAGE, indices, visit -> gradient(part.on(visit), base, total)).stream()
                        .reduce(Descent.Gradient::plus)
                        .orElseThrow());
    }

    /**
     * Returns one sample's contribution to the gradient at {@code base}, where {@code totalWeight} is the weight of all
     * samples together.
     */
    private static Descent.Gradient gradient(Sample sample, double[] base, double totalWeight) {
        return Descent.gradient(
                sample.manifold().at(base), sample.pointsOneByOne(), Vectors.scaled(sample.weights(), 1 / totalWeight));
    }

    private static FrechetMean withAdviceOnFailure(Supplier<FrechetMean> search) {
        try {
            return search.get();
        } catch (BadInputException e) {
            throw new BadInputException(
                    Message.of(
                                    "the moving frame's default reference point is the Fréchet mean of all populations, but that mean cannot be computed: ",
                                    e.problem())
                            .advising("; choose a reference point with ", Remedies.REFERENCE),
                    e);
        }
    }
}
