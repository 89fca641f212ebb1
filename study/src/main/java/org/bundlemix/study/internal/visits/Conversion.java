package org.bundlemix.study.internal.visits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.internal.Rows;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.internal.warnings.ErrorLocations;

/**
 * A population's usable observations and their points on the manifold, before any registration.
 *
 * @param population the population without the observations that were skipped
 */
public record Conversion(Population population, Sample sample, List<Omission> omitted) {
    static Conversion of(Population population, Recipe recipe) {
        Manifold manifold = recipe.manifold();
        boolean projects = recipe.projects() && manifold.preparation().isEmpty();
        int width = manifold.origin().length;
        // As long as every point equals its observation, the population's own rows are shared instead of copied.
        double[] points = new double[0];
        boolean sharesRows = true;
        int[] kept = new int[population.size()];
        int count = 0;
        List<Omission> omitted = new ArrayList<>();
        BlockGeometry.of(manifold).expectChecks(population.values());
        IntFunction<double[]> observations = Rows.inTurn(population.values());
        IntFunction<double[]> originals = Rows.inTurn(population.values());
        for (int row = 0; row < kept.length; row++) {
            double[] values = observations.apply(row);
            double[] point;
            try {
                point = manifold.toPoint(projects && Vectors.isFinite(values) ? manifold.project(values) : values);
            } catch (BadInputException e) {
                omitted.add(omission(population, row, e, recipe.skipsInvalid()));
                continue;
            }
            if (point.length != width) {
                throw new BadInputException(ErrorLocations.of(population) + ": the manifold's toPoint method returned "
                        + point.length + " values, but a point of " + manifold.spec() + " has " + width);
            }
            if (sharesRows && !(count == row && Arrays.equals(point, originals.apply(row)))) {
                sharesRows = false;
                points = Rows.room((long) population.size() * width);
                for (int earlier = 0; earlier < count; earlier++) {
                    System.arraycopy(originals.apply(earlier), 0, points, earlier * width, width);
                }
            }
            if (!sharesRows) {
                System.arraycopy(point, 0, points, count * width, width);
            }
            kept[count++] = row;
        }
        if (count == 0) {
            throw new BadInputException(Message.of(
                    ErrorLocations.of(population),
                    " has no usable observation: ",
                    omitted.get(0).reason()));
        }
        Population usable = omitted.isEmpty() ? population : population.select(Arrays.copyOf(kept, count));
        Rows block = sharesRows
                ? Rows.of(usable.values())
                : Rows.owning(omitted.isEmpty() ? points : Arrays.copyOf(points, count * width), count);
        return new Conversion(usable, ErrorLocations.naming(usable, () -> sample(manifold, block, usable)), omitted);
    }

    private static Omission omission(Population population, int row, BadInputException problem, boolean skipsInvalid) {
        Observation observation = population.observations().get(row);
        if (!skipsInvalid) {
            throw new BadInputException(
                    Message.of(
                                    ErrorLocations.of(population, observation),
                                    ", id '",
                                    observation.id(),
                                    "': ",
                                    problem.problem())
                            .advising(" (", Remedies.SKIP_INVALID, " leaves such observations out)"),
                    problem);
        }
        return new Omission(population.name(), observation.id(), observation.place(), problem.problem());
    }

    private static Sample sample(Manifold manifold, Rows points, Population population) {
        Sample sample = Sample.of(manifold, points).withWeights(population.weights());
        return population.labels().map(sample::withLabels).orElse(sample);
    }
}
