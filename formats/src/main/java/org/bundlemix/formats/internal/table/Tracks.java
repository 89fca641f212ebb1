package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.conventions.ColumnNames;
import org.bundlemix.formats.internal.typed.TypedTable;

/** Shapes whose vertices are longitudes and latitudes. A degree of the one is shorter than of the other, and the one wraps round. */
final class Tracks {
    private static final double KILOMETRES_A_RADIAN = 6371.0088;

    private Tracks() {}

    /** Returns the columns of the longitude and the latitude among some, or none. */
    static int[] columns(TypedTable table, int[] candidates) {
        int[] found = Stream.of("(location)?(lon|long|lng|longitude)", "(location)?(lat|latitude)")
                .flatMapToInt(name -> Arrays.stream(candidates)
                        .filter(c -> ColumnNames.bare(table.names().get(c)).matches(name))
                        .limit(1))
                .toArray();
        return found.length == 2 ? found : new int[0];
    }

    /** Returns kilometres east and north of the track's own middle, by the azimuthal equidistant projection, unless a latitude is past a pole. */
    static Optional<double[]> projected(double[] degrees) {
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
        double[][] axes = {
            {-Math.sin(longitude), Math.cos(longitude), 0},
            {-Math.sin(latitude) * Math.cos(longitude), -Math.sin(latitude) * Math.sin(longitude), Math.cos(latitude)},
            {Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)}
        };
        return Optional.of(points.stream()
                .map(point -> Matrices.apply(axes, point))
                .flatMapToDouble(seen -> {
                    double across = Math.hypot(seen[0], seen[1]);
                    double scale = KILOMETRES_A_RADIAN * (across == 0 ? 1 : Math.atan2(across, seen[2]) / across);
                    return DoubleStream.of(scale * seen[0], scale * seen[1]);
                })
                .toArray());
    }
}
