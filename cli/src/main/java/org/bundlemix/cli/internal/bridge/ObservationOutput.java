package org.bundlemix.cli.internal.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Prediction;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Rows;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.ObservationResults;
import org.bundlemix.study.Prepared;

/**
 * The output of {@code predict} or {@code map}: a row of numbers for each observation. The command line writes it as a
 * table, and Python reads it as arrays.
 */
public final class ObservationOutput {
    private final Prepared input;
    private final ObservationShape shape;
    private final List<List<double[]>> rows;
    private final List<String> columns;
    private final Content table;

    private ObservationOutput(
            Prepared input, ObservationShape shape, List<List<double[]>> rows, List<String> columns, Content table) {
        this.input = input;
        this.shape = shape;
        this.rows = rows;
        this.columns = columns;
        this.table = table;
    }

    /**
     * Returns the output of the predict command, in which each row holds the components' posterior probabilities and
     * then the log-density.
     */
    public static ObservationOutput ofPredictions(
            Prepared input, ObservationShape shape, List<Prediction> predictions) {
        return new ObservationOutput(
                input,
                shape,
                predictions.stream()
                        .map(own -> ComputedList.of(own.size(), i -> row(own, i)))
                        .toList(),
                List.of(),
                ObservationResults.predictions(input.populations(), predictions));
    }

    private static double[] row(Prediction prediction, int i) {
        double[] probabilities = prediction.probabilities(i);
        double[] row = Arrays.copyOf(probabilities, probabilities.length + 1);
        row[probabilities.length] = prediction.logDensity(i);
        return row;
    }

    public static ObservationOutput ofImages(Prepared input, ObservationShape shape, List<Population> images) {
        List<Population> written = IntStream.range(0, images.size())
                .mapToObj(p -> ObservationResults.asWritten(
                        images.get(p), input.populations().get(p), shape))
                .toList();
        return new ObservationOutput(
                input,
                shape,
                written.stream().map(Population::values).toList(),
                written.get(0).coordinateNames(),
                out -> ObservationResults.observations(written, shape).writeTo(out));
    }

    public Content table() {
        return table;
    }

    /** Returns the names of the populations. */
    public String[] populations() {
        return input.populations().stream().map(Population::name).toArray(String[]::new);
    }

    /** Returns the names of the input columns that the values correspond to, or an empty array if there are none. */
    public String[] columns() {
        return columns.toArray(String[]::new);
    }

    /** Returns the rows of one population, concatenated. */
    public double[] values(int population) {
        return Rows.of(rows.get(population)).values();
    }

    /**
     * Returns the row of the input data frame that each of a population's observations came from, or -1 where that is
     * unknown.
     */
    public int[] sourceRows(int population) {
        return input.populations().get(population).observations().stream()
                .mapToInt(each -> each.row().orElse(-1))
                .toArray();
    }

    /**
     * Converts concatenated points on the manifold to concatenated observations, in the same notation as the first
     * observation of the input.
     */
    public double[] written(double[] points) {
        Manifold manifold = input.frame().manifold();
        Population first = input.populations().get(0);
        double[][] each = Matrices.rows(points, manifold.origin().length);
        Population like = first.select(new int[each.length]);
        Population others = like.withValues(Parallel.map(
                each.length,
                i -> manifold.toObservationLike(each[i], like.values().get(0))));
        return Vectors.join(ObservationResults.asWritten(others, first, shape).values());
    }
}
