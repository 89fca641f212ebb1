package org.bundlemix.formats.internal.output;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.formats.PopulationTables;

/**
 * Recognises the results of versions before 1.2, which wrote no {@link Manifest}. A file counts as a result only if it
 * has the name and the opening text of one, lies beside the other files of a run that writes it, was not an input of
 * that run, and shows no sign of later modification.
 */
final class UnlistedResults {
    private static final int START_BYTES = 1 << 16;

    /**
     * The tolerance for modification times within one run. A run writes its files within seconds, but copying the
     * folder gives them new times in any order.
     */
    private static final Duration ONE_RUN = Duration.ofMinutes(1);

    private final Path folder;
    private final Optional<JsonNode> provenance;

    UnlistedResults(Path folder) {
        this.folder = folder;
        this.provenance = startsLikeResult(ResultNames.RESULT) ? provenance() : Optional.empty();
    }

    /**
     * Returns whether the folder's result.json was written by version 1.0 or 1.1, which neither wrote nor updated a
     * manifest.
     */
    boolean predateManifests() {
        return provenance
                .filter(own -> own.path("version").asText().matches("1\\.[01]\\..*"))
                .isPresent();
    }

    Set<String> names() {
        if (provenance.isPresent() && !predateManifests()) {
            // The results are recent but were copied without their manifest, so there is no way to tell whether they
            // were edited.
            return Set.of();
        }
        boolean analysis = provenance.isPresent();
        boolean fit = startsLikeResult(ResultNames.MIXTURES)
                && (analysis || startsLikeResult(ResultNames.PROFILES) || labelsMatchMixtures());
        boolean comparison = startsLikeResult(ResultNames.RUNS) && startsLikeResult(ResultNames.SUMMARY);
        Set<String> inputs = inputDigests();
        return Stream.concat(ResultNames.fixed().stream(), comparison ? plots() : Stream.empty())
                .filter(this::startsLikeResult)
                .filter(name -> switch (ResultNames.formOf(name).source()) {
                    case FIT ->
                        fit
                                && (isNoLaterThanRunOf(ResultNames.MIXTURES, name)
                                        || (analysis && isNoLaterThanRunOf(ResultNames.RESULT, name)));
                    case ANALYSIS -> analysis && isNoLaterThanRunOf(ResultNames.RESULT, name);
                    case COMPARISON -> comparison && isNoLaterThanRunOf(ResultNames.SUMMARY, name);
                    case DEMO ->
                        analysis
                                && inputs.isEmpty()
                                && isNoLaterThanRunOf(ResultNames.RESULT, name)
                                && isNoLaterThanRunOf(name, ResultNames.RESULT);
                })
                .filter(name -> !name.endsWith(".csv") || isRectangular(name))
                .filter(name -> !name.equals(ResultNames.LABELS) || labelsMatchMixtures())
                .filter(name -> inputs.isEmpty()
                        || EarlierResults.digest(folder.resolve(name))
                                .filter(inputs::contains)
                                .isEmpty())
                .collect(Collectors.toSet());
    }

    /**
     * Returns whether the file {@code name} was last modified before, or less than {@link #ONE_RUN} after, the file
     * {@code last}.
     */
    private boolean isNoLaterThanRunOf(String last, String name) {
        try {
            return Files.getLastModifiedTime(folder.resolve(name))
                    .toInstant()
                    .isBefore(Files.getLastModifiedTime(folder.resolve(last))
                            .toInstant()
                            .plus(ONE_RUN));
        } catch (IOException e) {
            return false;
        }
    }

    /**
     * Returns whether all rows of a CSV file have the same number of cells. This detects a note typed at the end of a
     * row, even in a copy whose modification times are uninformative.
     */
    private boolean isRectangular(String name) {
        try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(folder.resolve(name))) {
            return rows.stream().map(CsvRecord::getFieldCount).distinct().count() == 1;
        } catch (IOException | UncheckedIOException | CsvParseException e) {
            return false;
        }
    }

    private boolean startsLikeResult(String name) {
        return ResultNames.formOf(name).start().matcher(start(name)).lookingAt();
    }

    private String start(String name) {
        Path file = folder.resolve(name);
        try (InputStream in = Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
            return new String(in.readNBytes(START_BYTES), StandardCharsets.UTF_8);
        } catch (IOException e) {
            return "";
        }
    }

    private Stream<String> plots() {
        return start(ResultNames.RUNS)
                .lines()
                .limit(1)
                .flatMap(header -> Stream.of(header.split(",", -1)))
                .filter(measure -> measure.matches("[\\p{L}\\w -]+"))
                .map(measure -> measure + ".svg");
    }

    private boolean labelsMatchMixtures() {
        List<String> names = new ArrayList<>();
        return scan(ResultNames.MIXTURES, "/mixtures/\\d+/name", value -> names.add(value.asText()))
                && PopulationTables.sizes(folder.resolve(ResultNames.LABELS), names)
                        .isPresent();
    }

    private Optional<JsonNode> provenance() {
        List<JsonNode> found = new ArrayList<>();
        scan(ResultNames.RESULT, "/provenance", found::add);
        return found.stream().findFirst();
    }

    private Set<String> inputDigests() {
        return Set.copyOf(provenance
                .map(own -> own.path("inputs").findValuesAsText("sha256"))
                .orElse(List.of()));
    }

    /**
     * Streams through a JSON file, which may be too large for memory, and passes each value whose JSON pointer matches
     * {@code paths} to {@code values}. Returns whether the file could be read.
     */
    private boolean scan(String name, String paths, Consumer<JsonNode> values) {
        try (InputStream in = Files.newInputStream(folder.resolve(name));
                JsonParser json = new ObjectMapper().createParser(in)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.FIELD_NAME
                        && paths.endsWith("/" + json.currentName())
                        && json.getParsingContext().pathAsPointer().toString().matches(paths)) {
                    json.nextToken();
                    values.accept(json.readValueAsTree());
                }
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
