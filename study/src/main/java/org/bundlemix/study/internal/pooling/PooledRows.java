package org.bundlemix.study.internal.pooling;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.bundlemix.study.internal.visits.Visits;

/** The usable observations of all populations, numbered in a row. */
public final class PooledRows {
    /** Where each population starts, and the last ends. */
    private final long[] starts;

    public PooledRows(int[] sizes) {
        starts = new long[sizes.length + 1];
        for (int p = 0; p < sizes.length; p++) {
            starts[p + 1] = starts[p] + sizes[p];
        }
    }

    /** Returns at most so many evenly spaced rows. */
    public long[] spread(int most) {
        long count = starts[starts.length - 1];
        long chosen = Math.min(count, most);
        return LongStream.range(0, chosen)
                .map(i -> (2 * i + 1) * count / (2 * chosen))
                .toArray();
    }

    /** Fetches the points of some rows, in their order. */
    public List<double[]> unregisteredPoints(Visits visits, String stage, long[] rows) {
        long[] bounds = starts;
        Map<Integer, double[]> points = new TreeMap<>();
        visits.quickly(stage, visit -> {
                    Map<Integer, double[]> own = new TreeMap<>();
                    for (int i = 0; i < rows.length; i++) {
                        long row = rows[i] - bounds[visit.index()];
                        if (row >= 0 && rows[i] < bounds[visit.index() + 1]) {
                            own.put(
                                    i,
                                    visit.conversion().sample().pointsOneByOne().get((int) row));
                        }
                    }
                    return own;
                })
                .forEach(points::putAll);
        return List.copyOf(points.values());
    }
}
