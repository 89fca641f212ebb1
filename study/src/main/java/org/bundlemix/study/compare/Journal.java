package org.bundlemix.study.compare;

import java.util.List;
import org.bundlemix.api.BadInputException;

/** Keeps a comparison's trials as they end, so that a run that is killed can go on. */
public interface Journal {
    /** Keeps nothing. */
    Journal NONE = new Journal() {
        @Override
        public List<Entry> earlier(List<Measure> measures) {
            return List.of();
        }

        @Override
        public void keep(List<Measure> measures, List<Entry> entries) {}
    };

    /**
     * A trial with what produced it.
     *
     * @param trial what was measured
     * @param draw a digest of the points, their labels and the truth, which is the same for all estimators on one draw
     * @param settings the estimator with all its options, and the time limit
     */
    record Entry(Trial trial, String draw, String settings) {}

    /**
     * Returns the trials that need not run again.
     *
     * @throws BadInputException if they have other measures
     */
    List<Entry> earlier(List<Measure> measures);

    /** Is given all trials so far, in the order of the results, after each one. */
    void keep(List<Measure> measures, List<Entry> entries);
}
