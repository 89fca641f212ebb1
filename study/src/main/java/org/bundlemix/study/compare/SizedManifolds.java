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

/** Creates manifolds of a chosen dimension from a spec, when there are no data to infer the dimension from. */
record SizedManifolds(Plugins plugins, String spec) {
    /** The observation lengths that are tried in turn, to infer the size options that a spec omits. */
    private static final int[] WIDTHS = {3, 9, 12, 4, 6, 8, 16, 2, 1};

    /**
     * How far beyond the target dimension a size option is searched, because a provider may reject values below this.
     */
    private static final int SEARCH_MARGIN = 16;

    /**
     * Returns the spec's manifold. If the spec omits its size, the first of {@link #WIDTHS} that gives at least two
     * dimensions is used.
     */
    Manifold withDefaultSize() {
        try {
            return plugins.manifold(spec);
        } catch (BadInputException sizesLeftOut) {
            return Arrays.stream(WIDTHS)
                    .mapToObj(width -> tryCreate(() -> plugins.manifold(spec, width)))
                    .flatMap(Optional::stream)
                    .filter(manifold -> manifold.dimension() > 1)
                    .findFirst()
                    .orElseThrow(() -> sizesLeftOut);
        }
    }

    /**
     * Returns the manifold of the given dimension, by varying the first option of the spec that affects the dimension.
     */
    Manifold ofDimension(int dimension) {
        Manifold initial = withDefaultSize();
        if (initial.dimension() == dimension) {
            return initial;
        }
        for (String option : initial.spec().options().keySet()) {
            SortedSet<Integer> reached = new TreeSet<>(Set.of(initial.dimension()));
            for (int size = 1; size <= dimension + SEARCH_MARGIN; size++) {
                String changed = initial.spec().with(option, size).toString();
                Optional<Manifold> other = tryCreate(() -> plugins.manifold(changed));
                int found = other.map(Manifold::dimension).orElse(0);
                if (found == dimension) {
                    return other.orElseThrow();
                }
                reached.add(found);
                if (found > Math.max(dimension, initial.dimension())) {
                    break;
                }
            }
            reached.remove(0);
            if (reached.size() > 1) {
                throw new BadInputException("the manifold '"
                        + initial.spec().name() + "' cannot have dimension " + dimension
                        + " for any value of its option '" + option + "'; the nearest are "
                        + nearest(reached, dimension));
            }
        }
        throw new BadInputException("the manifold " + initial.spec()
                + " has a fixed dimension, which cannot be varied: its dimension is always " + initial.dimension());
    }

    private static String nearest(SortedSet<Integer> reached, int dimension) {
        return reached.stream()
                .sorted(Comparator.comparingInt(other -> Math.abs(other - dimension)))
                .limit(2)
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(" and "));
    }

    private static Optional<Manifold> tryCreate(Supplier<Manifold> creation) {
        try {
            return Optional.of(creation.get());
        } catch (BadInputException invalidSize) {
            return Optional.empty();
        }
    }
}
