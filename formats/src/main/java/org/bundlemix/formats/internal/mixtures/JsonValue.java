package org.bundlemix.formats.internal.mixtures;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.Limits;
import org.bundlemix.formats.internal.Text;

/**
 * A value in a JSON file, together with its location, such as {@code a.json: mixtures[0].name}, which its error
 * messages cite.
 */
public record JsonValue(JsonNode node, String file, String path) {
    /** Parses a JSON file, tolerating comments and trailing commas, which are common in hand-written files. */
    public static JsonValue parse(Text text) {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(Limits.JSON_DEPTH)
                        .build())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION, StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build();
        try (Reader reader = text.open()) {
            JsonNode root = new ObjectMapper(factory)
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(reader);
            return new JsonValue(root, text.source().name(), "");
        } catch (JsonProcessingException e) {
            String cause = "not valid JSON: " + fault(e);
            throw e.getLocation() == null
                    ? text.source().error(cause)
                    : text.source().error(e.getLocation().getLineNr(), cause);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String fault(JsonProcessingException e) {
        if (e instanceof StreamConstraintsException) {
            return "the nesting depth exceeds " + Limits.JSON_DEPTH + ", or a number or a string is too long";
        }
        String detail = String.valueOf(e.getOriginalMessage());
        if (detail.startsWith("Duplicate")) {
            return "the key " + detail.replaceAll("(?s)^[^']*|[^']*$", "") + " is given twice";
        }
        if (detail.contains("end-of-input")) {
            return "the file ends unexpectedly";
        }
        return "there is a syntax error"
                + (e.getLocation() == null
                        ? ""
                        : " near column " + e.getLocation().getColumnNr())
                + ", such as a misplaced comma, quote, bracket, comment or NaN";
    }

    public Optional<JsonValue> find(String key) {
        if (!node.isObject()) {
            throw error("expected an object");
        }
        return Optional.ofNullable(node.get(key))
                .filter(value -> !value.isNull())
                .map(value -> new JsonValue(value, file, path.isEmpty() ? key : path + "." + key));
    }

    public JsonValue get(String key) {
        return find(key).orElseThrow(() -> error("\"" + key + "\" is missing"));
    }

    /** Returns this object's keys other than those in {@code known}. */
    public List<String> otherKeys(String... known) {
        return node.properties().stream()
                .map(Map.Entry::getKey)
                .filter(key -> !List.of(known).contains(key))
                .toList();
    }

    public List<JsonValue> items() {
        if (!node.isArray()) {
            throw error("expected a list");
        }
        return IntStream.range(0, node.size())
                .mapToObj(i -> new JsonValue(node.get(i), file, path + "[" + i + "]"))
                .toList();
    }

    public String text() {
        if (!node.isValueNode()) {
            throw error("expected text");
        }
        return node.asText();
    }

    public double number() {
        double value = node.isNumber()
                ? node.doubleValue()
                : node.isTextual() ? Parsing.parse(node.asText().strip()) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw error("expected a finite number");
        }
        return value;
    }

    /**
     * Returns this value as a flat array of numbers. A matrix is flattened row by row, and a bare number is accepted
     * because R writes a one-element vector that way.
     */
    public double[] numbers() {
        if (!node.isArray()) {
            return new double[] {number()};
        }
        double[] plain = new double[node.size()];
        Arrays.setAll(plain, i -> node.get(i).isNumber() ? node.get(i).doubleValue() : Double.NaN);
        return Vectors.isFinite(plain)
                ? plain
                : Vectors.join(items().stream().map(JsonValue::numbers).toList());
    }

    public double[][] rows() {
        return items().stream().map(JsonValue::numbers).toArray(double[][]::new);
    }

    /**
     * Runs {@code step}, and prefixes this value's location to the message of any {@link BadInputException} that it
     * throws.
     */
    public <T> T naming(Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            throw String.valueOf(e.getMessage()).startsWith(file + ": ") ? e : e.at(place());
        }
    }

    public BadInputException error(String cause) {
        return new BadInputException(place() + ": " + cause);
    }

    public String place() {
        return path.isEmpty() ? file : file + ": " + path;
    }
}
