package org.bundlemix.formats.internal.table;

import java.util.List;
import java.util.function.Function;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Vectors;

/**
 * Names the conventions by which table columns are converted to observations, as recorded in
 * {@link Notation#conversion}, and inverts those conversions.
 */
public final class Conventions {
    /**
     * The key of the note that stores a track's centre (longitude and latitude, in radians). The note is stored only if
     * this key is among the noted columns.
     */
    public static final String MIDDLE = "the middle of the track";

    static final String VERTEX_A_ROW = "a vertex in each row";
    static final String SHAPE_A_ROW = "a shape in each row";
    static final String TRACK = "longitude and latitude";
    static final String DIRECTION = "direction";
    static final String DIP_DIRECTION = "dip-direction";
    static final String STRIKE = "strike";

    private static final String DEGREES = " in degrees";

    private Conventions() {}

    /**
     * Returns the name of an angle convention together with its unit. For Euler angles, {@code convention} is the axis
     * sequence.
     */
    static String ofAngles(String convention, boolean inDegrees) {
        return convention + (inDegrees ? DEGREES : "");
    }

    public static boolean hasShapeInEachRow(Notation notation) {
        return notation.conversion().stream().limit(1).anyMatch(SHAPE_A_ROW::equals);
    }

    /**
     * Inverts the reader's conversion, returning {@code population} with the values and names of the table columns that
     * it would be read from.
     */
    public static Population undone(Population population) {
        List<String> conversion = population.notation().conversion();
        if (conversion.isEmpty()) {
            return population;
        }
        List<String> columns = conversion.subList(1, conversion.size());
        double unit = conversion.get(0).endsWith(DEGREES) ? Math.toDegrees(1) : 1;
        String convention = conversion.get(0).replace(DEGREES, "");
        if (convention.equals(TRACK) && population.notes(MIDDLE).isEmpty()) {
            return population.withCoordinateNames(List.of("east_km", "north_km"));
        }
        Function<Observation, double[]> values =
                switch (convention) {
                    case VERTEX_A_ROW, SHAPE_A_ROW -> Observation::values;
                    case TRACK -> Tracks::inDegrees;
                    case DIRECTION, DIP_DIRECTION, STRIKE ->
                        each -> Vectors.scaled(DirectionAngles.of(each.values(), convention, columns.get(1)), unit);
                    default -> each -> Vectors.scaled(EulerColumns.of(each.values(), convention), unit);
                };
        return population
                .withValues(population.observations().stream().map(values).toList())
                .withCoordinateNames(columns);
    }
}
