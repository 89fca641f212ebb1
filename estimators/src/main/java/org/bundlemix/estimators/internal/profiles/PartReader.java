package org.bundlemix.estimators.internal.profiles;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Notation;
import org.bundlemix.api.kit.Vectors;

/** Computes the vector of each {@link ProfileSums.Part} from an observation, and names the entries of those vectors. */
record PartReader(ProfileChart chart, TraitMoments traitMoments, List<String> valueNames) {
    /** One observation's vectors, in the order of {@link ProfileSums.Part}, and the values of its traits. */
    record Read(double[][] parts, double[] traits) {
        @SuppressWarnings("EnumOrdinal") // The vectors are stored in the enum's order.
        double[] of(ProfileSums.Part part) {
            return parts[part.ordinal()];
        }
    }

    /**
     * Returns a reader. It includes the input's raw values only if the geometry names its tangent coordinates after the
     * input's columns, the traits are not simply those coordinates, and no trait has one of those names.
     */
    static PartReader of(ProfileChart chart, TraitMoments traitMoments, Notation notation) {
        List<String> names = notation.valueNames();
        boolean areKept = chart.givenNames().equals(names)
                && !traitMoments.areCoordinates()
                && traitMoments.traits().list().stream()
                        .noneMatch(
                                trait -> names.contains(trait.summaries().get(0).name()));
        return new PartReader(chart, traitMoments, areKept ? names : List.of());
    }

    Read read(double[] given, double[] point) {
        double[] observation = traitMoments.observation(given, point);
        double[] traits = traitMoments.values(observation, point);
        double[] moments = traitMoments.moments(traits);
        return new Read(
                new double[][] {
                    chart.of(point),
                    traitMoments.tested(moments),
                    moments,
                    Arrays.copyOf(observation, valueNames.size())
                },
                traits);
    }

    /**
     * Returns the point that has the given profile coordinates. If those coordinates are the traits themselves, each is
     * first converted from the trait's unit to the unit of the point's coordinate.
     */
    double[] pointAt(double[] values) {
        if (!traitMoments.areCoordinates()) {
            return chart.pointAt(values);
        }
        double[] zero = traitMoments.momentsAt(chart.pointAt(new double[values.length]));
        double[] one = traitMoments.momentsAt(chart.pointAt(Vectors.filled(values.length, 1)));
        return chart.pointAt(IntStream.range(0, values.length)
                .mapToDouble(j -> (values[j] - zero[j]) / (one[j] - zero[j]))
                .toArray());
    }

    List<String> names(ProfileSums.Part part) {
        return switch (part) {
            case COORDINATES -> traitMoments.areCoordinates() ? traitMoments.momentNames() : chart.names();
            case TESTED -> traitMoments.areCoordinates() ? List.of() : traitMoments.momentNames();
            case MOMENTS -> traitMoments.momentNames();
            case VALUES -> valueNames;
        };
    }
}
