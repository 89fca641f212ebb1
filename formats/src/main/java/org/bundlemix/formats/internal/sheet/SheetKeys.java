package org.bundlemix.formats.internal.sheet;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.typed.InMemoryTable;

/** Matches a sheet's rows to the data, trying first by name, then by row number, and then by position. */
public final class SheetKeys {
    private SheetKeys() {}

    /**
     * Matches the rows of {@code table} to the data.
     *
     * @param first the items that the rows most likely describe
     * @param others supplies alternative items; it is called only if needed, because listing them can be expensive
     */
    public static KeyedSheet match(
            InMemoryTable table, Items first, Supplier<List<Items>> others, ReadOptions options) {
        Keys keys = Keys.of(table, options);
        NameMatching names = new NameMatching(keys);
        OrderMatching order = new OrderMatching(keys);
        return names.byName(first).or(() -> names.byRepeatedName(first)).orElseGet(() -> {
            List<Items> rest = others.get();
            // With a single population and several sheet rows, the rows must describe the observations.
            List<Items> all = first.size() == 1 && table.size() > 1 && !rest.isEmpty()
                    ? rest
                    : Stream.concat(Stream.of(first), rest.stream()).toList();
            return firstOf(rest, names::byName)
                    .or(() -> names.byMostNames(all))
                    .or(() -> firstOf(all, order::byNumber))
                    .or(() -> firstOf(all, order::byPosition))
                    .orElseGet(() -> order.unmatched(all));
        });
    }

    private static Optional<KeyedSheet> firstOf(List<Items> all, Function<Items, Optional<KeyedSheet>> rule) {
        return all.stream().map(rule).flatMap(Optional::stream).findFirst();
    }
}
