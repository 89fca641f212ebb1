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

/**
 * Draws a heat map of each type's mean in each trait, and marks the significant differences on it. If the observations
 * form a single type, the map shows its regions instead.
 */
public final class TypeMap {
    private static final int MAX_TYPES = 40;
    private static final int MAX_COORDINATES = 40;

    /** Shapes with more coordinates than this are drawn as pictures instead of a heat map. */
    private static final int MAX_SHAPE_COORDINATES = 10;

    /**
     * The colour scale saturates at this quantile of the absolute offsets, so that one extreme type does not wash out
     * the rest.
     */
    private static final double SATURATION_QUANTILE = 0.97;

    private static final double CELL = 22;

    private final List<String> names;
    private final List<Profiles.Type> types;
    private final List<Effect> significant;
    private final int[] coordinates;

    /**
     * Each type's mean minus the overall mean, in the units of the colour scale, indexed by type and then by
     * coordinate.
     */
    private final double[][] offsets;

    /**
     * Creates the map for types whose means hold one value for each trait in {@code names}. The offsets in each trait
     * are divided by its entry in {@code units} before they are coloured.
     */
    private TypeMap(List<String> names, double[] units, List<Profiles.Type> types, List<Effect> significant) {
        this.names = names;
        this.types = types;
        this.significant = significant;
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
        Set<String> differing = significant.stream()
                .map(each -> each.summary().name())
                .distinct()
                .limit(MAX_COORDINATES / 2)
                .collect(Collectors.toSet());
        coordinates = Arrays.stream(Indices.sortedBy(
                        centre.length,
                        j -> differing.contains(names.get(j))
                                ? Double.NEGATIVE_INFINITY
                                : -Vectors.maxAbs(byCoordinate[j])))
                .limit(MAX_COORDINATES)
                .sorted()
                .toArray();
    }

    /**
     * Returns the HTML section about the types, which is empty if there is only one region. The phrase
     * {@code markedBy}, such as "by dose", says which comparison the marked differences come from.
     */
    public static String section(GeometryFigures shapes, List<Effect> significant, String markedBy) {
        Profiles profiles = shapes.profiles();
        boolean isSingleType = profiles.types().size() < 2;
        List<Profiles.Type> all = isSingleType ? profiles.regions() : profiles.types();
        List<Profiles.Type> types = all.stream().limit(MAX_TYPES).toList();
        if (types.size() < 2) {
            return "";
        }
        String noun = isSingleType ? "region" : "type";
        boolean drawn = shapes.drawsPoints() && profiles.coordinates().size() > MAX_SHAPE_COORDINATES;
        String title = Html.text(
                        "h2",
                        isSingleType
                                ? "The regions of the single cluster of observations"
                                : "The types (clusters of observations)")
                + Html.truncationNote(all.size(), MAX_TYPES, "result.json lists them all.");
        if (drawn) {
            return title
                    + Html.figures(
                            GeometryFigures.figures(shapes.types(types, all, "each " + noun + ", and its share")));
        }
        boolean usesRawCoordinates = shapes.traits().source() == Traits.Source.COORDINATES
                && shapes.traits().list().stream()
                        .noneMatch(trait -> trait.summaries().get(0).kind() == TraitSummary.Kind.RATIO);
        Optional<TypeMap> map = usesRawCoordinates
                ? Optional.of(new TypeMap(
                        profiles.coordinates(),
                        Vectors.filled(profiles.coordinates().size(), 1),
                        types,
                        significant))
                : isSingleType ? Optional.empty() : ofTraits(profiles, types, significant);
        return map.map(own -> title
                        + Html.figures(Html.figure(
                                "types",
                                own.figure("the " + noun + "'s mean minus the overall mean"
                                                + (usesRawCoordinates ? "" : ", divided by the range of type means"))
                                        .note(
                                                own.marks()
                                                        ? "A triangle marks a mean or a share that rises or falls "
                                                                + markedBy + "."
                                                        : "")
                                        .svg("Each " + noun + "'s means, and its share"),
                                "")))
                .orElseGet(() -> isSingleType
                        ? ""
                        : title
                                + Html.table(
                                        List.of("Type", "Share"),
                                        types.stream()
                                                .map(type ->
                                                        List.of(type.name(), EDivisiveSentences.share(type.share())))));
    }

    /**
     * Returns a map of the scalar traits, if there are any. Their units differ, so each trait is scaled by the range of
     * its means across the types.
     */
    private static Optional<TypeMap> ofTraits(Profiles profiles, List<Profiles.Type> types, List<Effect> significant) {
        Map<String, List<MeasuredTrait>> byType = profiles.measured().stream()
                .filter(each -> profiles.hasTraits()
                        && each.view() == View.STATES
                        && each.trait().scalarMoment().isPresent())
                .collect(Collectors.groupingBy(MeasuredTrait::type));
        List<Profiles.Type> withTraitMeans = types.stream()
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
                                .mapToObj(j -> withTraitMeans.stream()
                                        .mapToDouble(type -> type.mean().get(j))
                                        .summaryStatistics())
                                .mapToDouble(range -> range.getMax() - range.getMin())
                                .toArray(),
                        withTraitMeans,
                        significant));
    }

    private Figure figure(String scale) {
        List<String> columns = Indices.select(names, coordinates);
        double max = Math.max(
                Double.MIN_NORMAL,
                Vectors.quantile(
                        Stream.of(offsets)
                                .flatMapToDouble(row -> Arrays.stream(Indices.select(row, coordinates)))
                                .map(Math::abs)
                                .sorted()
                                .toArray(),
                        SATURATION_QUANTILE));
        Canvas canvas = new Canvas();
        for (int c = 0; c < columns.size(); c++) {
            canvas.text(Text.of(
                            Markup.shortened(columns.get(c), Figure.LONGEST_NAME),
                            CELL * (c + 0.5),
                            -4,
                            Text.Anchor.START)
                    .vertical());
        }
        for (int t = 0; t < types.size(); t++) {
            Profiles.Type type = types.get(t);
            double y = CELL * (t + 0.5);
            canvas.text(Text.of(Markup.shortened(type.name(), Figure.LONGEST_NAME), -6, y, Text.Anchor.END));
            for (int c = 0; c < columns.size(); c++) {
                canvas.rectangle(
                        Style.filled(Palette.signed(offsets[t][coordinates[c]] / max)),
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
                        "≤ " + Texts.rounded(-max, 2),
                        "≥ " + Texts.rounded(max, 2),
                        fraction -> Palette.signed(2 * fraction - 1))
                .note(
                        columns.size() < names.size()
                                ? "Shown are the " + columns.size() + " of " + names.size()
                                        + " measurements that differ most."
                                : "");
    }

    private boolean marks() {
        return types.stream()
                .anyMatch(type -> Stream.concat(Stream.of(""), Indices.select(names, coordinates).stream())
                        .anyMatch(column -> !mark(type.name(), column).isEmpty()));
    }

    private String mark(String type, String coordinate) {
        return significant.stream()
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
