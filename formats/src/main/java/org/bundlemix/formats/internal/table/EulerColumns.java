package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bundlemix.api.Message;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.FormatOptions;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.conventions.ColumnNames;
import org.bundlemix.formats.internal.typed.TypedTable;

/** Three columns of Euler angles, which are converted to a unit quaternion with the real part first. */
record EulerColumns(int[] columns, String axes, boolean inDegrees) implements AngleColumns {
    private static final Map<String, List<String>> NAMES = Map.of(
            "zxz", List.of("phi1|euler1", "phi|euler2", "phi2|euler3"), "zyx", List.of("yaw|heading", "pitch", "roll"));

    /**
     * Finds the three Euler angle columns by their names. Failing that, if the options give a convention, there must be
     * exactly three candidates, which are used in order.
     */
    static Optional<AngleColumns> find(TypedTable table, int[] candidates, ReadOptions options) {
        Optional<String> given = options.of(FormatOptions.EulerAngles.class).map(FormatOptions.EulerAngles::axes);
        for (Map.Entry<String, List<String>> known : new TreeMap<>(NAMES).entrySet()) {
            int[] found = known.getValue().stream()
                    .flatMapToInt(name -> Arrays.stream(candidates)
                            .filter(c -> ColumnNames.bare(table.names().get(c)).matches(name))
                            .limit(1))
                    .toArray();
            if (found.length == 3
                    && (given.isEmpty() || given.get().equals(known.getKey()) || candidates.length != 3)) {
                return Optional.of(of(table, found, given.orElse(known.getKey()), options));
            }
        }
        if (given.isPresent() != (candidates.length == 3)) {
            throw table.error(
                    given.isPresent()
                            ? Message.of(
                                            "Euler angles need exactly three columns, but the number of coordinate columns is ",
                                            candidates.length)
                                    .advising("; select the three with ", ReadRemedies.COLUMNS)
                            : Message.of(
                                            "a rotation needs four values (a quaternion) or nine (a matrix), but the table has three coordinate columns")
                                    .advising(
                                            "; if they are Euler angles, name their convention with ",
                                            ReadRemedies.EULER));
        }
        return given.map(axes -> of(table, candidates, axes, options));
    }

    /**
     * Determines the angles' unit. If no unit is stated, an angle beyond 2π implies degrees; without such an angle the
     * unit is ambiguous, and an error is thrown.
     */
    private static AngleColumns of(TypedTable table, int[] columns, String axes, ReadOptions options) {
        Optional<ReadOptions.AngleUnit> unit = options.angles().or(() -> AngleUnits.of(table, columns[0]));

        boolean[] large = {false};
        table.withNumbersIn(columns).scan(row -> {
            large[0] = Arrays.stream(columns).anyMatch(c -> Math.abs(row.number(c)) > 2 * Math.PI + 0.02);
            return unit.isEmpty() && !large[0];
        });
        if (unit.isEmpty() && !large[0]) {
            throw table.error(Message.of("the Euler angles could be in radians or degrees")
                    .advising("; specify the unit with ", ReadRemedies.ANGLES));
        }
        return new EulerColumns(
                columns, axes, unit.orElse(ReadOptions.AngleUnit.DEGREES) == ReadOptions.AngleUnit.DEGREES);
    }

    @Override
    public Optional<double[]> convert(double[] angles) {
        double[] q = {1, 0, 0, 0};
        for (int turn = 0; turn < 3; turn++) {
            double half = (inDegrees ? Math.toRadians(angles[turn]) : angles[turn]) / 2;
            q = rotated(q, 1 + axes.charAt(turn) - 'x', half);
        }
        return Optional.of(q);
    }

    @Override
    public String convention() {
        return Conventions.ofAngles(axes, inDegrees);
    }

    /**
     * Converts a quaternion back to Euler angles about {@code axes}, in radians. A Tait-Bryan sequence (three different
     * axes) is reduced to a proper Euler sequence (first axis = last axis) by an extra quarter turn about the second
     * axis. The first and third angles lie in [0, 2π) for a proper sequence, as in Bunge's convention, and in [-π, π]
     * otherwise.
     */
    static double[] of(double[] quaternion, String axes) {
        int i = 1 + axes.charAt(0) - 'x';
        int j = 1 + axes.charAt(1) - 'x';
        int other = 6 - i - j;
        int parity = j == i % 3 + 1 ? 1 : -1;
        boolean proper = axes.charAt(0) == axes.charAt(2);
        double[] q = proper ? quaternion : rotated(quaternion, j, Math.PI / 4);
        double halfSum = Math.atan2(q[i], q[0]);
        double halfDifference = Math.atan2(parity * q[other], q[j]);
        double middle = 2 * Math.atan2(Math.hypot(q[j], q[other]), Math.hypot(q[0], q[i]));
        return new double[] {
            Turn.within(halfSum + halfDifference, !proper),
            proper ? middle : middle - Math.PI / 2,
            Turn.within((proper ? 1 : -parity) * (halfSum - halfDifference), !proper)
        };
    }

    /**
     * Returns the quaternion product of {@code q} and the rotation by {@code 2 * half} about axis {@code i} (1 = x, 2 =
     * y, 3 = z).
     */
    private static double[] rotated(double[] q, int i, double half) {
        int j = i % 3 + 1;
        int k = j % 3 + 1;
        double[] product = new double[4];
        product[0] = -q[i];
        product[i] = q[0];
        product[j] = q[k];
        product[k] = -q[j];
        return Vectors.sum(Vectors.scaled(q, Math.cos(half)), Math.sin(half), product);
    }

    @Override
    public String describe(TypedTable table) {
        return Arrays.stream(columns).mapToObj(table::describe).collect(Collectors.joining(", "))
                + " were read as Euler angles in " + (inDegrees ? "degrees" : "radians") + ", about the moving axes "
                + axes;
    }
}
