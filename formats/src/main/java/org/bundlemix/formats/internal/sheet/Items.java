package org.bundlemix.formats.internal.sheet;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Texts;

/**
 * The things that a sheet's rows may describe: the data's populations, their observations, or the items of a distance
 * matrix.
 *
 * @param noun the word for one item in messages, such as "population"
 * @param haveOrder whether the items are in an order that the user gave, so that matching by position is meaningful
 */
public record Items(String noun, List<String> names, Naming naming, boolean haveOrder) {
    /** Where the items' names come from. */
    public enum Naming {
        /** The items have no names, and are just numbered consecutively. */
        NONE,
        /** The names are the numbers that the data's rows had before any sorting or filtering. */
        ROW_NUMBERS,
        NAMES
    }

    /**
     * Returns items with the given names. Names that merely count up from 0 or 1 are classed as {@link Naming#NONE}.
     */
    public static Items of(String noun, List<String> names, boolean haveOrder) {
        boolean counted = IntStream.of(0, 1)
                .anyMatch(first -> IntStream.range(0, names.size())
                        .allMatch(i -> names.get(i).equals(Integer.toString(first + i))));
        return new Items(noun, names, counted ? Naming.NONE : Naming.NAMES, haveOrder);
    }

    public boolean isNamed() {
        return naming != Naming.NONE;
    }

    int size() {
        return names.size();
    }

    String counted() {
        return Texts.counted(size(), noun);
    }
}
