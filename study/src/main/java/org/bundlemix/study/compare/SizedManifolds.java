package org.bundlemix.study.compare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;

/** The sizes that a manifold's spec can be given, with no data to settle them. */
record SizedManifolds(Plugins plugins, String spec) {
    /** Sizes that a spec leaves out are taken from observations of these lengths. */
    private static final int[] WIDTHS = {3, 9, 12, 4, 6, 8, 16, 2, 1};

    /** An option may have to be this large before the provider takes it. */
    private static final int LEAST_SIZE = 16;

    /** Returns the spec's manifold, at the first small size that gives two dimensions if it states none. */
    Manifold usual() {
        try {
            return plugins.manifold(spec);
        } catch (BadInputException sizesLeftOut) {
            return Arrays.stream(WIDTHS)
                    .mapToObj(width -> made(() -> plugins.manifold(spec, width)))
                    .flatMap(Optional::stream)
                    .filter(manifold -> manifold.dimension() > 1)
                    .findFirst()
                    .orElseThrow(() -> sizesLeftOut);
        }
    }

    /** Changes the first option that changes the dimension. */
    Manifold ofDimension(int dimension) {
        Manifold usual = usual();
        if (usual.dimension() == dimension) {
            return usual;
        }
        for (String option : usual.spec().options().keySet()) {
            SortedSet<Integer> reached = new TreeSet<>(Set.of(usual.dimension()));
            for (int size = 1; size <= dimension + LEAST_SIZE; size++) {
                String changed = usual.spec().with(option, size).toString();
                Optional<Manifold> other = made(() -> plugins.manifold(changed));
                int found = other.map(Manifold::dimension).orElse(0);
                if (found == dimension) {
                    return other.orElseThrow();
                }
                reached.add(found);
                if (found > Math.max(dimension, usual.dimension())) {
                    break;
                }
            }
            reached.remove(0);
            if (reached.size() > 1) {
                throw new BadInputException(
                        "no " + option + " gives " + usual.spec().name() + " the dimension " + dimension
                                + "; the nearest are " + nearest(reached, dimension));
            }
        }
        throw new BadInputException(usual.spec() + " has no dimension to sweep: it always has " + usual.dimension());
    }

    private static String nearest(SortedSet<Integer> reached, int dimension) {
        return reached.stream()
                .sorted(Comparator.comparingInt(other -> Math.abs(other - dimension)))
                .limit(2)
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(" and "));
    }

    private static Optional<Manifold> made(Supplier<Manifold> making) {
        try {
            return Optional.of(making.get());
        } catch (BadInputException notASizeOfIt) {
            return Optional.empty();
        }
    }
}
