package org.bundlemix.inference;

import java.util.List;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.MessageTexts;

/**
 * What a search for change points found.
 *
 * @param changePoints the candidates in the order found; a rejected one ends the search, and so comes last
 * @param warnings why the search could not find a change, if it could not
 */
public record Segmentation(List<ChangePoint> changePoints, List<String> warnings) {
    /** Copies the lists. */
    public Segmentation {
        changePoints = List.copyOf(changePoints);
        warnings = MessageTexts.copyOf(warnings);
    }

    /** Returns the warnings as messages, whose remedies a front end can word as its own options. */
    public List<Message> messages() {
        return MessageTexts.messagesOf(warnings);
    }

    /** Returns the indices of the significant changes, in rising order. */
    public int[] boundaries() {
        return changePoints.stream()
                .filter(ChangePoint::significant)
                .mapToInt(ChangePoint::index)
                .sorted()
                .toArray();
    }
}
