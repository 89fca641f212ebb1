package org.bundlemix.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Rows;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * A named set of raw observations to which one mixture is fitted. The observations are as read from the input, and have
 * not yet been converted to points of a manifold. The values are stored in one contiguous array, with optional ids,
 * labels, weights and sampling units. Every factory method copies its data, and throws {@link BadInputException} if
 * there are no observations.
 */
public final class Population implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;
    private final Rows values;
    private final RowMetadata facts;
    private final Notation notation;

    private Population(String name, Rows values, RowMetadata facts, Notation notation) {
        if (values.isEmpty()) {
            throw new BadInputException("population '" + name + "' is empty");
        }
        this.name = name;
        this.values = values;
        this.facts = facts;
        this.notation = notation;
    }

    /** Creates a population from a list of observations, keeping their ids, labels and other metadata. */
    public static Population of(String name, List<Observation> observations) {
        return ofValues(name, observations.stream().map(Observation::ownValues).toList())
                .with(RowMetadata.of(observations));
    }

    /**
     * Creates a population with one observation for each array of values. The observations have no cluster labels, and
     * each observation's id is its index. The same holds for every factory method of this class that takes arrays.
     */
    public static Population ofValues(String name, List<double[]> values) {
        return new Population(name, Rows.of(values), RowMetadata.NONE, Notation.NONE);
    }

    /** Creates a population with one observation for each row of a matrix. */
    public static Population ofRows(String name, double[][] rows) {
        return ofValues(name, Arrays.asList(rows));
    }

    /** Creates a population with one observation for each row of a single-precision matrix. */
    public static Population ofRows(String name, float[][] rows) {
        return ofValues(name, ComputedList.of(rows.length, i -> widened(rows[i])));
    }

    /**
     * Creates a population from a flat row-major array, in which each run of {@code width} values is one observation.
     */
    public static Population ofRows(String name, double[] values, int width) {
        return ofValues(name, Rows.owning(values.clone(), rowsIn(name, values.length, width)));
    }

    /**
     * Creates a population from a flat row-major array of floats, in which each run of {@code width} values is one
     * observation.
     */
    public static Population ofRows(String name, float[] values, int width) {
        return ofValues(name, Rows.owning(widened(values), rowsIn(name, values.length, width)));
    }

    /**
     * Creates a population in which each observation is a matrix, flattened row by row. Examples are covariance
     * matrices, rotation matrices, and shapes with one vertex per row.
     */
    public static Population ofMatrices(String name, double[][][] matrices) {
        return ofValues(name, ComputedList.of(matrices.length, i -> flattened(name, i, Arrays.asList(matrices[i]))));
    }

    /** Creates a population in which each observation is a single-precision matrix, flattened row by row. */
    public static Population ofMatrices(String name, float[][][] matrices) {
        return ofValues(
                name,
                ComputedList.of(
                        matrices.length,
                        i -> flattened(
                                name,
                                i,
                                Stream.of(matrices[i]).map(Population::widened).toList())));
    }

    /**
     * Creates a population from a sample of points on a manifold. Each point is converted to a raw observation, and
     * keeps its cluster label and weight.
     */
    public static Population ofSample(String name, Sample sample) {
        Population weighted = ofValues(
                        name,
                        sample.points().stream()
                                .map(sample.manifold()::toObservation)
                                .toList())
                .withWeights(sample.weights());
        return sample.labels().map(weighted::withLabels).orElse(weighted);
    }

    private static int rowsIn(String name, int values, int width) {
        if (values % Checks.atLeast("the number of values in a row (one observation) of a population", width, 1) != 0) {
            throw new BadInputException("population '" + name + "': " + values + " values do not make whole rows of "
                    + width + " values each; the array's length must be a multiple of the row length");
        }
        return values / width;
    }

    private static double[] widened(float[] values) {
        double[] wide = new double[values.length];
        for (int i = 0; i < wide.length; i++) {
            wide[i] = values[i];
        }
        return wide;
    }

    private static double[] flattened(String name, int index, List<double[]> rows) {
        if (rows.stream().anyMatch(row -> row.length != rows.get(0).length)) {
            throw new BadInputException(
                    "population '" + name + "': the matrix at index " + index + " has rows of different lengths");
        }
        return Vectors.join(rows);
    }

    /**
     * Returns a copy of this population with names for the coordinates that make up an observation, such as "x", "y"
     * and "z". The report uses these names.
     */
    public Population withCoordinateNames(List<String> names) {
        return withNotation(notation.withValueNames(names));
    }

    /**
     * Returns a copy with the given {@link Notation}: the names, units and conventions of the input. The notation
     * replaces any coordinate names that were set earlier.
     */
    public Population withNotation(Notation notation) {
        return new Population(name, values, facts, notation);
    }

    /** Returns a copy with the given ids, one for each observation. */
    public Population withIds(List<String> ids) {
        requireOneEach("ids", ids.size());
        return with(facts.withIds(List.copyOf(ids).toArray(String[]::new)));
    }

    /**
     * Returns a copy with a cluster label for each observation. Each label must be non-negative or {@link Fit#OUTLIER}.
     */
    public Population withLabels(int[] labels) {
        requireOneEach("labels", labels.length);
        Arrays.stream(labels).forEach(label -> Checks.atLeast("an observation's cluster label", label, Fit.OUTLIER));
        return with(facts.withLabels(labels.clone()));
    }

    /** Returns a copy with a weight for each observation. Each weight must be finite and non-negative. */
    public Population withWeights(double[] weights) {
        requireOneEach("weights", weights.length);
        Arrays.stream(weights).forEach(weight -> Checks.notNegative("an observation's weight", weight));
        return with(facts.withWeights(weights.clone()));
    }

    /**
     * Returns a copy with each observation's {@link Observation#withUnit sampling unit}, such as a day or a dish. An
     * empty string means that the observation belongs to no sampling unit.
     */
    public Population withUnits(List<String> units) {
        requireOneEach("units", units.size());
        return with(facts.withUnits(
                units.stream().allMatch(String::isEmpty)
                        ? new String[0]
                        : List.copyOf(units).toArray(String[]::new)));
    }

    /**
     * Returns a copy with each observation's {@link Observation#withTag tag}, a text annotation such as a known cell
     * type. An empty string means that the observation has no tag.
     */
    public Population withTags(List<String> tags) {
        requireOneEach("tags", tags.size());
        return with(facts.withTags(
                tags.stream().allMatch(String::isEmpty)
                        ? new String[0]
                        : List.copyOf(tags).toArray(String[]::new)));
    }

    /** Returns a copy that records the file from which all the observations were read, for use in messages. */
    public Population withSource(String source) {
        return with(facts.withSource(source, new long[0]));
    }

    /**
     * Returns a copy of this population that records where its observations came from. {@code source} names a table (a
     * data frame), and {@code rows} gives each observation's row number in that table.
     *
     * @param shown whether errors and warnings about an observation give its row number; see {@link
     *     Observation#withRow}
     */
    public Population withRows(String source, int[] rows, boolean shown) {
        requireOneEach("rows", rows.length);
        return with(facts.withSource(
                source,
                Arrays.stream(rows)
                        .mapToLong(row -> Observation.lineOfRow(row, shown))
                        .toArray()));
    }

    /**
     * Returns a copy of this population with a {@link Observation#withNote metadata column}, such as "group" or
     * "batch". {@code cells} holds the column's text for each observation.
     */
    public Population withNotes(String column, List<String> cells) {
        requireOneEach("cells in column '" + column + "'", cells.size());
        return with(facts.withNotes(column, List.copyOf(cells).toArray(String[]::new)));
    }

    /** Returns the population of the observations at the given indices, with all their metadata. */
    public Population select(int[] indices) {
        Rows selected = Rows.of(Rows.select(values, indices));
        // Only the metadata are needed here, so the values are left empty.
        List<Observation> chosen = Arrays.stream(indices)
                .mapToObj(row -> facts.observation(row, new double[0]))
                .toList();
        return new Population(name, selected, RowMetadata.of(chosen), notation);
    }

    /**
     * Returns a copy in which each observation's values are replaced by the corresponding array of {@code others}. All
     * metadata are kept.
     */
    public Population withValues(List<double[]> others) {
        requireOneEach("rows of values", others.size());
        return new Population(name, Rows.of(others), facts, notation);
    }

    private Population with(RowMetadata changed) {
        return new Population(name, values, changed, notation);
    }

    private void requireOneEach(String what, int count) {
        Checks.count(what + " in population '" + name + "'", count, size());
    }

    /**
     * Returns the names of the coordinates that make up an observation, such as "x", "y" and "z", or an empty list if
     * they are unnamed.
     */
    public List<String> coordinateNames() {
        return notation.valueNames();
    }

    /** Returns the names, units and conventions with which this population's input was written. */
    public Notation notation() {
        return notation;
    }

    /** Returns the population's name. */
    public String name() {
        return name;
    }

    /**
     * Returns the observations in input order, as a lazy list that creates each {@link Observation} when it is read.
     */
    public List<Observation> observations() {
        return ComputedList.of(size(), row -> facts.observation(row, values.get(row)));
    }

    /**
     * Returns a lazy list with one array of values for each observation. Every access to the list makes a new copy of
     * that array.
     */
    public List<double[]> values() {
        return values;
    }

    /** Returns each observation's weight. The weights are all 1 unless others were set. */
    public double[] weights() {
        return facts.weights().length == 0
                ? Vectors.filled(size(), 1)
                : facts.weights().clone();
    }

    /**
     * Returns each observation's cluster label, or empty if no observation is labelled. If only some are labelled, the
     * rest get {@link Fit#OUTLIER}.
     */
    public Optional<int[]> labels() {
        return Optional.of(facts.labels())
                .filter(labels -> labels.length > 0)
                .map(labels -> Arrays.stream(labels)
                        .map(label -> Math.max(label, Fit.OUTLIER))
                        .toArray());
    }

    /**
     * Returns each observation's sampling unit, such as a day or a dish, or empty if no observation has one. If only
     * some observations belong to a sampling unit, the rest get an empty string.
     */
    public Optional<List<String>> units() {
        return Optional.of(facts.units()).filter(units -> units.length > 0).map(List::of);
    }

    /**
     * Returns each observation's text in the named {@link Observation#withNote metadata column}, or empty if there is
     * no such column. The column name is matched ignoring case.
     */
    public Optional<List<String>> notes(String column) {
        return facts.notes().entrySet().stream()
                .filter(own -> own.getKey().equalsIgnoreCase(column))
                .findFirst()
                .map(own -> List.of(own.getValue()));
    }

    /**
     * Returns each observation's tag (a text annotation, such as a known cell type), or empty if no observation has
     * one. If only some have a tag, the rest get an empty string.
     */
    public Optional<List<String>> tags() {
        return Optional.of(facts.tags()).filter(tags -> tags.length > 0).map(List::of);
    }

    /** Returns the number of observations in the population. */
    public int size() {
        return values.size();
    }

    /** Returns the observations' ids, or an empty array if every id is just the observation's index. */
    String[] statedIds() {
        return facts.ids();
    }

    @Override
    public String toString() {
        return "Population[" + name + ", " + Texts.counted(size(), "observation") + "]";
    }
}
