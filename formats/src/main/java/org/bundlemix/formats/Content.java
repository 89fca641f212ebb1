package org.bundlemix.formats;

import java.io.IOException;
import java.io.Writer;

/** Text that can be written when its file is ready. */
@FunctionalInterface
public interface Content {
    /** Writes the text, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;
}
