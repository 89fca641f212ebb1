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

/** Two columns that give a direction in space: the angle from the equator, and the angle around it.
 *
 * @param towardsThePole for a plane, the turn from its strike or its dip direction to the trend of its downward pole
 */
record DirectionAngles(int latitude, int longitude, double[] radiansEach, OptionalDouble towardsThePole)
        implements AngleColumns {
    /** Inclination and plunge are measured downward, so the third axis then points down, as their fields have it. */
    private static final List<List<String>> NAMES = List.of(
            List.of("lat|latitude", "lon|long|lng|longitude"),
            List.of("inc|incl|inclination", "dec|decl|declination"),
            List.of("plunge", "trend"),
            List.of("elevation|elev|el", "azimuth|azim|az"),
            List.of("dec|declination|de", "ra|rightascension"),
            List.of("dip|dipangle", "dipdir|dipdirection|dipazimuth|dipazi|azimuth"),
            List.of("dip|dipangle", "strike|strikerhr"));

    /** Finds them among some columns by their names or, if the options give a unit of angles, takes the only two. */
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
            options.warn(Message.of(table.name(), ": its two columns were taken for a vector in the plane")
                    .advising(
                            "; if they are two angles, do not project them, but give ",
                            ReadRemedies.ANGLES.to("degrees", "DEGREES")));
        }
        if (angles && columns.length != 2) {
            throw table.error(Message.of(
                    "a direction takes two angles, and there are ",
                    Texts.counted(columns.length, "coordinate"),
                    "; one angle alone is a point of the torus"));
        }
        if (angles) {
            options.warn(Message.of(
                            table.name(),
                            ": took ",
                            table.describe(columns[0]),
                            " for the latitude, and ",
                            table.describe(columns[1]),
                            " for the longitude")
                    .advising("; ", ReadRemedies.COLUMNS, " gives another order"));
        }
        return angles ? Optional.of(of(columns, table, options)) : Optional.empty();
    }

    /** Returns the columns that have two names: alone, or with one stem before or after both, as in dir_inc and dir_dec. */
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

    /** Returns what is left of a column's name without the name of an angle, if it has that. */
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
                            + " were taken for planes, each by its pole; if they are lines, such as drill holes, call them plunge and trend");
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
        return table.describe(latitude) + " and " + table.describe(longitude) + " were taken for "
                + (radiansEach[0] == 1 ? "radians" : "degrees")
                + (towardsThePole.isEmpty()
                        ? " from the equator and around it"
                        : " of a plane, with any strike by the right-hand rule, and each plane became its downward pole");
    }

    /** Adds the names and the unit that a mean direction is told in. */
    Notation describe(Notation notation, TypedTable table) {
        boolean named = !table.names().get(latitude).isEmpty()
                && !table.names().get(longitude).isEmpty();
        return (towardsThePole.isPresent()
                        ? notation.withDirectionAngles("plunge of the pole", "trend of the pole")
                        : named
                                ? notation.withDirectionAngles(
                                        table.names().get(latitude),
                                        table.names().get(longitude))
                                : notation.withDirectionAngles("latitude", "longitude"))
                .withDegrees(radiansEach[0] == 1 ? new int[0] : new int[] {0, 1});
    }

    @Override
    public String convention() {
        return Conventions.ofAngles(
                towardsThePole.isEmpty()
                        ? Conventions.DIRECTION
                        : towardsThePole.getAsDouble() < 0 ? Conventions.STRIKE : Conventions.DIP_DIRECTION,
                radiansEach[0] != 1);
    }

    /** Returns a direction's two angles in radians. A longitude is within half a turn of zero, and any other angle around the pole is from zero up. */
    static double[] of(double[] direction, String convention, String nameAround) {
        boolean plane = !convention.equals(Conventions.DIRECTION);
        double[] v = Vectors.scaled(direction, plane && direction[2] < 0 ? -1 : 1);
        double from = Math.atan2(v[2], Math.hypot(v[0], v[1]));
        double around =
                Math.atan2(v[1], v[0]) - (!plane ? 0 : convention.equals(Conventions.STRIKE) ? -Math.PI / 2 : Math.PI);
        boolean signed = nameAround.isEmpty()
                || Stream.of(false, true)
                        .anyMatch(withStems ->
                                stem(nameAround, NAMES.get(0).get(1), withStems).isPresent());
        return new double[] {plane ? Math.PI / 2 - from : from, Turn.within(around, signed)};
    }

    @Override
    public Optional<double[]> convert(double[] angles) {
        double from = angles[0] * radiansEach[0];
        double around = angles[1] * radiansEach[1];
        // Radians that were rounded may pass their limits a little.
        double slack = radiansEach[0] == 1 ? 1e-3 : 1e-12;
        if (Math.abs(from) > Math.PI / 2 + slack || Math.abs(around) > 2 * Math.PI + slack) {
            return Optional.empty();
        }
        double plunge = towardsThePole.isPresent() ? Math.PI / 2 - from : from;
        double trend = towardsThePole.isPresent() ? around + towardsThePole.getAsDouble() : around;
        return Optional.of(
                new double[] {Math.cos(plunge) * Math.cos(trend), Math.cos(plunge) * Math.sin(trend), Math.sin(plunge)
                });
    }
}
