package org.bundlemix.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The metadata of a population's observations, stored by column. A column in which every observation has the default
 * value is an empty array, so most populations use no memory for metadata.
 *
 * @param ids the observations' ids, or empty if every id is just the observation's index
 * @param sources each observation's source file, or a single entry if all come from the same file
 */
record RowMetadata(
        String[] ids,
        int[] labels,
        double[] weights,
        String[] units,
        String[] sources,
        long[] lines,
        String[] tags,
        Map<String, String[]> notes)
        implements Serializable {
    static final RowMetadata NONE = new RowMetadata(
            new String[0],
            new int[0],
            new double[0],
            new String[0],
            new String[] {""},
            new long[0],
            new String[0],
            Map.of());

    static RowMetadata of(List<Observation> observations) {
        int n = observations.size();
        RowMetadata all = new RowMetadata(
                new String[n],
                new int[n],
                new double[n],
                new String[n],
                new String[n],
                new long[n],
                new String[n],
                new LinkedHashMap<>());
        int i = 0;
        for (Observation each : observations) {
            all.ids[i] = each.id();
            all.labels[i] = each.label().orElse(Observation.UNLABELLED);
            all.weights[i] = each.weight();
            all.units[i] = each.unit().orElse("");
            all.sources[i] = each.source();
            all.tags[i] = each.tag().orElse("");
            for (Map.Entry<String, String> note : each.notes().entrySet()) {
                all.notes
                                .computeIfAbsent(
                                        note.getKey(),
                                        column -> Collections.nCopies(n, "").toArray(String[]::new))[i] =
                        note.getValue();
            }
            all.lines[i++] = each.line();
        }
        return new RowMetadata(
                every(n, row -> all.ids[row].equals(Integer.toString(row))) ? NONE.ids : all.ids,
                every(n, row -> all.labels[row] == Observation.UNLABELLED) ? NONE.labels : all.labels,
                every(n, row -> all.weights[row] == 1) ? NONE.weights : all.weights,
                every(n, row -> all.units[row].isEmpty()) ? NONE.units : all.units,
                every(n, row -> all.sources[row].equals(all.sources[0])) ? Arrays.copyOf(all.sources, 1) : all.sources,
                every(n, row -> all.lines[row] == 0) ? NONE.lines : all.lines,
                every(n, row -> all.tags[row].isEmpty()) ? NONE.tags : all.tags,
                all.notes);
    }

    private static boolean every(int rows, IntPredicate holds) {
        return IntStream.range(0, rows).allMatch(holds);
    }

    String id(int row) {
        return ids.length == 0 ? Integer.toString(row) : ids[row];
    }

    Observation observation(int row, double[] values) {
        return new Observation(
                id(row),
                values,
                labels.length == 0 ? Observation.UNLABELLED : labels[row],
                weights.length == 0 ? 1 : weights[row],
                sources[sources.length == 1 ? 0 : row],
                lines.length == 0 ? 0 : lines[row],
                units.length == 0 ? "" : units[row],
                tags.length == 0 ? "" : tags[row],
                notes.isEmpty() ? Map.of() : notesOf(row));
    }

    private Map<String, String> notesOf(int row) {
        Map<String, String> own = new LinkedHashMap<>();
        notes.forEach((column, cells) -> own.put(column, cells[row]));
        return Collections.unmodifiableMap(own);
    }

    RowMetadata withNotes(String column, String[] cells) {
        Map<String, String[]> more = new LinkedHashMap<>(notes);
        more.put(column, cells);
        return new RowMetadata(ids, labels, weights, units, sources, lines, tags, more);
    }

    RowMetadata withIds(String[] ids) {
        return new RowMetadata(ids, labels, weights, units, sources, lines, tags, notes);
    }

    RowMetadata withLabels(int[] labels) {
        return new RowMetadata(ids, labels, weights, units, sources, lines, tags, notes);
    }

    RowMetadata withWeights(double[] weights) {
        return new RowMetadata(ids, labels, weights, units, sources, lines, tags, notes);
    }

    RowMetadata withUnits(String[] units) {
        return new RowMetadata(ids, labels, weights, units, sources, lines, tags, notes);
    }

    RowMetadata withSource(String source, long[] lines) {
        return new RowMetadata(ids, labels, weights, units, new String[] {source}, lines, tags, notes);
    }

    RowMetadata withTags(String[] tags) {
        return new RowMetadata(ids, labels, weights, units, sources, lines, tags, notes);
    }
}
