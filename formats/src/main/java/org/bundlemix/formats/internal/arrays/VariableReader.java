package org.bundlemix.formats.internal.arrays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;

/** Chooses which variables of a NumPy or MATLAB file to read, and splits each into populations and observations. */
public record VariableReader(InputFile source, ObservationShape expected, ReadOptions options, ObservationSink sink) {
    private ObservationKind kind() {
        return expected.kind();
    }

    public void read(Map<String, Variable> variables) {
        sink.use(ReadRemedies.VARIABLE);
        Map<String, Variable> chosen = chosen(source, variables, options, this::couldHoldObservations);
        chosen.forEach((name, variable) -> {
            List<List<double[]>> populations;
            try {
                populations = populations(
                        variable,
                        warning -> options.warn(Message.of(source.name(), ", variable ", name, ": ", warning)));
            } catch (BadInputException e) {
                throw e.at(source.name() + ", variable " + name + " (" + variable.describe() + ")");
            }
            for (int p = 0; p < populations.size(); p++) {
                String part = Stream.of(
                                chosen.size() > 1 ? name : "", populations.size() > 1 ? Integer.toString(p) : "")
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining("/"));
                String population = sink.populationOf(part);
                populations
                        .get(p)
                        .forEach(values -> sink.add(
                                population,
                                Observation.of(sink.nextId(population), values).withSource(source.name(), 0)));
            }
        });
    }

    /**
     * Returns the variables that the options name or, if they name none, the only variable that satisfies {@code fits}.
     */
    public static Map<String, Variable> chosen(
            InputFile source, Map<String, Variable> variables, ReadOptions options, Predicate<Variable> fits) {
        List<String> fitting = variables.keySet().stream()
                .filter(name -> variables.size() == 1 || fits.test(variables.get(name)))
                .toList();
        List<String> names =
                options.variables().isEmpty() || options.variables().equals(List.of("*"))
                        ? fitting
                        : options.variables();
        if (names.isEmpty() && variables.values().stream().allMatch(Variable.Other.class::isInstance)) {
            throw source.error("the file holds no usable array of numbers"
                    + variables.entrySet().stream()
                            .limit(1)
                            .map(first -> ": " + first.getKey() + " is "
                                    + first.getValue().describe())
                            .collect(Collectors.joining()));
        }
        if (names.isEmpty()
                || !variables.keySet().containsAll(names)
                || (options.variables().isEmpty() && names.size() > 1)) {
            throw source.error(Message.of(
                            "cannot determine which variable to read; the file has ",
                            variables.entrySet().stream()
                                    .limit(20)
                                    .map(v -> v.getKey() + " (" + v.getValue().describe() + ")")
                                    .collect(Collectors.joining(", ")))
                    .advising(
                            "; choose with ",
                            ReadRemedies.VARIABLE,
                            " NAME, or give NAME,NAME or '*' to read several variables as one population each"));
        }
        Map<String, Variable> chosen = new LinkedHashMap<>();
        names.forEach(name -> chosen.put(name, Objects.requireNonNull(variables.get(name))));
        return chosen;
    }

    /**
     * Returns whether a variable is a candidate for reading. For shapes and directions a vector is not, because beside
     * matrices it probably holds labels.
     */
    private boolean couldHoldObservations(Variable variable) {
        if (variable instanceof Variable.Cells cells) {
            return cells.items().stream().anyMatch(this::couldHoldObservations);
        }
        return variable instanceof Variable.Numeric array
                && (kind() == ObservationKind.COORDINATES || !isVector(array));
    }

    private List<List<double[]>> populations(Variable variable, Consumer<Message> warnings) {
        if (variable instanceof Variable.Numeric array) {
            int depth = array.shape().length;
            boolean stacked = depth == 4
                    || (depth == 3 && !kind().isPlanar() && !Layouts.holdsMatrices(array, expected, options));
            if (!stacked) {
                return layouts(warnings).observations(List.of(array));
            }
            boolean last = options.layout().map(Layouts::isColumns).orElse(array.matlab());
            warnings.accept(
                    Message.of("assumed that the array's ", last ? "last" : "first", " axis indexes the populations")
                            .advising("; if it does not, set ", ReadRemedies.LAYOUT));
            return ofCells((last ? array.lastAxisFirst() : array).slices(), false, warnings);
        }
        if (variable instanceof Variable.Cells cells && !cells.items().isEmpty()) {
            return ofCells(cells.items(), true, warnings);
        }
        throw new BadInputException("the variable holds no observations");
    }

    private List<List<double[]>> ofCells(List<Variable> items, boolean mayBeObservations, Consumer<Message> warnings) {
        if (items.stream().allMatch(Variable.Cells.class::isInstance)) {
            return items.stream()
                    .flatMap(item -> populations(item, warnings).stream())
                    .toList();
        }
        List<Variable.Numeric> arrays = new ArrayList<>();
        for (Variable item : items) {
            if (!(item instanceof Variable.Numeric array)) {
                throw new BadInputException("every cell of a cell array must hold a numeric array, but cell "
                        + (arrays.size() + 1) + " is " + item.describe());
            }
            arrays.add(array);
        }
        if (mayBeObservations && arrays.stream().allMatch(array -> isOneObservation(array, arrays.get(0)))) {
            return List.of(arrays.stream()
                    .map(array -> kind().isPlanar() ? Layouts.vertices(array, expected) : array.values())
                    .toList());
        }
        return layouts(warnings).observations(arrays);
    }

    private Layouts layouts(Consumer<Message> warnings) {
        sink.use(ReadRemedies.LAYOUT);
        return new Layouts(expected, options.layout(), warnings);
    }

    private boolean isOneObservation(Variable.Numeric array, Variable.Numeric first) {
        int[] shape = array.shape();
        if (kind().isPlanar()) {
            return shape.length == 2
                    && (shape[0] == expected.vertexDimension() || shape[1] == expected.vertexDimension());
        }
        return options.layout().isEmpty()
                && Arrays.equals(shape, first.shape())
                && (isVector(array)
                        || Layouts.isExpectedMatrix(array, expected)
                        || (kind() == ObservationKind.COORDINATES && shape.length == 2 && shape[0] == shape[1]));
    }

    private static boolean isVector(Variable.Numeric array) {
        return Arrays.stream(array.shape()).filter(size -> size > 1).count() <= 1;
    }
}
