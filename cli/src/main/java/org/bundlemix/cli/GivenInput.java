package org.bundlemix.cli;

import java.util.List;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.formats.ReadOptions;

/** Observations that another language hands over, in place of files. */
public interface GivenInput {
    /** Returns the populations, as the options would have them read from a file. */
    List<Population> read(ObservationShape shape, ReadOptions options);
}
