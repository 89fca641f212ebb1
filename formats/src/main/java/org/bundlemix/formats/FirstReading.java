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
 * What one pass over all the input files finds. It makes every check and gives every warning, so that later passes need not.
 *
 * @param populations in the order of the series
 * @param held whether their observations were few enough to keep
 * @param digests each file's SHA-256, by its name
 */
record FirstReading(
        ObservationSink sink, List<GatheredPopulation> populations, boolean held, Map<String, String> digests) {
    /** Forgets the observations once they take more than so many bytes and another file is still to come. */
    static FirstReading of(
            InputListing listing,
            Function<String, InputFile> opening,
            ObservationShape shape,
            ReadOptions options,
            long mostHeld) {
        try (Meter meter = Meter.open("Reading")) {
            return of(listing, opening, shape, options, mostHeld, meter);
        }
    }

    private static FirstReading of(
            InputListing listing,
            Function<String, InputFile> opening,
            ObservationShape shape,
            ReadOptions options,
            long mostHeld,
            Meter meter) {
        Formats formats = new Formats(options.formats());
        ObservationSink sink = listing.sink(shape, options);
        Map<String, String> digests = new LinkedHashMap<>();
        Set<GatheredPopulation> unforgotten = new HashSet<>();
        List<String> files = listing.files();
        AtomicReference<InputFile> next = new AtomicReference<>(opening.apply(files.get(0)));
        boolean held = true;
        for (int i = 0; i < files.size(); i++) {
            int place = i;
            InputFile source = Objects.requireNonNull(next.get());
            digests.put(source.name(), source.sha256());
            // Files are parsed in turn, since words are numbered as they first appear. The next is fetched meanwhile.
            Parallel.forEach(Math.min(2, files.size() - place), step -> {
                if (step == 0) {
                    unforgotten.addAll(meter.part(
                            (double) place / files.size(),
                            (place + 1.0) / files.size(),
                            () -> listing.read(files.get(place), source, formats, sink)));
                } else {
                    next.set(opening.apply(files.get(place + 1)));
                }
            });
            held &= place + 1 == files.size() || sink.bytes() <= mostHeld;
            if (!held) {
                unforgotten.forEach(GatheredPopulation::forget);
                unforgotten.clear();
            }
        }
        return new FirstReading(
                sink, ordered(sink.finish(), digests.keySet(), options), held, Collections.unmodifiableMap(digests));
    }

    private static List<GatheredPopulation> ordered(
            List<GatheredPopulation> found, Set<String> files, ReadOptions options) {
        String place = files.iterator().next() + (files.size() > 1 ? " and the other inputs" : "");
        if (found.isEmpty()) {
            throw new BadInputException(place + ": there are no observations");
        }
        if (options.unitColumn().isPresent() && !found.stream().allMatch(GatheredPopulation::hasUnits)) {
            throw new BadInputException(
                    Message.of(place, ": ", ReadRemedies.UNIT_COLUMN, " names a column, and only tables have columns"));
        }
        Map<String, GatheredPopulation> byName = new LinkedHashMap<>();
        found.forEach(population -> byName.put(population.name(), population));
        return PopulationNames.sorted(List.copyOf(byName.keySet()), options).stream()
                .map(name -> Objects.requireNonNull(byName.get(name)))
                .toList();
    }

    /** Returns the observations, if they are {@link #held}. */
    List<Population> whole() {
        return populations.stream().map(sink::whole).toList();
    }
}
