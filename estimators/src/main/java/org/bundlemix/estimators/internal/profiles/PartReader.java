package org.bundlemix.estimators.internal.profiles;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Notation;
import org.bundlemix.api.kit.Vectors;

/** Gives each {@link ProfileSums.Part} of an observation, and the names of their entries. */
record PartReader(ProfileChart chart, TraitMoments gauge, List<String> valueNames) {
    /** The vectors of one observation in the order of the parts, and its traits' values. */
    record Read(double[][] parts, double[] traits) {
        @SuppressWarnings("EnumOrdinal") // The parts are listed in their order.
        double[] of(ProfileSums.Part part) {
            return parts[part.ordinal()];
        }
    }

    /** The input's values are averaged where the coordinates would otherwise have had their names, and no trait has those. */
    static PartReader of(ProfileChart chart, TraitMoments gauge, Notation notation) {
        List<String> names = notation.valueNames();
        boolean areKept = chart.givenNames().equals(names)
                && !gauge.areCoordinates()
                && gauge.traits().list().stream()
                        .noneMatch(
                                trait -> names.contains(trait.summaries().get(0).name()));
        return new PartReader(chart, gauge, areKept ? names : List.of());
    }

    Read read(double[] given, double[] point) {
        double[] observation = gauge.observation(given, point);
        double[] traits = gauge.values(observation, point);
        double[] moments = gauge.moments(traits);
        return new Read(
                new double[][] {
                    chart.of(point), gauge.tested(moments), moments, Arrays.copyOf(observation, valueNames.size())
                },
                traits);
    }

    /** Returns the point at some of the profiles' coordinates. Where those are plain traits, each may be in another unit than the point's. */
    double[] pointAt(double[] values) {
        if (!gauge.areCoordinates()) {
            return chart.pointAt(values);
        }
        double[] zero = gauge.momentsAt(chart.pointAt(new double[values.length]));
        double[] one = gauge.momentsAt(chart.pointAt(Vectors.filled(values.length, 1)));
        return chart.pointAt(IntStream.range(0, values.length)
                .mapToDouble(j -> (values[j] - zero[j]) / (one[j] - zero[j]))
                .toArray());
    }

    List<String> names(ProfileSums.Part part) {
        return switch (part) {
            case COORDINATES -> gauge.areCoordinates() ? gauge.momentNames() : chart.names();
            case TESTED -> gauge.areCoordinates() ? List.of() : gauge.momentNames();
            case MOMENTS -> gauge.momentNames();
            case VALUES -> valueNames;
        };
    }
}
