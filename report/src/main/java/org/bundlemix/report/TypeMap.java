package org.bundlemix.report;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Difference;
import org.bundlemix.report.internal.Markup;
import org.bundlemix.report.internal.Palette;

/** The types by the coordinates, as one heat map that also marks the named differences. One cloud shows its regions instead. */
final class TypeMap {
    private static final int MOST_TYPES = 40;
    private static final int MOST_COORDINATES = 40;

    /** A shape with more coordinates than this is better seen than listed. */
    private static final int MOST_OF_A_SHAPE = 10;

    /** The colours end at this quantile, so that one far type does not wash out the rest. */
    private static final double SATURATED = 0.97;

    private static final double CELL = 22;
    private static final double LETTER = 6.2;
    private static final int LONGEST_NAME = 40;

    private final Profiles profiles;
    private final List<Profiles.Type> types;
    private final List<Difference> named;
    private final int[] coordinates;

    /** By type and coordinate, its mean less that of all. */
    private final double[][] offsets;

    private TypeMap(Profiles profiles, List<Profiles.Type> types, List<Difference> named) {
        this.profiles = profiles;
        this.types = types;
        this.named = named;
        List<double[]> means = types.stream()
                .map(type -> type.mean().stream().mapToDouble(x -> x).toArray())
                .toList();
        double[] shares = types.stream().mapToDouble(Profiles.Type::share).toArray();
        double[] centre = Vectors.scaled(Vectors.combination(means, shares), 1 / Vectors.total(shares));
        offsets = means.stream().map(mean -> Vectors.sum(mean, -1, centre)).toArray(double[][]::new);
        double[][] byCoordinate = Matrices.transposed(offsets, centre.length);
        Set<String> differing = named.stream()
                .map(each -> each.column().coordinate())
                .distinct()
                .limit(MOST_COORDINATES / 2)
                .collect(Collectors.toSet());
        coordinates = Arrays.stream(Indices.sortedBy(
                        centre.length,
                        j -> differing.contains(profiles.coordinates().get(j))
                                ? Double.NEGATIVE_INFINITY
                                : -Vectors.maxAbs(byCoordinate[j])))
                .limit(MOST_COORDINATES)
                .sorted()
                .toArray();
    }

    /** Returns the section, which is empty if there is only one region. The marks are of what a phrase names, such as "by dose". */
    static String section(ShapeFigures shapes, List<Difference> named, String markedBy) {
        Profiles profiles = shapes.profiles();
        boolean oneCloud = profiles.types().size() < 2;
        List<Profiles.Type> types = (oneCloud ? profiles.regions() : profiles.types())
                .stream().limit(MOST_TYPES).toList();
        if (types.size() < 2) {
            return "";
        }
        String noun = oneCloud ? "region" : "type";
        boolean drawn = shapes.draws() && profiles.coordinates().size() > MOST_OF_A_SHAPE;
        return Html.text("h2", oneCloud ? "One cloud, in regions" : "The types")
                + Html.wide(Html.figure(
                        "types",
                        drawn ? shapes.gallery(types) : new TypeMap(profiles, types, named).svg(),
                        drawn
                                ? "The mean shape of each " + noun + ", and its share."
                                : "Each " + noun + "'s mean less the mean of all, on the fitted scale, and its share."
                                        + (named.isEmpty()
                                                ? ""
                                                : " A triangle marks a mean or a share that rises or falls " + markedBy
                                                        + ".")));
    }

    private String svg() {
        List<String> columns = Indices.select(profiles.coordinates(), coordinates);
        double left =
                12 + LETTER * longest(types.stream().map(Profiles.Type::name).toList());
        double top = 16 + LETTER * longest(columns) * Math.sin(Math.PI / 3);
        double right = left + CELL * columns.size();
        double most = Math.max(
                Double.MIN_NORMAL,
                Vectors.quantile(
                        Stream.of(offsets)
                                .flatMapToDouble(row -> Arrays.stream(Indices.select(row, coordinates)))
                                .map(Math::abs)
                                .sorted()
                                .toArray(),
                        SATURATED));
        StringBuilder marks = new StringBuilder();
        for (int c = 0; c < columns.size(); c++) {
            marks.append(Markup.element(
                    "text",
                    Markup.escaped(Markup.shortened(columns.get(c), LONGEST_NAME)),
                    "transform",
                    "translate(" + Markup.pixels(left + CELL * (c + 0.6)) + " " + Markup.pixels(top - 4)
                            + ") rotate(-60)"));
        }
        for (int t = 0; t < types.size(); t++) {
            Profiles.Type type = types.get(t);
            double y = top + CELL * t;
            marks.append(text(left - 6, y + 15, "end", Markup.shortened(type.name(), LONGEST_NAME)));
            for (int c = 0; c < columns.size(); c++) {
                marks.append(cell(
                        left + CELL * c,
                        y,
                        CELL - 1,
                        offsets[t][coordinates[c]] / most,
                        type.name() + ", " + columns.get(c) + ": "
                                + Texts.rounded(type.mean().get(coordinates[c]), 3)));
                String mark = mark(type.name(), columns.get(c));
                marks.append(mark.isEmpty() ? "" : text(left + CELL * (c + 0.5), y + 15, "middle", mark));
            }
            marks.append(text(right + 6, y + 15, "start", Finding.share(type.share()) + " " + mark(type.name(), "")));
        }
        double bottom = top + CELL * types.size() + 10;
        IntStream.rangeClosed(-4, 4)
                .forEach(step -> marks.append(
                        cell(left + 12 * (step + 4), bottom, 12, step / 4.0, Texts.rounded(most * step / 4, 2))));
        marks.append(text(left - 4, bottom + 10, "end", Texts.rounded(-most, 2)))
                .append(text(left + 112, bottom + 10, "start", "+" + Texts.rounded(most, 2) + " or more"));
        return Markup.svg(
                "Types by coordinates", marks.toString(), Math.max(right + Math.max(70, top / 1.5), 760), bottom + 20);
    }

    private String mark(String type, String coordinate) {
        return named.stream()
                .filter(each -> each.kind() != Difference.Kind.SPREAD
                        && each.column().type().equals(type)
                        && each.column().coordinate().equals(coordinate))
                .findFirst()
                .map(each -> each.effect() > 0 ? "▲" : "▼")
                .orElse("");
    }

    private static int longest(List<String> names) {
        return Math.min(
                LONGEST_NAME, names.stream().mapToInt(String::length).max().orElse(0));
    }

    private static String cell(double x, double y, double side, double value, String tip) {
        return Markup.element(
                "rect",
                Html.text("title", tip),
                "x",
                x,
                "y",
                y,
                "width",
                side,
                "height",
                side,
                "fill",
                Palette.signed(value));
    }

    private static String text(double x, double y, String anchor, String text) {
        return Markup.element("text", Markup.escaped(text), "x", x, "y", y, "text-anchor", anchor);
    }
}
