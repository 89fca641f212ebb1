package org.bundlemix.formats;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.internal.Rows;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * Takes the observations that a {@link FormatProvider} reads, and gathers them by population over all the files. Whatever
 * the format, it converts angles in degrees, orders a quaternion by its names, and smooths chains of boundary pixels.
 */
public final class ObservationSink {
    private final ObservationShape shape;
    private final ReadOptions options;
    private final boolean severalFiles;
    private long bytes;
    private Notation notation = Notation.NONE;
    private boolean isFirstReading = true;
    private final ObservationConverter converter;
    private final PopulationGatherer gatherer;
    private final UnusedOptions unused;
    private final SpecimenLandmarks landmarks;
    private final Set<String> assumptions = new LinkedHashSet<>();
    private ComparedFiles compared = new ComparedFiles();

    private final Map<String, Integer> words = new HashMap<>();
    private final Map<Message, Integer> tallies = new TreeMap<>(Comparator.comparing(Message::toString));

    /** The file that is being read. */
    private String fileName = "";

    ObservationSink(ObservationShape shape, ReadOptions options, boolean severalFiles) {
        this.shape = shape;
        this.options = options;
        this.severalFiles = severalFiles;
        converter = new ObservationConverter(shape, options, this);
        gatherer = new PopulationGatherer(options, severalFiles);
        unused = new UnusedOptions(options);
        landmarks = new SpecimenLandmarks(shape, options, this);
    }

    /** Adds an observation to a population. Those of one name are one population, in whatever files they are. */
    public void add(String population, Observation observation) {
        double[] given = observation.values();
        bytes += (long) given.length * Double.BYTES;
        double[] values;
        try {
            values = shape.kind().isPlanar()
                    ? converter.outline(landmarks.kept(fileName, observation.id(), given))
                    : converter.converted(given);
        } catch (BadInputException e) {
            throw e.at(fileName);
        }
        gatherer.target(population)
                .add(Arrays.equals(values, given) ? observation : observation.with(observation.id(), values), fileName);
    }

    /**
     * Adds a specimen's landmarks, of which a missing one is NaN. If they have labels, they are put in the order of the first specimen's.
     *
     * @param labels one for each landmark, or none
     * @throws BadInputException if one is missing, and neither it nor the specimen is to be left out
     */
    public void addLandmarks(String population, Observation specimen, List<String> labels) {
        int[] order = compared.order(fileName, landmarks.applies() ? labels : List.of(), options::warn);
        add(population, landmarks.inOrder(fileName, specimen, order));
    }

    /** Returns whether a landmark, counted from 1, is kept. One that is not may be missing. */
    public boolean keeps(int landmark) {
        return !landmarks.dropped().contains(landmark);
    }

    /** Notes that this file has a use for some options. An option that no file uses gets a warning, unless a plugin read one. */
    public void use(Remedy... settings) {
        unused.use(settings);
    }

    /** Notes something that was taken for granted, or left out as a matter of course. It is listed, and is no warning. */
    public void assume(String assumption) {
        assumptions.add(assumption);
    }

    /** Notes what this file says of a fact such as "the unit of length". If files differ in it, the user is told. */
    public void expectAlike(String fact, String value) {
        compared.unlike(fact, fileName, value).ifPresent(options::warn);
    }

    /** Does the same for a fact in which an option makes them alike. */
    public void expectAlike(String fact, String value, Remedy cure) {
        compared.unlike(fact, fileName, value)
                .ifPresent(
                        difference -> options.warn(Message.of(difference).advising("; ", cure, " makes them alike")));
    }

    /** Notes what each coordinate measures, or an empty text. A file that has the same markers at other places is refused. */
    public void requireMarkers(List<String> markers) {
        compared.requireMarkers(fileName, markers);
    }

    /** Adds many observations to the population of their name. For a large file that is much faster than one at a time. */
    public void add(Population block) {
        if (shape.kind().isPlanar() || converter.changesValues(block.values().get(0).length)) {
            block.observations().forEach(observation -> add(block.name(), observation));
        } else {
            if (isFirstReading) {
                // The values stay as they are, and are only looked at for what the user should check.
                IntFunction<double[]> rows = Rows.inTurn(block.values());
                IntStream.range(0, block.size()).forEach(row -> converter.converted(rows.apply(row)));
            }
            bytes += (long) Rows.of(block.values()).valueCount() * Double.BYTES;
            gatherer.target(block.name()).add(block, fileName);
        }
    }

    /** Returns the name for one part of the file, such as a page or a cell, or for the whole file if the part is empty. */
    public String populationOf(String part) {
        return gatherer.populationOf(part);
    }

    /** Returns the id for a population's next observation, if that has none: its index. */
    public String nextId(String population) {
        return Integer.toString(gatherer.size(population));
    }

    /** Returns a number from 0 for a label that is a word, the same in all files. */
    public int numberOf(String word) {
        words.putIfAbsent(word, words.size());
        return Objects.requireNonNull(words.get(word));
    }

    /** Names the values of the observations that follow from this file. The names are kept if all files that give any agree. */
    public void nameCoordinates(List<String> names) {
        nameCoordinates(names, Map.of());
    }

    /** Does the same for a file that states the units of some angles, by their places from 0. */
    public void nameCoordinates(List<String> names, Map<Integer, ReadOptions.AngleUnit> units) {
        converter.finishCoordinates(fileName);
        converter.name(names, units);
    }

    /** Adds to what is known of how the observations were written, such as the angles that a direction was given by. Findings are told that way. */
    public void describe(UnaryOperator<Notation> more) {
        notation = more.apply(notation);
    }

    /** Counts something that the user is told once, for all files together. */
    public void tally(String what, int more) {
        tally(Message.of(what), more);
    }

    /** Does the same with a message that may carry remedies. */
    public void tally(Message what, int more) {
        if (more > 0) {
            tallies.merge(what, more, Integer::sum);
        }
    }

    /** Reads a file. Its observations go to a population of this name unless it names its own, and always if each folder is one. Returns the populations that it added to. */
    Collection<GatheredPopulation> read(InputFile file, FormatProvider format, String population) {
        if (!(format instanceof BuiltInFormat)) {
            unused.useAll();
        }
        assume("Files were read as '" + format.name() + "': " + format.description());
        return read(file, population, () -> format.read(file, shape, options, this));
    }

    Collection<GatheredPopulation> read(InputFile file, String population, Runnable reading) {
        fileName = file.name();
        converter.name(List.of(), Map.of());
        gatherer.startFile(population);
        reading.run();
        converter.finishCoordinates(fileName);
        return gatherer.finishFile(file);
    }

    /** Returns a sink for reading some of these files again, which numbers words as this one did, and warns of nothing. */
    ObservationSink forReadingAgain() {
        ObservationSink again = new ObservationSink(shape, options.withMessages(saidAlready -> {}), severalFiles);
        again.words.putAll(words);
        again.isFirstReading = false;
        again.compared = compared;
        return again;
    }

    /** Returns a population under the names that all the files gave their coordinates. */
    Population whole(GatheredPopulation population) {
        Population whole = population.whole();
        return whole.withNotation(landmarks.named(notation, compared.landmarkLabels()))
                .withCoordinateNames(converter.namesOf(whole));
    }

    List<String> assumptions() {
        return List.copyOf(assumptions);
    }

    ReadOptions options() {
        return options;
    }

    /** Returns the room that all the values so far would take. */
    long bytes() {
        return bytes;
    }

    /** Returns the populations as they first appeared, and gives the warnings that were kept for the end. */
    List<GatheredPopulation> finish() {
        converter.warn();
        if (options.period().isPresent() || gatherer.hasDates()) {
            use(ReadRemedies.DATES);
        }
        unused.warnings().forEach(options::warn);
        List<GatheredPopulation> gathered = gatherer.usable();

        tallies.entrySet().stream()
                .map(tally -> Message.of(tally.getKey(), ": ", tally.getValue()))
                .reduce((a, b) -> Message.of(a, "; ", b))
                .ifPresent(options::warn);
        return gathered;
    }
}
