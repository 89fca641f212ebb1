package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.InferredColumns;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.typed.Cells;
import org.bundlemix.formats.internal.typed.InMemoryTable;
import org.bundlemix.formats.internal.typed.RowNames;
import org.bundlemix.formats.internal.typed.TypedTable;

/** Gives each observation the non-coordinate information in its row: id, label, type name, weight, unit and notes. */
final class RowRoles {
    /** Text labels get numeric codes from this value upward, so that they cannot collide with numeric labels. */
    private static final int FIRST_WORD_LABEL = 1_000_000_000;

    private final TypedTable table;
    private final Columns columns;
    private final ObservationSink sink;
    private final int[] sharedByVertices;
    private final int[] kept;
    private final boolean tagsMayBeDigits;

    /** Interns repeated strings, so that a large table does not hold a copy for every row. */
    private final Map<String, String> words = new HashMap<>();

    RowRoles(TypedTable table, Columns columns, ObservationSink sink) {
        this.table = table;
        this.columns = columns;
        this.sink = sink;
        this.kept = IntStream.concat(Arrays.stream(columns.noted()), Arrays.stream(columns.compared()))
                .toArray();
        this.tagsMayBeDigits = columns.tag() != columns.label()
                && columns.tag() >= 0
                && !table.columns().get(columns.tag()).levels().isEmpty();
        this.sharedByVertices = IntStream.concat(
                        IntStream.of(columns.label(), columns.weight(), columns.unit()), Arrays.stream(columns.noted()))
                .filter(c -> c >= 0)
                .toArray();
    }

    void describe() {
        Arrays.stream(columns.id())
                .forEach(column -> sink.assume("The observations' ids were read from " + table.describe(column)));
        new TreeMap<>(Map.of("labels", columns.label(), "weights", columns.weight(), "names of types", columns.tag()))
                .forEach((role, column) -> {
                    if (column >= 0) {
                        sink.assume("The " + role + " were read from " + table.describe(column));
                    }
                });
    }

    /** Throws if a vertex's row gives a different label, weight, unit or note than the first row of the same shape. */
    void requireSame(Cells first, Cells row) {
        for (int column : sharedByVertices) {
            String cell = row.text(column);
            if (!cell.isEmpty() && !cell.equals(first.text(column)) && row.number(column) != first.number(column)) {
                throw table.error(
                        row,
                        table.describe(column) + " is '" + cell + "', but '" + first.text(column) + "' on "
                                + first.place()
                                + " of the same shape; all vertices of a shape must agree in this column");
            }
        }
    }

    Observation observation(String population, Cells row, double[] values) {
        String id = columns.id().length == 0 ? "" : RowNames.joined(row, columns.id());
        Observation observation = row.asSourceOf(Observation.of(id.isEmpty() ? sink.nextId(population) : id, values));
        if (columns.label() >= 0) {
            observation = observation.withLabel(label(row));
        }
        observation = columns.tag() < 0 ? observation : observation.withTag(tag(row));
        observation = columns.weight() < 0 ? observation : observation.withWeight(weight(row));
        observation = columns.unit() < 0 ? observation : observation.withUnit(unit(row));
        for (int column : kept) {
            observation = observation.withNote(table.names().get(column), interned(note(row, column)));
        }
        return observation;
    }

    /**
     * Adds ids, labels, type names, weights, units and notes to a whole population at once, as {@link #observation}
     * does for one row.
     */
    Population withRoles(Population bare, InMemoryTable frame, int[] rowIndices) {
        List<Cells> rows = ComputedList.of(rowIndices.length, i -> frame.row(rowIndices[i]));
        Function<Function<Cells, String>, List<String>> each =
                cell -> rows.stream().map(cell).toList();
        Population population = frame.asSourceOf(bare, rowIndices);
        if (columns.id().length > 0) {
            List<String> ids = each.apply(row -> RowNames.joined(row, columns.id()));
            population = population.withIds(
                    ComputedList.of(ids.size(), i -> ids.get(i).isEmpty() ? Integer.toString(i) : ids.get(i)));
        }
        population = columns.label() < 0
                ? population
                : population.withLabels(rows.stream().mapToInt(this::label).toArray());
        population = columns.tag() < 0 ? population : population.withTags(each.apply(this::tag));
        population = columns.weight() < 0
                ? population
                : population.withWeights(rows.stream().mapToDouble(this::weight).toArray());
        population = columns.unit() < 0 ? population : population.withUnits(each.apply(this::unit));
        for (int column : kept) {
            population =
                    population.withNotes(table.names().get(column), each.apply(row -> interned(note(row, column))));
        }
        return population;
    }

    private String tag(Cells row) {
        return tagsMayBeDigits || Double.isNaN(row.number(columns.tag())) ? interned(row.level(columns.tag())) : "";
    }

    private String unit(Cells row) {
        if (row.isMissing(columns.unit())) {
            throw table.error(
                    row,
                    table.describe(columns.unit())
                            + " is empty, but every observation needs a value in the unit column, which names its experimental unit (such as a day or a dish)");
        }
        return interned(row.text(columns.unit()));
    }

    /**
     * Returns a cell's text for a note, changing a decimal comma to a point so that the note still parses as a number.
     */
    private String note(Cells row, int column) {
        String cell = row.level(column);
        return cell.indexOf(',') >= 0 && !Double.isNaN(row.number(column)) ? Texts.exact(row.number(column)) : cell;
    }

    private String interned(String word) {
        return words.computeIfAbsent(word, cell -> table.isHeld() ? cell : InferredColumns.level(cell));
    }

    private double weight(Cells row) {
        double weight = row.number(columns.weight());
        if (!(weight >= 0)) {
            throw table.error(
                    row,
                    (weight < 0
                                    ? Message.of("the weight ", weight, " is negative")
                                    : Message.of(
                                            table.describe(columns.weight()),
                                            " is ",
                                            row.whyNoNumber(columns.weight())))
                            .advising(
                                    "; if this column does not hold observation weights, give ",
                                    ReadRemedies.none(ReadRemedies.WEIGHT_COLUMN)));
        }
        return weight;
    }

    private int label(Cells row) {
        String cell = row.level(columns.label());
        double value = row.number(columns.label());
        if (Double.isNaN(value)) {
            return cell.isEmpty() ? Fit.OUTLIER : FIRST_WORD_LABEL + sink.numberOf(cell);
        }
        if (value != Math.rint(value) || value < Fit.OUTLIER || value >= FIRST_WORD_LABEL) {
            throw table.error(
                    row,
                    Message.of(
                                    "the label '",
                                    cell,
                                    "' is invalid: a cluster label must be text, a whole number from 0 to 999999999, or -1 for an outlier")
                            .advising(
                                    "; if this column does not hold cluster labels, give ",
                                    ReadRemedies.none(ReadRemedies.LABEL_COLUMN)));
        }
        return (int) value;
    }
}
