package org.bundlemix.report.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Labelling;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.ObservedTraits;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Fitted;
import org.bundlemix.study.GroupFindings;
import org.bundlemix.study.specimens.SpecimenFindings;

/** Writes the CSV tables of a result that no other module writes. */
public final class ResultTables {
    private ResultTables() {}

    public static Content shares(GroupFindings groups) {
        return out -> Csv.write(
                out,
                List.of("term", "component", "group", "share", "lower", "upper", "pValue", "adjustedPValue"),
                groups.shares().stream()
                        .flatMap(difference -> difference.groups().stream()
                                .map(group -> Stream.concat(
                                                Stream.of(
                                                                difference
                                                                        .test()
                                                                        .name(),
                                                                Integer.toString(difference.component()),
                                                                group.name())
                                                        .map(Csv::guarded),
                                                DoubleStream.of(
                                                                group.share(),
                                                                group.lower(),
                                                                group.upper(),
                                                                difference
                                                                        .test()
                                                                        .pValue(),
                                                                difference.adjustedPValue())
                                                        .mapToObj(Csv::number))
                                        .toList())));
    }

    public static Content coordinates(Analysis analysis, SpecimenFindings specimens) {
        return out -> {
            List<double[]> aligned = specimens.aligned();
            double[][] scores = specimens.components().scores();
            int width = aligned.get(0).length;
            ObservationShape shape = analysis.compared().observationShape();
            int space = shape.vertexDimension();
            List<String> given = analysis.fitted().orElseThrow().prepared().coordinateNames();
            Stream<String> names = shape.kind().isPlanar() && space <= 3
                    ? IntStream.range(0, width)
                            .mapToObj(j -> "xyz".substring(j % space, j % space + 1) + (j / space + 1))
                    : given.size() == width
                            ? given.stream().map(Csv::guarded)
                            : IntStream.rangeClosed(1, width).mapToObj(j -> "x" + j);
            Csv.write(
                    out,
                    Stream.of(
                                    Stream.of("id"),
                                    names,
                                    IntStream.rangeClosed(1, scores[0].length).mapToObj(k -> "PC" + k))
                            .flatMap(each -> each)
                            .toList(),
                    scores.length,
                    row -> Stream.concat(
                                    Stream.of(
                                            Csv.guarded(specimens.sheet().rows().get(row))),
                                    DoubleStream.concat(Arrays.stream(aligned.get(row)), Arrays.stream(scores[row]))
                                            .mapToObj(Csv::number))
                            .toList());
        };
    }

    /**
     * Returns a CSV table with one row for each observation. Its columns are {@code population}, {@code id} and then
     * {@code columns}, whose values {@code cells} supplies.
     */
    public static Content ofObservations(
            Fitted fitted, List<String> columns, BiFunction<ObservedTraits, Integer, Stream<String>> cells) {
        return out -> {
            out.write(Stream.concat(Stream.of("population", "id"), columns.stream())
                    .map(Csv::cell)
                    .collect(Collectors.joining(",", "", "\n")));
            for (int p = 0; p < fitted.traits().size(); p++) {
                ObservedTraits traits = fitted.traits().get(p);
                Labelling labelling = fitted.labellings().get(p);
                String start = Csv.cell(labelling.population()) + ",";
                List<String> ids = labelling.ids();
                Csv.writeLines(
                        out,
                        ids.size(),
                        2 + columns.size(),
                        (from, to) -> IntStream.range(from, to)
                                .mapToObj(row -> start + Csv.cell(ids.get(row)) + ","
                                        + cells.apply(traits, row).collect(Collectors.joining(",")) + "\n")
                                .collect(Collectors.joining()));
            }
        };
    }
}
