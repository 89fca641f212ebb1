package org.bundlemix.flags.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.InferredColumns;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.Question;
import org.bundlemix.study.specimens.SpecimenSheet;

/**
 * Chooses a design's unit of replication: the populations, unless the design describes individual observations. If the
 * observations are chosen without being requested, and the populations could have been the replicates, a warning says
 * so.
 */
record Replicates(DesignFlags design, Optional<Question.Kind> kind, Populations input, ReadOptions options) {
    private static final Remedy AS_SPECIMENS = Remedies.QUESTION.to("specimens", "SPECIMENS");

    /**
     * The chosen replicates: a sheet with one row for each and every column that the design needs, and whether they are
     * specimens.
     */
    record Chosen(Sheet sheet, boolean areSpecimens) {}

    Chosen choose(Optional<Sheet> given, ObservationShape shape) {
        if (kind.equals(Optional.of(Question.Kind.SPECIMENS))) {
            return new Chosen(ofSpecimens(given, shape), true);
        }
        if (kind.isEmpty()
                && given.filter(sheet -> SpecimenSheet.isOfObservations(sheet, input))
                        .isPresent()) {
            return bySheetOfObservations(given.get(), ofSpecimens(given, shape));
        }
        List<String> ofInput = design.columns().stream()
                .filter(column -> given.filter(sheet -> has(sheet, column)).isEmpty())
                .toList();
        if (given.isPresent() && ofInput.isEmpty()) {
            return new Chosen(given.get(), false);
        }
        Optional<List<Variation>> found = ofNotes(ofInput);
        if (found.isPresent()) {
            rejectDataEntryErrors(found.get());
        }
        if (found.filter(all -> all.stream().noneMatch(Variation::varies)).isPresent()) {
            Sheet sheet = with(
                    given.map(own -> own.matching(input.names(), options::warn))
                            .orElseGet(() -> Sheet.of("the input", input.names())),
                    found.get());
            boolean haveNoReplicates = has(sheet, "population")
                    && sheet.isFactor("population")
                    && design.columns().size() == 1;
            if (kind.isPresent() || !(haveNoReplicates || SpecimenSheet.isOfObservations(sheet, input))) {
                return new Chosen(sheet, false);
            }
        } else if (given.isPresent() && found.isEmpty()) {
            return new Chosen(given.get(), false);
        } else if (given.isPresent() || kind.isPresent()) {
            throw new BadInputException(found.stream()
                    .flatMap(List::stream)
                    .filter(Variation::varies)
                    .findFirst()
                    .map(first -> first.extent()
                            + ", but must be constant in each, because the populations are the replicates. For example, "
                            + first.firstMismatch())
                    .orElse("--sheet is needed, since the input does not supply all of the design's columns ('"
                            + String.join("', '", ofInput) + "') with one value for each population"));
        }
        Sheet whole = ofSpecimens(given, shape);
        found.stream()
                .flatMap(List::stream)
                .filter(Variation::varies)
                .findFirst()
                .ifPresent(first -> warnOfSpecimens(first.extent(), whole));
        return new Chosen(whole, true);
    }

    /**
     * Chooses the replicates when the sheet has a row for each observation. Populations that the user defined
     * explicitly remain the replicates if the design is constant within each, and there are enough of them to test it.
     */
    private Chosen bySheetOfObservations(Sheet given, Sheet whole) {
        List<String> used = Stream.concat(
                        design.namesTerms() ? Stream.empty() : given.columns().stream(), design.columns().stream())
                .filter(column -> has(whole, column))
                .map(whole::name)
                .distinct()
                .toList();
        int count = input.names().size();
        if (count == 1 || count == whole.rows().size()) {
            return new Chosen(whole, true);
        }
        List<Variation> found = used.stream().map(Variation::new).toList();
        int first = 0;
        for (int p = 0; p < count; p++) {
            Population population = input.get(p);
            for (Variation each : found) {
                each.add(
                        population,
                        whole.asFactor(each.column()).cells(each.column()).subList(first, first + population.size()));
            }
            first += population.size();
        }
        boolean wereNamed = options.column(ReadOptions.Role.POPULATION).isPresent()
                || options.period().isPresent();
        if (wereNamed) {
            rejectDataEntryErrors(found);
        }
        Optional<Variation> varying = found.stream().filter(Variation::varies).findFirst();
        if (wereNamed
                && varying.isEmpty()
                && found.stream()
                        .anyMatch(each -> !whole.isFactor(each.column())
                                || Set.copyOf(each.values()).size() < count)) {
            Sheet sheet = with(Sheet.of("the sheet", input.names()), found);
            for (String column : used) {
                sheet = whole.isFactor(column)
                        ? sheet.withLevelOrder(column, whole.levelOrder(column))
                        : withNumbersOf(whole, column, sheet);
            }
            return new Chosen(sheet, false);
        }
        warnOfSpecimens(
                varying.map(Variation::extent)
                        .orElse("the design's variables are constant within each of the " + count
                                + " populations, but the sheet has a row for each observation"),
                whole);
        return new Chosen(whole, true);
    }

    private static Sheet withNumbersOf(Sheet whole, String column, Sheet sheet) {
        List<String> spelled = whole.asFactor(column).cells(column);
        List<String> cells = sheet.asFactor(column).cells(column);
        return sheet.withCovariate(
                        column,
                        cells.stream()
                                .mapToDouble(cell ->
                                        Parsing.parse(whole.cells(column).get(spelled.indexOf(cell))))
                                .toArray())
                .withSpelling(column, cells);
    }

    /**
     * Returns how each of the input's {@code columns} varies within the populations, or empty if the input lacks any of
     * them.
     */
    private Optional<List<Variation>> ofNotes(List<String> columns) {
        List<Variation> found = new ArrayList<>();
        for (int p = 0; p < input.names().size(); p++) {
            Population population = input.get(p);
            for (int c = 0; c < columns.size(); c++) {
                String column = columns.get(c);
                Optional<List<String>> cells = population.notes(column);
                if (cells.isEmpty()) {
                    return Optional.empty();
                }
                if (p == 0) {
                    found.add(new Variation(population.observations().get(0).notes().keySet().stream()
                            .filter(column::equalsIgnoreCase)
                            .findFirst()
                            .orElse(column)));
                }
                found.get(c).add(population, cells.get());
            }
        }
        return Optional.of(found);
    }

    private static void rejectDataEntryErrors(List<Variation> all) {
        all.stream().filter(Variation::isDataEntryError).findFirst().ifPresent(error -> {
            throw new BadInputException(Message.of(
                            error.extent(),
                            ", but is constant within the others, which suggests a mistake. For example, ",
                            error.firstMismatch(),
                            ". Correct that value")
                    .advising(", or make each observation a replicate with ", AS_SPECIMENS));
        });
    }

    private Sheet with(Sheet bare, List<Variation> columns) {
        Sheet sheet = bare;
        for (Variation each : columns) {
            each.firstMissing().ifPresent(options::warn);
            sheet = InferredColumns.with(
                    sheet,
                    each.column(),
                    each.values(),
                    each.values().stream().mapToDouble(Parsing::parse).toArray());
        }
        return sheet;
    }

    private void warnOfSpecimens(String cause, Sheet whole) {
        if (input.names().size() > 1 && input.names().size() < whole.rows().size() && !design.namesBlocks()) {
            options.warn(Message.of(
                            cause,
                            ", so each of the ",
                            whole.rows().size(),
                            " observations is taken as a specimen, and as an independent replicate")
                    .advising(
                            "; ",
                            Remedies.withSpec(Remedies.SUBJECT, "population"),
                            " makes the populations the replicates, and ",
                            AS_SPECIMENS,
                            " confirms that the observations are the intended replicates"));
        }
    }

    private Sheet ofSpecimens(Optional<Sheet> given, ObservationShape shape) {
        Sheet whole = SpecimenSheet.of(
                IntStream.range(0, input.names().size()).mapToObj(input::get).toList(), given, shape, options::warn);
        Optional<String> absent =
                design.columns().stream().filter(column -> !has(whole, column)).findFirst();
        if (given.isEmpty() && (absent.isPresent() || design.columns().isEmpty())) {
            throw new BadInputException("--sheet is needed, unless --terms names columns of the input"
                    + absent.map(column -> "; the input has no '" + column + "' column")
                            .orElse(""));
        }
        design.columns().stream()
                .filter(column -> !options.skipsInvalid()
                        && given.filter(sheet -> has(sheet, column)).isEmpty())
                .forEach(this::requireNoMissing);
        return whole;
    }

    /**
     * Rejects an empty cell in {@code column}. The error gives the row's location, because a specimen's id may be only
     * its index.
     */
    private void requireNoMissing(String column) {
        for (int p = 0; p < input.names().size(); p++) {
            int missingRow =
                    input.get(p).notes(column).map(cells -> cells.indexOf("")).orElse(-1);
            if (missingRow >= 0) {
                throw new BadInputException(Message.of(
                                Variation.place(input.get(p), missingRow),
                                ": column '",
                                column,
                                "' is empty; fill it in, or leave that row out of the data")
                        .advising(", as ", Remedies.SKIP_INVALID, " does"));
            }
        }
    }

    private static boolean has(Sheet sheet, String column) {
        return sheet.columns().stream().anyMatch(column::equalsIgnoreCase);
    }
}
