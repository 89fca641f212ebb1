package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.Message;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.conventions.ColumnNames;

/** Two columns that give a direction in space: the angle from the equator, and the angle around it. */
record DirectionAngles(int latitude, int longitude, double[] radiansEach) {
    /** Inclination and plunge are measured downward, so the third axis then points down, as their fields have it. */
    private static final List<List<String>> NAMES = List.of(
            List.of("lat|latitude", "lon|long|lng|longitude"),
            List.of("inc|incl|inclination", "dec|decl|declination"),
            List.of("plunge", "trend"),
            List.of("elevation|elev|el", "azimuth|azim|az"),
            List.of("dec|declination|de", "ra|rightascension"));

    /** Finds them among some columns by their names or, if the options give a unit of angles, takes the only two. */
    static Optional<DirectionAngles> find(Table table, Header header, int[] columns, ReadOptions options) {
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
        return new DirectionAngles(
                pair[0],
                pair[1],
                Arrays.stream(pair)
                        .mapToObj(c -> options.angles()
                                .or(() -> ColumnNames.angleUnit(header.names().get(c)))
                                .orElse(ReadOptions.AngleUnit.DEGREES))
                        .mapToDouble(unit -> unit == ReadOptions.AngleUnit.DEGREES ? Math.toRadians(1) : 1)
                        .toArray());
    }

    /** Returns the unit vector, unless an angle is out of its range. */
    Optional<double[]> direction(double[] angles) {
        double from = angles[0] * radiansEach[0];
        double around = angles[1] * radiansEach[1];
        // Radians that were rounded may pass their limits a little.
        double slack = radiansEach[0] == 1 ? 1e-3 : 1e-12;
        return Math.abs(from) > Math.PI / 2 + slack || Math.abs(around) > 2 * Math.PI + slack
                ? Optional.empty()
                : Optional.of(new double[] {
                    Math.cos(from) * Math.cos(around), Math.cos(from) * Math.sin(around), Math.sin(from)
                });
    }
}
