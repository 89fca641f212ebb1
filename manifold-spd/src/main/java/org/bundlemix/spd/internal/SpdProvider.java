package org.bundlemix.spd.internal;

import java.util.Collections;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.spd.Spd;

/** Registers the symmetric positive definite matrices under the manifold name {@code spd}. */
public final class SpdProvider extends NamedProvider implements ManifoldProvider {
    public SpdProvider() {
        super(
                "spd",
                "Symmetric positive definite matrices, given row by row, in full or as the upper triangle",
                Option.of("size", "number of rows of each matrix"),
                Option.of("metric", "affine-invariant", "affine-invariant, log-euclidean or log-cholesky"),
                Option.of("regularize", "0", "fraction of each matrix's mean diagonal entry to add to its diagonal"),
                Option.of("omit", "rows and columns to drop, numbered from 1, as in 3+8; none if left out"));
    }

    @Override
    public Manifold create(Options options) {
        return Spd.of(options.size("size", SpdProvider::side), options.choice("metric", Spd.Metric.class))
                .withRegularization(options.number("regularize"))
                .withOmitted(
                        options.has("omit")
                                ? options.parts("omit").stream()
                                        .mapToInt(SpdProvider::row)
                                        .toArray()
                                : new int[0]);
    }

    @Override
    public ObservationShape observationShape(Options options) {
        return ManifoldProvider.super
                .observationShape(options)
                .withMeanings(length -> Collections.nCopies(length, ObservationShape.Meaning.SYMMETRIC_ENTRY));
    }

    private static int row(String text) {
        if (!text.strip().matches("\\d{1,9}")) {
            throw new BadInputException(
                    "spd: the option omit takes row numbers from 1, as in omit=3+8, not '" + text + "'");
        }
        return Integer.parseInt(text.strip());
    }

    /**
     * Infers the number of rows of a matrix from the number of values in an observation. A count that fits both a full
     * matrix and an upper triangle, such as 36, is read as a full matrix.
     */
    private static int side(int width) {
        int whole = (int) Math.round(Math.sqrt(width));
        int triangle = (int) Math.sqrt(2.0 * width);
        if (whole * whole != width && triangle * (triangle + 1) / 2 != width) {
            throw new BadInputException(
                    width
                            + " values are not a square matrix, nor its upper triangle; the manifold spd needs one of those two, listed row by row");
        }
        return whole * whole == width ? whole : triangle;
    }
}
