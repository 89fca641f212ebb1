package org.bundlemix.study.specimens;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.InferredColumns;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.internal.SpecimenNames;

/**
 * Builds the sample sheet for a design from information in the input itself, such as its extra columns and the sizes of
 * shapes.
 */
public final class SpecimenSheet {
    private static final String SIZE = "size";
    private static final String POPULATION = "population";

    private SpecimenSheet() {}

    /**
     * Returns a sample sheet with one row for each observation. It has the columns of the {@code given} sheet, and the
     * observations' {@link Observation#withNote notes} (extra input columns). If there are several populations and at
     * least one has several observations, a factor "population" is added. If the observations are geometric shapes, a
     * covariate "size" is added. For landmarks this covariate is the log centroid size, and for an outline or curve it
     * is the log length. If {@code given} already has a column with the same name as one to be added, the given column
     * is kept instead.
     *
     * @throws BadInputException if an observation has no row in the given sheet
     */
    public static Sheet of(
            List<Population> populations, Optional<Sheet> given, ObservationShape shape, Consumer<String> warnings) {
        SpecimenNames specimens = SpecimenNames.of(populations, given);
        List<Observation> all = populations.stream()
                .flatMap(each -> each.observations().stream())
                .toList();
        Sheet sheet = withNotes(
                given.map(own -> own.matching(specimens.names(), warnings))
                        .orElseGet(() -> Sheet.of("the input", specimens.names())),
                all);
        if (populations.size() > 1 && populations.size() < all.size() && lacks(sheet, POPULATION)) {
            sheet = sheet.withFactor(POPULATION, specimens.populations());
        }
        return shape.kind().isPlanar() && lacks(sheet, SIZE)
                ? sheet.withCovariate(
                        SIZE,
                        all.stream()
                                .mapToDouble(each -> logSize(each.values(), shape))
                                .toArray())
                : sheet;
    }

    /**
     * Returns whether the rows of {@code sheet} correspond to individual observations instead of whole populations.
     * The result is also true if the populations are held in memory and each consists of a single observation.
     *
     * @throws BadInputException if the rows match neither the observations nor the populations
     */
    public static boolean isOfObservations(Sheet sheet, Populations populations) {
        List<String> names = populations.names();
        Supplier<List<Population>> held = () -> IntStream.range(0, populations.areHeld() ? names.size() : 0)
                .mapToObj(populations::get)
                .toList();
        return SpecimenNames.unlessPopulations(sheet, names, held).isPresent()
                || (populations.areHeld() && held.get().stream().allMatch(each -> each.size() == 1));
    }

    /**
     * Returns a sample sheet with one row for each population, whose {@code columns} are taken from the observations'
     * notes (extra input columns). The result is empty if any of these columns is missing, or if its value varies
     * within a population.
     */
    public static Optional<Sheet> ofPopulations(Populations populations, List<String> columns) {
        List<Observation> firsts = new ArrayList<>();
        for (int p = 0; p < populations.names().size(); p++) {
            Population population = populations.get(p);
            if (!columns.stream()
                    .allMatch(column -> population
                            .notes(column)
                            .filter(cells -> Set.copyOf(cells).size() == 1)
                            .isPresent())) {
                return Optional.empty();
            }
            firsts.add(population.observations().get(0));
        }
        Sheet all = withNotes(Sheet.of("the input", populations.names()), firsts);
        Sheet kept = Sheet.of("the input", populations.names());
        for (String column : columns) {
            kept = withCells(kept, all.name(column), all.asFactor(column).cells(column));
        }
        return Optional.of(kept);
    }

    private static Sheet withNotes(Sheet bare, List<Observation> rows) {
        Sheet sheet = bare;
        for (String column : rows.stream()
                .flatMap(each -> each.notes().keySet().stream())
                .distinct()
                .toList()) {
            sheet = lacks(sheet, column)
                    ? withCells(
                            sheet,
                            column,
                            rows.stream()
                                    .map(each -> each.notes().getOrDefault(column, ""))
                                    .toList())
                    : sheet;
        }
        return sheet;
    }

    private static Sheet withCells(Sheet sheet, String column, List<String> cells) {
        return InferredColumns.with(
                sheet, column, cells, cells.stream().mapToDouble(Parsing::parse).toArray());
    }

    private static boolean lacks(Sheet sheet, String column) {
        return sheet.columns().stream().noneMatch(column::equalsIgnoreCase);
    }

    /** Returns the logarithm of a shape's centroid size or length, or NaN if the shape is malformed or degenerate. */
    private static double logSize(double[] values, ObservationShape shape) {
        if (values.length == 0 || values.length % shape.vertexDimension() != 0) {
            return Double.NaN;
        }
        double[][] vertices = Matrices.rows(values, shape.vertexDimension());
        int n = vertices.length;
        double[] centre = Vectors.combination(List.of(vertices), Vectors.filled(n, 1.0 / n));
        double size = shape.kind() == ObservationKind.LANDMARKS && !shape.isCurve()
                ? Math.sqrt(Stream.of(vertices)
                        .mapToDouble(vertex -> Vectors.squaredDistance(vertex, centre))
                        .sum())
                : IntStream.range(0, shape.isCurve() ? n - 1 : n)
                        .mapToDouble(i -> Math.sqrt(Vectors.squaredDistance(vertices[i], vertices[(i + 1) % n])))
                        .sum();
        return Double.isFinite(Math.log(size)) ? Math.log(size) : Double.NaN;
    }
}
