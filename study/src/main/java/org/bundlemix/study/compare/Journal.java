package org.bundlemix.study.compare;

import java.util.List;
import org.bundlemix.api.BadInputException;

/** Saves the trials of a {@link Comparison} as they finish, so that an interrupted run can be resumed. */
public interface Journal {
    /** A journal that saves nothing, and has no earlier trials. */
    Journal NONE = new Journal() {
        @Override
        public List<Entry> earlier(List<Measure> measures) {
            return List.of();
        }

        @Override
        public void keep(List<Measure> measures, List<Entry> entries) {}
    };

    /**
     * A finished trial, with the information needed to check that a resumed run has the same data and settings.
     *
     * @param trial the trial and its measured values
     * @param draw a hash that identifies the trial's data, and is the same for every estimator. It is computed from the
     *     fitted points, their true labels, and the true mixture's manifold and weights
     * @param settings a description of the estimator with all its options, and of the time limit
     */
    record Entry(Trial trial, String draw, String settings) {}

    /**
     * Returns the trials that an earlier run finished, so that the benchmark can skip them.
     *
     * @throws BadInputException if the measures that those trials recorded differ from the given {@code measures}
     */
    List<Entry> earlier(List<Measure> measures);

    /**
     * Saves the finished trials. The benchmark calls this method after each trial. The {@code entries} hold every trial
     * finished so far, in the same order as {@link Results#trials}.
     */
    void keep(List<Measure> measures, List<Entry> entries);
}
