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

/** Determines a study's manifold from the settings and the data. */
final class ManifoldChoice {
    /**
     * The manifold's dimensions are inferred from this many leading observations, in case the very first is malformed.
     */
    private static final int SIZING_OBSERVATIONS = 5;

    private ManifoldChoice() {}

    /**
     * Returns the manifold that the settings name. Any dimensions that its spec omits, and any parameters that it
     * learns from data, are taken from {@code populations}.
     */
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
        // An unknown manifold name is rejected first, so that the error does not blame the observation.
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

    /** Returns an observation of median length among the first few of the first population. */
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
