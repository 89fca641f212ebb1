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
     * @param draw a digest of the fitted points, their labels and the true mixture's manifold and weights, which is the
     *     same for all estimators on one sample
     * @param settings a description of the estimator with all its options, and of the time limit
     */
    record Entry(Trial trial, String draw, String settings) {}

    /**
     * Returns the trials that an earlier run finished, which need not be run again.
     *
     * @throws BadInputException if those trials recorded different measures from {@code measures}
     */
    List<Entry> earlier(List<Measure> measures);

    /**
     * Saves the finished trials. This is called after each trial, with all the trials so far in the order of the
     * results.
     */
    void keep(List<Measure> measures, List<Entry> entries);
}
