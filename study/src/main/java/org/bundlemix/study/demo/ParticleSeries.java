package org.bundlemix.study.demo;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;

/**
 * Generates a synthetic video of particle outlines, with random positions, sizes and rotations. Each particle is round,
 * oval or triangular, and the proportions of these three shapes change once during the video.
 */
public final class ParticleSeries {
    /**
     * The index of the video frame at which the synthetic series changes. Before this frame, a particle is most likely
     * to be triangular. From this frame on, it is most likely to be round.
     */
    public static final int CHANGE = 18;

    private static final int FRAMES = 30;

    private static final int GRID = 7;
    private static final int VERTICES = 60;

    /**
     * The frequency of the harmonic that is added to a circle's radius to make each shape: round, oval and triangular.
     */
    private static final int[] HARMONICS = {4, 2, 3};

    private static final List<String> NAMES = List.of("round", "oval", "triangular");
    private static final double[] AMPLITUDES = {0.01, 0.36, 0.24};
    private static final double[] SHARES_BEFORE = {0.15, 0.3, 0.55};
    private static final double[] SHARES_AFTER = {0.55, 0.3, 0.15};

    private ParticleSeries() {}

    /**
     * Returns 30 populations (video frames) of 49 outlines each, for the manifold {@code contour}. Each outline is
     * labelled with its true shape: round, oval or triangular.
     */
    public static List<Population> generate(long seed) {
        return IntStream.range(0, FRAMES)
                .mapToObj(frame -> population(
                        Integer.toString(frame),
                        GRID * GRID,
                        frame < CHANGE ? SHARES_BEFORE : SHARES_AFTER,
                        Randoms.stream(seed, frame)))
                .toList();
    }

    /** Generates {@code size} particles, which are round, oval or triangular with the probabilities {@code shares}. */
    static Population population(String name, int size, double[] shares, RandomGenerator random) {
        return Population.of(
                name,
                IntStream.range(0, size)
                        .mapToObj(id -> particle(id, Randoms.pick(shares, random), random))
                        .toList());
    }

    private static Observation particle(int id, int shape, RandomGenerator random) {
        int row = id / GRID;
        double x = 60 * (id % GRID) + random.nextDouble(22, 38);
        double y = 60 * row + random.nextDouble(22, 38);
        double size = random.nextDouble(11, 16);
        double turn = random.nextDouble(2 * Math.PI);
        double amplitude = AMPLITUDES[shape] + 0.015 * random.nextGaussian();
        double[] wobble = Vectors.scaled(Randoms.normal(8, random), 0.008);
        double[] outline = new double[2 * VERTICES];
        for (int i = 0; i < VERTICES; i++) {
            double angle = 2 * Math.PI * i / VERTICES;
            double radius = 1 + amplitude * Math.cos(HARMONICS[shape] * angle);
            for (int h = 0; h < wobble.length / 2; h++) {
                radius += wobble[2 * h] * Math.cos((h + 2) * angle) + wobble[2 * h + 1] * Math.sin((h + 2) * angle);
            }
            outline[2 * i] = x + size * radius * Math.cos(angle + turn);
            outline[2 * i + 1] = y + size * radius * Math.sin(angle + turn);
        }
        return Observation.of(Integer.toString(id), outline).withLabel(shape).withTag(NAMES.get(shape));
    }
}
