package org.bundlemix.formats.internal.table;

import java.util.List;
import java.util.function.Function;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Vectors;

/** The conventions by which a table's columns become observations, as {@link Notation#conversion} names them, and the way back. */
public final class Conventions {
    /** The note that keeps a track's middle, in radians, if it is among the noted columns. */
    public static final String MIDDLE = "the middle of the track";

    static final String VERTEX_A_ROW = "a vertex in each row";
    static final String SHAPE_A_ROW = "a shape in each row";
    static final String TRACK = "longitude and latitude";
    static final String DIRECTION = "direction";
    static final String DIP_DIRECTION = "dip-direction";
    static final String STRIKE = "strike";

    private static final String DEGREES = " in degrees";

    private Conventions() {}

    /** Names a convention of angles, which for Euler's is their axes. */
    static String ofAngles(String convention, boolean inDegrees) {
        return convention + (inDegrees ? DEGREES : "");
    }

    public static boolean hasShapeInEachRow(Notation notation) {
        return notation.conversion().stream().limit(1).anyMatch(SHAPE_A_ROW::equals);
    }

    /** Returns a population whose values and their names are those of the columns that a reader would make it from. */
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
