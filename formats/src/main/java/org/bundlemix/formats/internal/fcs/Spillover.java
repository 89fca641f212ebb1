package org.bundlemix.formats.internal.fcs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * Fluorescence compensation, which undoes the spillover of each dye into the other detectors. Row i of the file's
 * spillover matrix S is the signal of dye i in each detector, so the dye amounts are the measured row vector times S⁻¹.
 *
 * @param channels the indices of the channels that the matrix covers, in the matrix's order
 * @param unmixing the transpose of S⁻¹
 */
record Spillover(int[] channels, double[][] unmixing) {
    private static final double MAX_CONDITION_NUMBER = 1e10;

    static Optional<String> textOf(DataSet set) {
        return Stream.of("$SPILLOVER", "SPILL", "$SPILL", "SPILLOVER")
                .flatMap(keyword -> set.text(keyword).stream())
                .findFirst();
    }

    static Spillover of(DataSet set, List<Channel> all) {
        List<String> parts = textOf(set)
                .map(text -> Stream.of(text.split(",")).map(String::strip).toList())
                .orElseThrow(() -> new BadInputException(Message.of(
                        ReadRemedies.COMPENSATE,
                        " needs a spillover matrix, but this file has none in its $SPILLOVER or SPILL keyword")));
        int n = !parts.isEmpty() && parts.get(0).matches("[1-9]\\d{0,2}") ? Integer.parseInt(parts.get(0)) : 0;
        double[] entries =
                parts.stream().skip(1L + n).mapToDouble(Parsing::parse).toArray();
        if (n == 0 || entries.length != n * n || !Vectors.isFinite(entries)) {
            throw new BadInputException(
                    "the file's spillover matrix is malformed: expected a count n, then n channel names, then n² numbers");
        }
        Matrices.Svd svd = Matrices.svd(Matrices.rows(entries, n));
        if (!(svd.values()[0] < MAX_CONDITION_NUMBER * svd.values()[n - 1])) {
            throw new BadInputException("the file's spillover matrix is singular, so the events cannot be compensated");
        }
        // With the SVD S = U Σ V', the transpose of S⁻¹ is S V Σ⁻² V'.
        double[][] scaled = new double[n][];
        Arrays.setAll(scaled, k -> Vectors.scaled(svd.right()[k], 1 / svd.values()[k]));
        return new Spillover(
                parts.subList(1, n + 1).stream()
                        .mapToInt(name -> Channel.named(name, all))
                        .toArray(),
                Matrices.times(Matrices.timesTransposed(Matrices.rows(entries, n), scaled), scaled, n));
    }

    /** Compensates one event's values in place. */
    void compensate(double[] event) {
        double[] amounts = Matrices.apply(unmixing, Indices.select(event, channels));
        for (int i = 0; i < channels.length; i++) {
            event[channels[i]] = amounts[i];
        }
    }
}
