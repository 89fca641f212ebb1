package org.bundlemix.report.internal.figures;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MeasuredTrait;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Traits;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.PlainGroup;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.sentences.EDivisiveSentences;
import org.bundlemix.study.Analysis;

/** Builds the groups that a geometry draws, from the rows of a study's profiles. */
final class DrawnGroups {
    private static final int EXAMPLE_POPULATIONS = 8;

    private final Profiles profiles;
    private final Manifold manifold;
    private final Traits traits;
    private final boolean areSpecimens;
    private final RowObservations observations;
    private final Map<String, DrawnGroup.Measurements> measurements = new HashMap<>();

    DrawnGroups(Analysis analysis, Profiles profiles, Traits traits) {
        this.profiles = profiles;
        this.traits = traits;
        manifold = analysis.compared().frame().manifold();
        areSpecimens = analysis.specimens().isPresent();
        observations = new RowObservations(analysis, profiles.names());
    }

    /**
     * Returns the group of all rows. For populations, its example observations come from only a few evenly spaced rows.
     */
    DrawnGroup ofAll() {
        List<Integer> rows = allRows();
        return new DrawnGroup(
                new Effect.Side("all", "", rows),
                measurements(""),
                any -> Optional.empty(),
                () -> observations.of(Indices.select(
                        rows, Indices.spread(rows.size(), areSpecimens ? rows.size() : EXAMPLE_POPULATIONS))),
                Optional.empty());
    }

    /**
     * Returns a group for each of {@code types}. Each observation is assigned to the type in {@code partition} whose
     * mean is nearest.
     */
    List<PlainGroup> ofTypes(List<Profiles.Type> types, List<Profiles.Type> partition) {
        Map<String, List<RowObservations.ObservedPoint>> members = byNearest(partition, observations.of(allRows()));
        return types.stream()
                .map(type -> {
                    List<RowObservations.ObservedPoint> own = members.getOrDefault(type.name(), List.of());
                    return new PlainGroup(
                            type.name() + ": " + EDivisiveSentences.share(type.share()),
                            manifold,
                            traits,
                            own.stream()
                                    .map(RowObservations.ObservedPoint::observation)
                                    .toList(),
                            own.stream()
                                    .map(RowObservations.ObservedPoint::point)
                                    .toList(),
                            meanOf(type));
                })
                .toList();
    }

    private List<Integer> allRows() {
        return IntStream.range(0, profiles.names().size()).boxed().toList();
    }

    /**
     * Returns the name of a side as the finding's sentence gives it, such as "dose 0.5" or "populations 0–9", since a
     * bare number would be unclear.
     */
    static String nameOf(Effect.Sides sides, Effect.Side side) {
        return Stream.of(sides.setting(), side.phrase())
                .filter(phrase -> !phrase.isEmpty())
                .map(phrase -> phrase.replaceFirst("^(?:in |at |over |where (.*? )is )", "$1"))
                .collect(Collectors.joining(", "));
    }

    /**
     * Returns the type that an effect is restricted to, or an empty string. A type's share is computed over all
     * observations, so it is not restricted.
     */
    static String typeOf(Effect effect) {
        return effect.measured().view() == View.STATES ? effect.measured().type() : "";
    }

    /**
     * Returns the indices of the effects' traits in the geometry's list of traits. Spreads within populations and
     * shares of types are skipped, since they are not traits of the geometry.
     */
    List<Integer> traitIndicesOf(Stream<Effect> effects) {
        Map<List<String>, Integer> indices = new HashMap<>();
        traits.list().forEach(trait -> indices.put(trait.columns(), indices.size()));
        return effects.filter(effect -> effect.measured().view() == View.MEANS
                        || effect.measured().view() == View.STATES)
                .flatMap(effect ->
                        Stream.ofNullable(indices.get(effect.measured().trait().columns())))
                .distinct()
                .toList();
    }

    /**
     * Returns the group for the first ({@code which} = 0) or second (1) side of an effect, with the means of the model
     * in which the effect is reported.
     */
    DrawnGroup ofSide(Effect effect, int which, List<Integer> marked) {
        Effect.Side side = which == 0 ? effect.sides().from() : effect.sides().to();
        return group(
                new Effect.Side(nameOf(effect.sides(), side), side.phrase(), side.rows()),
                typeOf(effect),
                trait -> effect.meansOf(trait).stream().skip(which).findFirst(),
                marked);
    }

    /**
     * Returns the group for a side's rows with their unadjusted means, restricted to {@code type} unless that is empty.
     */
    DrawnGroup ofRows(Effect.Side side, String type, List<Integer> marked) {
        return group(side, type, trait -> Optional.empty(), marked);
    }

    private DrawnGroup group(
            Effect.Side side,
            String type,
            Function<MeasuredTrait, Optional<double[]>> modelMean,
            List<Integer> marked) {
        return new DrawnGroup(
                side,
                measurements(type),
                modelMean,
                () -> type.isEmpty()
                        ? observations.of(side.rows())
                        : byNearest(profiles.types(), observations.of(side.rows()))
                                .getOrDefault(type, List.of()),
                marked.stream().findFirst());
    }

    private DrawnGroup.Measurements measurements(String type) {
        return measurements.computeIfAbsent(
                type, own -> new DrawnGroup.Measurements(manifold, traits, profiles, areSpecimens, own));
    }

    PlainGroup ofPoint(String name, double[] point) {
        return PlainGroup.ofPoint(name, manifold, traits, point);
    }

    private Map<String, List<RowObservations.ObservedPoint>> byNearest(
            List<Profiles.Type> types, List<RowObservations.ObservedPoint> all) {
        List<ToDoubleFunction<double[]>> distances =
                types.stream().map(type -> manifold.distanceFrom(meanOf(type))).toList();
        return all.stream()
                .collect(Collectors.groupingBy(observed -> types.get(Vectors.argMax(distances.stream()
                                .mapToDouble(from -> -from.applyAsDouble(observed.point()))
                                .toArray()))
                        .name()));
    }

    double[] meanOf(Profiles.Type type) {
        return profiles.pointAt(type.mean().stream().mapToDouble(x -> x).toArray());
    }
}
