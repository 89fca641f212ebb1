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

/** Brings one file's coordinates into the order and the units that the manifold takes, and says where their values raise a doubt. */
public final class Coordinates {
    /** Angles past a turn of radians and within two of degrees look like degrees. */
    private static final double MOST_RADIANS = 2 * Math.PI + 0.02;

    private static final double MOST_DEGREES = 720;
    private static final int FEWEST_OF_AN_INDEX = 8;

    private final ReadOptions options;
    private final List<String> names;
    private final Map<Integer, ReadOptions.AngleUnit> stated;
    private final int[] order;
    private final int[] inDegrees;

    /** The angles whose unit nobody has stated. */
    private final int[] doubtful;

    private final boolean changes;
    private double largestAngle;
    private long count;
    private double[] previous = new double[0];

    /** How often each value was one more than the one before it. */
    private final long[] countsUp;

    /** Takes the columns' names, or none, any units that are stated apart from those, and the number of values in an observation. */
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
                    ReadRemedies.ANGLES, " is given, and no value of this manifold's observations is an angle"));
        }
        this.inDegrees = Arrays.stream(angles)
                .filter(j -> unit(j).equals(Optional.of(ReadOptions.AngleUnit.DEGREES)))
                .toArray();
        this.doubtful = Arrays.stream(angles).filter(j -> unit(j).isEmpty()).toArray();
        this.changes = inDegrees.length > 0 || !Arrays.equals(order, Indices.all(length));
        this.countsUp = new long[length];
    }

    private Optional<ReadOptions.AngleUnit> unit(int place) {
        return Optional.ofNullable(stated.get(order[place]))
                .or(options::angles)
                .or(() -> ColumnNames.angleUnit(names.get(place)));
    }

    /** Returns the places of the values that are converted from degrees. */
    public int[] inDegrees() {
        return inDegrees.clone();
    }

    /** Returns whether {@link #converted} changes any value or its place. */
    public boolean changesValues() {
        return changes;
    }

    /** Returns the names in the order of the values, or none. */
    public List<String> names() {
        return names.stream().allMatch(String::isEmpty) ? List.of() : names;
    }

    /** Returns an observation's values as the manifold takes them: the same array if they are so already. */
    public double[] converted(double[] values) {
        if (values.length != order.length) {
            return values;
        }
        double[] converted = changes ? Indices.select(values, order) : values;
        for (int place : inDegrees) {
            converted[place] = Math.toRadians(converted[place]);
        }
        for (int place : doubtful) {
            largestAngle = Math.abs(converted[place]) > largestAngle ? Math.abs(converted[place]) : largestAngle;
        }
        for (int j = 0; j < previous.length; j++) {
            countsUp[j] += converted[j] == previous[j] + 1 ? 1 : 0;
        }
        previous = converted;
        count++;
        return converted;
    }

    /** Returns what the user should check, once all the values have been seen. */
    public List<Message> doubts() {
        List<Message> doubts = new ArrayList<>();
        if (largestAngle > MOST_RADIANS && largestAngle <= MOST_DEGREES) {
            doubts.add(Message.of("angles beyond 2π were taken for radians")
                    .advising("; if they are degrees, give ", ReadRemedies.ANGLES.to("degrees", "DEGREES")));
        }
        for (int j = 0;
                j < order.length && order.length > 1 && options.coordinates().isEmpty();
                j++) {
            // An index may start again with each population.
            boolean index = count >= FEWEST_OF_AN_INDEX && 4 * countsUp[j] >= 3 * count;
            if (index || ColumnNames.isBookkeeping(names.get(j))) {
                doubts.add(Message.of(
                                names.get(j).isEmpty()
                                        ? "value " + (j + 1) + " of each observation"
                                        : "column '" + names.get(j) + "'",
                                index ? " counts up by one, and" : "",
                                " was taken for a coordinate")
                        .advising("; ", ReadRemedies.COLUMNS, " names those that are meant"));
            }
        }
        return doubts;
    }
}
