package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.internal.output.OutputRule;
import org.bundlemix.formats.internal.output.RunInputs;

/**
 * Writes UTF-8 files whole or not at all. Each is written beside its place under a hidden name, and none is moved into
 * place until all are on the disk, so a full disk or an interrupt leaves earlier output as it was. Links are followed, a file
 * that is replaced keeps its permissions, and a pipe or a device is written through.
 *
 * <p>{@link RunOutput} can also be told a run's inputs, and can refuse a folder before the work is done.
 */
public final class OutputFiles {
    private static final OutputRule RULE = new OutputRule(RunInputs.of(List.of()));

    private OutputFiles() {}

    /**
     * Writes one file in place of whatever is there, creating its folder if need be.
     *
     * @throws BadInputException if it cannot be written
     */
    public static void write(Path file, Content content) {
        RULE.replace(Map.of(file, content));
    }

    /**
     * Writes several files into a folder, creating it if need be. The results of an analysis, a fit or a comparison are written by the rule of {@link
     * RunOutput}, with the inputs that their provenance names. A file of any other name replaces whatever is there.
     *
     * @throws BadInputException if one cannot be written, or a result would replace a user's file
     */
    public static void write(Path folder, Map<String, Content> files) {
        RULE.writeAny(folder, files);
    }

    /**
     * Checks, before long work, that a folder exists or could be made.
     *
     * @throws BadInputException if not
     */
    public static void requireFolder(Path folder) {
        OutputRule.requireWritable(folder);
    }
}
