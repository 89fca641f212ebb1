package org.bundlemix.report.internal.drawing;

/** Builds one element of HTML or SVG. Its attributes and its text are escaped. */
public final class Element {
    private final String tag;
    private final StringBuilder start;

    private Element(String tag) {
        this.tag = tag;
        start = new StringBuilder("<").append(tag);
    }

    public static Element of(String tag) {
        return new Element(tag);
    }

    public Element with(String name, String value) {
        start.append(' ')
                .append(name)
                .append("=\"")
                .append(Markup.escaped(value))
                .append('"');
        return this;
    }

    public Element with(String name, double pixels) {
        return with(name, Markup.pixels(pixels));
    }

    /** Returns the element about content that is markup already. */
    public String holding(String markup) {
        return start + ">" + markup + "</" + tag + ">";
    }

    public String saying(String text) {
        return holding(Markup.escaped(text));
    }

    /** Returns an element of SVG, with what it says when it is pointed at, if that is not empty. */
    String withTip(String tip) {
        return tip.isEmpty() ? start + "/>" : holding(of("title").saying(tip));
    }
}
