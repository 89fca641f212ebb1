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
 * The types (clusters, like cell types) into which a study's observations are divided.
 *
 * @param names the types' names; if the types were given, these are the tags or labels that define them
 * @param regions the regions that make up the types, or null if the types were given rather than found by clustering
 * @param missLabels whether the observations have labels, and at least one type found by clustering matches none of
 *     those labels
 */
public record Types(List<String> names, @Nullable Regions regions, List<Profiles.Type> regionNames, boolean missLabels)
        implements Serializable {
    /** The types, with the indices of the pooled observations in each type. */
    record Found(Types types, int[][] members) {}

    static Found among(
            List<PartReader.Read> rows, List<String> words, PartReader reader, TypeChoice choice, long seed) {
        if (!choice.given().isEmpty()) {
            Types given = new Types(choice.given(), null, List.of(), false);
            return new Found(
                    given, Indices.groups(given.indicesOf(words), choice.given().size()));
        }
        List<double[]> coordinates =
                rows.stream().map(row -> row.of(ProfileSums.Part.COORDINATES)).toList();
        WinsorisingLimits winsorising =
                WinsorisingLimits.none(coordinates.get(0).length).narrowedTo(coordinates);
        List<double[]> offsets = coordinates.stream().map(winsorising::offsets).toList();
        Regions clusters =
                Regions.of(offsets, choice.axesAmong(reader.chart().givenNames()), choice.maxRegions(), seed);
        int[] regionOf = clusters.of(offsets.toArray(double[][]::new));
        int[] distinguishing = reader.traitMoments().indicesThatDistinguishRegisteredTypes();
        Regions regions = distinguishing.length == 0
                ? clusters
                : TypeMerging.joined(
                        clusters,
                        regionOf,
                        rows.stream()
                                .map(row -> Indices.select(row.of(ProfileSums.Part.TESTED), distinguishing))
                                .toList());
        int[][] inRegions = Indices.groups(regionOf, regions.centres().length);
        int[][] inTypes = Indices.groups(Indices.select(regions.types(), regionOf), regions.typeCount());

        List<double[]> moments =
                rows.stream().map(row -> row.of(ProfileSums.Part.MOMENTS)).toList();
        TypeNames naming = new TypeNames(
                words,
                reader.traitMoments().areCoordinates()
                        ? TypeMarkers.byColumns(offsets, reader.names(ProfileSums.Part.COORDINATES), regions.axes())
                        : TypeMarkers.byTraits(moments, reader.traitMoments()));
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
                                        Arrays.stream(TypeMarkers.mean(
                                                        reader.traitMoments().areCoordinates() ? moments : coordinates,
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

    /** Returns the index of the type that each tag or label names, or -1 if it names no type. */
    int[] indicesOf(List<String> words) {
        Map<String, Integer> indices = new HashMap<>();
        names.forEach(type -> indices.put(type, indices.size()));
        return words.stream().mapToInt(word -> indices.getOrDefault(word, -1)).toArray();
    }

    /**
     * Returns the region of each row of winsorised offsets from the centre, or an empty array if the types were given
     * and so have no regions.
     */
    int[] regionsOf(double[][] offsets) {
        return regions == null ? new int[0] : regions.of(offsets);
    }

    int ofRegion(int region) {
        return Objects.requireNonNull(regions).types()[region];
    }
}
