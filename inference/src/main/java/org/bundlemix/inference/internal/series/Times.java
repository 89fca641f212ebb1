package org.bundlemix.inference.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.Dates;
import org.bundlemix.api.internal.NumberedNames;
import org.bundlemix.api.kit.Vectors;

/** Derives the times of a series from the names of its populations. */
public final class Times {
    private Times() {}

    /**
     * Returns times that increase from 0, in units of the median gap. The names supply the times if they are all dates,
     * or differ only in one embedded number, and those values are strictly monotone. Otherwise the times are equally
     * spaced.
     */
    public static double[] of(List<String> names) {
        Stream<ToDoubleFunction<String>> dates = Stream.concat(
                NumberedNames.clearTimes(),
                Stream.of(Dates.DAY_FIRST, Dates.MONTH_FIRST).map(format -> format::seconds));
        return Stream.concat(
                        dates.map(reader -> names.stream().mapToDouble(reader).toArray()),
                        NumberedNames.varyingNumber(names).stream())
                .map(Times::inMedianGaps)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseGet(
                        () -> IntStream.range(0, names.size()).asDoubleStream().toArray());
    }

    private static Optional<double[]> inMedianGaps(double[] times) {
        if (times.length < 2 || !Vectors.isFinite(times)) {
            return Optional.empty();
        }
        double[] gaps = IntStream.range(1, times.length)
                .mapToDouble(t -> times[t] - times[t - 1])
                .sorted()
                .toArray();
        double unit = Vectors.quantile(gaps, 0.5);
        return Optional.of(Arrays.stream(times)
                        .map(time -> Math.abs((time - times[0]) / unit))
                        .toArray())
                .filter(scaled -> gaps[0] * gaps[gaps.length - 1] > 0 && Vectors.isFinite(scaled));
    }
}
