package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.delimited.Header;
import org.bundlemix.formats.internal.delimited.Numbers;
import org.bundlemix.formats.internal.delimited.Row;
import org.bundlemix.formats.internal.delimited.Table;

/**
 * Which of a table's columns hold what. A role that has no column is -1.
 *
 * @param tag the column whose words say what each observation is: that of the labels, or else one that has no other use
 * @param noted those whose cells are kept beside each observation
 * @param angles if the coordinates are the angles of a direction or a rotation
 * @param isTrack whether they are the longitudes and latitudes of a shape
 */
public record Columns(
        int id,
        int label,
        int weight,
        int unit,
        int order,
        int tag,
        int[] noted,
        int[] coordinates,
        Optional<AngleColumns> angles,
        boolean isTrack) {
    private static final Pattern NUMBERED = Pattern.compile("(?i)([xyz])[._ ]?(\\d{1,6})");

    /** Returns the coordinate columns that the options name. */
    static int[] named(Table table, Header header, ReadOptions options) {
        return options.coordinates().stream()
                .mapToInt(column -> header.chosen(table.source(), column))
                .toArray();
    }

    static Columns of(Table table, Header header, int[] populations, ObservationShape shape, ReadOptions options) {
        ObservationKind kind = shape.kind();
        InputFile source = table.source();
        int[] named = named(table, header, options);
        int[] roles = IntStream.concat(
                        Stream.of(ReadOptions.Role.ID, ReadOptions.Role.LABEL, ReadOptions.Role.WEIGHT)
                                .mapToInt(role -> options.column(role)
                                        .map(column -> header.chosen(source, column))
                                        .orElseGet(() -> unless(named, header.indexOf(source, Texts.word(role))))),
                        Stream.of(options.unitColumn(), options.orderColumn())
                                .mapToInt(given -> given.map(column -> header.chosen(source, column))
                                        .orElse(-1)))
                .toArray();
        int[] noted = options.notedColumns().stream()
                .mapToInt(column -> header.indexOf(source, column))
                .filter(c -> c >= 0)
                .distinct()
                .toArray();
        int[] rest = named.length > 0
                ? named
                : IntStream.range(0, header.names().size())
                        .filter(c -> !header.isRowNames(c)
                                && unless(populations, c) >= 0
                                && unless(roles, c) >= 0
                                && unless(noted, c) >= 0)
                        .toArray();
        int[] numeric = named.length > 0 || !header.present() ? rest : withoutWords(table, header, rest);
        Optional<AngleColumns> angles = shape.meanings(4).contains(ObservationShape.Meaning.QUATERNION_REAL)
                ? EulerColumns.find(table, header, numeric, options)
                : kind == ObservationKind.DIRECTION && named.length <= 2 && numeric.length > 0
                        ? DirectionAngles.find(table, header, numeric, options)
                        : Optional.empty();
        int[] track = kind.isPlanar()
                        && shape.vertexDimension() == 2
                        && named.length <= 2
                        && axes(source, header, rest, shape).length == 0
                ? Tracks.columns(header, numeric)
                : new int[0];
        int[] pair = angles.map(AngleColumns::columns)
                .orElseGet(() -> track.length > 0
                        ? track
                        : named.length > shape.vertexDimension() || !kind.isPlanar()
                                ? new int[0]
                                : axes(source, header, rest, shape));
        boolean paired = pair.length > 0;
        int[] coordinates = paired
                ? pair
                : kind.isPlanar() && named.length == 0 ? interleaved(source, header, numeric, shape) : numeric;
        String order = Arrays.stream(coordinates)
                .mapToObj(header.names()::get)
                .collect(Collectors.joining(","))
                .toLowerCase(Locale.ROOT);
        if (named.length == 0
                && List.of("y,x", "x,z,y", "y,x,z", "y,z,x", "z,x,y", "z,y,x").contains(order)) {
            options.warn(Message.of(source.name(), ": the coordinates are taken in the file's order, ", order)
                    .advising("; ", ReadRemedies.COLUMNS, " gives another"));
        }
        if (coordinates.length == 0) {
            throw source.error(header.firstLine() - 1, "no column is left for the coordinates");
        }
        int tag = roles[1] >= 0
                ? roles[1]
                : tagColumn(
                        table,
                        header,
                        populations,
                        IntStream.range(0, header.present() ? header.names().size() : 0)
                                .filter(c -> Stream.of(populations, roles, noted, coordinates)
                                        .allMatch(taken -> unless(taken, c) >= 0))
                                .toArray());
        if (coordinates.length < rest.length) {
            Message leftOut = Message.of(
                    source.name(),
                    ": left out ",
                    Arrays.stream(rest)
                            .filter(c -> unless(coordinates, c) >= 0)
                            .mapToObj(header::describe)
                            .collect(Collectors.joining(", ")));
            options.warn(
                    populations.length == 0
                            ? leftOut.advising(
                                    "; if one names the populations, say so with ", ReadRemedies.POPULATION_COLUMN)
                            : tag < 0 || tag == roles[1]
                                    ? leftOut
                                    : Message.of(
                                            leftOut, "; the words in ", header.describe(tag), " still name the types"));
        }

        return new Columns(
                roles[0], roles[1], roles[2], roles[3], roles[4], tag, noted, coordinates, angles, track.length > 0);
    }

    /** Returns the first column whose words differ within a population and repeat, as those of types do and ids and remarks do not. */
    private static int tagColumn(Table table, Header header, int[] populations, int[] unused) {
        List<Row> rows =
                table.head(Header.SEARCHED_ROWS).stream().filter(header::isData).toList();
        Function<int[], Long> distinct = columns -> rows.stream()
                .map(row -> Arrays.stream(columns).mapToObj(row::cell).toList())
                .distinct()
                .count();
        return Arrays.stream(unused)
                .filter(c -> rows.stream().noneMatch(row -> Double.isFinite(Parsing.parse(row.cell(c))))
                        && 2 * distinct.apply(new int[] {c}) <= rows.size())
                .boxed()
                // In a table that is sorted by type, the first rows have one word.
                .min(Comparator.comparing(
                        c -> distinct.apply(IntStream.concat(Arrays.stream(populations), IntStream.of(c))
                                        .toArray())
                                .equals(distinct.apply(populations))))
                .orElse(-1);
    }

    /** A column with words and no number in the first rows is a remark, not a coordinate. */
    public static int[] withoutWords(Table table, Header header, int[] columns) {
        List<Row> rows =
                table.head(Header.SEARCHED_ROWS).stream().filter(header::isData).toList();
        return Arrays.stream(columns)
                .filter(c -> rows.stream().allMatch(row -> row.cell(c).isEmpty())
                        || rows.stream().anyMatch(row -> Numbers.startsNumeric(row.cell(c))))
                .toArray();
    }

    private static int unless(int[] taken, int column) {
        return Arrays.stream(taken).anyMatch(c -> c == column) ? -1 : column;
    }

    /** Returns the columns x, y and any z, if they are among the candidates. */
    private static int[] axes(InputFile source, Header header, int[] candidates, ObservationShape shape) {
        int[] axes = Stream.of("x", "y", "z")
                .mapToInt(name -> header.indexOf(source, name))
                .takeWhile(c -> c >= 0 && unless(candidates, c) < 0)
                .toArray();
        if (axes.length < 2 || shape.vertexDimension() > 3) {
            return new int[0];
        }
        BuiltInFormat.requireDimension(source, shape, axes.length);
        return axes;
    }

    /** Puts columns named x1, x2, ..., y1, y2, ... in the order x1, y1, x2, y2, ..., and likewise with z. */
    private static int[] interleaved(InputFile source, Header header, int[] columns, ObservationShape shape) {
        Set<Integer> axes = new HashSet<>();
        double[] keys = new double[columns.length];
        for (int i = 0; i < keys.length; i++) {
            Matcher name = NUMBERED.matcher(header.names().get(columns[i]));
            if (!name.matches()) {
                return columns;
            }
            int axis = "xyz".indexOf(name.group(1).toLowerCase(Locale.ROOT));
            axes.add(axis);
            keys[i] = 3.0 * Integer.parseInt(name.group(2)) + axis;
        }
        if (axes.size() > 1) {
            BuiltInFormat.requireDimension(source, shape, axes.size());
        }
        return Indices.select(columns, Indices.sortedBy(keys.length, i -> keys[i]));
    }

    /** Returns whether the header says which axis each coordinate is of. */
    boolean namesAxes(Header header) {
        return isTrack
                || Arrays.stream(coordinates)
                        .mapToObj(header.names()::get)
                        .anyMatch(name -> name.matches("(?i)(.*[^a-z])?y([^a-z].*)?"));
    }
}
