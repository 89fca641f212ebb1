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

/** What is done to the landmarks of a specimen, from whatever format. */
final class SpecimenLandmarks {
    private static final int MOST_STRAYS_NAMED = 5;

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

    /** Returns a specimen with its landmarks in an order, if one is given. Refuses one that is missing and needed. */
    Observation inOrder(String file, Observation specimen, int[] order) {
        double[] listed = specimen.values();
        int dimension = shape.vertexDimension();
        double[] values = order.length == 0
                ? listed
                : Vectors.join(Indices.select(List.of(Matrices.rows(listed, dimension)), order));
        sink.tally(
                "specimens whose landmarks were put in the first one's order, by their labels",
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
                            "'; estimate it")
                    .advising(", or leave such specimens out with ", ReadRemedies.SKIP_INVALID);
            throw new BadInputException(
                            applies()
                                    ? problem.advising(", or the landmark with ", dropping(missing.getAsInt()))
                                    : problem)
                    .at(file);
        }
        return specimen.with(specimen.id(), values);
    }

    /** Returns a specimen without the landmarks that are left out, and warns of one that lies far outside it. */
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
                        ", and a specimen has ",
                        count));
            }
            sink.use(ReadRemedies.DROP_LANDMARKS);
            sink.assume("The landmarks " + dropped
                    + " were left out, and findings call the others by their numbers in the input");
        }
        int[] numbers = IntStream.rangeClosed(1, count)
                .filter(landmark -> !dropped.contains(landmark))
                .toArray();
        double[] kept = new double[numbers.length * dimension];
        Arrays.setAll(kept, j -> given[(numbers[j / dimension] - 1) * dimension + j % dimension]);
        StrayLandmarks.among(kept, dimension).ifPresent(place -> warnOfStray(file, id, numbers[place - 1]));
        return kept;
    }

    /** Names the landmarks that are kept by their labels, or else by their numbers in the input. Labels that a program numbered, as F-1 is, say no more than those. */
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
        if (strays++ < MOST_STRAYS_NAMED) {
            options.warn(Message.of(
                            file,
                            ": landmark ",
                            landmark,
                            " of specimen '",
                            id,
                            "' lies far outside it, and may stand for a missing one")
                    .advising("; ", dropping(landmark), " leaves it out of all"));
        } else {
            sink.tally("more specimens with a landmark far outside", 1);
        }
    }

    /** The advice names those that are left out already too, so that it can be followed as it stands. */
    private Remedy dropping(int landmark) {
        String all = Stream.concat(dropped().stream(), Stream.of(landmark))
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(","));
        return ReadRemedies.DROP_LANDMARKS.to(all, "Set.of(" + all + ")");
    }
}
