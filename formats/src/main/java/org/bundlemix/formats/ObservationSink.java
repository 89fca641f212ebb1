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
import org.bundlemix.formats.internal.CountedWarnings;
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * Receives the observations that a {@link FormatProvider} reads, and groups them into populations across all input
 * files. For every format, the sink converts angles from degrees to radians, orders quaternion components by their
 * column names, and smooths outlines that follow pixel boundaries.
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

    private final Map<String, Integer> labelCodes = new HashMap<>();
    private final Map<Message, Integer> tallies = new TreeMap<>(Comparator.comparing(Message::toString));

    /** The name of the file that is being read. */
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

    /**
     * Adds {@code observation} to the named population. Observations added under the same name form one population,
     * even if they come from different files.
     */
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
     * Adds one specimen's landmarks to the named population. If the landmarks have labels (names), they are put in the
     * same order as in the first labelled specimen that was read.
     *
     * @param specimen the landmark coordinates, with NaN for a missing landmark
     * @param labels one label for each landmark, or an empty list if the landmarks are unlabelled
     * @throws BadInputException if a landmark is missing, unless the options drop that landmark or skip invalid
     *     specimens
     */
    public void addLandmarks(String population, Observation specimen, List<String> labels) {
        int[] order = compared.order(fileName, landmarks.applies() ? labels : List.of(), options::warn);
        add(population, landmarks.inOrder(fileName, specimen, order));
    }

    /**
     * Returns whether the landmark with this number (from 1) is kept, rather than removed by
     * {@link FormatOptions.DropLandmarks}. A removed landmark is allowed to be missing from a specimen.
     */
    public boolean keeps(int landmark) {
        return !landmarks.dropped().contains(landmark);
    }

    /**
     * Records that the given reading options apply to the file that is being read. The user is warned about any option
     * that was set but applied to no file. That warning is suppressed if any file was read by a plugin.
     */
    public void use(Remedy... settings) {
        unused.use(settings);
    }

    /**
     * Records a routine assumption that the reader made, such as which columns it ignored. Assumptions are listed by
     * {@link PopulationFiles#assumptions}, and do not cause a warning.
     */
    public void assume(String assumption) {
        assumptions.add(assumption);
    }

    /**
     * Records the current file's value of a property that should be the same in all input files, and warns the user if
     * two files differ.
     *
     * @param fact the property, as a phrase such as "the unit of length"
     */
    public void expectAlike(String fact, String value) {
        compared.warningIfDifferent(fact, fileName, value).ifPresent(options::warn);
    }

    /**
     * Records the current file's value of a property that should be the same in all input files. If two files differ,
     * the user gets a warning that suggests {@code cure}.
     *
     * @param fact the property, as a phrase such as "the unit of length"
     * @param cure the option that would make the files consistent
     */
    public void expectAlike(String fact, String value, Remedy cure) {
        compared.warningIfDifferent(fact, fileName, value)
                .ifPresent(difference ->
                        options.warn(Message.of(difference).advising("; ", cure, " makes the files consistent")));
    }

    /**
     * Checks that the file being read lists its markers in the same order as the first input file. A marker is what a
     * coordinate measures, such as the protein CD4.
     *
     * @param markers the marker of each coordinate, or an empty string for a coordinate without one
     * @throws BadInputException if the first file has one of these markers at a different coordinate
     */
    public void requireMarkers(List<String> markers) {
        compared.requireMarkers(fileName, markers);
    }

    /**
     * Adds a batch of observations, {@code block}, to the population whose name is {@code block.name()}. For a large
     * file this is much faster than adding observations one at a time.
     */
    public void add(Population block) {
        if (shape.kind().isPlanar() || converter.changesValues(block.values().get(0).length)) {
            block.observations().forEach(observation -> add(block.name(), observation));
        } else {
            if (isFirstReading) {
                // The values need no conversion; they pass through the converter only so that it can warn about them.
                IntFunction<double[]> rows = Rows.inTurn(block.values());
                IntStream.range(0, block.size()).forEach(row -> converter.converted(rows.apply(row)));
            }
            bytes += (long) Rows.of(block.values()).valueCount() * Double.BYTES;
            gatherer.target(block.name()).add(block, fileName);
        }
    }

    /**
     * Returns the population name to use for one part of the current file.
     *
     * @param part the name of the part, such as a page of an image stack or a cell of a MATLAB cell array, or an empty
     *     string for the whole file
     */
    public String populationOf(String part) {
        return gatherer.populationOf(part);
    }

    /**
     * Returns a default id for the next observation of {@code population}: the number of observations added to that
     * population so far.
     */
    public String nextId(String population) {
        return Integer.toString(gatherer.size(population));
    }

    /**
     * Returns an integer code for a text label. Codes count from 0 in order of first appearance, and a label has the
     * same code in all files.
     */
    public int numberOf(String word) {
        labelCodes.putIfAbsent(word, labelCodes.size());
        return Objects.requireNonNull(labelCodes.get(word));
    }

    /**
     * Names the coordinates of the observations that will be added next from the file being read. The names are kept
     * unless another input file gives its coordinates different names.
     */
    public void nameCoordinates(List<String> names) {
        nameCoordinates(names, Map.of());
    }

    /**
     * Sets the coordinate names like {@link #nameCoordinates(List)}, for a file that also declares the units of its
     * angles.
     *
     * @param units the declared unit of each angle, by coordinate index from 0
     */
    public void nameCoordinates(List<String> names, Map<Integer, ReadOptions.AngleUnit> units) {
        converter.finishCoordinates(fileName);
        converter.name(names, units);
    }

    /**
     * Updates the {@link Notation}, which records how the input expressed its observations, for example directions as
     * latitude and longitude. Findings are later reported in the same terms.
     *
     * @param more a function from the current notation to the updated one
     */
    public void describe(UnaryOperator<Notation> more) {
        notation = more.apply(notation);
    }

    /**
     * Adds {@code more} to a running count of something that the user should know about, such as skipped rows. After
     * all files are read, the totals are reported in one warning, each as "{@code what}: total". End {@code what} with
     * the noun that is counted, as in "empty rows were skipped. Number of rows".
     */
    public void tally(String what, int more) {
        tally(Message.of(what), more);
    }

    /**
     * Adds {@code more} to a running count like {@link #tally(String, int)}, but {@code what} is a {@link Message},
     * which can mention settings that the user could change.
     */
    public void tally(Message what, int more) {
        if (more > 0) {
            tallies.merge(what, more, Integer::sum);
        }
    }

    /**
     * Reads a file, and returns the populations to which it added observations. The observations go to
     * {@code population} if the file names no populations itself, or if each folder is a population.
     */
    Collection<GatheredPopulation> read(InputFile file, FormatProvider format, String population) {
        if (!(format instanceof BuiltInFormat)) {
            unused.useAll();
        }
        assume("Files were read in the format '" + format.name() + "': " + format.description());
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

    /**
     * Returns a sink for re-reading some of the files. The new sink gives text labels the same codes as this one, and
     * issues no warnings.
     */
    ObservationSink forReadingAgain() {
        ObservationSink again = new ObservationSink(shape, options.withMessages(alreadyReported -> {}), severalFiles);
        again.labelCodes.putAll(labelCodes);
        again.isFirstReading = false;
        again.compared = compared;
        return again;
    }

    /**
     * Returns a population with all its observations, its notation, and the coordinate names that the files agree on.
     */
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

    /** Returns the size in bytes of all the values added so far. */
    long bytes() {
        return bytes;
    }

    /**
     * Issues the warnings that were deferred until all files were read, and returns the populations in order of first
     * appearance.
     */
    List<GatheredPopulation> finish() {
        converter.warn();
        if (options.period().isPresent() || gatherer.hasDates()) {
            use(ReadRemedies.DATES);
        }
        unused.warnings().forEach(options::warn);
        List<GatheredPopulation> gathered = gatherer.usable();

        tallies.entrySet().stream()
                .map(tally -> CountedWarnings.of(tally.getKey(), tally.getValue()))
                .reduce((a, b) -> Message.of(a, "; ", b))
                .ifPresent(options::warn);
        return gathered;
    }
}
