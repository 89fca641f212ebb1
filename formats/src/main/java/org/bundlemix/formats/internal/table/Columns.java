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
import org.bundlemix.formats.internal.typed.InMemoryTable;
import org.bundlemix.formats.internal.typed.RowNames;
import org.bundlemix.formats.internal.typed.TypedTable;

/**
 * The role of each column in a table of observations. Components are column indices, and -1 means that no column has
 * the role.
 *
 * @param id the columns that together identify each observation, or an empty array
 * @param tag the column of text that says what each observation is, such as its cell type: the label column, or else an
 *     otherwise unused column
 * @param noted the columns whose cells are attached to each observation as notes
 * @param compared the columns that the sample sheet also has, which are attached as notes so that the two can be
 *     compared
 * @param landmarks the landmarks' names, if the column names provide them
 * @param angles the conversion to apply if the coordinates are the angles of a direction or a rotation
 * @param isTrack whether the coordinates are the longitudes and latitudes of a shape's vertices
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
    private static final int ROWS_SEARCHED_FOR_TAGS = 10_000;
    private static final int MAX_COMPARED = 8;

    /**
     * Assigns a role to each column of {@code table}.
     *
     * @param named the columns that the user selected as coordinates, or an empty array
     * @param populations the columns that name the populations
     */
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
            throw table.errorInHeader(
                    "no column can be used as a coordinate: every column is non-numeric or has another role, such as population, id or label");
        }
        if (named.length == 0) {
            warnOfOrder(table, coordinates, options);
        }

        IntPredicate isFree = hasRole.or(among(coordinates)).negate();
        boolean hasVertexRows = kind.isPlanar() && coordinates.length == shape.vertexDimension();
        Set<String> sheetColumns = Set.copyOf(options.sheetColumns());
        IntPredicate isInSheet = c -> !table.names().get(c).isEmpty()
                && sheetColumns.contains(table.names().get(c));
        // An id column that the design uses identifies subjects rather than observations, unless it groups vertices
        // into shapes.
        boolean hasId = id >= 0
                && (hasVertexRows
                        || options.column(ReadOptions.Role.ID).isPresent()
                        || !among(noted).test(id));
        // Looking for row names would take another pass over the file, so a file with populations, which may be large,
        // gets none.
        int[] ids = hasId
                ? new int[] {id}
                : hasVertexRows || (populations.length > 0 && !table.isHeld())
                        ? new int[0]
                        : names(table, all(table).filter(isFree).toArray(), isInSheet, populations);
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
                    ": when choosing the coordinates, left out ",
                    Arrays.stream(leftOut).mapToObj(table::describe).collect(Collectors.joining(", ")));
            options.warn(
                    populations.length == 0
                            ? warning.advising(
                                    "; if such a column names the populations, select it with ",
                                    ReadRemedies.POPULATION_COLUMN)
                            : tag < 0 || tag == label
                                    ? warning
                                    : Message.of(
                                            warning,
                                            "; the values in ",
                                            table.describe(tag),
                                            " are still used to name the types (clusters of observations)"));
        }
        warnOfCoordinates(table, coordinates, among(noted), options);
        int[] compared = all(table)
                .filter(isInSheet.and(among(populations, ids, noted).negate()))
                .filter(among(coordinates)
                        .negate()
                        .or(c -> table.head().stream().allMatch(row -> row.number(c) == Math.rint(row.number(c)))))
                .limit(MAX_COMPARED)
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

    /**
     * Returns the columns to use as observation ids: the row names or, if those are absent or only numbers, a unique
     * text column that the sample sheet also has.
     */
    private static int[] names(TypedTable table, int[] free, IntPredicate isInSheet, int[] populations) {
        int[] rowNames = RowNames.identifying(
                table,
                Arrays.stream(free)
                        .filter(among(table.usedAs(Column.Use.ROW_NAMES)))
                        .toArray(),
                populations);
        return Arrays.stream(free)
                .filter(any -> Arrays.stream(rowNames).allMatch(c -> RowNames.isNumbering(table, c)))
                .filter(isInSheet.and(c -> !table.holdsNumbers(c)))
                .mapToObj(c -> RowNames.identifying(table, new int[] {c}, new int[0]))
                .filter(found -> found.length > 0)
                .findFirst()
                .orElse(rowNames);
    }

    private static void warnOfCoordinates(
            TypedTable table, int[] coordinates, IntPredicate isInDesign, ReadOptions options) {
        Arrays.stream(coordinates)
                .filter(isInDesign)
                .findFirst()
                .ifPresent(
                        c -> options.warn(
                                table.name() + ": " + table.describe(c)
                                        + " is both a coordinate of the observations and an explanatory variable of the design, so it is tested against itself"));
        Set<String> seen = new HashSet<>();
        Arrays.stream(coordinates)
                .mapToObj(table.names()::get)
                .filter(name -> !name.isEmpty() && !seen.add(name))
                .findFirst()
                .ifPresent(name -> options.warn(table.name() + ": two coordinate columns are named '" + name
                        + "', so the findings refer to all coordinates by position; give the columns unique names"));
    }

    private static IntStream all(TypedTable table) {
        return IntStream.range(0, table.names().size());
    }

    private static IntPredicate among(int[]... lists) {
        BitSet members = new BitSet();
        Stream.of(lists).flatMapToInt(Arrays::stream).filter(c -> c >= 0).forEach(members::set);
        return members::get;
    }

    /**
     * Returns the numeric columns among {@code columns}. A text column counts as numeric only if most of its cells are
     * numbers, and it either has fractional values or there is no truly numeric column.
     */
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
                                " holds numbers as text, and was read as a coordinate")
                        .advising("; ", ReadRemedies.COLUMNS, " selects the columns to use as coordinates")));
        return found;
    }

    private static void warnOfOrder(TypedTable table, int[] coordinates, ReadOptions options) {
        String order =
                String.join(",", Indices.select(table.names(), coordinates)).toLowerCase(Locale.ROOT);
        if (List.of("y,x", "x,z,y", "y,x,z", "y,z,x", "z,x,y", "z,y,x").contains(order)) {
            options.warn(Message.of(
                            table.name(),
                            ": the coordinates were read in the ",
                            table.isHeld() ? "columns'" : "file's",
                            " order, ",
                            order,
                            ", rather than with x, y and z in their usual order")
                    .advising("; ", ReadRemedies.COLUMNS, " sets a different order"));
        }
    }

    /**
     * Returns the unused column that most likely names types, such as cell types, or -1. Its values must repeat, unlike
     * ids and remarks, and should preferably vary within a population.
     */
    private static int tagColumn(TypedTable table, int[] populations, int[] unused) {
        // An in-memory table is sampled throughout, since it may be sorted by population.
        List<Cells> rows = table instanceof InMemoryTable held
                ? Arrays.stream(Indices.spread(held.size(), ROWS_SEARCHED_FOR_TAGS))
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
                // Variation is only preferred, not required: in a table sorted by type, the first rows all have one
                // value.
                .min(Comparator.comparing((Integer c) -> distinct.apply(
                                        IntStream.concat(Arrays.stream(populations), IntStream.of(c))
                                                .toArray())
                                .equals(distinct.apply(populations)))
                        .thenComparing(hasDigits::test))
                .orElse(-1);
    }

    /**
     * Returns the columns named x, y and (if present) z among {@code candidates}, or an empty array if x or y is
     * absent.
     */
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

    /** Returns whether the column names show which spatial axis each coordinate belongs to. */
    boolean namesAxes(TypedTable table) {
        return isTrack
                || Arrays.stream(coordinates)
                        .mapToObj(table.names()::get)
                        .anyMatch(name -> name.matches("(?i)(.*[^a-z])?y([^a-z].*)?"));
    }
}
