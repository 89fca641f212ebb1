package org.bundlemix.study.demo;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;

/**
 * A synthetic experiment on particle outlines: two treatments on three plates, with three wells of each treatment on
 * each plate. One treatment is a drug that raises the proportion of triangular particles, and the plate has no effect.
 *
 * @param populations one population for each well, of 60 to 100 outlines for the manifold {@code contour}
 * @param sheet the sample sheet, with the factors {@code treatment} and {@code plate}
 */
public record ParticleWells(List<Population> populations, Sheet sheet) {
    private static final int WELLS = 18;
    private static final double[] CONTROL = {0.5, 0.4, 0.1};
    private static final double[] DRUG = {0.39, 0.31, 0.3};

    /** Makes an unmodifiable copy of the list of populations. */
    public ParticleWells {
        populations = List.copyOf(populations);
    }

    /** Generates the synthetic wells and their sample sheet from the given random seed. */
    public static ParticleWells generate(long seed) {
        List<String> plates = IntStream.range(0, WELLS)
                .mapToObj(well -> List.of("A", "B", "C").get(well / 6))
                .toList();
        List<String> names = IntStream.range(0, WELLS)
                .mapToObj(well -> plates.get(well) + (well % 6 + 1))
                .toList();
        List<String> treatments = IntStream.range(0, WELLS)
                .mapToObj(well -> well % 2 == 0 ? "control" : "drug")
                .toList();
        return new ParticleWells(
                IntStream.range(0, WELLS)
                        .mapToObj(well -> {
                            RandomGenerator random = Randoms.stream(seed, well);
                            return ParticleSeries.population(
                                    names.get(well), random.nextInt(60, 101), well % 2 == 0 ? CONTROL : DRUG, random);
                        })
                        .toList(),
                Sheet.of("the generated sheet", names)
                        .withFactor("treatment", treatments)
                        .withFactor("plate", plates));
    }
}
