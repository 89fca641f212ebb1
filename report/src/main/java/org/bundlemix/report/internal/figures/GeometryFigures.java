package org.bundlemix.report.internal.figures;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Traits;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.report.internal.drawing.PictureDrawing;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.report.internal.sentences.Sentences;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.specimens.SpecimenFindings;

/** Asks a study's geometry for its {@link Pictures} of some rows of the profiles, and makes figures of them. */
public final class GeometryFigures {
    /** A sample of more groups than this is drawn in several figures. */
    private static final int MOST_IN_A_FIGURE = 6;

    private static final int MOST_GROUPS = 24;

    /** Some rows, and their colour. */
    public record Coloured(Effect.Side side, String colour) {
        static Coloured of(String name, IntStream rows, String colour) {
            return new Coloured(new Effect.Side(name, "", rows.boxed().toList()), colour);
        }
    }

    /**
     * A picture, with its groups' colours.
     *
     * @param type the one that it is restricted to, or an empty text
     * @param phrase what it compares, such as "by dose"
     * @param note what the geometry cannot know of its means; may be empty
     */
    public record Drawn(Picture picture, String type, String phrase, Map<String, String> colours, String note) {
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
                            .note(note)
                            .svg(title),
                    "");
        }
    }

    private final Analysis analysis;
    private final Profiles profiles;

    private final Traits traits;
    private final DrawnGroups groups;
    private final Pictures pictures;

    public GeometryFigures(Analysis analysis, Profiles profiles) {
        this.analysis = analysis;
        this.profiles = profiles;
        ComparedPopulations compared = analysis.compared();
        Manifold manifold = compared.frame().manifold();
        traits = compared.hasObservations()
                ? compared.traits()
                : manifold.traits(Notation.NONE, List.of(manifold.toObservation(anyMean(analysis))));
        groups = new DrawnGroups(analysis, profiles, traits);
        pictures = GuardedPictures.of(() -> manifold.pictures(
                compared.hasObservations() ? compared.notation() : Notation.NONE,
                traits,
                profiles.names().isEmpty() ? groups.ofPoint("all", anyMean(analysis)) : groups.ofAll()));
    }

    /** Returns the figures of a study's own replicates: its specimens, or else its populations. */
    public static GeometryFigures of(Analysis analysis) {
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

    public Profiles profiles() {
        return profiles;
    }

    Traits traits() {
        return traits;
    }

    public boolean drawsPoints() {
        return !point(anyMean(analysis)).isEmpty();
    }

    public List<Polyline> point(double[] point) {
        return pictures.point(point);
    }

    /** Returns the lines of a type's mean, or none. */
    List<Polyline> pointOfType(String name) {
        return Stream.concat(profiles.types().stream(), profiles.regions().stream())
                .filter(type -> type.name().equals(name) && drawsPoints())
                .findFirst()
                .map(type -> point(groups.meanOf(type)))
                .orElse(List.of());
    }

    /**
     * Returns the pictures of the change that an effect states. In an interaction, each is followed by the same picture of the other simple effect.
     *
     * @param named the effects that may be marked, the strongest first
     */
    public List<Drawn> change(Effect effect, List<Effect> named, BiFunction<Effect, Effect.Side, String> colour) {
        List<Integer> marked = groups.placesOf(Stream.concat(
                Stream.of(effect),
                named.stream()
                        .filter(other -> other.sides().equals(effect.sides())
                                && other.measured()
                                        .type()
                                        .equals(effect.measured().type()))));
        List<Effect> simple =
                Stream.concat(Stream.of(effect), effect.beside().stream()).toList();
        List<Pictures.Change> changes = simple.stream()
                .map(each -> new Pictures.Change(
                        groups.ofSide(each, 0, marked), groups.ofSide(each, 1, marked), marked, Optional.empty()))
                .toList();
        List<List<Drawn>> panels = IntStream.range(0, simple.size())
                .mapToObj(i -> {
                    Effect.Sides sides = simple.get(i).sides();
                    Pictures.Change own = changes.get(i);
                    String note = noteOnMeans(sides);
                    Map<String, String> colours = new HashMap<>();
                    Stream.of(sides.from(), sides.to())
                            .forEach(side ->
                                    colours.put(DrawnGroups.nameOf(sides, side), colour.apply(simple.get(i), side)));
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
                                    DrawnGroups.typeOf(effect),
                                    own.to().name() + " against " + own.from().name(),
                                    colours,
                                    note))
                            .toList();
                })
                .toList();
        return IntStream.range(0, panels.stream().mapToInt(List::size).max().orElse(0))
                .boxed()
                .flatMap(k ->
                        panels.stream().flatMap(panel -> panel.stream().skip(k).limit(1)))
                .toList();
    }

    private String noteOnMeans(Effect.Sides sides) {
        List<String> far = analysis.specimens().stream()
                .flatMap(specimens -> specimens.remote().stream())
                .filter(remote -> Stream.of(sides.from(), sides.to())
                        .anyMatch(side -> side.rows().contains(remote.index())))
                .map(remote -> profiles.names().get(remote.index()))
                .toList();
        return (sides.areFitted()
                        ? "The means are read from a fitted line, and any observations are the third at that end of it. "
                        : "")
                + (sides.adjustedFor().isEmpty()
                        ? ""
                        : "The means are adjusted for " + Sentences.listed(sides.adjustedFor(), "and", "terms")
                                + ", as in the finding, and so may not be the plain means of the observations. ")
                + (far.isEmpty()
                        ? ""
                        : "The means include " + Sentences.listed(far, "and", "specimens")
                                + ", far from all others and perhaps mistaken.");
    }

    /** Returns the pictures of a change between plain means, where no trait tells it. */
    public List<Drawn> change(Coloured from, Coloured to) {
        return drawn(
                pictures.change(new Pictures.Change(
                        groups.ofRows(from.side, "", List.of()),
                        groups.ofRows(to.side, "", List.of()),
                        List.of(),
                        Optional.empty())),
                "",
                to.side.name() + " against " + from.side.name(),
                List.of(from, to));
    }

    /** Returns the pictures of a change from one point to another, each under its name. */
    public List<Drawn> change(String fromName, double[] from, String toName, double[] to) {
        Map<String, String> colours = new HashMap<>(Map.of(fromName, Palette.GREY));
        colours.put(toName, Palette.BLACK);
        return pictures
                .change(new Pictures.Change(
                        groups.ofPoint(fromName, from), groups.ofPoint(toName, to), List.of(), Optional.empty()))
                .stream()
                .map(picture -> new Drawn(picture, "", toName + " against " + fromName, colours, ""))
                .toList();
    }

    /** Returns the pictures of some groups, which a phrase such as "by dose" names. They show the traits of any effects, within the first one's type. */
    public List<Drawn> sample(List<Coloured> levels, List<Effect> named, String phrase) {
        String type = named.stream().findFirst().map(DrawnGroups::typeOf).orElse("");
        List<Integer> marked = groups.placesOf(named.stream());
        List<DrawnGroup> present = levels.stream()
                .limit(MOST_GROUPS)
                .map(group -> groups.ofRows(group.side, type, marked))
                .filter(DrawnGroup::hasRows)
                .toList();
        return drawn(
                inParts(present, marked),
                type,
                phrase
                        + (levels.size() > MOST_GROUPS
                                ? " (the first " + MOST_GROUPS + " of " + levels.size() + ")"
                                : ""),
                levels);
    }

    /** Returns the pictures of the populations, each a group of its own. */
    public List<Drawn> eachPopulation() {
        List<String> names = profiles.names();
        return sample(
                IntStream.range(0, names.size())
                        .mapToObj(p -> Coloured.of(names.get(p), IntStream.of(p), Palette.category(p)))
                        .toList(),
                List.of(),
                "each population");
    }

    /** Returns the pictures of some types. Each has the observations that are nearer to its mean than to that of any other of a partition. */
    List<Drawn> types(List<Profiles.Type> types, List<Profiles.Type> partition, String phrase) {
        return drawn(inParts(groups.ofTypes(types, partition), List.of()), "", phrase, List.of());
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
                .map(picture -> new Drawn(picture, type, phrase, colours, ""))
                .toList();
    }

    public static String figures(List<Drawn> drawn) {
        return drawn.stream().map(Drawn::figure).collect(Collectors.joining());
    }
}
