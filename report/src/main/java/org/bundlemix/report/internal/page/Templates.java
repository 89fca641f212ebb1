package org.bundlemix.report.internal.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bundlemix.report.Report;

/** Loads and fills the HTML templates, the style sheet and the scripts from which pages are made. */
public final class Templates {
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private Templates() {}

    /**
     * Writes a template with its slots filled. It makes a single pass, so inserted text that looks like a slot is not
     * expanded.
     */
    public static void fill(String template, Map<String, String> slots, Writer out) throws IOException {
        String page = resource(template);
        int written = 0;
        for (Matcher slot = SLOT.matcher(page); slot.find(); written = slot.end()) {
            out.write(page, written, slot.start() - written);
            out.write(Objects.requireNonNull(slots.get(slot.group(1))));
        }
        out.write(page, written, page.length() - written);
    }

    public static String resource(String name) {
        try (InputStream stream = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
