package org.bundlemix.report.internal.figures;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.MeasuredTrait;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.Traits;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.drawing.Box;
import org.bundlemix.report.internal.drawing.Canvas;
import org.bundlemix.report.internal.drawing.Figure;
import org.bundlemix.report.internal.drawing.Markup;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.report.internal.drawing.Style;
import org.bundlemix.report.internal.drawing.Text;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.report.internal.sentences.EDivisiveSentences;

/** The types by their traits, as one heat map that also marks the named differences. One cloud shows its regions instead. */
public final class TypeMap {
    private static final int MOST_TYPES = 40;
    private static final int MOST_COORDINATES = 40;

    /** A shape with more coordinates than this is better seen than listed. */
    private static final int MOST_OF_A_SHAPE = 10;

    /** The colours end at this quantile, so that one far type does not wash out the rest. */
    private static final double SATURATED = 0.97;

    private static final double CELL = 22;

    private final List<String> names;
    private final List<Profiles.Type> types;
    private final List<Effect> named;
    private final int[] coordinates;

    /** By type and coordinate, its mean less that of all. */
    private final double[][] offsets;

    /** Takes types whose means are of the named traits, and the unit that each trait is coloured in. */
    private TypeMap(List<String> names, double[] units, List<Profiles.Type> types, List<Effect> named) {
        this.names = names;
        this.types = types;
        this.named = named;
        List<double[]> means = types.stream()
                .map(type -> type.mean().stream().mapToDouble(x -> x).toArray())
                .toList();
        double[] shares = types.stream().mapToDouble(Profiles.Type::share).toArray();
        double[] centre = Vectors.scaled(Vectors.combination(means, shares), 1 / Vectors.total(shares));
        offsets = means.stream()
                .map(mean -> IntStream.range(0, units.length)
                        .mapToDouble(j -> units[j] > 0 ? (mean[j] - centre[j]) / units[j] : 0)
                        .toArray())
                .toArray(double[][]::new);
        double[][] byCoordinate = Matrices.transposed(offsets, centre.length);
        Set<String> differing = named.stream()
                .map(each -> each.summary().name())
                .distinct()
                .limit(MOST_COORDINATES / 2)
                .collect(Collectors.toSet());
        coordinates = Arrays.stream(Indices.sortedBy(
                        centre.length,
                        j -> differing.contains(names.get(j))
                                ? Double.NEGATIVE_INFINITY
                                : -Vectors.maxAbs(byCoordinate[j])))
                .limit(MOST_COORDINATES)
                .sorted()
                .toArray();
    }

    /** Returns the section, which is empty if there is only one region. The marks are of what a phrase names, such as "by dose". */
    public static String section(GeometryFigures shapes, List<Effect> named, String markedBy) {
        Profiles profiles = shapes.profiles();
        boolean oneCloud = profiles.types().size() < 2;
        List<Profiles.Type> all = oneCloud ? profiles.regions() : profiles.types();
        List<Profiles.Type> types = all.stream().limit(MOST_TYPES).toList();
        if (types.size() < 2) {
            return "";
        }
        String noun = oneCloud ? "region" : "type";
        boolean drawn = shapes.drawsPoints() && profiles.coordinates().size() > MOST_OF_A_SHAPE;
        String title = Html.text("h2", oneCloud ? "One cloud, in regions" : "The types")
                + Html.cutShort(all.size(), MOST_TYPES, "result.json has all.");
        if (drawn) {
            return title
                    + Html.figures(
                            GeometryFigures.figures(shapes.types(types, all, "each " + noun + ", and its share")));
        }
        boolean asTheyAre = shapes.traits().source() == Traits.Source.COORDINATES
                && shapes.traits().list().stream()
                        .noneMatch(trait -> trait.summaries().get(0).kind() == TraitSummary.Kind.RATIO);
        Optional<TypeMap> map = asTheyAre
                ? Optional.of(new TypeMap(
                        profiles.coordinates(),
                        Vectors.filled(profiles.coordinates().size(), 1),
                        types,
                        named))
                : oneCloud ? Optional.empty() : ofTraits(profiles, types, named);
        return map.map(own -> title
                        + Html.figures(Html.figure(
                                "types",
                                own.figure("the " + noun + "'s mean less the mean of all"
                                                + (asTheyAre ? "" : ", over the range of the types' means"))
                                        .note(
                                                own.marks()
                                                        ? "A triangle marks a mean or a share that rises or falls "
                                                                + markedBy + "."
                                                        : "")
                                        .svg("Each " + noun + "'s means, and its share"),
                                "")))
                .orElseGet(() -> oneCloud
                        ? ""
                        : title
                                + Html.table(
                                        List.of("Type", "Share"),
                                        types.stream()
                                                .map(type ->
                                                        List.of(type.name(), EDivisiveSentences.share(type.share())))));
    }

    /** Traits of one number each have a unit of their own, so each is coloured by its range. */
    private static Optional<TypeMap> ofTraits(Profiles profiles, List<Profiles.Type> types, List<Effect> named) {
        Map<String, List<MeasuredTrait>> byType = profiles.measured().stream()
                .filter(each -> profiles.hasTraits()
                        && each.view() == View.STATES
                        && each.trait().scalarMoment().isPresent())
                .collect(Collectors.groupingBy(MeasuredTrait::type));
        List<Profiles.Type> told = types.stream()
                .map(type -> new Profiles.Type(
                        type.name(),
                        type.share(),
                        byType.getOrDefault(type.name(), List.of()).stream()
                                .map(each -> {
                                    double[] mean = {
                                        IntStream.range(0, profiles.names().size())
                                                .mapToDouble(row -> each.moments(row)[0])
                                                .filter(Double::isFinite)
                                                .average()
                                                .orElse(0)
                                    };
                                    return each.trait().summaries().get(0).at(mean, mean);
                                })
                                .toList()))
                .toList();
        return byType.values().stream()
                .findFirst()
                .map(traits -> new TypeMap(
                        traits.stream()
                                .map(each -> each.trait().columns().get(0))
                                .toList(),
                        IntStream.range(0, traits.size())
                                .mapToObj(j -> told.stream()
                                        .mapToDouble(type -> type.mean().get(j))
                                        .summaryStatistics())
                                .mapToDouble(range -> range.getMax() - range.getMin())
                                .toArray(),
                        told,
                        named));
    }

    private Figure figure(String scale) {
        List<String> columns = Indices.select(names, coordinates);
        double most = Math.max(
                Double.MIN_NORMAL,
                Vectors.quantile(
                        Stream.of(offsets)
                                .flatMapToDouble(row -> Arrays.stream(Indices.select(row, coordinates)))
                                .map(Math::abs)
                                .sorted()
                                .toArray(),
                        SATURATED));
        Canvas canvas = new Canvas();
        for (int c = 0; c < columns.size(); c++) {
            canvas.text(Text.of(
                            Markup.shortened(columns.get(c), Figure.LONGEST_NAME),
                            CELL * (c + 0.5),
                            -4,
                            Text.Anchor.START)
                    .upright());
        }
        for (int t = 0; t < types.size(); t++) {
            Profiles.Type type = types.get(t);
            double y = CELL * (t + 0.5);
            canvas.text(Text.of(Markup.shortened(type.name(), Figure.LONGEST_NAME), -6, y, Text.Anchor.END));
            for (int c = 0; c < columns.size(); c++) {
                canvas.rectangle(
                        Style.filled(Palette.signed(offsets[t][coordinates[c]] / most)),
                        new Box(CELL * c, CELL * t, CELL * (c + 1) - 1, CELL * (t + 1) - 1),
                        type.name() + ", " + columns.get(c) + ": "
                                + Texts.rounded(type.mean().get(coordinates[c]), 3));
                canvas.text(Text.of(mark(type.name(), columns.get(c)), CELL * (c + 0.5), y, Text.Anchor.MIDDLE));
            }
            canvas.text(Text.of(
                    EDivisiveSentences.share(type.share()) + " " + mark(type.name(), ""),
                    CELL * columns.size() + 6,
                    y,
                    Text.Anchor.START));
        }
        return new Figure(canvas)
                .scale(
                        scale,
                        "≤ " + Texts.rounded(-most, 2),
                        "≥ " + Texts.rounded(most, 2),
                        fraction -> Palette.signed(2 * fraction - 1))
                .note(
                        columns.size() < names.size()
                                ? "It shows the " + columns.size() + " of " + names.size()
                                        + " measurements that differ most."
                                : "");
    }

    private boolean marks() {
        return types.stream()
                .anyMatch(type -> Stream.concat(Stream.of(""), Indices.select(names, coordinates).stream())
                        .anyMatch(column -> !mark(type.name(), column).isEmpty()));
    }

    private String mark(String type, String coordinate) {
        return named.stream()
                .filter(each -> each.statistic() != Difference.Kind.SPREAD
                        && each.measured().type().equals(type)
                        && (each.measured().view() == View.SHARES
                                        ? ""
                                        : each.summary().name())
                                .equals(coordinate))
                .findFirst()
                .map(each -> each.to() > each.from() ? "▲" : "▼")
                .orElse("");
    }
}
