package org.bundlemix.report;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bundlemix.report.internal.page.Html;

/**
 * The content that one {@link Presenter} contributes to the HTML report page. Text arguments are escaped, so they are
 * never interpreted as HTML. A section is immutable: each {@code with} method returns a copy with the new content
 * appended.
 */
public final class PageSection {
    /** The empty section, which adds nothing to the page. */
    public static final PageSection NONE = new PageSection(Map.of());

    /**
     * The parts of the page that a section can add to. {@link #METHODS} holds plain text, {@link #SCRIPT} holds
     * JavaScript, and the others hold HTML.
     */
    enum Slot {
        OVERVIEW,
        LEAD,
        ABOUT,
        FINDINGS,
        AFTER_FINDINGS,
        METHODS,
        MORE,
        EXPLORER,

        SCRIPT
    }

    private final Map<Slot, String> slots;

    private PageSection(Map<Slot, String> slots) {
        this.slots = slots;
    }

    /** Returns a new section that contains only the heading {@code title}. */
    public static PageSection titled(String title) {
        return NONE.with(Slot.FINDINGS, Html.text("h2", title));
    }

    /** Returns a copy of this section with a paragraph of plain text appended. */
    public PageSection withParagraph(String text) {
        return with(Slot.FINDINGS, Html.text("p", text));
    }

    /**
     * Returns a copy of this section with a table appended. Each cell is shown as its {@code toString()}, and a table
     * with no rows is omitted.
     */
    public PageSection withTable(List<String> header, List<? extends List<?>> rows) {
        return with(Slot.FINDINGS, Html.table(header, rows.stream().map(row -> row)));
    }

    /**
     * Returns a copy of this section with a figure and its caption appended. The markup {@code svg} is inserted into
     * the page without escaping, so the caller must escape any names or other data in it.
     */
    public PageSection withFigure(String svg, String caption) {
        return with(Slot.FINDINGS, Html.figures(Html.figure("figure", svg, caption)));
    }

    /** Returns a copy of this section that also adds {@code sentences} to the page's Methods paragraph. */
    public PageSection withMethods(String sentences) {
        return with(Slot.METHODS, sentences.isBlank() ? "" : sentences.strip() + " ");
    }

    PageSection with(Slot slot, String more) {
        Map<Slot, String> copy = new EnumMap<>(Slot.class);
        copy.putAll(slots);
        copy.merge(slot, more, String::concat);
        return new PageSection(copy);
    }

    String in(Slot slot) {
        return slots.getOrDefault(slot, "");
    }

    @Override
    public String toString() {
        return "PageSection" + slots.keySet();
    }
}
