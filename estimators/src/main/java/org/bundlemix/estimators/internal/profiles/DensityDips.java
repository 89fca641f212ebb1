package org.bundlemix.estimators.internal.profiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Vectors;

/**
 * Merges regions into types. Two regions are linked if their points show no dip in density along the line through their
 * centres. Links are followed from the strongest down, and a link is skipped if the whole groups already merged at its
 * two ends show a dip. Either test alone merges too much: pairs of regions chain through a thin bridge, and in the
 * projection on one line a wide group hides a small one.
 */
final class DensityDips {
    /**
     * The number of steps between two centres. Points are counted in windows two steps wide (a third of the line), so
     * each window overlaps the next by half.
     */
    private static final int STEPS = 6;

    /**
     * A valley counts as a dip if it is below this fraction of the lower of the peaks on its two sides, and more than
     * {@link #STANDARD_ERRORS} standard errors below that peak.
     */
    private static final double DEPTH = 0.75;

    private static final double STANDARD_ERRORS = 2;

    /** Regions that have been merged so far, with their weighted centre, total weight and points. */
    private record Group(List<Integer> regions, double[] centre, double weight, List<double[]> points) {
        Group plus(Group other) {
            double both = weight + other.weight;
            return new Group(
                    Stream.concat(regions.stream(), other.regions.stream()).toList(),
                    Vectors.sum(Vectors.scaled(centre, weight / both), other.weight / both, other.centre),
                    both,
                    Stream.concat(points.stream(), other.points.stream()).toList());
        }
    }

    /**
     * Two regions with no dip between them. The height is the link's strength: mainly the count in the lowest valley,
     * relative to the lower peak beside it.
     */
    private record Link(int first, int second, double height) {}

    private DensityDips() {}

    /** Returns each region's type, with the types numbered in decreasing order of weight. */
    static int[] types(double[][] centres, double[] weights, List<List<double[]>> members) {
        Group[] owners = IntStream.range(0, centres.length)
                .mapToObj(k -> new Group(List.of(k), centres[k], weights[k], members.get(k)))
                .toArray(Group[]::new);
        List<Link> links = new ArrayList<>();
        for (int a = 0; a < owners.length; a++) {
            for (int b = 0; b < a; b++) {
                OptionalDouble height = heightWithNoDip(owners[a], owners[b]);
                if (height.isPresent()) {
                    links.add(new Link(a, b, height.getAsDouble()));
                }
            }
        }
        links.sort(Comparator.comparingDouble(link -> -link.height));
        for (Link link : links) {
            Group first = owners[link.first];
            Group second = owners[link.second];
            if (!first.regions.equals(second.regions)
                    && heightWithNoDip(first, second).isPresent()) {
                Group joined = first.plus(second);
                joined.regions.forEach(region -> owners[region] = joined);
            }
        }
        List<Group> groups = IntStream.range(0, owners.length)
                .filter(k -> owners[k].regions.get(0) == k)
                .mapToObj(k -> owners[k])
                .sorted(Comparator.comparingDouble(group -> -group.weight))
                .toList();
        int[] types = new int[centres.length];
        IntStream.range(0, groups.size())
                .forEach(type -> groups.get(type).regions.forEach(region -> types[region] = type));
        return types;
    }

    private static OptionalDouble heightWithNoDip(Group first, Group second) {
        double[] counts = windows(first, second);
        double lowest = 1;
        for (int valley = 1; valley < counts.length - 1; valley++) {
            double peak = Math.min(
                    Arrays.stream(counts, 0, valley).max().orElseThrow(),
                    Arrays.stream(counts, valley + 1, counts.length).max().orElseThrow());
            if (counts[valley] < DEPTH * peak
                    && peak - counts[valley] > STANDARD_ERRORS * Math.sqrt(peak + counts[valley])) {
                return OptionalDouble.empty();
            }
            lowest = Math.min(lowest, peak == 0 ? 1 : counts[valley] / peak);
        }
        // The second term ranks the pairs that show no valley at all, so that the closest pair is merged first.
        return OptionalDouble.of(lowest + counts[STEPS / 2] / Math.max(1, first.points.size() + second.points.size()));
    }

    /**
     * Projects both groups' points on the line between their centres, and counts them in windows at evenly spaced
     * positions from the first centre to the second.
     */
    private static double[] windows(Group first, Group second) {
        double[] line = Vectors.sum(second.centre, -1, first.centre);
        double squared = Vectors.dot(line, line);
        double start = Vectors.dot(line, first.centre);
        double[] counts = new double[STEPS + 1];
        for (Group group : List.of(first, second)) {
            for (double[] point : group.points) {
                double below = Math.floor(STEPS * (Vectors.dot(line, point) - start) / squared);
                for (int next = 0; next <= 1; next++) {
                    if (below + next >= 0 && below + next <= STEPS) {
                        counts[(int) below + next]++;
                    }
                }
            }
        }
        return counts;
    }
}
