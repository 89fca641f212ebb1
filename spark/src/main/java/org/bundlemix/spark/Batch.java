package org.bundlemix.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Population;
import org.bundlemix.formats.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * What one task read. A refusal travels as a value, since Spark would retry a task that throws, and log its stack.
 *
 * @param refusal null if there was none
 */
record Batch(
        List<Population> populations,
        List<Message> warnings,
        @Nullable Message refusal) implements Serializable {
    /** What the driver needs to know of a batch. */
    record Contents(
            List<String> names,
            List<String> coordinateNames,
            List<Message> warnings,
            @Nullable Message refusal) implements Serializable {
        void requireRead() {
            if (refusal != null) {
                throw new BadInputException(refusal);
            }
        }
    }

    /** Runs a reader on an executor, under the options with the job's plugins. */
    static Batch read(Job job, ReadOptions options, Function<ReadOptions, List<Population>> reader) {
        List<Message> warnings = new ArrayList<>();
        try {
            List<Population> populations = Job.onOneCore(() -> reader.apply(options.withPlugins(job.plugins())
                    .withSkipInvalid(job.skipsInvalid())
                    .withMessages(warnings::add)));
            return new Batch(List.copyOf(populations), warnings, null);
        } catch (BadInputException e) {
            return new Batch(List.of(), warnings, e.problem());
        }
    }

    Contents contents() {
        return new Contents(
                populations.stream().map(Population::name).toList(),
                populations.isEmpty() ? List.of() : populations.get(0).coordinateNames(),
                warnings,
                refusal);
    }
}
