package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.typed.Cells;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.HeldTable;
import org.bundlemix.formats.internal.typed.RowNames;
import org.bundlemix.formats.internal.typed.TypedTable;

/**
 * Which of a table's columns hold what. A role that has no column is -1.
 *
 * @param id the columns that together name each observation, or none
 * @param tag the column whose words say what each observation is: that of the labels, or else one that has no other use
 * @param noted those whose cells are kept beside each observation
 * @param compared those that a sheet has too, which are kept likewise
 * @param landmarks their names, if the columns give any
 * @param angles if the coordinates are the angles of a direction or a rotation
 * @param isTrack whether they are the longitudes and latitudes of a shape
 */
record Columns(
        int[] id,
        int label,
        int weight,
        int unit,
        int order,
        int tag,
        int[] noted,
        int[] compared,
        int[] coordinates,
        List<String> landmarks,
        Optional<AngleColumns> angles,
        boolean isTrack) {
    private static final int TAGS_SEARCHED = 10_000;
    private static final int MOST_COMPARED = 8;

    /** Takes the columns that were named as the coordinates, and those of the populations. */
    static Columns of(TypedTable table, int[] named, int[] populations, ObservationShape shape, ReadOptions options) {
        ObservationKind kind = shape.kind();
        int[] noted = options.notedColumns().stream()
                .mapToInt(table::indexOf)
                .filter(c -> c >= 0)
                .distinct()
                .toArray();

        int id = Roles.find(table, ReadOptions.Role.ID, among(named), options);
        int label = Roles.find(table, ReadOptions.Role.LABEL, among(named), options);
        int weight = Roles.find(
                table, ReadOptions.Role.WEIGHT, among(named, noted).or(c -> !table.holdsNumbers(c)), options);
        int unit = options.unitColumn().map(table::chosen).orElse(-1);
        int order = options.orderColumn().map(table::chosen).orElse(-1);
        Arrays.stream(populations)
                .filter(any -> options.period().isEmpty())
                .forEach(column -> Roles.warnIfByName(table, ReadOptions.Role.POPULATION, column, shape, options));
        Roles.warnIfByName(table, ReadOptions.Role.ID, id, shape, options);
        Roles.warnIfByName(table, ReadOptions.Role.LABEL, label, shape, options);
        Roles.warnIfByName(table, ReadOptions.Role.WEIGHT, weight, shape, options);

        IntPredicate hasRole = among(populations, noted, new int[] {id, label, weight, unit, order});
        IntPredicate namesRows = among(table.usedAs(Column.Use.ROW_NAMES));
        int[] rest = named.length > 0
                ? named
                : all(table).filter(hasRole.or(namesRows).negate()).toArray();
        int[] numeric = named.length > 0 || !table.hasHeader() ? rest : measurements(table, rest, options);
        Optional<AngleColumns> angles = shape.meanings(4).contains(ObservationShape.Meaning.QUATERNION_REAL)
                ? EulerColumns.find(table, numeric, options)
                : kind == ObservationKind.DIRECTION && named.length <= 2 && numeric.length > 0
                        ? DirectionAngles.find(table, numeric, options)
                        : Optional.empty();
        int[] axes = kind.isPlanar() && named.length <= shape.vertexDimension() ? axes(table, rest, shape) : new int[0];
        int[] track = kind.isPlanar() && shape.vertexDimension() == 2 && named.length <= 2 && axes.length == 0
                ? Tracks.columns(table, numeric)
                : new int[0];
        int[] pair = angles.map(AngleColumns::columns).orElse(track.length > 0 ? track : axes);
        LandmarkColumns found =
                pair.length == 0 && kind.isPlanar() && options.coordinates().isEmpty()
                        ? LandmarkColumns.of(table, numeric, shape)
                        : new LandmarkColumns(pair.length > 0 ? pair : numeric, List.of());
        int[] coordinates = found.columns();
        if (coordinates.length == 0) {
            throw table.errorInHeader("no column is left for the coordinates");
        }
        if (named.length == 0) {
            warnOfOrder(table, coordinates, options);
        }

        IntPredicate isFree = hasRole.or(among(coordinates)).negate();
        boolean ofVertices = kind.isPlanar() && coordinates.length == shape.vertexDimension();
        Set<String> sheetColumns = Set.copyOf(options.sheetColumns());
        IntPredicate ofSheet = c -> !table.names().get(c).isEmpty()
                && sheetColumns.contains(table.names().get(c));
        // An id that the design names is that of a subject, unless it joins vertices.
        boolean hasId = id >= 0
                && (ofVertices
                        || options.column(ReadOptions.Role.ID).isPresent()
                        || !among(noted).test(id));
        // A large file of populations is not read once more for the names of its rows.
        int[] ids = hasId
                ? new int[] {id}
                : ofVertices || (populations.length > 0 && !table.isHeld())
                        ? new int[0]
                        : names(table, all(table).filter(isFree).toArray(), ofSheet, populations);
        int tag = label >= 0 || !table.hasHeader()
                ? label
                : tagColumn(
                        table,
                        populations,
                        all(table).filter(isFree.and(among(ids).negate())).toArray());
        int[] leftOut =
                Arrays.stream(rest).filter(among(coordinates, ids).negate()).toArray();
        if (leftOut.length > 0) {
            Message warning = Message.of(
                    table.name(),
                    ": left out ",
                    Arrays.stream(leftOut).mapToObj(table::describe).collect(Collectors.joining(", ")));
            options.warn(
                    populations.length == 0
                            ? warning.advising(
                                    "; if one names the populations, say so with ", ReadRemedies.POPULATION_COLUMN)
                            : tag < 0 || tag == label
                                    ? warning
                                    : Message.of(
                                            warning, "; the words in ", table.describe(tag), " still name the types"));
        }
        warnOfCoordinates(table, coordinates, among(noted), options);
        int[] compared = all(table)
                .filter(ofSheet.and(among(populations, ids, noted).negate()))
                .filter(among(coordinates)
                        .negate()
                        .or(c -> table.head().stream().allMatch(row -> row.number(c) == Math.rint(row.number(c)))))
                .limit(MOST_COMPARED)
                .toArray();
        return new Columns(
                ids,
                label,
                weight,
                unit,
                order,
                tag,
                noted,
                compared,
                coordinates,
                found.names(),
                angles,
                track.length > 0);
    }

    /** Returns the row names, unless they are only numbers and the sheet has a column of words that names the rows too. */
    private static int[] names(TypedTable table, int[] free, IntPredicate ofSheet, int[] populations) {
        int[] own = RowNames.telling(
                table,
                Arrays.stream(free)
                        .filter(among(table.usedAs(Column.Use.ROW_NAMES)))
                        .toArray(),
                populations);
        return Arrays.stream(free)
                .filter(any -> Arrays.stream(own).allMatch(c -> RowNames.isNumbering(table, c)))
                .filter(ofSheet.and(c -> !table.holdsNumbers(c)))
                .mapToObj(c -> RowNames.telling(table, new int[] {c}, new int[0]))
                .filter(found -> found.length > 0)
                .findFirst()
                .orElse(own);
    }

    private static void warnOfCoordinates(
            TypedTable table, int[] coordinates, IntPredicate isOfDesign, ReadOptions options) {
        Arrays.stream(coordinates)
                .filter(isOfDesign)
                .findFirst()
                .ifPresent(c -> options.warn(table.name() + ": " + table.describe(c)
                        + " is both a coordinate and a variable of the design, so it is tested against itself"));
        Set<String> seen = new HashSet<>();
        Arrays.stream(coordinates)
                .mapToObj(table.names()::get)
                .filter(name -> !name.isEmpty() && !seen.add(name))
                .findFirst()
                .ifPresent(name -> options.warn(table.name() + ": two coordinates are called '" + name
                        + "', so the findings call all of them by their places"));
    }

    private static IntStream all(TypedTable table) {
        return IntStream.range(0, table.names().size());
    }

    private static IntPredicate among(int[]... lists) {
        BitSet members = new BitSet();
        Stream.of(lists).flatMapToInt(Arrays::stream).filter(c -> c >= 0).forEach(members::set);
        return members::get;
    }

    /** Returns those of some columns that hold numbers. Text does so only if it is mostly numbers, and has fractions or is all there is. */
    private static int[] measurements(TypedTable table, int[] columns, ReadOptions options) {
        boolean anyNumbers = Arrays.stream(columns).anyMatch(table::holdsNumbers);
        IntPredicate isNumericText = c -> {
            double[] values = table.head().stream()
                    .mapToDouble(row -> row.number(c))
                    .filter(Double::isFinite)
                    .toArray();
            return table.columns().get(c).type() == Column.Type.TEXT
                    && 2 * values.length > table.head().size()
                    && (!anyNumbers || Arrays.stream(values).anyMatch(value -> value != Math.rint(value)));
        };
        int[] found = Arrays.stream(columns)
                .filter(c -> table.holdsNumbers(c) || isNumericText.test(c))
                .toArray();
        Arrays.stream(found)
                .filter(c -> !table.holdsNumbers(c))
                .findFirst()
                .ifPresent(c -> options.warn(Message.of(
                                table.name(),
                                ": ",
                                table.describe(c),
                                " holds numbers as text, and was taken for a coordinate")
                        .advising("; ", ReadRemedies.COLUMNS, " names those that are meant")));
        return found;
    }

    private static void warnOfOrder(TypedTable table, int[] coordinates, ReadOptions options) {
        String order =
                String.join(",", Indices.select(table.names(), coordinates)).toLowerCase(Locale.ROOT);
        if (List.of("y,x", "x,z,y", "y,x,z", "y,z,x", "z,x,y", "z,y,x").contains(order)) {
            options.warn(Message.of(
                            table.name(),
                            ": the coordinates are taken in the ",
                            table.isHeld() ? "columns'" : "file's",
                            " order, ",
                            order)
                    .advising("; ", ReadRemedies.COLUMNS, " gives another"));
        }
    }

    /** Returns the first column whose words differ within a population and repeat, as those of types do and ids and remarks do not. */
    private static int tagColumn(TypedTable table, int[] populations, int[] unused) {
        // A table that is held is looked at throughout, since it may be sorted by population.
        List<Cells> rows = table instanceof HeldTable held
                ? Arrays.stream(Indices.spread(held.size(), TAGS_SEARCHED))
                        .mapToObj(held::row)
                        .toList()
                : table.head();
        Function<int[], Long> distinct = columns -> rows.stream()
                .map(row -> Arrays.stream(columns).mapToObj(row::text).toList())
                .distinct()
                .count();
        IntPredicate hasDigits = c -> rows.stream().anyMatch(row -> Double.isFinite(row.number(c)));
        return Arrays.stream(unused)
                .filter(c -> (!table.columns().get(c).levels().isEmpty() || !hasDigits.test(c))
                        && table.columns().get(c).type() != Column.Type.TIME
                        && 2 * distinct.apply(new int[] {c}) <= rows.size())
                .boxed()
                // In a table that is sorted by type, the first rows have one word.
                .min(Comparator.comparing((Integer c) -> distinct.apply(
                                        IntStream.concat(Arrays.stream(populations), IntStream.of(c))
                                                .toArray())
                                .equals(distinct.apply(populations)))
                        .thenComparing(hasDigits::test))
                .orElse(-1);
    }

    /** Returns the columns x, y and any z, if they are among the candidates. */
    private static int[] axes(TypedTable table, int[] candidates, ObservationShape shape) {
        IntPredicate isCandidate = among(candidates);
        int[] axes = Stream.of("x", "y", "z")
                .mapToInt(table::indexOf)
                .takeWhile(c -> c >= 0 && isCandidate.test(c))
                .toArray();
        if (axes.length < 2 || shape.vertexDimension() > 3) {
            return new int[0];
        }
        BuiltInFormat.requireDimension(table.name(), shape, axes.length);
        return axes;
    }

    /** Returns whether the header says which axis each coordinate is of. */
    boolean namesAxes(TypedTable table) {
        return isTrack
                || Arrays.stream(coordinates)
                        .mapToObj(table.names()::get)
                        .anyMatch(name -> name.matches("(?i)(.*[^a-z])?y([^a-z].*)?"));
    }
}
