package org.bundlemix.formats.internal;

import java.io.IOException;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Heap;
import org.bundlemix.formats.InputFile;

/** A call into a library that decodes a binary file format. */
@FunctionalInterface
public interface Decoding<T> {
    T run() throws IOException;

    /**
     * Runs {@code decoding}, and turns any failure into a {@link BadInputException} that names the file. Decoding
     * libraries trust the sizes and offsets in a file, so whatever they throw is blamed on the file.
     */
    static <T> T guarded(InputFile file, String format, Decoding<T> decoding) {
        try {
            return decoding.run();
        } catch (IOException | RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError e) {
            Throwable cause = e;
            while (cause.getCause() != null && !(cause instanceof BadInputException)) {
                cause = cause.getCause();
            }
            if (cause instanceof BadInputException refusal) {
                throw refusal.at(file.name());
            }
            String detail = cause instanceof OutOfMemoryError
                    ? "decoding it ran out of memory; if the file really is that large, increase the Java heap with "
                            + Heap.raising("...")
                    : "the file is damaged or truncated";
            throw new BadInputException(file.name() + ": not a readable " + format + ": " + detail, e);
        }
    }
}
