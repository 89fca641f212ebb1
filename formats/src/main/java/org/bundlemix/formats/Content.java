package org.bundlemix.formats;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;

/** The text of an output file, produced on demand so that a large file need not be held in memory. */
@FunctionalInterface
public interface Content {
    /** Writes the text to {@code out}, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;

    /** Returns the whole text as a string. */
    default String text() {
        StringWriter out = new StringWriter();
        try {
            writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }
}
