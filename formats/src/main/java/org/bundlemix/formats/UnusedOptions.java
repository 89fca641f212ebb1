package org.bundlemix.formats;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bundlemix.api.Message;
import org.bundlemix.api.Remedy;
import org.bundlemix.formats.internal.ReadRemedies;

/** Tracks the reading options that the user set but that applied to no input file, in order to warn about them. */
final class UnusedOptions {
    private final Set<Remedy> unused;

    UnusedOptions(ReadOptions options) {
        Map<Remedy, Boolean> given = new LinkedHashMap<>();
        given.put(ReadRemedies.POPULATION_COLUMN, namesColumn(options, ReadOptions.Role.POPULATION));
        given.put(ReadRemedies.ID_COLUMN, namesColumn(options, ReadOptions.Role.ID));
        given.put(ReadRemedies.LABEL_COLUMN, namesColumn(options, ReadOptions.Role.LABEL));
        given.put(ReadRemedies.WEIGHT_COLUMN, namesColumn(options, ReadOptions.Role.WEIGHT));
        given.put(ReadRemedies.ORDER_COLUMN, options.orderColumn().isPresent());
        given.put(ReadRemedies.COLUMNS, !options.coordinates().isEmpty());
        given.put(ReadRemedies.ENCODING, options.encoding().isPresent());
        given.put(ReadRemedies.DELIMITER, options.delimiter().isPresent());
        given.put(ReadRemedies.DECIMAL, options.decimalMark().isPresent());
        given.put(ReadRemedies.HEADER, options.header().isPresent());
        given.put(ReadRemedies.DATES, options.dayFirst().isPresent());
        given.put(ReadRemedies.VARIABLE, !options.variables().isEmpty());
        given.put(ReadRemedies.LAYOUT, options.layout().isPresent());
        given.put(ReadRemedies.ANGLES, options.angles().isPresent());
        given.put(
                ReadRemedies.IMAGE,
                options.imageKind().isPresent() && options.threshold().isEmpty());
        given.put(ReadRemedies.THRESHOLD, options.threshold().isPresent());
        given.put(ReadRemedies.OBJECTS, options.lightObjects().isPresent());
        given.put(
                ReadRemedies.MIN_AREA,
                options.minArea() != ReadOptions.defaults().minArea());
        given.put(ReadRemedies.CHANNEL, options.channel().isPresent());
        given.put(ReadRemedies.SLICE, options.slice().isPresent() || options.readsAllSlices());
        given.put(ReadRemedies.OUTLINE, options.outline().isPresent());
        given.put(ReadRemedies.KEEP_STAIRCASE, options.keepsStaircase());
        options.ofFormats().forEach(formatOptions -> given.put(formatOptions.setting(), true));
        unused = given.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static boolean namesColumn(ReadOptions options, ReadOptions.Role role) {
        return options.column(role)
                .filter(name -> !name.equals(ReadRemedies.NONE))
                .isPresent();
    }

    void use(Remedy... settings) {
        List.of(settings).forEach(unused::remove);
    }

    /** Marks every option as used. This is for a plugin's format, which may use options without reporting it. */
    void useAll() {
        unused.clear();
    }

    List<Message> warnings() {
        return unused.stream()
                .map(setting -> Message.of(setting, " does not apply to this input, and has no effect"))
                .toList();
    }
}
