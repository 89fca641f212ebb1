package org.bundlemix.formats.internal.sheet;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Texts;

/**
 * What a sheet's rows may be about: the data's populations, their observations, or the items of a matrix.
 *
 * @param noun for one of them
 * @param haveOrder whether the names are in an order that the user gave, so that a position means something
 */
public record Items(String noun, List<String> names, Naming naming, boolean haveOrder) {
    /** Where the names come from. */
    public enum Naming {
        /** They are only numbered in turn. */
        NONE,
        /** They are the numbers that the rows had before they were sorted or filtered. */
        ROW_NUMBERS,
        NAMES
    }

    /** Numbers in turn, from 0 or from 1, are no names. */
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
