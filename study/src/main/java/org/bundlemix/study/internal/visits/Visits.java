package org.bundlemix.study.internal.visits;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.study.DistributedPopulations;
import org.bundlemix.study.Progress;
import org.bundlemix.study.Selection;

/**
 * Runs a study's work on its populations, whether they are in memory, in files or on a cluster. For populations held in
 * memory, the points are computed once and cached.
 */
public final class Visits {
    private final Populations source;
    private final Recipe recipe;
    private final Progress progress;

    /** The cached visit to each population, or an empty list if the populations are not held in memory. */
    private final List<Visit> kept;

    private final Spool<Subsamples> rankings;

    private Visits(Populations source, Recipe recipe, Progress progress, List<Visit> kept, Spool<Subsamples> rankings) {
        this.rankings = rankings;
        this.source = source;
        this.recipe = recipe;
        this.progress = progress;
        this.kept = kept;
    }

    public static Visits of(Populations source, Recipe recipe, Progress progress) {
        Spool<Subsamples> rankings = new Spool<>(Subsamples.class, source.areHeld());
        return new Visits(
                source,
                recipe,
                progress,
                IntStream.range(0, source.areHeld() ? source.names().size() : 0)
                        .mapToObj(p -> new Visit(recipe, p, source.get(p), true, rankings))
                        .toList(),
                rankings);
    }

    /** Returns visits to samples whose points are already registered. The samples are named by their indices. */
    public static Visits of(List<Sample> samples, Recipe recipe, Progress progress) {
        Spool<Subsamples> rankings = new Spool<>(Subsamples.class, true);
        List<Visit> kept = IntStream.range(0, samples.size())
                .mapToObj(p -> Visit.of(recipe, p, samples.get(p), rankings))
                .toList();
        return new Visits(Populations.of(kept.stream().map(Visit::given).toList()), recipe, progress, kept, rankings);
    }

    /** Returns these visits under a more complete recipe on the same manifold. */
    public Visits under(Recipe fuller) {
        return new Visits(
                source,
                fuller,
                progress,
                kept.stream().map(visit -> visit.under(fuller)).toList(),
                rankings);
    }

    /**
     * Rebuilds a task in the JVM that received it. {@code estimator} is the estimator of that JVM's own study, for use
     * if the sender's had no spec.
     */
    public static <T> Populations.Task<T> arrived(
            Populations.Task<T> task, Plugins plugins, Optional<Estimator> estimator) {
        return task instanceof RecipeTask.Sent<T> sent ? sent.arrived(plugins, estimator) : task.arrived(plugins);
    }

    public List<String> names() {
        return source.names();
    }

    public int count() {
        return names().size();
    }

    public Recipe recipe() {
        return recipe;
    }

    public boolean areHeld() {
        return !kept.isEmpty();
    }

    public Optional<DistributedPopulations> cluster() {
        return source instanceof DistributedPopulations cluster ? Optional.of(cluster) : Optional.empty();
    }

    /**
     * Runs work that is usually fast on populations held in memory. For those, its progress is shown only if it turns
     * out to be slow.
     */
    public <T> List<T> quickly(String stage, Visit.Work<T> work) {
        return quickly(stage, Indices.all(count()), work);
    }

    public <T> List<T> quickly(String stage, int[] indices, Visit.Work<T> work) {
        return areHeld()
                ? Meter.map(stage, indices.length, i -> work.on(kept.get(indices[i])))
                : each(stage, indices, work);
    }

    public <T> List<T> each(String stage, Visit.Work<T> work) {
        return each(stage, Indices.all(count()), work);
    }

    /** Runs {@code work} on the populations at the distinct {@code indices}, and returns the results in that order. */
    public <T> List<T> each(String stage, int[] indices, Visit.Work<T> work) {
        if (areHeld()) {
            return Stages.map(progress, stage, indices.length, i -> work.on(kept.get(indices[i])));
        }
        List<T> results = new ArrayList<>(Collections.nCopies(count(), null));
        return Stages.counted(progress, stage, indices.length, shown -> {
            visitSource(indices, work, (result, p) -> {
                results.set(p, result);
                shown.advance(1);
            });
            return Indices.select(results, indices);
        });
    }

    /** Returns a lazy list that runs {@code work} on a population each time that its element is accessed. */
    public <T> List<T> onDemand(Visit.Work<T> work) {
        return ComputedList.of(
                count(), p -> work.on(areHeld() ? kept.get(p) : new Visit(recipe, p, source.get(p), false, rankings)));
    }

    /**
     * Runs {@code work} on every population, and passes on each result as it arrives. A cluster may return a cached
     * result, so there the work must not depend on the population's index.
     */
    public <T> void stream(String name, Visit.Work<T> work, ObjIntConsumer<T> results) {
        if (areHeld()) {
            Stages.map(progress, name, count(), p -> {
                results.accept(work.on(kept.get(p)), p);
                return true;
            });
            return;
        }
        Stages.counted(progress, name, count(), stage -> {
            ObjIntConsumer<T> counted = (result, p) -> {
                results.accept(result, p);
                stage.advance(1);
            };
            cluster()
                    .ifPresentOrElse(
                            cluster -> cluster.visitOrRecall(new RecipeTask<>(recipe, work, () -> rankings), counted),
                            () -> visitSource(Indices.all(count()), work, counted));
            return true;
        });
    }

    /** Returns the points of a selection, registered and recentred by the recipe. */
    public Sample pointsOf(Selection selection) {
        return (selection instanceof SelectedRows rows ? rows.points() : Optional.<Sample>empty()).orElseGet(() -> {
            Conversion conversion = Conversion.of(selection.observations(), recipe);
            return recipe.recentred(conversion.population(), recipe.registered(conversion.sample()));
        });
    }

    private <T> void visitSource(int[] indices, Visit.Work<T> work, ObjIntConsumer<T> results) {
        if (indices.length > 0) {
            source.visit(indices, new RecipeTask<>(recipe, work, () -> rankings), results);
        }
    }
}
