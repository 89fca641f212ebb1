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
 * Recognises results in a folder that has no {@link Manifest}, as versions before 1.2 left them. A file counts only if it has our name and our form, stands beside a run that writes such a file, was not an
 * input of that run, and has not been changed since.
 */
final class UnlistedResults {
    private static final int START = 1 << 16;

    /** One run's files are written within seconds, but a copy of the folder gives them new times, in any order. */
    private static final Duration ONE_RUN = Duration.ofMinutes(1);

    private final Path folder;
    private final Optional<JsonNode> provenance;

    UnlistedResults(Path folder) {
        this.folder = folder;
        this.provenance = hasOurForm(ResultNames.RESULT) ? provenance() : Optional.empty();
    }

    /** Returns whether the folder's result.json is by a version that would have left a manifest as it found it. */
    boolean predateManifests() {
        return provenance
                .filter(own -> own.path("version").asText().matches("1\\.[01]\\..*"))
                .isPresent();
    }

    Set<String> names() {
        if (provenance.isPresent() && !predateManifests()) {
            // A copy has left the manifest behind, and nothing else can tell whether these were edited.
            return Set.of();
        }
        boolean analysis = provenance.isPresent();
        boolean fit = hasOurForm(ResultNames.MIXTURES)
                && (analysis || hasOurForm(ResultNames.PROFILES) || labelsAreOfTheMixtures());
        boolean comparison = hasOurForm(ResultNames.RUNS) && hasOurForm(ResultNames.SUMMARY);
        Set<String> inputs = inputDigests();
        return Stream.concat(ResultNames.fixed().stream(), comparison ? plots() : Stream.empty())
                .filter(this::hasOurForm)
                .filter(name -> switch (ResultNames.formOf(name).source()) {
                    case FIT ->
                        fit && (isOf(ResultNames.MIXTURES, name) || (analysis && isOf(ResultNames.RESULT, name)));
                    case ANALYSIS -> analysis && isOf(ResultNames.RESULT, name);
                    case COMPARISON -> comparison && isOf(ResultNames.SUMMARY, name);
                    case DEMO ->
                        analysis
                                && inputs.isEmpty()
                                && isOf(ResultNames.RESULT, name)
                                && isOf(name, ResultNames.RESULT);
                })
                .filter(name -> !name.endsWith(".csv") || isRectangular(name))
                .filter(name -> !name.equals(ResultNames.LABELS) || labelsAreOfTheMixtures())
                .filter(name -> inputs.isEmpty()
                        || OwnFiles.digest(folder.resolve(name))
                                .filter(inputs::contains)
                                .isEmpty())
                .collect(Collectors.toSet());
    }

    /** Returns whether a file is no later than the run that wrote another. */
    private boolean isOf(String last, String name) {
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

    /** A note that was typed after a row shows here, even in a copy whose times say nothing. */
    private boolean isRectangular(String name) {
        try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(folder.resolve(name))) {
            return rows.stream().map(CsvRecord::getFieldCount).distinct().count() == 1;
        } catch (IOException | UncheckedIOException | CsvParseException e) {
            return false;
        }
    }

    private boolean hasOurForm(String name) {
        return ResultNames.formOf(name).start().matcher(start(name)).lookingAt();
    }

    private String start(String name) {
        Path file = folder.resolve(name);
        try (InputStream in = Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
            return new String(in.readNBytes(START), StandardCharsets.UTF_8);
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

    private boolean labelsAreOfTheMixtures() {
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

    /** Hands on the values at some paths of a JSON file, which may be too large to hold, and returns whether it could be read. */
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
