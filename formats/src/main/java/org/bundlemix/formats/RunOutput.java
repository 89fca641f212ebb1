package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.internal.output.EarlierResults;
import org.bundlemix.formats.internal.output.OutputRule;
import org.bundlemix.formats.internal.output.RunInputs;

/**
 * Writes the results of one run without overwriting any of the user's own files.
 *
 * <ul>
 *   <li>An input of the run is never overwritten, whatever path or link leads to it.
 *   <li>In an output folder, a file is replaced only if an earlier run wrote it and it has not been modified since. The
 *       earlier run's other results are removed, so that the folder holds the results of a single run.
 *   <li>When the output is a single named file, any existing file that is not an input is replaced.
 * </ul>
 *
 * <p>Any other overwrite is refused with a {@link BadInputException} that names the file. The {@code require} methods
 * make these checks before a long computation, and the {@code write} methods repeat them. Files are written atomically,
 * as by {@link OutputFiles}.
 *
 * <pre>{@code
 * RunOutput output = RunOutput.reading(List.of(table));
 * output.requireFolder(folder, ResultFiles.namesOfAnalysis(settings));
 * output.write(folder, ResultFiles.of(Study.of(settings).analyze(populations), digests, Map.of()));
 * }</pre>
 */
public final class RunOutput {
    private final RunInputs inputs;
    private final OutputRule rule;

    private RunOutput(RunInputs inputs) {
        this.inputs = inputs;
        this.rule = new OutputRule(inputs);
    }

    /**
     * Returns a writer of results that will never overwrite {@code inputs}. For an input folder, pass the individual
     * files that were read, as returned by {@link PopulationFiles#files}.
     */
    public static RunOutput reading(Collection<Path> inputs) {
        return new RunOutput(RunInputs.of(inputs));
    }

    /**
     * Returns the names of the unmodified result files that an earlier run left in {@code folder}. These files are
     * skipped when the folder is read as input.
     */
    public static Set<String> resultsIn(Path folder) {
        return EarlierResults.resultsIn(folder);
    }

    /** Returns the run's input files, which are protected from being overwritten. */
    public List<Path> inputs() {
        return inputs.files();
    }

    /**
     * Checks, before a long computation, that {@code file} may be used as a single output file.
     *
     * @throws BadInputException if the path is a folder or one of the run's inputs
     */
    public void requireFile(Path file) {
        rule.requireFile(file);
    }

    /**
     * Checks, before a long computation, that result files with the given {@code names} may be written into
     * {@code folder}.
     *
     * @throws BadInputException if the folder is not writable and cannot be created, or a result would replace an input
     *     or one of the user's own files
     */
    public void requireFolder(Path folder, Collection<String> names) {
        rule.requireFolder(folder, names);
    }

    /**
     * Writes a single output file, replacing any existing file and creating its folder if necessary.
     *
     * @throws BadInputException if the file is one of the run's inputs, or cannot be written
     */
    public void write(Path file, Content content) {
        rule.write(file, content);
    }

    /**
     * Writes a run's result files into {@code folder}, creating it if necessary, and removes any other results that an
     * earlier run left there. Returns the names of the removed files.
     *
     * @param results the content of each file, by a plain file name with no folder part
     * @throws BadInputException if a file cannot be written, or would replace an input or one of the user's own files
     */
    public List<String> write(Path folder, Map<String, Content> results) {
        return rule.write(folder, results);
    }
}
