package org.bundlemix.estimators.internal.profiles;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.kit.Indices;
import org.jspecify.annotations.Nullable;

/**
 * The types of a study's observations.
 *
 * @param regions null if the types are given, in which case their names are the words that stand for them
 * @param missLabels whether the observations have labels, and some type that was found is not one of them
 */
public record Types(List<String> names, @Nullable Regions regions, List<Profiles.Type> regionNames, boolean missLabels)
        implements Serializable {
    /** The types, and the pooled observations in each. */
    record Found(Types types, int[][] members) {}

    static Found among(
            List<PartReader.Read> rows, List<String> words, PartReader reader, TypeChoice choice, long seed) {
        if (!choice.given().isEmpty()) {
            Types given = new Types(choice.given(), null, List.of(), false);
            return new Found(
                    given, Indices.groups(given.placesOf(words), choice.given().size()));
        }
        List<double[]> coordinates =
                rows.stream().map(row -> row.of(ProfileSums.Part.COORDINATES)).toList();
        WinsorisingLimits clipping =
                WinsorisingLimits.none(coordinates.get(0).length).narrowedTo(coordinates);
        List<double[]> offsets = coordinates.stream().map(clipping::offsets).toList();
        Regions clusters =
                Regions.of(offsets, choice.axesAmong(reader.chart().givenNames()), choice.mostRegions(), seed);
        int[] regionOf = clusters.of(offsets.toArray(double[][]::new));
        int[] telling = reader.gauge().placesThatTellRegisteredTypes();
        Regions regions = telling.length == 0
                ? clusters
                : AlikeTypes.joined(
                        clusters,
                        regionOf,
                        rows.stream()
                                .map(row -> Indices.select(row.of(ProfileSums.Part.TESTED), telling))
                                .toList());
        int[][] inRegions = Indices.groups(regionOf, regions.centres().length);
        int[][] inTypes = Indices.groups(Indices.select(regions.types(), regionOf), regions.typeCount());

        List<double[]> moments =
                rows.stream().map(row -> row.of(ProfileSums.Part.MOMENTS)).toList();
        TypeNames naming = new TypeNames(
                words,
                reader.gauge().areCoordinates()
                        ? TypeMarks.byColumns(offsets, reader.names(ProfileSums.Part.COORDINATES), regions.axes())
                        : TypeMarks.byTraits(moments, reader.gauge()));
        List<String> typeNames = naming.of("type", inTypes);
        List<String> regionNames = naming.of("region", inRegions);
        return new Found(
                new Types(
                        typeNames,
                        regions,
                        IntStream.range(0, inRegions.length)
                                .mapToObj(k -> new Profiles.Type(
                                        regionNames.get(k),
                                        (double) inRegions[k].length / rows.size(),
                                        Arrays.stream(TypeMarks.mean(
                                                        reader.gauge().areCoordinates() ? moments : coordinates,
                                                        inRegions[k]))
                                                .boxed()
                                                .toList()))
                                .toList(),
                        words.stream().anyMatch(word -> !word.isEmpty())
                                && !Set.copyOf(words).containsAll(typeNames)),
                inTypes);
    }

    boolean areFound() {
        return regions != null;
    }

    /** Returns the type that each word is, or -1. */
    int[] placesOf(List<String> words) {
        Map<String, Integer> places = new HashMap<>();
        names.forEach(type -> places.put(type, places.size()));
        return words.stream().mapToInt(word -> places.getOrDefault(word, -1)).toArray();
    }

    /** Takes winsorised offsets from the centre. There are no regions if the types are given. */
    int[] regionsOf(double[][] offsets) {
        return regions == null ? new int[0] : regions.of(offsets);
    }

    int ofRegion(int region) {
        return Objects.requireNonNull(regions).types()[region];
    }
}
