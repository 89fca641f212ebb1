package org.bundlemix.formats.internal.conventions;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.ReadOptions;

/**
 * Infers from column names what their values mean: the unit of angles, the order of quaternion or tensor components,
 * and whether a column is only a time or an index.
 */
public final class ColumnNames {
    private static final Pattern DEGREES = unit("deg(?:rees?|s)?", "[°º]|(?<=[a-z])Deg(?:rees?)?$");
    private static final Pattern RADIANS = unit("rad(?:ians?|s)?", "(?<=[a-z])Rad(?:ians?)?$");
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "(?i)(time|timestamp|time[ ._]?(point|step|s|ms|sec)|date|datetime|frame|index|idx|row|event|(image|object|frame|event)[ ._]?(number|no|id))( ?[(\\[].*)?");

    private ColumnNames() {}

    private static Pattern unit(String word, String otherForms) {
        return Pattern.compile("(?<![A-Za-z])(?i:" + word + ")(?![A-Za-z])|" + otherForms);
    }

    public static Optional<ReadOptions.AngleUnit> angleUnit(String name) {
        if (DEGREES.matcher(name).find()) {
            return Optional.of(ReadOptions.AngleUnit.DEGREES);
        }
        return RADIANS.matcher(name).find() ? Optional.of(ReadOptions.AngleUnit.RADIANS) : Optional.empty();
    }

    /**
     * Normalises a column name for comparison, keeping only its letters and digits, in lower case, and removing any
     * angle unit: "Lat (deg)" becomes "lat".
     */
    public static String bare(String name) {
        return RADIANS.matcher(DEGREES.matcher(name).replaceAll(""))
                .replaceAll("")
                .replaceAll("[^\\p{L}\\d]", "")
                .toLowerCase(Locale.ROOT);
    }

    /** Splits a column name into words at every character that is not a letter or a digit. */
    public static List<String> words(String name) {
        return Stream.of(name.split("[^\\p{L}\\d]+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Returns whether the name suggests a time or an index, rather than a measurement. */
    static boolean isTimeOrIndex(String name) {
        return BOOKKEEPING.matcher(name).matches();
    }

    /**
     * Returns, for each value that the manifold expects, the index of the column that supplies it. This is the identity
     * unless the names identify quaternion components or the entries of a symmetric 3 x 3 matrix.
     */
    static int[] order(List<String> names, List<ObservationShape.Meaning> meanings) {
        List<String> bare = names.stream().map(ColumnNames::bare).toList();
        if (meanings.contains(ObservationShape.Meaning.SYMMETRIC_ENTRY)) {
            return withEndings(bare, "xx", "xy|yx", "xz|zx", "yy", "yz|zy", "zz")
                    .filter(columns -> columns.length == names.size())
                    .orElse(Indices.all(names.size()));
        }
        return withEndings(bare, "w", "x", "y", "z")
                .or(() -> withEndings(bare, "r", "i", "j", "k"))
                .filter(columns -> meanings.contains(ObservationShape.Meaning.QUATERNION_REAL))
                .map(columns -> withQuaternion(columns, meanings))
                .orElse(Indices.all(names.size()));
    }

    /** Finds columns whose names are a common stem followed by each of {@code endings}, such as qw, qx, qy and qz. */
    private static Optional<int[]> withEndings(List<String> names, String... endings) {
        return names.stream()
                .filter(name -> name.endsWith(endings[0]))
                .map(name -> Pattern.quote(name.substring(0, name.length() - endings[0].length())))
                .map(stem -> Stream.of(endings)
                        .flatMapToInt(ending -> IntStream.range(0, names.size())
                                .filter(c -> names.get(c).matches(stem + "(" + ending + ")"))
                                .limit(1))
                        .toArray())
                .filter(columns -> columns.length == endings.length)
                .findFirst();
    }

    private static int[] withQuaternion(int[] realFirst, List<ObservationShape.Meaning> meanings) {
        PrimitiveIterator.OfInt imaginary = Arrays.stream(realFirst).skip(1).iterator();
        PrimitiveIterator.OfInt others = IntStream.range(0, meanings.size())
                .filter(c -> Arrays.stream(realFirst).noneMatch(taken -> taken == c))
                .iterator();
        int[] order = new int[meanings.size()];
        for (int index = 0; index < order.length; index++) {
            boolean real = meanings.get(index) == ObservationShape.Meaning.QUATERNION_REAL;
            PrimitiveIterator.OfInt source =
                    meanings.get(index) == ObservationShape.Meaning.QUATERNION_IMAGINARY ? imaginary : others;
            order[index] = real ? realFirst[0] : source.hasNext() ? source.nextInt() : index;
        }
        return order;
    }
}
