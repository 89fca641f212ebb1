package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.internal.output.OutputRule;
import org.bundlemix.formats.internal.output.RunInputs;

/**
 * Writes UTF-8 files atomically. Each file is first written under a hidden temporary name in its destination folder. No
 * file is moved into place until all are on disk, so a full disk or an interrupt leaves earlier output intact. Symbolic
 * links are followed, a replaced file keeps its permissions, and a pipe or a device is written to directly.
 *
 * <p>Use {@link RunOutput} to also protect a run's input files, and to check the output folder before the work starts.
 */
public final class OutputFiles {
    private static final OutputRule RULE = new OutputRule(RunInputs.of(List.of()));

    private OutputFiles() {}

    /**
     * Writes one file, replacing any existing file and creating its folder if necessary.
     *
     * @throws BadInputException if the file cannot be written
     */
    public static void write(Path file, Content content) {
        RULE.replace(Map.of(file, content));
    }

    /**
     * Writes several files into {@code folder}, creating it if necessary. A standard result file of bundlemix, such as
     * {@code result.json}, is written as by {@link RunOutput}. It never replaces a file of the user's own, or a file
     * that the results record as an input. A file with any other name replaces any existing file.
     *
     * @param files the content of each file, by file name
     * @throws BadInputException if a file cannot be written, or a result would replace one of the user's own files
     */
    public static void write(Path folder, Map<String, Content> files) {
        RULE.writeAny(folder, files);
    }

    /**
     * Checks that {@code folder} is writable or could be created. Call this before a long computation, to fail early.
     *
     * @throws BadInputException if the folder is not writable and cannot be created
     */
    public static void requireFolder(Path folder) {
        OutputRule.requireWritable(folder);
    }
}
