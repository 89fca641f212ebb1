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
 * Observations as they were read, before any geometry has looked at them. They are one block of numbers, with any ids, labels,
 * weights and units beside it. Every factory copies what it is given, and throws a {@link BadInputException} if that is empty.
 */
public final class Population implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;
    private final Rows values;
    private final RowFacts facts;
    private final Notation notation;

    private Population(String name, Rows values, RowFacts facts, Notation notation) {
        if (values.isEmpty()) {
            throw new BadInputException("population '" + name + "' is empty");
        }
        this.name = name;
        this.values = values;
        this.facts = facts;
        this.notation = notation;
    }

    /** Returns a population of observations. */
    public static Population of(String name, List<Observation> observations) {
        return ofValues(name, observations.stream().map(Observation::ownValues).toList())
                .with(RowFacts.of(observations));
    }

    /** Returns a population of unlabelled observations whose ids are their indices. So does each factory that takes arrays. */
    public static Population ofValues(String name, List<double[]> values) {
        return new Population(name, Rows.of(values), RowFacts.NONE, Notation.NONE);
    }

    /** Returns a population with one observation in each row. */
    public static Population ofRows(String name, double[][] rows) {
        return ofValues(name, Arrays.asList(rows));
    }

    /** Returns a population with one observation in each row. */
    public static Population ofRows(String name, float[][] rows) {
        return ofValues(name, ComputedList.of(rows.length, i -> widened(rows[i])));
    }

    /** Returns a population whose observations lie end to end, each of so many values. */
    public static Population ofRows(String name, double[] values, int width) {
        return ofValues(name, Rows.owning(values.clone(), rowsIn(name, values.length, width)));
    }

    /** Returns a population whose observations lie end to end, each of so many values. */
    public static Population ofRows(String name, float[] values, int width) {
        return ofValues(name, Rows.owning(widened(values), rowsIn(name, values.length, width)));
    }

    /** Returns a population of matrices, each taken row by row: covariances, rotations, or shapes with a vertex in each row. */
    public static Population ofMatrices(String name, double[][][] matrices) {
        return ofValues(name, ComputedList.of(matrices.length, i -> flattened(name, i, Arrays.asList(matrices[i]))));
    }

    /** Returns a population of matrices, each taken row by row. */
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

    /** Returns a sample's points as observations, with their labels and weights. */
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
        if (values % Checks.atLeast("the width of a row", width, 1) != 0) {
            throw new BadInputException(
                    "population '" + name + "': " + values + " values do not make whole rows of " + width);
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
            throw new BadInputException("population '" + name + "': the rows of matrix " + index + " differ in length");
        }
        return Vectors.join(rows);
    }

    /** Returns this population with a name for each value of an observation, which the report then uses. */
    public Population withCoordinateNames(List<String> names) {
        return withNotation(notation.withValueNames(names));
    }

    /** Returns this population with how its input was written, the names of its values included. */
    public Population withNotation(Notation notation) {
        return new Population(name, values, facts, notation);
    }

    /** Returns this population with an id for each observation. */
    public Population withIds(List<String> ids) {
        requireOneEach("ids", ids.size());
        return with(facts.withIds(List.copyOf(ids).toArray(String[]::new)));
    }

    /** Returns this population with a cluster label for each observation: 0 or more, or {@link Fit#OUTLIER}. */
    public Population withLabels(int[] labels) {
        requireOneEach("labels", labels.length);
        Arrays.stream(labels).forEach(label -> Checks.atLeast("a label", label, Fit.OUTLIER));
        return with(facts.withLabels(labels.clone()));
    }

    /** Returns this population with a weight for each observation, which is not negative. */
    public Population withWeights(double[] weights) {
        requireOneEach("weights", weights.length);
        Arrays.stream(weights).forEach(weight -> Checks.notNegative("a weight", weight));
        return with(facts.withWeights(weights.clone()));
    }

    /** Returns this population with each observation's {@link Observation#withUnit unit}, or an empty text for none. */
    public Population withUnits(List<String> units) {
        requireOneEach("units", units.size());
        return with(facts.withUnits(
                units.stream().allMatch(String::isEmpty)
                        ? new String[0]
                        : List.copyOf(units).toArray(String[]::new)));
    }

    /** Returns this population with each observation's {@link Observation#withTag tag}, or an empty text for none. */
    public Population withTags(List<String> tags) {
        requireOneEach("tags", tags.size());
        return with(facts.withTags(
                tags.stream().allMatch(String::isEmpty)
                        ? new String[0]
                        : List.copyOf(tags).toArray(String[]::new)));
    }

    /** Returns this population with the file that all of it came from, for messages. */
    public Population withSource(String source) {
        return with(facts.withSource(source, new long[0]));
    }

    /** Returns this population with the data frame that it came from, and the number of each observation's row there; see {@link Observation#withRow}. */
    public Population withRows(String source, int[] rows, boolean shown) {
        requireOneEach("rows", rows.length);
        return with(facts.withSource(
                source,
                Arrays.stream(rows)
                        .mapToLong(row -> Observation.lineOfRow(row, shown))
                        .toArray()));
    }

    /** Returns this population with each observation's {@link Observation#withNote note} in a column. */
    public Population withNotes(String column, List<String> cells) {
        requireOneEach("cells in column '" + column + "'", cells.size());
        return with(facts.withNotes(column, List.copyOf(cells).toArray(String[]::new)));
    }

    /** Returns some of the observations, with all that is known of them. */
    public Population select(int[] indices) {
        Rows selected = Rows.of(Rows.select(values, indices));
        // The facts need no values.
        List<Observation> chosen = Arrays.stream(indices)
                .mapToObj(row -> facts.observation(row, new double[0]))
                .toList();
        return new Population(name, selected, RowFacts.of(chosen), notation);
    }

    /** Returns this population with other values for each observation, and all else that is known of it. */
    public Population withValues(List<double[]> others) {
        requireOneEach("rows of values", others.size());
        return new Population(name, Rows.of(others), facts, notation);
    }

    private Population with(RowFacts changed) {
        return new Population(name, values, changed, notation);
    }

    private void requireOneEach(String what, int count) {
        Checks.count(what + " in population '" + name + "'", count, size());
    }

    /** Returns the names of an observation's values, or none if they have none. */
    public List<String> coordinateNames() {
        return notation.valueNames();
    }

    /** Returns how its input was written. */
    public Notation notation() {
        return notation;
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the observations, in input order. Each is made when it is asked for. */
    public List<Observation> observations() {
        return ComputedList.of(size(), row -> facts.observation(row, values.get(row)));
    }

    /** Returns each observation's values, copied when they are asked for. */
    public List<double[]> values() {
        return values;
    }

    /** Returns the weights. */
    public double[] weights() {
        return facts.weights().length == 0
                ? Vectors.filled(size(), 1)
                : facts.weights().clone();
    }

    /** Returns the labels, if any observation has one. The others then count as {@link Fit#OUTLIER}. */
    public Optional<int[]> labels() {
        return Optional.of(facts.labels())
                .filter(labels -> labels.length > 0)
                .map(labels -> Arrays.stream(labels)
                        .map(label -> Math.max(label, Fit.OUTLIER))
                        .toArray());
    }

    /** Returns the units, if any observation has one. The others then have an empty text. */
    public Optional<List<String>> units() {
        return Optional.of(facts.units()).filter(units -> units.length > 0).map(List::of);
    }

    /** Returns the observations' {@link Observation#withNote notes} in a column, which is named in any letter case. */
    public Optional<List<String>> notes(String column) {
        return facts.notes().entrySet().stream()
                .filter(own -> own.getKey().equalsIgnoreCase(column))
                .findFirst()
                .map(own -> List.of(own.getValue()));
    }

    /** Returns the tags, if any observation has one. The others then have an empty text. */
    public Optional<List<String>> tags() {
        return Optional.of(facts.tags()).filter(tags -> tags.length > 0).map(List::of);
    }

    /** Returns the number of observations. */
    public int size() {
        return values.size();
    }

    /** Returns the ids, or none if each is its index. */
    String[] statedIds() {
        return facts.ids();
    }

    @Override
    public String toString() {
        return "Population[" + name + ", " + Texts.counted(size(), "observation") + "]";
    }
}
