package org.bundlemix.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MeasuredTrait;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Traits;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.pictures.PlainGroup;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.Palette;
import org.bundlemix.report.internal.PictureDrawing;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.specimens.SpecimenFindings;

/** Asks a study's geometry for its {@link Pictures} of some rows of the profiles, and makes figures of them. */
final class GeometryFigures {
    /** A sample of more groups than this is drawn in several figures. */
    private static final int MOST_IN_A_FIGURE = 6;

    private static final int MOST_GROUPS = 24;
    private static final int EXAMPLE_POPULATIONS = 8;

    /** Some rows, and their colour. */
    record Coloured(Effect.Side side, String colour) {
        static Coloured of(String name, IntStream rows, String colour) {
            return new Coloured(new Effect.Side(name, "", rows.boxed().toList()), colour);
        }
    }

    /**
     * A picture, with its groups' colours.
     *
     * @param type the one that it is restricted to, or an empty text
     * @param phrase what it compares, such as "by dose"
     */
    record Drawn(Picture picture, String type, String phrase, Map<String, String> colours) {
        /** Returns its title, but for what it compares. */
        String subject() {
            return picture.title() + (type.isEmpty() ? "" : ", in " + type);
        }

        String figure() {
            String title = subject() + (phrase.startsWith("by ") || phrase.startsWith("along ") ? ", " : ": ") + phrase;
            return Html.figure(
                    "picture",
                    title,
                    PictureDrawing.of(picture, group -> colours.getOrDefault(group, Palette.DARK_GREY))
                            .svg(title),
                    "");
        }
    }

    private final Analysis analysis;
    private final Profiles profiles;
    private final Manifold manifold;
    private final Traits traits;
    private final RowObservations observations;
    private final Pictures pictures;
    private final Map<String, DrawnGroup.Measurements> measurements = new HashMap<>();

    GeometryFigures(Analysis analysis, Profiles profiles) {
        this.analysis = analysis;
        this.profiles = profiles;
        ComparedPopulations compared = analysis.compared();
        manifold = compared.frame().manifold();
        traits = compared.hasObservations()
                ? compared.traits()
                : manifold.traits(Notation.NONE, List.of(manifold.toObservation(anyMean(analysis))));
        observations = new RowObservations(analysis, profiles.names());
        int rows = profiles.names().size();
        Supplier<List<RowObservations.Seen>> examples = () -> observations.of(
                Arrays.stream(Indices.spread(rows, analysis.specimens().isPresent() ? rows : EXAMPLE_POPULATIONS))
                        .boxed()
                        .toList());
        pictures = GuardedPictures.of(() -> manifold.pictures(
                compared.hasObservations() ? compared.notation() : Notation.NONE,
                traits,
                rows == 0
                        ? bare("all", anyMean(analysis))
                        : new DrawnGroup(
                                Coloured.of("all", IntStream.range(0, rows), "").side,
                                measurements(""),
                                any -> Optional.empty(),
                                examples,
                                Optional.empty())));
    }

    /** Returns the figures of a study's own replicates: its specimens, or else its populations. */
    static GeometryFigures of(Analysis analysis) {
        return new GeometryFigures(
                analysis,
                analysis.specimens()
                        .map(SpecimenFindings::profiles)
                        .orElseGet(() -> analysis.compared().hasObservations()
                                ? analysis.compared().profiles()
                                : Profiles.of(List.of(), new int[0], List.of())));
    }

    private static double[] anyMean(Analysis analysis) {
        return analysis.mixtures().mixtures().get(0).components().get(0).mean();
    }

    Profiles profiles() {
        return profiles;
    }

    Traits traits() {
        return traits;
    }

    boolean drawsPoints() {
        return !point(anyMean(analysis)).isEmpty();
    }

    List<Polyline> point(double[] point) {
        return pictures.point(point);
    }

    /** Returns the lines of a type's mean, or none. */
    List<Polyline> pointOfType(String name) {
        return types().filter(type -> type.name().equals(name))
                .findFirst()
                .map(type -> point(meanOf(type)))
                .orElse(List.of());
    }

    /**
     * Returns the pictures of the change that an effect states. In an interaction, each is followed by the same picture of the other simple effect.
     *
     * @param named the effects that may be marked, the strongest first
     */
    List<Drawn> change(Effect effect, List<Effect> named, BiFunction<Effect, Effect.Side, String> colour) {
        List<Integer> marked = placesOf(Stream.concat(
                Stream.of(effect),
                named.stream()
                        .filter(other -> other.sides().equals(effect.sides())
                                && other.measured()
                                        .type()
                                        .equals(effect.measured().type()))));
        List<Effect> simple =
                Stream.concat(Stream.of(effect), effect.beside().stream()).toList();
        List<Pictures.Change> changes = simple.stream()
                .map(each ->
                        new Pictures.Change(side(each, 0, marked), side(each, 1, marked), marked, Optional.empty()))
                .toList();
        List<List<Drawn>> panels = IntStream.range(0, simple.size())
                .mapToObj(i -> {
                    Effect.Sides sides = simple.get(i).sides();
                    Pictures.Change own = changes.get(i);
                    Map<String, String> colours = new HashMap<>();
                    Stream.of(sides.from(), sides.to())
                            .forEach(side -> colours.put(nameOf(sides, side), colour.apply(simple.get(i), side)));
                    return pictures
                            .change(new Pictures.Change(
                                    own.from(),
                                    own.to(),
                                    marked,
                                    Optional.of(changes.get(changes.size() - 1 - i))
                                            .filter(any -> changes.size() > 1)))
                            .stream()
                            .map(picture -> new Drawn(
                                    picture,
                                    typeOf(effect),
                                    own.to().name() + " against " + own.from().name(),
                                    colours))
                            .toList();
                })
                .toList();
        return IntStream.range(0, panels.stream().mapToInt(List::size).max().orElse(0))
                .boxed()
                .flatMap(k ->
                        panels.stream().flatMap(panel -> panel.stream().skip(k).limit(1)))
                .toList();
    }

    /** Returns the pictures of a change between plain means, where no trait tells it. */
    List<Drawn> change(Coloured from, Coloured to) {
        return drawn(
                pictures.change(new Pictures.Change(
                        plain(from, "", List.of()), plain(to, "", List.of()), List.of(), Optional.empty())),
                "",
                to.side.name() + " against " + from.side.name(),
                List.of(from, to));
    }

    /** Returns the pictures of a change from one point to another, each under its name. */
    List<Drawn> change(String fromName, double[] from, String toName, double[] to) {
        Map<String, String> colours = new HashMap<>(Map.of(fromName, Palette.GREY));
        colours.put(toName, Palette.BLACK);
        return pictures
                .change(new Pictures.Change(bare(fromName, from), bare(toName, to), List.of(), Optional.empty()))
                .stream()
                .map(picture -> new Drawn(picture, "", toName + " against " + fromName, colours))
                .toList();
    }

    /** Returns the pictures of some groups, which a phrase such as "by dose" names. They show the traits of any effects, within the first one's type. */
    List<Drawn> sample(List<Coloured> groups, List<Effect> named, String phrase) {
        String type = named.stream().findFirst().map(GeometryFigures::typeOf).orElse("");
        List<Integer> marked = placesOf(named.stream());
        List<DrawnGroup> present = groups.stream()
                .limit(MOST_GROUPS)
                .map(group -> plain(group, type, marked))
                .filter(DrawnGroup::hasRows)
                .toList();
        return drawn(
                inParts(present, marked),
                type,
                phrase
                        + (groups.size() > MOST_GROUPS
                                ? " (the first " + MOST_GROUPS + " of " + groups.size() + ")"
                                : ""),
                groups);
    }

    /** Returns the pictures of some types. Each has the observations that are nearer to its mean than to that of any other of a partition. */
    List<Drawn> types(List<Profiles.Type> types, List<Profiles.Type> partition, String phrase) {
        Map<String, List<RowObservations.Seen>> members = byNearest(
                partition,
                observations.of(
                        IntStream.range(0, profiles.names().size()).boxed().toList()));
        return drawn(
                inParts(
                        types.stream()
                                .map(type -> {
                                    List<RowObservations.Seen> own = members.getOrDefault(type.name(), List.of());
                                    return new PlainGroup(
                                            type.name() + ": " + Finding.share(type.share()),
                                            manifold,
                                            traits,
                                            own.stream()
                                                    .map(RowObservations.Seen::observation)
                                                    .toList(),
                                            own.stream()
                                                    .map(RowObservations.Seen::point)
                                                    .toList(),
                                            meanOf(type));
                                })
                                .toList(),
                        List.of()),
                "",
                phrase,
                List.of());
    }

    private List<Picture> inParts(List<? extends Pictures.Group> groups, List<Integer> marked) {
        int parts = (groups.size() + MOST_IN_A_FIGURE - 1) / MOST_IN_A_FIGURE;
        return IntStream.range(0, parts)
                .mapToObj(part -> pictures.sample(
                        List.copyOf(groups.subList(part * groups.size() / parts, (part + 1) * groups.size() / parts)),
                        marked))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Drawn> drawn(List<Picture> pictures, String type, String phrase, List<Coloured> groups) {
        Map<String, String> colours = new HashMap<>();
        groups.forEach(group -> colours.put(group.side.name(), group.colour));
        return pictures.stream()
                .map(picture -> new Drawn(picture, type, phrase, colours))
                .toList();
    }

    /** A side is called as the sentence calls it, such as "dose 0.5" or "populations 0–9", since a bare number would say nothing. */
    static String nameOf(Effect.Sides sides, Effect.Side side) {
        return Stream.of(sides.setting(), side.phrase())
                .filter(phrase -> !phrase.isEmpty())
                .map(phrase -> phrase.replaceFirst("^(in|at|over|where) ", ""))
                .collect(Collectors.joining(", "));
    }

    /** A share is of all observations, though it names a type. */
    private static String typeOf(Effect effect) {
        return effect.measured().view() == View.STATES ? effect.measured().type() : "";
    }

    /** A spread within populations, and a type's share, are no traits of the geometry. */
    private List<Integer> placesOf(Stream<Effect> effects) {
        Map<List<String>, Integer> places = new HashMap<>();
        traits.list().forEach(trait -> places.put(trait.columns(), places.size()));
        return effects.filter(effect -> effect.measured().view() == View.MEANS
                        || effect.measured().view() == View.STATES)
                .flatMap(effect ->
                        Stream.ofNullable(places.get(effect.measured().trait().columns())))
                .distinct()
                .toList();
    }

    private DrawnGroup side(Effect effect, int which, List<Integer> marked) {
        Effect.Side side = which == 0 ? effect.sides().from() : effect.sides().to();
        return group(
                new Effect.Side(nameOf(effect.sides(), side), side.phrase(), side.rows()),
                typeOf(effect),
                trait -> effect.meansOf(trait).stream().skip(which).findFirst(),
                marked);
    }

    private DrawnGroup plain(Coloured group, String type, List<Integer> marked) {
        return group(group.side, type, trait -> Optional.empty(), marked);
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
                type,
                own -> new DrawnGroup.Measurements(
                        manifold, traits, profiles, analysis.specimens().isPresent(), own));
    }

    private PlainGroup bare(String name, double[] point) {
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

    private Stream<Profiles.Type> types() {
        return Stream.concat(profiles.types().stream(), profiles.regions().stream());
    }

    private double[] meanOf(Profiles.Type type) {
        return profiles.pointAt(type.mean().stream().mapToDouble(x -> x).toArray());
    }

    static String figures(List<Drawn> drawn) {
        return drawn.stream().map(Drawn::figure).collect(Collectors.joining());
    }
}
