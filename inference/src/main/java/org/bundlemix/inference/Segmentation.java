package org.bundlemix.inference;

import java.util.List;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.MessageTexts;

/**
 * The result of an {@link EDivisive} search for change points.
 *
 * @param changePoints the candidate change points in the order found. A candidate that is not significant ends the
 *     search, and so comes last
 * @param warnings caveats about the search, such as a series that is too short, too few permutations, or
 *     autocorrelation
 */
public record Segmentation(List<ChangePoint> changePoints, List<String> warnings) {
    /** Creates the result with unmodifiable copies of the lists. */
    public Segmentation {
        changePoints = List.copyOf(changePoints);
        warnings = MessageTexts.copyOf(warnings);
    }

    /**
     * Returns the {@link #warnings} as {@link Message} objects. Where a warning recommends a setting, a front end can
     * then show its own name for that setting, such as a command-line option.
     */
    public List<Message> messages() {
        return MessageTexts.messagesOf(warnings);
    }

    /** Returns the indices of the significant change points, in ascending order. */
    public int[] boundaries() {
        return changePoints.stream()
                .filter(ChangePoint::significant)
                .mapToInt(ChangePoint::index)
                .sorted()
                .toArray();
    }
}
