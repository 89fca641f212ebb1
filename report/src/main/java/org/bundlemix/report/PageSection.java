package org.bundlemix.report;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bundlemix.report.internal.page.Html;

/** A {@link Presenter}'s part of the page. Whatever is given as text stays text. Each {@code with} method returns a copy with more at its end. */
public final class PageSection {
    /** No part at all. */
    public static final PageSection NONE = new PageSection(Map.of());

    /** The places of the page that sections add to. All hold HTML but the methods, which are text. */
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

    /** Starts a section under a heading. */
    public static PageSection titled(String title) {
        return NONE.with(Slot.FINDINGS, Html.text("h2", title));
    }

    /** Adds a paragraph. */
    public PageSection withParagraph(String text) {
        return with(Slot.FINDINGS, Html.text("p", text));
    }

    /** Adds a table, whose cells are shown as their texts. */
    public PageSection withTable(List<String> header, List<? extends List<?>> rows) {
        return with(Slot.FINDINGS, Html.table(header, rows.stream().map(row -> row)));
    }

    /** Adds a figure. The SVG goes into the page as it is, so any name in it must be escaped. */
    public PageSection withFigure(String svg, String caption) {
        return with(Slot.FINDINGS, Html.figures(Html.figure("figure", svg, caption)));
    }

    /** Adds sentences to the paragraph of methods. */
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
