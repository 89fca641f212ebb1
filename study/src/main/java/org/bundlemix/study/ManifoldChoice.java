package org.bundlemix.study;

import java.util.ArrayList;
import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.study.internal.pooling.PooledSummary;

/** Settles the manifold of a study. */
final class ManifoldChoice {
    /** A manifold's sizes come from one of so many observations, in case the very first is faulty. */
    private static final int SIZING_OBSERVATIONS = 5;

    private ManifoldChoice() {}

    /** Returns the one that the settings name, with any sizes that they leave out, and all else that it needs, taken from the data. */
    static Manifold of(Settings settings, Populations populations) {
        return PooledSummary.adapted(named(settings, populations), populations, settings);
    }

    static boolean derivesTraits(Settings settings, Populations populations) {
        Manifold manifold = named(settings, populations);
        Traits traits = manifold.traits(Notation.NONE, List.of(manifold.toObservation(manifold.origin())));
        return traits.source() == Traits.Source.DERIVED && !traits.list().isEmpty();
    }

    private static Manifold named(Settings settings, Populations populations) {
        return settings.like()
                .map(stored -> stored.frame().manifold())
                .or(settings::manifoldObject)
                .orElseGet(() -> sized(settings, typical(populations)));
    }

    private static Manifold sized(Settings settings, Observation typical) {
        // An unknown name is no fault of the observation's, so it is refused first.
        settings.plugins().observationKind(settings.manifold());
        int width = typical.values().length;
        try {
            return settings.plugins().manifold(settings.manifold(), width);
        } catch (BadInputException e) {
            boolean fromData = Spec.of(settings.manifold()).options().isEmpty()
                    && !typical.place().isEmpty();
            throw fromData ? e.at(typical.place() + " (" + Texts.counted(width, "value") + ")") : e;
        }
    }

    /** Returns the first observation of the median length among the first few. */
    private static Observation typical(Populations populations) {
        List<Observation> first = new ArrayList<>();
        populations.visit(
                new int[] {0},
                (index, population) -> population.select(Indices.all(Math.min(SIZING_OBSERVATIONS, population.size()))),
                (few, index) -> first.addAll(few.observations()));
        int length = first.stream()
                .mapToInt(observation -> observation.values().length)
                .sorted()
                .toArray()[first.size() / 2];
        return first.stream()
                .filter(observation -> observation.values().length == length)
                .findFirst()
                .orElseThrow();
    }
}
