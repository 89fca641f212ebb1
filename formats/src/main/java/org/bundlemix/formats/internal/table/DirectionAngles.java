package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.Notation;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.conventions.ColumnNames;
import org.bundlemix.formats.internal.typed.TypedTable;

/**
 * Two columns that specify a direction in 3D: the angle from the equator (such as latitude), and the angle around the
 * polar axis (such as longitude).
 *
 * @param poleTrendOffset present if the angles describe a geological plane: the angle from its strike or dip direction
 *     to the trend of its downward pole
 */
record DirectionAngles(int latitude, int longitude, double[] radiansPerUnit, OptionalDouble poleTrendOffset)
        implements AngleColumns {
    /**
     * The recognised pairs of column names. Inclination and plunge are measured downward, so with them the third axis
     * points down, as is usual in palaeomagnetism and geology.
     */
    private static final List<List<String>> NAMES = List.of(
            List.of("lat|latitude", "lon|long|lng|longitude"),
            List.of("inc|incl|inclination", "dec|decl|declination"),
            List.of("plunge", "trend"),
            List.of("elevation|elev|el", "azimuth|azim|az"),
            List.of("dec|declination|de", "ra|rightascension"),
            List.of("dip|dipangle", "dipdir|dipdirection|dipazimuth|dipazi|azimuth"),
            List.of("dip|dipangle", "strike|strikerhr"));

    /**
     * Finds the two angle columns among {@code columns} by their names. Failing that, if the options or the columns
     * state an angle unit, there must be exactly two columns, which are read as latitude and longitude.
     */
    static Optional<AngleColumns> find(TypedTable table, int[] columns, ReadOptions options) {
        Optional<int[]> named = Stream.of(false, true)
                .flatMap(withStems -> NAMES.stream().flatMap(names -> pair(table, columns, names, withStems).stream()))
                .findFirst();
        if (named.isPresent()) {
            return Optional.of(of(named.get(), table, options));
        }
        boolean angles = options.angles().isPresent()
                || Arrays.stream(columns).allMatch(c -> AngleUnits.of(table, c).isPresent());
        if (!angles
                && columns.length == 2
                && !table.names().get(columns[0]).equalsIgnoreCase("x")
                && table.head().stream().anyMatch(row -> Math.abs(row.number(columns[1])) > 2)) {
            options.warn(Message.of(table.name(), ": the two columns were read as the x and y of a vector in the plane")
                    .advising(
                            "; if they are really two angles, such as latitude and longitude, do not project them onto the manifold, but give ",
                            ReadRemedies.ANGLES.to("degrees", "DEGREES")));
        }
        if (angles && columns.length != 2) {
            throw table.error(Message.of(
                    "a direction is specified by two angles, but the table has ",
                    Texts.counted(columns.length, "coordinate"),
                    "; for a single angle, use the manifold torus"));
        }
        if (angles) {
            options.warn(Message.of(
                            table.name(),
                            ": ",
                            table.describe(columns[0]),
                            " was read as the latitude, and ",
                            table.describe(columns[1]),
                            " as the longitude")
                    .advising("; ", ReadRemedies.COLUMNS, " sets a different order"));
        }
        return angles ? Optional.of(of(columns, table, options)) : Optional.empty();
    }

    /**
     * Finds two columns that match the pair of {@code names}, either exactly or with a common prefix or suffix, as in
     * dir_inc and dir_dec.
     */
    private static Optional<int[]> pair(TypedTable table, int[] columns, List<String> names, boolean withStems) {
        for (int first : columns) {
            for (int second :
                    stem(table.names().get(first), names.get(0), withStems).isPresent() ? columns : new int[0]) {
                if (stem(table.names().get(first), names.get(0), withStems)
                        .equals(stem(table.names().get(second), names.get(1), withStems))) {
                    return Optional.of(new int[] {first, second});
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the rest of a column's name after removing the angle's name, or empty if the column is not named after
     * that angle.
     */
    private static Optional<String> stem(String column, String angle, boolean withStems) {
        if (!withStems) {
            return Optional.of("").filter(none -> ColumnNames.bare(column).matches(angle));
        }
        List<String> words = ColumnNames.words(column).stream()
                .map(ColumnNames::bare)
                .filter(word -> !word.isEmpty())
                .toList();
        for (int cut = 1; cut < words.size(); cut++) {
            String before = String.join("", words.subList(0, cut));
            String after = String.join("", words.subList(cut, words.size()));
            if (after.matches(angle) || before.matches(angle)) {
                return Optional.of(after.matches(angle) ? before : after);
            }
        }
        return Optional.empty();
    }

    private static boolean isCalled(TypedTable table, int column, String angle) {
        return Stream.of(false, true)
                .anyMatch(withStems ->
                        stem(table.names().get(column), angle, withStems).isPresent());
    }

    private static DirectionAngles of(int[] pair, TypedTable table, ReadOptions options) {
        boolean plane = isCalled(table, pair[0], "dip|dipangle");
        if (plane && !isCalled(table, pair[1], "dip.+|strike.*")) {
            options.warn(
                    table.name() + ": " + table.describe(pair[0]) + " and " + table.describe(pair[1])
                            + " were read as planes, each represented by its pole (normal); if they describe lines, such as drill holes, rename the columns to plunge and trend");
        }
        return new DirectionAngles(
                pair[0],
                pair[1],
                Arrays.stream(pair)
                        .mapToObj(c -> options.angles()
                                .or(() -> AngleUnits.of(table, c))
                                .orElse(ReadOptions.AngleUnit.DEGREES))
                        .mapToDouble(unit -> unit == ReadOptions.AngleUnit.DEGREES ? Math.toRadians(1) : 1)
                        .toArray(),
                !plane
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(isCalled(table, pair[1], "strike.*") ? -Math.PI / 2 : Math.PI));
    }

    @Override
    public int[] columns() {
        return new int[] {latitude, longitude};
    }

    @Override
    public String describe(TypedTable table) {
        return table.describe(latitude) + " and " + table.describe(longitude) + " were read as angles in "
                + (radiansPerUnit[0] == 1 ? "radians" : "degrees")
                + (poleTrendOffset.isEmpty()
                        ? ". The first is measured from the equator, and the second around the polar axis"
                        : " that give the orientation of a geological plane. A strike follows the right-hand rule, and each plane is represented by its downward pole (normal)");
    }

    /** Adds to {@code notation} the angle names and the unit in which mean directions are reported. */
    Notation describe(Notation notation, TypedTable table) {
        boolean named = !table.names().get(latitude).isEmpty()
                && !table.names().get(longitude).isEmpty();
        return (poleTrendOffset.isPresent()
                        ? notation.withDirectionAngles("plunge of the pole", "trend of the pole")
                        : named
                                ? notation.withDirectionAngles(
                                        table.names().get(latitude),
                                        table.names().get(longitude))
                                : notation.withDirectionAngles("latitude", "longitude"))
                .withDegrees(radiansPerUnit[0] == 1 ? new int[0] : new int[] {0, 1});
    }

    @Override
    public String convention() {
        return Conventions.ofAngles(
                poleTrendOffset.isEmpty()
                        ? Conventions.DIRECTION
                        : poleTrendOffset.getAsDouble() < 0 ? Conventions.STRIKE : Conventions.DIP_DIRECTION,
                radiansPerUnit[0] != 1);
    }

    /**
     * Converts a direction back to its two angles, in radians. The second angle lies in [-π, π] if it is a longitude,
     * and in [0, 2π) otherwise.
     */
    static double[] of(double[] direction, String convention, String azimuthName) {
        boolean plane = !convention.equals(Conventions.DIRECTION);
        double[] v = Vectors.scaled(direction, plane && direction[2] < 0 ? -1 : 1);
        double elevation = Math.atan2(v[2], Math.hypot(v[0], v[1]));
        double azimuth =
                Math.atan2(v[1], v[0]) - (!plane ? 0 : convention.equals(Conventions.STRIKE) ? -Math.PI / 2 : Math.PI);
        boolean signed = azimuthName.isEmpty()
                || Stream.of(false, true)
                        .anyMatch(withStems -> stem(azimuthName, NAMES.get(0).get(1), withStems)
                                .isPresent());
        return new double[] {plane ? Math.PI / 2 - elevation : elevation, Turn.within(azimuth, signed)};
    }

    @Override
    public Optional<double[]> convert(double[] angles) {
        double elevation = angles[0] * radiansPerUnit[0];
        double azimuth = angles[1] * radiansPerUnit[1];
        // Radians that were rounded may slightly exceed their limits.
        double slack = radiansPerUnit[0] == 1 ? 1e-3 : 1e-12;
        if (Math.abs(elevation) > Math.PI / 2 + slack || Math.abs(azimuth) > 2 * Math.PI + slack) {
            return Optional.empty();
        }
        double plunge = poleTrendOffset.isPresent() ? Math.PI / 2 - elevation : elevation;
        double trend = poleTrendOffset.isPresent() ? azimuth + poleTrendOffset.getAsDouble() : azimuth;
        return Optional.of(
                new double[] {Math.cos(plunge) * Math.cos(trend), Math.cos(plunge) * Math.sin(trend), Math.sin(plunge)
                });
    }
}
