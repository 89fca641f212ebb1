package org.bundlemix.api;

import java.util.Arrays;
import java.util.Objects;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The result of evaluating a mixture at every point of a sample: each point's most probable component, the posterior
 * probability of every component, and the log-density.
 */
public final class Prediction {
    private final int components;

    /** The posterior probabilities in row-major order, with a row for each point and a column for each component. */
    private final double[] probabilities;

    /** The log-density of each point, or an empty array if the mixture has no density. */
    private final double[] logDensities;

    Prediction(int components, double[] probabilities, double[] logDensities) {
        this.components = components;
        this.probabilities = probabilities;
        this.logDensities = logDensities;
    }

    /** Returns the number of points at which the mixture was evaluated. */
    public int size() {
        return probabilities.length / components;
    }

    /** Returns the index of the most probable mixture component for the point at index {@code point}. */
    public int component(int point) {
        return Vectors.argMax(probabilities(point));
    }

    /**
     * Returns the posterior probability of each mixture component for the point at index {@code point}. If a covariance
     * is singular, the mixture has no density, and probability 1 goes to the component whose mean is nearest to the
     * point.
     */
    public double[] probabilities(int point) {
        Objects.checkIndex(point, size());
        return Arrays.copyOfRange(probabilities, point * components, (point + 1) * components);
    }

    /**
     * Returns the mixture's {@link MixtureDensity#logPdf log-density} at the point with index {@code point}.
     *
     * @throws BadInputException if a covariance is singular, so that the mixture has no density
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
