package org.bundlemix.report.internal;

import org.bundlemix.api.kit.Texts;

/** Text made safe for HTML and SVG. */
public final class Markup {
    private Markup() {}

    public static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]", "\ufffd");
    }

    /** Returns an element from alternating attribute names and values; its content is markup already. */
    public static String element(String tag, String content, Object... attributes) {
        StringBuilder element = new StringBuilder("<").append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            String value =
                    attributes[i + 1] instanceof Double number ? pixels(number) : escaped(attributes[i + 1].toString());
            element.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(value)
                    .append('"');
        }
        return element.append('>')
                .append(content)
                .append("</")
                .append(tag)
                .append('>')
                .toString();
    }

    /** Returns a whole SVG document on a white ground, which is also valid inside HTML. */
    public static String svg(String title, String marks, double width, double height) {
        return element(
                "svg",
                element("title", escaped(title))
                        + element("style", "rect{shape-rendering:crispEdges}")
                        + element("rect", "", "width", "100%", "height", "100%", "fill", "#fff")
                        + marks,
                "xmlns",
                "http://www.w3.org/2000/svg",
                "viewBox",
                "0 0 " + pixels(width) + " " + pixels(height),
                "role",
                "img",
                "font-family",
                "sans-serif",
                "font-size",
                11);
    }

    public static String pixels(double value) {
        return Texts.exact(Math.rint(100 * value) / 100);
    }

    public static String shortened(String name, int most) {
        return name.codePointCount(0, name.length()) <= most
                ? name
                : name.substring(0, name.offsetByCodePoints(0, most - 1)) + "…";
    }
}
