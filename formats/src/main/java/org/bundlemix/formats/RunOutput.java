package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.internal.output.OutputRule;
import org.bundlemix.formats.internal.output.OwnFiles;
import org.bundlemix.formats.internal.output.RunInputs;

/**
 * Writes what one run found, and destroys nothing that is a user's.
 *
 * <ul>
 *   <li>No output is ever an input of its run, by whatever path or link.
 *   <li>In a folder, only what an earlier run wrote there is replaced, and only if nobody has changed it since. The rest of
 *       that run's results are removed, so the folder holds those of one run.
 *   <li>A single file that is no input is replaced.
 * </ul>
 *
 * <p>Anything else is refused with a {@link BadInputException} that names the file. The {@code require} methods do that before long
 * work, and the {@code write} methods do it again. Files are written whole or not at all, as by {@link OutputFiles}.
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

    /** Returns the output of a run that reads these files. Of a folder, give {@link PopulationFiles#files the files} that were read. */
    public static RunOutput reading(Collection<Path> inputs) {
        return new RunOutput(RunInputs.of(inputs));
    }

    /** Returns the names of the results that an earlier run left in a folder. A folder that is read as an input is read without them. */
    public static Set<String> resultsIn(Path folder) {
        return OwnFiles.resultsIn(folder);
    }

    /** Returns the files that the run reads. */
    public List<Path> inputs() {
        return inputs.files();
    }

    /** Checks that a single file may be written. */
    public void requireFile(Path file) {
        rule.requireFile(file);
    }

    /** Checks that a folder exists or could be made, and that results of these names may be written into it. */
    public void requireFolder(Path folder, Collection<String> names) {
        rule.requireFolder(folder, names);
    }

    /** Writes a single file, creating its folder if need be. */
    public void write(Path file, Content content) {
        rule.write(file, content);
    }

    /** Writes a run's results into a folder, creating it if need be, and returns the names of the earlier ones that it removed. A name has no folder in it. */
    public List<String> write(Path folder, Map<String, Content> results) {
        return rule.write(folder, results);
    }
}
