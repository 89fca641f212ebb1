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

/** Asks a study's geometry for its {@link Pictures} of groups of replicates, and turns those pictures into figures. */
public final class GeometryFigures {
    /** The maximum number of groups in one figure. More groups are split across several figures. */
    private static final int MAX_IN_A_FIGURE = 6;

    private static final int MAX_GROUPS = 24;

    /** A group of profile rows, and the colour to draw it in. */
    public record Coloured(Effect.Side side, String colour) {
        static Coloured of(String name, IntStream rows, String colour) {
            return new Coloured(new Effect.Side(name, "", rows.boxed().toList()), colour);
        }
    }

    /**
     * A picture, with the colour of each of its groups.
     *
     * @param type the type of observation that the picture is restricted to, or an empty string
     * @param phrase says what the picture compares, such as "by dose"
     * @param note a caveat about the means that the geometry cannot know of, such as an adjustment; may be empty
     */
    public record Drawn(Picture picture, String type, String phrase, Map<String, String> colours, String note) {
        /** Returns the figure's title without the phrase that says what is compared. */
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

    /**
     * Creates the figures for a study's replicates, which are its specimens if it has any, and otherwise its
     * populations.
     */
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

    /**
     * Returns the polylines that depict the mean of the named type or region. The list is empty if the name is unknown
     * or the geometry cannot draw points.
     */
    List<Polyline> pointOfType(String name) {
        return Stream.concat(profiles.types().stream(), profiles.regions().stream())
                .filter(type -> type.name().equals(name) && drawsPoints())
                .findFirst()
                .map(type -> point(groups.meanOf(type)))
                .orElse(List.of());
    }

    /**
     * Returns the pictures of the change that an effect describes. For an interaction, each picture is followed by the
     * corresponding picture of the other simple effect.
     *
     * @param significant the effects whose traits the pictures may highlight, the strongest first
     */
    public List<Drawn> change(Effect effect, List<Effect> significant, BiFunction<Effect, Effect.Side, String> colour) {
        List<Integer> marked = groups.traitIndicesOf(Stream.concat(
                Stream.of(effect),
                significant.stream()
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
                        ? "The means lie on a fitted line. Observations shown are from the covariate's lowest and highest thirds. "
                        : "")
                + (sides.adjustedFor().isEmpty()
                        ? ""
                        : "The means are adjusted for " + Sentences.listed(sides.adjustedFor(), "and", "terms")
                                + ", as in the finding, so they may differ from the observations' raw means. ")
                + (far.isEmpty()
                        ? ""
                        : "The means include " + Sentences.listed(far, "and", "specimens")
                                + ", far from all others and possibly in error.");
    }

    /**
     * Returns the pictures of the change between two groups' unadjusted means, for when no trait describes the change.
     */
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

    /** Returns the pictures of the change from one point to another, labelled with the given names. */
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

    /**
     * Returns the pictures of several groups, with a {@code phrase} such as "by dose" in their titles. The pictures
     * highlight the traits of the given effects, and are restricted to the first effect's type.
     */
    public List<Drawn> sample(List<Coloured> levels, List<Effect> significant, String phrase) {
        String type = significant.stream().findFirst().map(DrawnGroups::typeOf).orElse("");
        List<Integer> marked = groups.traitIndicesOf(significant.stream());
        List<DrawnGroup> present = levels.stream()
                .limit(MAX_GROUPS)
                .map(group -> groups.ofRows(group.side, type, marked))
                .filter(DrawnGroup::hasRows)
                .toList();
        return drawn(
                inParts(present, marked),
                type,
                phrase + (levels.size() > MAX_GROUPS ? " (the first " + MAX_GROUPS + " of " + levels.size() + ")" : ""),
                levels);
    }

    /** Returns pictures in which each population is a group of its own. */
    public List<Drawn> eachPopulation() {
        List<String> names = profiles.names();
        return sample(
                IntStream.range(0, names.size())
                        .mapToObj(p -> Coloured.of(names.get(p), IntStream.of(p), Palette.category(p)))
                        .toList(),
                List.of(),
                "each population");
    }

    /**
     * Returns the pictures of {@code types}. Each observation is assigned to the type in {@code partition} whose mean
     * is nearest.
     */
    List<Drawn> types(List<Profiles.Type> types, List<Profiles.Type> partition, String phrase) {
        return drawn(inParts(groups.ofTypes(types, partition), List.of()), "", phrase, List.of());
    }

    private List<Picture> inParts(List<? extends Pictures.Group> groups, List<Integer> marked) {
        int parts = (groups.size() + MAX_IN_A_FIGURE - 1) / MAX_IN_A_FIGURE;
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
