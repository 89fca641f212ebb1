package org.bundlemix.shape.internal;

import java.lang.invoke.MethodHandles;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.VectorTwin;
import org.bundlemix.api.kit.Vectors;

/**
 * Finds the start point, rotation and warp that best match two closed square-root velocity functions (SRVFs), for many
 * pairs at once.
 *
 * <p>The search has three rounds. It tries every start point on a coarse grid, then solves the most promising
 * candidates at full resolution, and then solves the best of those once more. Between rounds, each candidate is
 * restarted halfway along its warping path and with that path's optimal rotation, so that the result is not tied to the
 * initial start point and rotation. A pair's result does not depend on the other pairs in the batch.
 */
public final class ElasticSearch {
    private static final int COARSE_SEGMENTS = 20;
    private static final int SECOND_ROUND = 6;
    private static final int THIRD_ROUND = 2;

    /** The number of pairs in one parallel task: enough for the last round to fill all its lanes. */
    private static final int PAIRS_PER_TASK = 128;

    /**
     * The number of lanes in a batch: enough to amortise the set-up of a vectorised loop, and few enough for the tables
     * to stay in cache.
     */
    private static final int LANES = 256;

    /**
     * The SIMD kernel. Work is counted as pairs times segments², so the kernel replaces the scalar version after 15,000
     * pairs at the default of 40 segments.
     */
    static final VectorTwin<ClosedWarps.Maker> SIMD =
            VectorTwin.named(MethodHandles.lookup(), "VectorWarps$Factory", ClosedWarps.Maker.class, 24_000_000);

    /**
     * The number of bytes that the search may allocate for each segment of each pair. A normal search uses a tenth of
     * this or less, whereas a badly compiled SIMD kernel uses many times more.
     */
    private static final long MAX_BYTES_PER_SEGMENT = 2048;

    /** The upper bound on segments² times lanes, which limits each thread's memory. */
    private static final int MAX_NODES = 32 << 20;

    private static final ThreadLocal<SoftReference<ElasticSearch>> WORKSPACE =
            ThreadLocal.withInitial(() -> new SoftReference<>(null));

    private final ClosedWarps coarse;
    private final ClosedWarps fine;

    private final boolean usesSimd;

    private ElasticSearch(int segments, Optional<ClosedWarps.Maker> simd) {
        coarse = lanes(Math.min(segments, COARSE_SEGMENTS), simd);
        fine = lanes(segments, simd);
        usesSimd = simd.isPresent();
    }

    /**
     * Returns, for each i, the best warp of {@code second[i]} onto {@code first[i]}. All the SRVFs must have unit norm
     * and the same number of segments.
     */
    public static List<Warp> match(List<double[]> first, List<double[]> second) {
        List<List<Warp>> parts = Parallel.chunks(first.size(), PAIRS_PER_TASK, (from, to) -> {
            ElasticSearch search = workspace(first.get(0).length / 2, to - from);
            List<Warp> found = new ArrayList<>();
            Runnable searching = () -> found.addAll(search.search(first.subList(from, to), second.subList(from, to)));
            if (search.usesSimd) {
                SIMD.watch((long) (to - from) * search.fine.segments() * MAX_BYTES_PER_SEGMENT, searching);
            } else {
                searching.run();
            }
            return found;
        });
        return parts.stream().flatMap(List::stream).toList();
    }

    /** Returns a batch solver in which a warp may deviate from the diagonal by at most a fifth of the perimeter. */
    private static ClosedWarps lanes(int segments, Optional<ClosedWarps.Maker> simd) {
        WarpLattice lattice = new WarpLattice(segments, Math.max(Step.LONGEST, segments / 5));
        int capacity = Math.max(COARSE_SEGMENTS, Math.min(LANES, MAX_NODES / (segments * segments)));
        // The SIMD kernel has a fixed number of lanes, so it is used only when the memory bound allows a full batch.
        return simd.isPresent() && capacity == LANES ? simd.get().on(lattice) : new WarpLanes(2, lattice, capacity);
    }

    private static ElasticSearch workspace(int segments, int pairs) {
        Optional<ClosedWarps.Maker> simd = SIMD.forWork((long) pairs * segments * segments);
        ElasticSearch search = WORKSPACE.get().get();
        if (search == null || search.fine.segments() != segments || search.usesSimd != simd.isPresent()) {
            search = new ElasticSearch(segments, simd);
            WORKSPACE.set(new SoftReference<>(search));
        }
        return search;
    }

    private List<Warp> search(List<double[]> first, List<double[]> second) {
        int starts = coarse.segments();
        List<Pose> poses = new ArrayList<>();
        for (int pair = 0; pair < first.size(); pair++) {
            double[] a = Srvf.coarsened(first.get(pair), starts);
            double[] b = Srvf.coarsened(second.get(pair), starts);
            for (int start = 0; start < starts; start++) {
                poses.add(Pose.rigid(a, b, start));
            }
        }
        List<Warp> rough = round(coarse, poses, starts, SECOND_ROUND);
        poses.clear();
        for (int i = 0; i < rough.size(); i++) {
            poses.add(rough.get(i).reposed(0.5).on(first.get(i / SECOND_ROUND), second.get(i / SECOND_ROUND)));
        }
        List<Warp> finalists = round(fine, poses, SECOND_ROUND, THIRD_ROUND);
        return round(fine, finalists.stream().map(warp -> warp.reposed(0.5)).toList(), THIRD_ROUND, 1);
    }

    /**
     * Solves {@code tried} consecutive poses for each pair of contours, and returns the {@code kept} best warps of each
     * pair.
     */
    private static List<Warp> round(ClosedWarps lanes, List<Pose> poses, int tried, int kept) {
        List<Warp> warps = new ArrayList<>();
        int batchSize = lanes.capacity() / tried * tried;
        double[] scores = new double[tried];
        for (int from = 0; from < poses.size(); from += batchSize) {
            List<Pose> batch = poses.subList(from, Math.min(poses.size(), from + batchSize));
            lanes.solve(batch);
            for (int offset = 0; offset < batch.size(); offset += tried) {
                for (int i = 0; i < tried; i++) {
                    scores[i] = lanes.score(offset + i);
                }
                for (int i = 0; i < kept; i++) {
                    int best = Vectors.argMax(scores);
                    scores[best] = Double.NEGATIVE_INFINITY;
                    warps.add(new Warp(batch.get(offset + best), lanes.path(offset + best)));
                }
            }
        }
        return warps;
    }
}
