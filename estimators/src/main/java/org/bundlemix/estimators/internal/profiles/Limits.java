package org.bundlemix.estimators.internal.profiles;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Indices;

/**
 * The centre and any winsorising limits of one vector of measurements, over all observations and within each type. Each
 * type has its own limits, so a type far from the rest is not winsorised toward them.
 */
public record Limits(WinsorisingLimits all, List<WinsorisingLimits> types) implements Serializable {
    static Limits of(List<double[]> rows, int[][] members, boolean winsorises) {
        int length = rows.get(0).length;
        Function<List<double[]>, WinsorisingLimits> learn = some -> winsorises
                ? WinsorisingLimits.none(length).narrowedTo(some)
                : WinsorisingLimits.centredOn(some, length);
        WinsorisingLimits all = learn.apply(rows);
        return new Limits(
                all,
                Stream.of(members)
                        .map(own -> own.length == rows.size() ? all : learn.apply(Indices.select(rows, own)))
                        .toList());
    }

    ProfileSums.Block emptySums(boolean withProducts) {
        int length = all.centre().length;
        return new ProfileSums.Block(
                new Moments(length, false),
                types.stream().map(any -> new Moments(length, withProducts)).toList());
    }

    /**
     * Adds one observation's {@code row} to the overall sums, and to the sums of its type unless {@code type} is
     * negative. {@code scratch} must be as long as the row.
     */
    void add(ProfileSums.Block sums, double[] row, int type, double weight, double[] scratch) {
        sums.all().add(row, all, weight, scratch);
        if (type >= 0) {
            sums.types().get(type).add(row, types.get(type), weight, scratch);
        }
    }
}
