package org.bundlemix.formats.internal.sheet;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.typed.HeldTable;

/** The rule by which a sheet's rows are matched with the data: by a name, by a row's number, or by position, in that order. */
public final class SheetKeys {
    private SheetKeys() {}

    /** Takes what the rows are likeliest to be about, and what else they may be, which can be costly to list. */
    public static KeyedSheet match(HeldTable table, Items first, Supplier<List<Items>> others, ReadOptions options) {
        Keys keys = Keys.of(table, options);
        NameMatching names = new NameMatching(keys);
        OrderMatching order = new OrderMatching(keys);
        return names.byName(first).or(() -> names.byRepeatedName(first)).orElseGet(() -> {
            List<Items> rest = others.get();
            // One population of many observations is no row of a sheet.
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
