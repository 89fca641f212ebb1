package org.bundlemix.cli.internal.bridge;

import java.util.List;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sheet;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.RowMatching;

/** Observations that another language passes in memory, instead of in files. */
public interface GivenInput {
    /** Returns the populations, interpreted with {@code options} as if they had been read from a file. */
    List<Population> read(ObservationShape shape, ReadOptions options);

    /** Returns the rule that matches the rows of a sample sheet to the populations that were read. */
    default RowMatching matching(Populations read, ReadOptions options) {
        return RowMatching.of(read);
    }

    /**
     * Returns the sheet with each column that came from this input given the data type that it has in the input. The
     * columns named in {@code others} are left unchanged.
     */
    default Sheet typed(Sheet sheet, List<String> others) {
        return sheet;
    }
}
