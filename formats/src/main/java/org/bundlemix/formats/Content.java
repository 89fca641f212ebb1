package org.bundlemix.formats;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Text that can be written when its file is ready. */
@FunctionalInterface
public interface Content {
    /** Writes the text, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;

    /** Returns the text as a string. */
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
