package org.bundlemix.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.ColumnOrder;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Checks;

/**
 * Implements {@link MixtureSet#join}: checks that separately stored sets of mixtures are comparable, and concatenates
 * them.
 */
final class MixtureSets {
    private MixtureSets() {}

    static MixtureSet joined(List<String> sources, List<MixtureSet> sets, Optional<Trivialization> target) {
        Checks.count(
                "source names (one for each set of mixtures)",
                sources.size(),
                Checks.atLeast("the number of sets of mixtures to join", sets.size(), 1));
        MixtureSet first = sets.get(0);
        List<String> names = sets.stream().flatMap(set -> set.names().stream()).toList();
        List<String> qualified = new ArrayList<>();
        List<GaussianMixture> mixtures = new ArrayList<>();
        IntStream.range(0, sets.size())
                .forEach(
                        s -> requireComparable(first, sources.get(0), sets.get(s), sources.get(s), target.isPresent()));
        for (int s = 0; s < sets.size(); s++) {
            String prefix = (repeats(sources) ? String.valueOf(s + 1) : sources.get(s)) + ":";
            sets.get(s).names().forEach(name -> qualified.add(prefix + name));
            sets.get(s).mixtures().forEach(mixture -> mixtures.add(mixture.inFrame(target.orElse(first.frame()))));
        }
        return first.withMixtures(repeats(names) ? qualified : names, mixtures);
    }

    private static boolean repeats(List<String> names) {
        return Set.copyOf(names).size() < names.size();
    }

    private static void requireComparable(
            MixtureSet first, String firstSource, MixtureSet other, String otherSource, boolean rewritten) {
        String both = firstSource + " and " + otherSource;
        Message refit = Message.of("fit the second with ", Remedies.LIKE.to(firstSource, firstSource));
        Spec manifold = first.frame().manifold().spec();
        if (!manifold.equals(other.frame().manifold().spec())) {
            Spec second = other.frame().manifold().spec();
            Message problem = Message.of(both, " are on different manifolds, ", manifold, " and ", second);
            throw new BadInputException(
                    manifold.name().equals(second.name())
                                    && first.frame().rank() == other.frame().rank()
                            ? Message.of(problem, "; ", refit)
                            : problem);
        }
        ColumnOrder.firstMoved(first.columns(), other.columns()).ifPresent(index -> {
            String name = other.columns().get(index);
            throw new BadInputException(both + " were fitted to data with columns in different orders: '" + name
                    + "' is coordinate " + (first.columns().indexOf(name) + 1) + " of the first, and " + (index + 1)
                    + " of the second");
        });
        if (!Arrays.equals(first.template().orElse(null), other.template().orElse(null))) {
            throw new BadInputException(Message.of(
                    both,
                    " cannot be compared, because their observations were aligned to different templates; ",
                    refit));
        }
        if (!Arrays.equals(
                first.recentred().map(Recentred::centre).orElse(null),
                other.recentred().map(Recentred::centre).orElse(null))) {
            throw new BadInputException(Message.of(
                    both,
                    " cannot be compared, because their observations were not recentred to the same point by batch correction; ",
                    refit));
        }
        if (!rewritten && !first.frame().isSameAs(other.frame())) {
            throw new BadInputException(Message.of(both, " express their covariances in different frames; ", refit)
                    .advising(
                            ", or convert both to one frame with ", Remedy.of("frame", "MixtureSet.join and a frame")));
        }
    }
}
