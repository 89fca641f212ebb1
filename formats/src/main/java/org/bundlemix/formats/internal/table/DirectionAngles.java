package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bundlemix.api.Message;
import org.bundlemix.api.Notation;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.conventions.ColumnNames;
import org.bundlemix.formats.internal.delimited.Header;
import org.bundlemix.formats.internal.delimited.Table;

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
    static Optional<AngleColumns> find(Table table, Header header, int[] columns, ReadOptions options) {
        for (List<String> names : NAMES) {
            int[] pair = names.stream()
                    .flatMapToInt(name -> Arrays.stream(columns)
                            .filter(c -> ColumnNames.bare(header.names().get(c)).matches(name))
                            .limit(1))
                    .toArray();
            if (pair.length == 2) {
                return Optional.of(of(pair, header, options));
            }
        }
        boolean angles = options.angles().isPresent()
                || Arrays.stream(columns)
                        .allMatch(c ->
                                ColumnNames.angleUnit(header.names().get(c)).isPresent());
        if (!angles
                && columns.length == 2
                && !header.names().get(columns[0]).equalsIgnoreCase("x")
                && table.head(Header.SEARCHED_ROWS).stream()
                        .filter(header::isData)
                        .anyMatch(row -> Math.abs(Parsing.parse(row.cell(columns[1]))) > 2)) {
            options.warn(Message.of(table.source().name(), ": its two columns were taken for a vector in the plane")
                    .advising(
                            "; if they are two angles, do not project them, but give ",
                            ReadRemedies.ANGLES.to("degrees", "DEGREES")));
        }
        if (angles && columns.length != 2) {
            throw table.source()
                    .error("a direction takes two angles, and there are " + Texts.counted(columns.length, "coordinate")
                            + "; one angle alone is a point of the torus");
        }
        if (angles) {
            options.warn(Message.of(
                            table.source().name(),
                            ": took ",
                            header.describe(columns[0]),
                            " for the latitude, and ",
                            header.describe(columns[1]),
                            " for the longitude")
                    .advising("; ", ReadRemedies.COLUMNS, " gives another order"));
        }
        return angles ? Optional.of(of(columns, header, options)) : Optional.empty();
    }

    private static DirectionAngles of(int[] pair, Header header, ReadOptions options) {
        boolean plane = ColumnNames.bare(header.names().get(pair[0])).matches("dip|dipangle");
        return new DirectionAngles(
                pair[0],
                pair[1],
                Arrays.stream(pair)
                        .mapToObj(c -> options.angles()
                                .or(() -> ColumnNames.angleUnit(header.names().get(c)))
                                .orElse(ReadOptions.AngleUnit.DEGREES))
                        .mapToDouble(unit -> unit == ReadOptions.AngleUnit.DEGREES ? Math.toRadians(1) : 1)
                        .toArray(),
                !plane
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(
                                ColumnNames.bare(header.names().get(pair[1])).startsWith("strike")
                                        ? -Math.PI / 2
                                        : Math.PI));
    }

    @Override
    public int[] columns() {
        return new int[] {latitude, longitude};
    }

    @Override
    public String describe(Header header) {
        return header.describe(latitude) + " and " + header.describe(longitude) + " were taken for "
                + (radiansEach[0] == 1 ? "radians" : "degrees")
                + (towardsThePole.isEmpty()
                        ? " from the equator and around it"
                        : " of a plane, with any strike by the right-hand rule, and each plane became its downward pole");
    }

    /** Adds the names and the unit that a mean direction is told in. */
    Notation describe(Notation notation, Header header) {
        boolean named = !header.names().get(latitude).isEmpty()
                && !header.names().get(longitude).isEmpty();
        return (towardsThePole.isPresent()
                        ? notation.withDirectionAngles("plunge of the pole", "trend of the pole")
                        : named
                                ? notation.withDirectionAngles(
                                        header.names().get(latitude),
                                        header.names().get(longitude))
                                : notation.withDirectionAngles("latitude", "longitude"))
                .withDegrees(radiansEach[0] == 1 ? new int[0] : new int[] {0, 1});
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
