package org.bundlemix.report.internal.drawing;

/** Builds one HTML or SVG element, escaping its attribute values and its text. */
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

    /** Returns the element's markup with {@code markup} as its content, which is not escaped. */
    public String withMarkup(String markup) {
        return start + ">" + markup + "</" + tag + ">";
    }

    public String withText(String text) {
        return withMarkup(Markup.escaped(text));
    }

    /** Returns the markup of an SVG element with {@code tip} as its tooltip, or with no tooltip if that is empty. */
    String withTip(String tip) {
        return tip.isEmpty() ? start + "/>" : withMarkup(of("title").withText(tip));
    }
}
