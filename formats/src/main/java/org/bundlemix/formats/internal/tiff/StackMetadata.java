package org.bundlemix.formats.internal.tiff;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.CountedWarnings;
import org.bundlemix.formats.internal.Limits;

/**
 * Determines the axes (time, depth, channel) of a TIFF stack from the description that ImageJ, tifffile or an OME
 * writer stored on its first page.
 */
record StackMetadata(InputFile file, List<Directory> pages, ReadOptions options, ObservationSink sink) {
    private static final Pattern SHAPE =
            Pattern.compile("^(?:\\{.*?\"shape\": ?\\[|shape=\\()([\\d, ]*+)", Pattern.DOTALL);
    private static final Pattern AXES = Pattern.compile("\"axes\": ?\"([A-Z]+)\"");

    Stack stack() {
        List<Stack.Place> places = IntStream.range(0, pages.size())
                .filter(page -> !pages.get(page).isAuxiliary() || pages.stream().allMatch(Directory::isAuxiliary))
                .mapToObj(page -> new Stack.Place(page, 0, Stack.WHOLE))
                .toList();
        if (places.isEmpty()) {
            throw new BadInputException("the TIFF file has no pages");
        }
        int depth = first(places).number(Directory.IMAGE_DEPTH, 1);
        if (depth > 1) {
            throw new BadInputException("the TIFF file stores a volume of " + depth
                    + " slices in a single page (tag ImageDepth), which is not supported; save it with a page for each slice, as in: tifffile.imwrite(\"stack.tif\", tifffile.imread(\""
                    + file.name() + "\"), metadata={\"axes\": \"ZYX\"})");
        }
        String description = first(places).description();
        Matcher shape = SHAPE.matcher(description);
        int planes = first(places).count(Directory.METAMORPH_PLANES);
        if (planes > places.size()) {
            List<Stack.Place> all = withUnlisted(places, planes);
            if (all.size() < planes) {
                throw new BadInputException("the file is a MetaMorph stack of " + planes
                        + " planes that cannot be read, because it is compressed or truncated; export it with Bio-Formats, as in: bfconvert "
                        + file.name() + " stack.ome.tif");
            }
            return unnamed(all);
        }
        if (description.contains("BinaryOnly") && places.size() > 1) {
            throw new BadInputException(
                    "the OME metadata of this TIFF file are in a separate file, so the time, depth and channel of its pages are unknown; join the files with Bio-Formats, as in: bfconvert "
                            + file.name() + " whole.ome.tif");
        }
        if (description.startsWith("ImageJ=")) {
            return ofImageJ(description, places);
        }
        if (shape.find()) {
            return ofShape(
                    shape.group(1),
                    AXES.matcher(description)
                            .results()
                            .map(axes -> axes.group(1))
                            .findFirst(),
                    places);
        }
        return OmeXml.stack(description, file.name(), pages).orElseGet(() -> plain(places));
    }

    private Directory first(List<Stack.Place> places) {
        return pages.get(places.get(0).page());
    }

    private Stack plain(List<Stack.Place> places) {
        long sizes = places.stream()
                .map(place -> List.of(
                        pages.get(place.page()).width(), pages.get(place.page()).height()))
                .distinct()
                .count();
        sink.tally(CountedWarnings.UNEQUAL_PAGES, sizes > 1 ? 1 : 0);
        return unnamed(places);
    }

    /** Lays out planes along an unnamed axis, which is treated as time unless the options select a slice. */
    private Stack unnamed(List<Stack.Place> places) {
        if (places.size() > 1 && options.slice().isEmpty()) {
            sink.assume(
                    "The image stack does not name its axes, so its planes were read as time frames, one population each");
        }
        return Stack.of(places, options.slice().isPresent() ? "Z" : "T", new int[] {places.size()});
    }

    /**
     * Lays out a stack from ImageJ's description. ImageJ calls the planes of every plain stack "slices", whatever they
     * are, so they are trusted to be depth slices only in a hyperstack.
     */
    private Stack ofImageJ(String description, List<Stack.Place> listed) {
        int[] sizes = Stream.of("frames", "slices", "channels")
                .mapToInt(key -> count(description, key))
                .toArray();
        double described = Math.max(count(description, "images"), (double) sizes[0] * sizes[1] * sizes[2]);
        List<Stack.Place> places = withUnlisted(listed, described);
        boolean plainStack = sizes[0] == 1
                && sizes[2] == 1
                && !description.contains("hyperstack=true")
                && options.slice().isEmpty();
        if (plainStack && sizes[1] > 1 && places.size() > 1 && !options.readsAllSlices()) {
            sink.tally(CountedWarnings.PLAIN_STACKS, 1);
        }
        return laidOut(places, plainStack ? "TTC" : "TZC", sizes, described);
    }

    /**
     * Lays out a stack from the array shape that tifffile recorded. If the axes are unnamed, the first is time, the
     * last of several is the channel, and the one before that (of three or more) is depth.
     */
    private Stack ofShape(String list, Optional<String> named, List<Stack.Place> listed) {
        Directory page = first(listed);
        int[] shape = Stream.of(list.split("[, ]+"))
                .filter(size -> size.matches("[1-9]\\d{0,8}"))
                .mapToInt(Integer::parseInt)
                .toArray();
        Optional<String> names = named.filter(axes -> axes.length() == shape.length);
        boolean samplesAreAnAxis = page.isPlanar()
                && !names.orElse("").contains("S")
                && (names.isPresent() || options.channel().isEmpty());
        double planeSize = (double) page.width() * page.height() * (samplesAreAnAxis ? 1 : page.samples());
        int leading = shape.length;
        for (double size = 1; size != planeSize; size *= shape[--leading]) {
            if (leading == 0) {
                return plain(listed);
            }
        }
        int[] axes = IntStream.range(0, leading).filter(axis -> shape[axis] > 1).toArray();
        int[] sizes = Indices.select(shape, axes);
        String letters = names.map(all -> Arrays.stream(axes)
                        .mapToObj(axis -> all.substring(axis, axis + 1))
                        .collect(Collectors.joining()))
                .orElse(
                        axes.length == 1 && options.slice().isPresent()
                                ? "Z"
                                : axes.length < 3
                                        ? "TC".substring(0, axes.length)
                                        : "T".repeat(axes.length - 2) + "ZC");
        double described = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (names.isEmpty() && letters.equals("T") && !samplesAreAnAxis && !options.readsAllSlices()) {
            sink.tally(CountedWarnings.UNNAMED_AXES, 1);
        }
        if (samplesAreAnAxis && names.isEmpty()) {
            sink.tally(CountedWarnings.COLOUR_PLANES, 1);
        }
        List<Stack.Place> places = withUnlisted(listed, described / (samplesAreAnAxis ? page.samples() : 1)).stream()
                .flatMap(place -> samplesAreAnAxis
                        ? IntStream.range(0, pages.get(place.page()).samples())
                                .mapToObj(sample -> new Stack.Place(place.page(), place.repeat(), sample))
                        : Stream.of(place))
                .toList();
        return laidOut(places, letters, sizes, described);
    }

    /**
     * Adds the images that have no directory of their own. A large stack may have a single directory, with the other
     * images stored directly after the first image's pixels.
     */
    private List<Stack.Place> withUnlisted(List<Stack.Place> listed, double images) {
        Directory page = first(listed);
        boolean follow = listed.size() == 1
                && images > 1
                && images <= Limits.ARCHIVE_ENTRIES
                && page.number(Directory.COMPRESSION, 1) == 1
                && page.has(Directory.STRIP_OFFSETS)
                && page.number(Directory.STRIP_OFFSETS, 0) + images * page.bytes() <= file.bytes().length;
        return follow
                ? IntStream.range(0, (int) images)
                        .mapToObj(i -> new Stack.Place(listed.get(0).page(), i, Stack.WHOLE))
                        .toList()
                : listed;
    }

    /**
     * Lays out the planes along {@code axes}, and warns if there are fewer than described. Frames may have been added
     * since the description was written, or only some may have been saved.
     */
    private Stack laidOut(List<Stack.Place> places, String axes, int[] sizes, double described) {
        if (places.size() < described) {
            options.warn(file.name() + ": the TIFF metadata declare " + Texts.exact(described)
                    + " planes, but the file has " + places.size() + "; it may be truncated");
        }
        return places.size() == 1 ? plain(places) : Stack.of(places, axes, sizes);
    }

    private static int count(String description, String key) {
        Matcher entry = Pattern.compile("(?m)^" + key + "=([1-9]\\d{0,8})$").matcher(description);
        return entry.find() ? Integer.parseInt(entry.group(1)) : 1;
    }
}
