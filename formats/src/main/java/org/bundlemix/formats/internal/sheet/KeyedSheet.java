package org.bundlemix.formats.internal.sheet;

import java.util.List;
import java.util.Optional;
import org.bundlemix.formats.internal.typed.InMemoryTable;

/**
 * A sheet's table after matching, with the name that the data use for each of its rows.
 *
 * @param key the columns that supplied the names
 * @param of the items that the rows describe, if known
 */
public record KeyedSheet(InMemoryTable table, List<String> rows, int[] key, Optional<Items> of) {}
