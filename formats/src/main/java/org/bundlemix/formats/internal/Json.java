package org.bundlemix.formats.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.bundlemix.formats.Content;

/**
 * Writes maps, lists, arrays, strings and finite numbers as JSON. Uses Jackson's streaming writer, which has a short
 * start-up time.
 */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private Json() {}

    /**
     * Returns an ordered map built from alternating keys and values. A key whose value is an empty {@link Optional} is
     * omitted.
     */
    public static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            String key = (String) keysAndValues[i];
            Object value = keysAndValues[i + 1];
            (value instanceof Optional<?> optional ? optional : Optional.of(value)).ifPresent(v -> object.put(key, v));
        }
        return object;
    }

    /** Writes {@code value} as indented JSON, with one key on each line. */
    public static void write(Object value, Writer out) throws IOException {
        write(value, out, count -> {});
    }

    /**
     * Writes {@code value} as indented JSON, and reports progress by passing the length of each array of doubles to
     * {@code numbersWritten} once the array is written.
     */
    public static void write(Object value, Writer out, IntConsumer numbersWritten) throws IOException {
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("")
                .withObjectEmptySeparator("");
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                    .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                    .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance));
            write(value, json, numbersWritten);
        }
        out.write('\n');
    }

    public static String compact(Object value) {
        StringWriter out = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            write(value, json, count -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    private static void write(Object value, JsonGenerator json, IntConsumer numbersWritten) throws IOException {
        if (value instanceof Map<?, ?> object) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : object.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(entry.getValue(), json, numbersWritten);
            }
            json.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json, numbersWritten);
            }
            json.writeEndArray();
        } else if (value instanceof Object[] items) {
            write(Arrays.asList(items), json, numbersWritten);
        } else if (value instanceof double[] numbers) {
            json.writeStartArray();
            for (double number : numbers) {
                json.writeNumber(finite(number));
            }
            json.writeEndArray();
            numbersWritten.accept(numbers.length);
        } else if (value instanceof int[] numbers) {
            json.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Content nested) {
            json.writeRawValue(nested.text().strip().replace("\n", "\n  "));
        } else if (value instanceof Double number) {
            json.writeNumber(finite(number));
        } else {
            json.writeObject(value);
        }
    }

    private static double finite(double number) {
        if (!Double.isFinite(number)) {
            throw new IllegalStateException("cannot write a non-finite result as JSON: " + number);
        }
        return number;
    }
}
