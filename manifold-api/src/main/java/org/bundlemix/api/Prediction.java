package org.bundlemix.api;

import java.util.Arrays;
import java.util.Objects;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** What a mixture says of each point of a sample: its component, the probability of each component, and its log-density. */
public final class Prediction {
    private final int components;

    /** Point by point. */
    private final double[] probabilities;

    /** Empty if the mixture has no density. */
    private final double[] logDensities;

    Prediction(int components, double[] probabilities, double[] logDensities) {
        this.components = components;
        this.probabilities = probabilities;
        this.logDensities = logDensities;
    }

    /** Returns the number of points. */
    public int size() {
        return probabilities.length / components;
    }

    /** Returns a point's most probable component. */
    public int component(int point) {
        return Vectors.argMax(probabilities(point));
    }

    /** Returns each component's probability given a point. If the mixture has no density, the nearest mean has all of it. */
    public double[] probabilities(int point) {
        Objects.checkIndex(point, size());
        return Arrays.copyOfRange(probabilities, point * components, (point + 1) * components);
    }

    /**
     * Returns the {@link MixtureDensity#logPdf log-density} at a point.
     *
     * @throws BadInputException if the mixture has no density
     */
    public double logDensity(int point) {
        if (logDensities.length == 0) {
            throw MixtureDensity.singular();
        }
        return logDensities[point];
    }

    @Override
    public String toString() {
        return "Prediction[" + Texts.counted(size(), "point") + ", " + Texts.counted(components, "component") + "]";
    }
}
