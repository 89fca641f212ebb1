package org.bundlemix.study.internal.visits;

import java.util.Optional;
import java.util.function.Supplier;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;

/** A task that prepares one population by a recipe, and then runs a study's work on it. */
record RecipeTask<T>(Recipe recipe, Visit.Work<T> work, Supplier<Spool<Subsamples>> rankings)
        implements Populations.Task<T> {
    @Override
    public T run(int index, Population population) {
        return work.on(new Visit(recipe, index, population, false, rankings.get()));
    }

    Object writeReplace() {
        return new Sent<>(PortableRecipe.of(recipe), work);
    }

    /** The serialized form of the task, which is rebuilt from the plugins of the receiving JVM. */
    record Sent<T>(PortableRecipe recipe, Visit.Work<T> work) implements Populations.Task<T> {
        @Override
        public T run(int index, Population population) {
            return arrived(Plugins.installed()).run(index, population);
        }

        @Override
        public Populations.Task<T> arrived(Plugins plugins) {
            return arrived(plugins, Optional.empty());
        }

        Populations.Task<T> arrived(Plugins plugins, Optional<Estimator> unnamed) {
            return new RecipeTask<>(recipe.open(plugins, unnamed), work, () -> new Spool<>(Subsamples.class, true));
        }
    }
}
