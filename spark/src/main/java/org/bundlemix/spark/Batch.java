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
 * The populations and warnings that one Spark task read. An input error is returned as a value, because Spark would
 * retry a task that throws, and log its stack trace.
 *
 * @param refusal the input error, or null if reading succeeded
 */
record Batch(
        List<Population> populations,
        List<Message> warnings,
        @Nullable Message refusal) implements Serializable {
    /** The part of a batch that the driver needs: everything but the observations. */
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

    /**
     * Runs {@code reader} on an executor, with the job's plugins added to {@code options}, and captures its warnings
     * and any input error.
     */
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
