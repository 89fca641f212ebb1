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
 * Finds the start point, rotation and warp that best match closed SRVFs, for many pairs at once.
 *
 * <p>It narrows in three rounds: every start on a coarse grid, then the most promising in full, then the best of those
 * once more. Between rounds a match is cut open halfway along its own path and takes its own best rotation, which frees
 * it from the start and rotation that it was pinned to. A pair's result does not depend on the pairs beside it.
 */
public final class ElasticSearch {
    private static final int COARSE_SEGMENTS = 20;
    private static final int SECOND_ROUND = 6;
    private static final int THIRD_ROUND = 2;

    /** Enough for the last round to fill its lanes. */
    private static final int PAIRS_AT_ONCE = 128;

    /** Long enough to repay a vector loop's set-up, and short enough for the cache. */
    private static final int LANES = 256;

    /** Work is counted as pairs times segments², so it takes over after 15,000 pairs of the default 40 segments. */
    static final VectorTwin<ClosedWarps.Maker> TWIN =
            VectorTwin.named(MethodHandles.lookup(), "VectorWarps$Factory", ClosedWarps.Maker.class, 24_000_000);

    /** What the search of a pair may allocate. A sound one takes a tenth of it or less, and one whose twin is spoiled many times as much. */
    private static final long BYTES_A_SEGMENT = 2048;

    /** Bounds segments² times lanes, and so a thread's memory. */
    private static final int MAX_NODES = 32 << 20;

    private static final ThreadLocal<SoftReference<ElasticSearch>> WORKSPACE =
            ThreadLocal.withInitial(() -> new SoftReference<>(null));

    private final ClosedWarps coarse;
    private final ClosedWarps fine;

    private final boolean onTwin;

    private ElasticSearch(int segments, Optional<ClosedWarps.Maker> twin) {
        coarse = lanes(Math.min(segments, COARSE_SEGMENTS), twin);
        fine = lanes(segments, twin);
        onTwin = twin.isPresent();
    }

    /** Returns the best warp of {@code second[i]} onto {@code first[i]}, for unit SRVFs of one length. */
    public static List<Warp> match(List<double[]> first, List<double[]> second) {
        List<List<Warp>> parts = Parallel.chunks(first.size(), PAIRS_AT_ONCE, (from, to) -> {
            ElasticSearch search = workspace(first.get(0).length / 2, to - from);
            List<Warp> found = new ArrayList<>();
            Runnable searching = () -> found.addAll(search.search(first.subList(from, to), second.subList(from, to)));
            if (search.onTwin) {
                TWIN.watch((long) (to - from) * search.fine.segments() * BYTES_A_SEGMENT, searching);
            } else {
                searching.run();
            }
            return found;
        });
        return parts.stream().flatMap(List::stream).toList();
    }

    /** Within one round, a warp may stray from the diagonal by a fifth of the perimeter. */
    private static ClosedWarps lanes(int segments, Optional<ClosedWarps.Maker> twin) {
        WarpLattice lattice = new WarpLattice(segments, Math.max(Step.LONGEST, segments / 5));
        int capacity = Math.max(COARSE_SEGMENTS, Math.min(LANES, MAX_NODES / (segments * segments)));
        // The twin's lanes are fixed in number, so it serves only where memory allows them.
        return twin.isPresent() && capacity == LANES ? twin.get().on(lattice) : new WarpLanes(2, lattice, capacity);
    }

    private static ElasticSearch workspace(int segments, int pairs) {
        Optional<ClosedWarps.Maker> twin = TWIN.forWork((long) pairs * segments * segments);
        ElasticSearch search = WORKSPACE.get().get();
        if (search == null || search.fine.segments() != segments || search.onTwin != twin.isPresent()) {
            search = new ElasticSearch(segments, twin);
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

    /** Solves {@code tried} poses for each pair, and returns the warps of each pair's {@code kept} best. */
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
