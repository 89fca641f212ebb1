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

/** The times of a series, from its names. */
public final class Times {
    private Times() {}

    /**
     * Returns times that rise from 0, in units of the median gap. They are those of the names if all are dates, or are one text with one number in it
     * that varies, and if they rise or fall throughout. Otherwise the gaps are equal.
     */
    public static double[] of(List<String> names) {
        Stream<ToDoubleFunction<String>> dates = Stream.concat(
                NumberedNames.clearTimes(),
                Stream.of(Dates.DAY_FIRST, Dates.MONTH_FIRST).map(way -> way::seconds));
        return Stream.concat(
                        dates.map(reader -> names.stream().mapToDouble(reader).toArray()),
                        NumberedNames.varyingNumber(names).stream())
                .map(Times::inGaps)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseGet(
                        () -> IntStream.range(0, names.size()).asDoubleStream().toArray());
    }

    private static Optional<double[]> inGaps(double[] times) {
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
