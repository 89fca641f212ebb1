package org.bundlemix.formats.internal;

import java.io.IOException;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Heap;
import org.bundlemix.formats.InputFile;

/** A call into a library that reads a binary format. */
@FunctionalInterface
public interface Decoding<T> {
    T run() throws IOException;

    /** Libraries trust the sizes and offsets in a file, so whatever they throw is the file's fault. */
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
                    ? "it needs more memory than there is; if it is really that large, raise the heap with "
                            + Heap.raising("...")
                    : "it is damaged or cut short";
            throw new BadInputException(file.name() + ": not a readable " + format + ": " + detail, e);
        }
    }
}
