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

/** Makes the groups that a geometry is given to draw, from the rows of a study's profiles. */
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

    /** Returns all rows, with the observations of a few as examples. */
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

    /** Each type has the observations that are nearer to its mean than to that of any other of a partition. */
    List<PlainGroup> ofTypes(List<Profiles.Type> types, List<Profiles.Type> partition) {
        Map<String, List<RowObservations.Seen>> members = byNearest(partition, observations.of(allRows()));
        return types.stream()
                .map(type -> {
                    List<RowObservations.Seen> own = members.getOrDefault(type.name(), List.of());
                    return new PlainGroup(
                            type.name() + ": " + EDivisiveSentences.share(type.share()),
                            manifold,
                            traits,
                            own.stream().map(RowObservations.Seen::observation).toList(),
                            own.stream().map(RowObservations.Seen::point).toList(),
                            meanOf(type));
                })
                .toList();
    }

    private List<Integer> allRows() {
        return IntStream.range(0, profiles.names().size()).boxed().toList();
    }

    /** A side is called as the sentence calls it, such as "dose 0.5" or "populations 0–9", since a bare number would say nothing. */
    static String nameOf(Effect.Sides sides, Effect.Side side) {
        return Stream.of(sides.setting(), side.phrase())
                .filter(phrase -> !phrase.isEmpty())
                .map(phrase -> phrase.replaceFirst("^(?:in |at |over |where (.*? )is )", "$1"))
                .collect(Collectors.joining(", "));
    }

    /** A share is of all observations, though it names a type. */
    static String typeOf(Effect effect) {
        return effect.measured().view() == View.STATES ? effect.measured().type() : "";
    }

    /** A spread within populations, and a type's share, are no traits of the geometry. */
    List<Integer> placesOf(Stream<Effect> effects) {
        Map<List<String>, Integer> places = new HashMap<>();
        traits.list().forEach(trait -> places.put(trait.columns(), places.size()));
        return effects.filter(effect -> effect.measured().view() == View.MEANS
                        || effect.measured().view() == View.STATES)
                .flatMap(effect ->
                        Stream.ofNullable(places.get(effect.measured().trait().columns())))
                .distinct()
                .toList();
    }

    /** Returns the first or the second side of an effect, with the means of the model that it is stated in. */
    DrawnGroup ofSide(Effect effect, int which, List<Integer> marked) {
        Effect.Side side = which == 0 ? effect.sides().from() : effect.sides().to();
        return group(
                new Effect.Side(nameOf(effect.sides(), side), side.phrase(), side.rows()),
                typeOf(effect),
                trait -> effect.meansOf(trait).stream().skip(which).findFirst(),
                marked);
    }

    /** Returns some rows with their plain means, within a type unless that is empty. */
    DrawnGroup ofRows(Effect.Side side, String type, List<Integer> marked) {
        return group(side, type, trait -> Optional.empty(), marked);
    }

    private DrawnGroup group(
            Effect.Side side, String type, Function<MeasuredTrait, Optional<double[]>> stated, List<Integer> marked) {
        return new DrawnGroup(
                side,
                measurements(type),
                stated,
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

    private Map<String, List<RowObservations.Seen>> byNearest(
            List<Profiles.Type> types, List<RowObservations.Seen> all) {
        List<ToDoubleFunction<double[]>> distances =
                types.stream().map(type -> manifold.distanceFrom(meanOf(type))).toList();
        return all.stream()
                .collect(Collectors.groupingBy(seen -> types.get(Vectors.argMax(distances.stream()
                                .mapToDouble(from -> -from.applyAsDouble(seen.point()))
                                .toArray()))
                        .name()));
    }

    double[] meanOf(Profiles.Type type) {
        return profiles.pointAt(type.mean().stream().mapToDouble(x -> x).toArray());
    }
}
