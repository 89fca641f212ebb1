package org.bundlemix.formats.internal.conventions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * Converts one file's coordinates to the order and the units that the manifold expects, and collects warnings about
 * suspicious values.
 */
public final class Coordinates {
    /**
     * Angles of unstated unit probably are degrees if their largest magnitude exceeds this bound (just over 2π), but
     * not {@link #MAX_DEGREES}.
     */
    private static final double MAX_RADIANS = 2 * Math.PI + 0.02;

    private static final double MAX_DEGREES = 720;
    private static final int MIN_ROWS_FOR_INDEX = 8;

    private final ReadOptions options;
    private final List<String> names;
    private final Map<Integer, ReadOptions.AngleUnit> stated;
    private final int[] order;
    private final int[] inDegrees;

    /** The indices of the angles whose unit was not stated anywhere. */
    private final int[] unitUnstated;

    private final boolean changes;
    private double largestAngle;
    private long count;
    private double[] previous = new double[0];

    /** For each coordinate, how often its value was exactly one more than in the previous observation. */
    private final long[] countsUp;

    /**
     * Prepares the conversion of observations with {@code length} values.
     *
     * @param given the column names, or an empty list if there are none
     * @param stated the angle units that the file declares other than through names, by column index
     */
    public Coordinates(
            ObservationShape shape,
            ReadOptions options,
            List<String> given,
            Map<Integer, ReadOptions.AngleUnit> stated,
            int length) {
        List<ObservationShape.Meaning> meanings = shape.meanings(length);
        List<String> header = given.size() == length ? given : Collections.nCopies(length, "");
        boolean plain = meanings.stream().allMatch(meaning -> meaning == ObservationShape.Meaning.PLAIN);
        this.options = options;
        this.stated = stated;
        this.order = plain ? Indices.all(length) : ColumnNames.order(header, meanings);
        this.names = Indices.select(header, order);
        int[] angles = IntStream.range(0, length)
                .filter(j -> meanings.get(j) == ObservationShape.Meaning.ANGLE)
                .toArray();
        if (angles.length == 0
                && options.angles().isPresent()
                && shape.kind() != ObservationKind.DIRECTION
                && !meanings.contains(ObservationShape.Meaning.QUATERNION_REAL)) {
            throw new BadInputException(Message.of(
                    ReadRemedies.ANGLES,
                    " is set, but the observations of this manifold contain no angles; remove that option"));
        }
        this.inDegrees = Arrays.stream(angles)
                .filter(j -> unit(j).equals(Optional.of(ReadOptions.AngleUnit.DEGREES)))
                .toArray();
        this.unitUnstated = Arrays.stream(angles).filter(j -> unit(j).isEmpty()).toArray();
        this.changes = inDegrees.length > 0 || !Arrays.equals(order, Indices.all(length));
        this.countsUp = new long[length];
    }

    private Optional<ReadOptions.AngleUnit> unit(int position) {
        return Optional.ofNullable(stated.get(order[position]))
                .or(options::angles)
                .or(() -> ColumnNames.angleUnit(names.get(position)));
    }

    /** Returns the indices of the values that are converted from degrees to radians. */
    public int[] inDegrees() {
        return inDegrees.clone();
    }

    /** Returns whether {@link #converted} changes or reorders any value. */
    public boolean changesValues() {
        return changes;
    }

    /** Returns the coordinate names in the converted order, or an empty list if the coordinates are unnamed. */
    public List<String> names() {
        return names.stream().allMatch(String::isEmpty) ? List.of() : names;
    }

    /**
     * Returns an observation's values in the order and units that the manifold expects. The argument itself is returned
     * if nothing needs to change.
     */
    public double[] converted(double[] values) {
        if (values.length != order.length) {
            return values;
        }
        double[] converted = changes ? Indices.select(values, order) : values;
        for (int position : inDegrees) {
            converted[position] = Math.toRadians(converted[position]);
        }
        for (int position : unitUnstated) {
            largestAngle = Math.abs(converted[position]) > largestAngle ? Math.abs(converted[position]) : largestAngle;
        }
        for (int j = 0; j < previous.length; j++) {
            countsUp[j] += converted[j] == previous[j] + 1 ? 1 : 0;
        }
        previous = converted;
        count++;
        return converted;
    }

    /**
     * Returns warnings about angles that may be degrees, and about coordinates that look like a time or an index. Call
     * this after all observations have been converted.
     */
    public List<Message> warnings() {
        List<Message> warnings = new ArrayList<>();
        if (largestAngle > MAX_RADIANS && largestAngle <= MAX_DEGREES) {
            warnings.add(Message.of("the angles were read as radians, although some exceed 2π")
                    .advising("; if they are degrees, give ", ReadRemedies.ANGLES.to("degrees", "DEGREES")));
        }
        for (int j = 0;
                j < order.length && order.length > 1 && options.coordinates().isEmpty();
                j++) {
            // A running index may restart in each population, so only three quarters of its steps need to be +1.
            boolean index = count >= MIN_ROWS_FOR_INDEX && 4 * countsUp[j] >= 3 * count;
            if (index || ColumnNames.isTimeOrIndex(names.get(j))) {
                warnings.add(Message.of(
                                names.get(j).isEmpty()
                                        ? "value " + (j + 1) + " of each observation"
                                        : "column '" + names.get(j) + "'",
                                index ? " counts up by one like a row index" : " is named like a time or an index",
                                ", but was read as a coordinate")
                        .advising("; ", ReadRemedies.COLUMNS, " selects the columns to use as coordinates"));
            }
        }
        return warnings;
    }
}
