package org.bundlemix.study.internal.pooling;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.bundlemix.study.internal.visits.Visits;

/** Numbers the usable observations of all populations consecutively, as if they were the rows of one table. */
public final class PooledRows {
    /** The first row of each population, followed by the total number of rows. */
    private final long[] starts;

    public PooledRows(int[] sizes) {
        starts = new long[sizes.length + 1];
        for (int p = 0; p < sizes.length; p++) {
            starts[p + 1] = starts[p] + sizes[p];
        }
    }

    /** Returns at most {@code maxCount} evenly spaced row numbers. */
    public long[] spread(int maxCount) {
        long count = starts[starts.length - 1];
        long chosen = Math.min(count, maxCount);
        return LongStream.range(0, chosen)
                .map(i -> (2 * i + 1) * count / (2 * chosen))
                .toArray();
    }

    /** Fetches the points at the given row numbers, before registration, in the order of {@code rows}. */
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
