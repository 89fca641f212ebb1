package org.bundlemix.formats;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.conventions.StrayLandmarks;

/**
 * Processes each specimen's landmarks in the same way for every format: reorders them by label, removes those that the
 * options drop, and checks for missing and outlying ones.
 */
final class SpecimenLandmarks {
    private static final int MAX_STRAY_WARNINGS = 5;

    private final ObservationShape shape;
    private final ReadOptions options;
    private final ObservationSink sink;
    private int strays;
    private int count;

    SpecimenLandmarks(ObservationShape shape, ReadOptions options, ObservationSink sink) {
        this.shape = shape;
        this.options = options;
        this.sink = sink;
    }

    boolean applies() {
        return shape.kind() == ObservationKind.LANDMARKS && !shape.isCurve();
    }

    Set<Integer> dropped() {
        return options.of(FormatOptions.DropLandmarks.class)
                .filter(own -> applies())
                .map(FormatOptions.DropLandmarks::landmarks)
                .orElse(Set.of());
    }

    /**
     * Returns {@code specimen} with its landmarks permuted by {@code order}, or unpermuted if the order is empty.
     * Throws if a landmark that is not dropped is missing, unless invalid specimens are skipped.
     */
    Observation inOrder(String file, Observation specimen, int[] order) {
        double[] listed = specimen.values();
        int dimension = shape.vertexDimension();
        double[] values = order.length == 0
                ? listed
                : Vectors.join(Indices.select(List.of(Matrices.rows(listed, dimension)), order));
        sink.tally(
                "landmarks were matched by their labels, and put in the same order as in the first specimen. Number of specimens reordered",
                Arrays.equals(values, listed) ? 0 : 1);
        OptionalInt missing = IntStream.range(0, values.length)
                .filter(j -> Double.isNaN(values[j]))
                .map(j -> j / dimension + 1)
                .filter(sink::keeps)
                .findFirst();
        if (missing.isPresent() && !options.skipsInvalid()) {
            Message problem = Message.of(
                            "landmark ",
                            missing.getAsInt(),
                            " is missing, or was never placed, in specimen '",
                            specimen.id(),
                            "'; estimate its position")
                    .advising(", or leave such specimens out with ", ReadRemedies.SKIP_INVALID);
            throw new BadInputException(
                            applies()
                                    ? problem.advising(
                                            ", or drop that landmark from all specimens with ",
                                            dropping(missing.getAsInt()))
                                    : problem)
                    .at(file);
        }
        return specimen.with(specimen.id(), values);
    }

    /**
     * Returns a specimen's coordinates without the dropped landmarks, and warns if a landmark lies far from the others.
     */
    double[] kept(String file, String id, double[] given) {
        int dimension = shape.vertexDimension();
        if (!applies() || given.length % dimension != 0) {
            return given;
        }
        Set<Integer> dropped = dropped();
        count = given.length / dimension;
        if (!dropped.isEmpty()) {
            if (Collections.max(dropped) > count) {
                throw new BadInputException(Message.of(
                        ReadRemedies.DROP_LANDMARKS,
                        " names landmark ",
                        Collections.max(dropped),
                        ", but a specimen has only ",
                        count,
                        " landmarks"));
            }
            sink.use(ReadRemedies.DROP_LANDMARKS);
            sink.assume("The landmarks numbered " + dropped
                    + " were left out, and the remaining landmarks keep their original numbers in the findings");
        }
        int[] numbers = IntStream.rangeClosed(1, count)
                .filter(landmark -> !dropped.contains(landmark))
                .toArray();
        double[] kept = new double[numbers.length * dimension];
        Arrays.setAll(kept, j -> given[(numbers[j / dimension] - 1) * dimension + j % dimension]);
        StrayLandmarks.among(kept, dimension).ifPresent(position -> warnOfStray(file, id, numbers[position - 1]));
        return kept;
    }

    /**
     * Adds the names of the kept landmarks to {@code notation}: their labels, or else their numbers in the input.
     * Automatic labels such as F-1 are ignored, since they say no more than the numbers.
     */
    Notation named(Notation notation, List<String> labels) {
        boolean labelled = labels.size() == count && !labels.stream().allMatch(label -> label.matches(".*[-_ ]\\d+"));
        return !labelled && dropped().isEmpty()
                ? notation
                : notation.withLandmarkNames(IntStream.rangeClosed(1, count)
                        .filter(sink::keeps)
                        .mapToObj(number -> labelled ? labels.get(number - 1) : Integer.toString(number))
                        .toList());
    }

    private void warnOfStray(String file, String id, int landmark) {
        if (strays++ < MAX_STRAY_WARNINGS) {
            options.warn(Message.of(
                            file,
                            ": landmark ",
                            landmark,
                            " of specimen '",
                            id,
                            "' lies far from the specimen's other landmarks, and may be a placeholder for a missing landmark")
                    .advising("; ", dropping(landmark), " drops that landmark from all specimens"));
        } else {
            sink.tally(
                    "other specimens also have a landmark that lies far from the rest of their landmarks. Number of specimens",
                    1);
        }
    }

    /**
     * Returns the setting that drops {@code landmark}. The setting also lists the landmarks that are already dropped,
     * so that the user can copy it unchanged.
     */
    private Remedy dropping(int landmark) {
        String all = Stream.concat(dropped().stream(), Stream.of(landmark))
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(","));
        return ReadRemedies.DROP_LANDMARKS.to(all, "Set.of(" + all + ")");
    }
}
