package org.bundlemix.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PageSectionTest {
    @Test
    void aFigureKeepsItsDrawingAndEscapesItsCaption() {
        String svg = "<svg><circle r=\"1\"/></svg>";

        assertThat(PageSection.titled("Depth").withFigure(svg, "depth < 1").in(PageSection.Slot.FINDINGS))
                .containsSubsequence("Depth", svg, "depth &lt; 1");
    }
}
