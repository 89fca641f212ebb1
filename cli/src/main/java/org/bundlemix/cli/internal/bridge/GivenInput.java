package org.bundlemix.cli.internal.bridge;

import java.util.List;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sheet;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.RowMatching;

/** Observations that another language hands over, in place of files. */
public interface GivenInput {
    /** Returns the populations, as the options would have them read from a file. */
    List<Population> read(ObservationShape shape, ReadOptions options);

    /** Returns how a sheet is matched with what was read. */
    default RowMatching matching(Populations read, ReadOptions options) {
        return RowMatching.of(read);
    }

    /** Gives those of a sheet's columns that came from this input their types. Takes the other columns. */
    default Sheet typed(Sheet sheet, List<String> others) {
        return sheet;
    }
}
