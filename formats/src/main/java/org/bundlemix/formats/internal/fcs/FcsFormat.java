package org.bundlemix.formats.internal.fcs;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.internal.Rows;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.CountedWarnings;
import org.bundlemix.formats.internal.Decoding;
import org.bundlemix.formats.internal.ReadRemedies;

/** The {@code fcs} format: the events of a flow or mass cytometer, in the Flow Cytometry Standard. */
public final class FcsFormat extends BuiltInFormat {
    private static final Pattern START = Pattern.compile("FCS\\d\\.\\d {4}");
    private static final int START_BYTES = 10;

    public FcsFormat() {
        super("fcs", "Flow or mass cytometry events in FCS files", Evidence.MAGIC_BYTES, "fcs", "lmd");
    }

    @Override
    public boolean recognises(InputFile file) {
        return START.matcher(new String(
                        file.bytes(), 0, Math.min(START_BYTES, file.bytes().length), StandardCharsets.ISO_8859_1))
                .matches();
    }

    @Override
    public void requireUsed(InputFile file, ReadOptions options) {
        super.requireUsed(file, options.withCompensation(false));
    }

    @Override
    public void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        if (shape.kind().isPlanar()) {
            throw file.error(Message.of("an FCS file holds cytometry events, but the chosen manifold expects shapes")
                    .advising("; try ", Remedies.withSpec(Remedies.MANIFOLD, "euclidean")));
        }
        sink.use(ReadRemedies.COLUMNS, ReadRemedies.VARIABLE);
        Decoding.guarded(file, "FCS file", () -> {
            Map<String, DataSet> sets = chosen(DataSet.all(file.bytes()), options, sink);
            sets.forEach(
                    (number, set) -> add(file, set, sink.populationOf(sets.size() > 1 ? number : ""), options, sink));
            return true;
        });
    }

    /**
     * Returns the data sets that the options select, by default only the first. A later data set may be another well or
     * a copy of the same events in another FCS version, so only the user can decide to read it.
     */
    private static Map<String, DataSet> chosen(List<DataSet> all, ReadOptions options, ObservationSink sink) {
        List<String> numbers =
                IntStream.rangeClosed(1, all.size()).mapToObj(Integer::toString).toList();
        List<String> wanted = options.variables().isEmpty()
                ? List.of("1")
                : options.variables().equals(List.of("*")) ? numbers : options.variables();
        if (!numbers.containsAll(wanted)) {
            throw new BadInputException(Message.of(
                    ReadRemedies.VARIABLE,
                    " must select the data sets of this FCS file by number, from 1 to ",
                    all.size()));
        }
        sink.tally(
                CountedWarnings.SEVERAL_DATA_SETS,
                all.size() > 1 && options.variables().isEmpty() ? 1 : 0);
        Map<String, DataSet> chosen = new LinkedHashMap<>();
        wanted.forEach(number -> chosen.put(number, all.get(numbers.indexOf(number))));
        return chosen;
    }

    private static void add(InputFile file, DataSet set, String population, ReadOptions options, ObservationSink sink) {
        List<Channel> channels = Channel.all(set);
        int[] chosen = options.coordinates().isEmpty()
                ? IntStream.range(0, channels.size())
                        .filter(c -> !channels.get(c).isAcquisitionParameter(channels))
                        .toArray()
                : options.coordinates().stream()
                        .mapToInt(name -> Channel.named(name, channels))
                        .toArray();
        Checks.atLeast("the number of measurement channels (excluding times and counters)", chosen.length, 1);
        sink.nameCoordinates(
                Indices.select(channels, chosen).stream().map(Channel::title).toList());
        sink.requireMarkers(
                Indices.select(channels, chosen).stream().map(Channel::marker).toList());
        FcsAssumptions.report(set, channels, chosen, options, sink);
        Optional<Spillover> spillover =
                options.compensates() && channels.stream().noneMatch(Channel::isCompensated)
                        ? Optional.of(Spillover.of(set, channels))
                        : Optional.empty();
        DataSet.Events events = set.events(channels, warning -> options.warn(file.name() + ": " + warning));
        if (events.count() == 0 && !options.skipsInvalid()) {
            throw new BadInputException(Message.of("the FCS file has no events")
                    .advising("; ", ReadRemedies.SKIP_INVALID, " skips such files"));
        }
        sink.tally("FCS files with no events were left out. Number of files", events.count() == 0 ? 1 : 0);
        if (events.count() > 0) {
            Population all = Population.ofValues(
                            population, rows(file.bytes(), events, channels.toArray(Channel[]::new), spillover, chosen))
                    .withSource(file.name());
            sink.add(Saturation.applyTo(all, file, events, channels, chosen, options, sink));
        }
    }

    private static Rows rows(
            byte[] data, DataSet.Events events, Channel[] channels, Optional<Spillover> spillover, int[] chosen) {
        if (spillover.isEmpty() && Stream.of(channels).allMatch(Channel::isLinearFloat)) {
            return FloatEvents.rows(data, events, channels, chosen);
        }
        double[] block = Rows.room((long) events.count() * chosen.length);
        double[] values = new double[channels.length];
        for (int event = 0, at = events.start(); event < events.count(); event++) {
            for (int c = 0; c < values.length; at += channels[c++].type().bytes()) {
                values[c] = channels[c].read(data, at);
            }
            if (spillover.isPresent()) {
                spillover.get().compensate(values);
            }
            for (int j = 0; j < chosen.length; j++) {
                block[event * chosen.length + j] = values[chosen[j]];
            }
        }
        return Rows.owning(block, events.count());
    }
}
