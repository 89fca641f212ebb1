package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bundlemix.api.Observation;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.conventions.ColumnNames;
import org.bundlemix.formats.internal.typed.TypedTable;

/**
 * Projects tracks, which are shapes whose vertices are longitudes and latitudes, onto a plane. The raw degrees cannot
 * be used as planar coordinates, because a degree of longitude is shorter than a degree of latitude, and longitude
 * wraps around.
 */
final class Tracks {
    private static final double EARTH_RADIUS_KM = 6371.0088;

    private Tracks() {}

    /**
     * Returns the longitude column and the latitude column among {@code candidates}, or an empty array if either is
     * absent.
     */
    static int[] columns(TypedTable table, int[] candidates) {
        int[] found = Stream.of("(location)?(lon|long|lng|longitude)", "(location)?(lat|latitude)")
                .flatMapToInt(name -> Arrays.stream(candidates)
                        .filter(c -> ColumnNames.bare(table.names().get(c)).matches(name))
                        .limit(1))
                .toArray();
        return found.length == 2 ? found : new int[0];
    }

    /**
     * Returns {@code track} in kilometres east and north of its own centre, by the azimuthal equidistant projection, or
     * empty if a latitude is beyond ±90 degrees.
     */
    static Optional<Observation> projected(Observation track, ReadOptions options) {
        double[] degrees = track.values();
        double[][] fixes =
                Matrices.rows(Arrays.stream(degrees).map(Math::toRadians).toArray(), 2);
        if (Stream.of(fixes).anyMatch(fix -> Math.abs(fix[1]) > Math.PI / 2)) {
            return Optional.empty();
        }
        List<double[]> points = Stream.of(fixes)
                .map(fix -> new double[] {
                    Math.cos(fix[1]) * Math.cos(fix[0]), Math.cos(fix[1]) * Math.sin(fix[0]), Math.sin(fix[1])
                })
                .toList();
        double[] sum = Vectors.combination(points, Vectors.filled(points.size(), 1));
        double longitude = Math.atan2(sum[1], sum[0]);
        double latitude = Math.atan2(sum[2], Math.hypot(sum[0], sum[1]));
        double[][] axes = axesAt(longitude, latitude);
        double[] kilometres = points.stream()
                .map(point -> Matrices.apply(axes, point))
                .flatMapToDouble(seen -> {
                    double across = Math.hypot(seen[0], seen[1]);
                    double scale = EARTH_RADIUS_KM * (across == 0 ? 1 : Math.atan2(across, seen[2]) / across);
                    return DoubleStream.of(scale * seen[0], scale * seen[1]);
                })
                .toArray();
        Observation projected = track.with(track.id(), kilometres);
        return Optional.of(
                options.notedColumns().contains(Conventions.MIDDLE)
                        ? projected.withNote(Conventions.MIDDLE, longitude + " " + latitude)
                        : projected);
    }

    /** Inverts {@link #projected}, returning longitudes and latitudes in degrees. */
    static double[] inDegrees(Observation track) {
        double[] centre = Parsing.numbers(Objects.requireNonNull(track.notes().get(Conventions.MIDDLE)), ' ');
        double[][] axes = axesAt(centre[0], centre[1]);
        return Stream.of(Matrices.rows(track.values(), 2))
                .flatMapToDouble(offset -> {
                    double arc = Vectors.norm(offset) / EARTH_RADIUS_KM;
                    double scale = (arc == 0 ? 1 : Math.sin(arc) / arc) / EARTH_RADIUS_KM;
                    double[] v = Matrices.applyTransposed(
                            axes, new double[] {scale * offset[0], scale * offset[1], Math.cos(arc)}, 3);
                    return DoubleStream.of(Math.atan2(v[1], v[0]), Math.atan2(v[2], Math.hypot(v[0], v[1])));
                })
                .map(Math::toDegrees)
                .toArray();
    }

    /** Returns the unit vectors that point east, north and up at a location given in radians. */
    private static double[][] axesAt(double longitude, double latitude) {
        return new double[][] {
            {-Math.sin(longitude), Math.cos(longitude), 0},
            {-Math.sin(latitude) * Math.cos(longitude), -Math.sin(latitude) * Math.sin(longitude), Math.cos(latitude)},
            {Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)}
        };
    }
}
