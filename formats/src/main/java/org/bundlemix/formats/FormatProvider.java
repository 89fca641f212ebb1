package org.bundlemix.formats;

import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Provider;

/**
 * A reader of observations for one file format. To add a format, implement this interface and list the class in
 * {@code META-INF/services/org.bundlemix.formats.FormatProvider}; every command can then read the format.
 */
public interface FormatProvider extends Provider {
    /**
     * Returns this format's file extensions, in lower case and without the dot. When the input is a folder, only files
     * with the extension of an installed format are read.
     */
    List<String> extensions();

    /**
     * Returns whether {@code file} is in this format, judging by its contents. This method may be called for every
     * input file, so it should be fast.
     */
    boolean recognises(InputFile file);

    /**
     * Reads the observations in {@code file} and adds them to {@code sink}.
     *
     * @param shape the layout of one observation's values, such as whether a vertex has 2 or 3 coordinates
     * @throws BadInputException if the file is invalid; the message should give the location and the cause, as
     *     {@link InputFile#error} does
     */
    void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink);

    /**
     * Returns this format's priority in format detection: formats with a higher number are tried first. The default is
     * 0. All built-in formats have a negative precedence, and the format for delimited tables is tried last, because it
     * accepts any text. It is an error if two formats of equal precedence both recognise a file.
     */
    default int precedence() {
        return 0;
    }
}
