package org.bundlemix.formats;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * The result of the first pass over all the input files. This pass runs every check and issues every warning, so later
 * passes can skip them.
 *
 * @param populations the populations, in the order given by {@link PopulationNames#sorted}
 * @param held whether the observations were small enough to keep in memory
 * @param digests each file's SHA-256 digest, by file name
 */
record FirstReading(
        ObservationSink sink, List<GatheredPopulation> populations, boolean held, Map<String, String> digests) {
    /**
     * Reads every listed file. The observations are discarded, and only their summaries kept, if they exceed
     * {@code maxHeldBytes} while another file remains to be read.
     */
    static FirstReading of(
            InputListing listing,
            Function<String, InputFile> opening,
            ObservationShape shape,
            ReadOptions options,
            long maxHeldBytes) {
        try (Meter meter = Meter.open("Reading")) {
            return of(listing, opening, shape, options, maxHeldBytes, meter);
        }
    }

    private static FirstReading of(
            InputListing listing,
            Function<String, InputFile> opening,
            ObservationShape shape,
            ReadOptions options,
            long maxHeldBytes,
            Meter meter) {
        Formats formats = new Formats(options.formats());
        ObservationSink sink = listing.sink(shape, options);
        Map<String, String> digests = new LinkedHashMap<>();
        Set<GatheredPopulation> retained = new HashSet<>();
        List<String> files = listing.files();
        AtomicReference<InputFile> next = new AtomicReference<>(opening.apply(files.get(0)));
        boolean held = true;
        for (int i = 0; i < files.size(); i++) {
            int index = i;
            InputFile source = Objects.requireNonNull(next.get());
            digests.put(source.name(), source.sha256());
            // Files are parsed sequentially, because text labels are numbered in order of first appearance. The next
            // file is loaded in the meantime.
            Parallel.forEach(Math.min(2, files.size() - index), step -> {
                if (step == 0) {
                    retained.addAll(meter.part(
                            (double) index / files.size(),
                            (index + 1.0) / files.size(),
                            () -> listing.read(files.get(index), source, formats, sink)));
                } else {
                    next.set(opening.apply(files.get(index + 1)));
                }
            });
            held &= index + 1 == files.size() || sink.bytes() <= maxHeldBytes;
            if (!held) {
                retained.forEach(GatheredPopulation::discardObservations);
                retained.clear();
            }
        }
        return new FirstReading(
                sink, ordered(sink.finish(), digests.keySet(), options), held, Collections.unmodifiableMap(digests));
    }

    private static List<GatheredPopulation> ordered(
            List<GatheredPopulation> found, Set<String> files, ReadOptions options) {
        String inputs = files.iterator().next() + (files.size() > 1 ? " and the other inputs" : "");
        if (found.isEmpty()) {
            throw new BadInputException(inputs + ": there are no observations");
        }
        if (options.unitColumn().isPresent() && !found.stream().allMatch(GatheredPopulation::hasUnits)) {
            throw new BadInputException(Message.of(
                    inputs,
                    ": ",
                    ReadRemedies.UNIT_COLUMN,
                    " names a column, but some of the input is not a table and so has no columns"));
        }
        Map<String, GatheredPopulation> byName = new LinkedHashMap<>();
        found.forEach(population -> byName.put(population.name(), population));
        return PopulationNames.sorted(List.copyOf(byName.keySet()), options).stream()
                .map(name -> Objects.requireNonNull(byName.get(name)))
                .toList();
    }

    /** Returns the populations with their observations. Call this only if {@link #held} is true. */
    List<Population> whole() {
        return populations.stream().map(sink::whole).toList();
    }
}
