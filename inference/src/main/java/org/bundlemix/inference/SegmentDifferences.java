package org.bundlemix.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;

/** What differs across a break, or along a drift, as it would by a term of a design. No difference is more significant than the course. */
record SegmentDifferences(Profiles profiles, double[] times, Set<View> views, double level, double leastPValue) {
    /** Between lines it is the jump at the break, if they are long enough to leave a residual. */
    List<Difference> across(Segments segments, int which) {
        int[] bounds = segments.bounds(times.length);
        int at = bounds[which + 1];
        int[] rows = IntStream.range(bounds[which], bounds[which + 2]).toArray();
        double[] after =
                Arrays.stream(rows).mapToDouble(row -> row < at ? 0 : 1).toArray();
        double middle = (times[at - 1] + times[at]) / 2;
        List<double[]> slopes = !segments.slope() || rows.length < 6
                ? List.of()
                : Stream.of(0.0, 1.0)
                        .map(side -> IntStream.range(0, rows.length)
                                .mapToDouble(i -> after[i] == side ? times[rows[i]] - middle : 0)
                                .toArray())
                        .toList();
        return of(rows, after, slopes, "after", "before");
    }

    List<Difference> alongTheDrift() {
        return of(
                Indices.all(times.length),
                Vectors.scaled(times, 1 / times[times.length - 1]),
                List.of(),
                "last",
                "first");
    }

    private List<Difference> of(int[] rows, double[] term, List<double[]> others, String to, String from) {
        TermSpace space = TermSpace.of(rows.length, others, List.of(term), List.of());
        if (space.df() == 0 || space.residualDf() == 0) {
            return List.of();
        }
        TermModel model = new TermModel(
                space.others(), space.own(), Grouping.ofOne(rows.length), Grouping.ofOne(rows.length), false);
        TermColumns columns = new TermColumns(
                profiles, Arrays.stream(rows).mapToObj(row -> new int[] {row}).toArray(int[][]::new), model);
        return new NamedDifferences(
                        columns,
                        new Effects(model, List.of(new Effects.Comparison(to, from, space.residuals(term)))),
                        false)
                .in(views, level).stream()
                        .map(each -> each.atLeast(leastPValue))
                        .toList();
    }
}
