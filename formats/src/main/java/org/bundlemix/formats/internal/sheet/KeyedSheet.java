package org.bundlemix.formats.internal.sheet;

import java.util.List;
import java.util.Optional;
import org.bundlemix.formats.internal.typed.HeldTable;

/**
 * A table with the data's name for each of its rows.
 *
 * @param key the columns that gave those names
 * @param of what the rows are about, if that is known
 */
public record KeyedSheet(HeldTable table, List<String> rows, int[] key, Optional<Items> of) {}
