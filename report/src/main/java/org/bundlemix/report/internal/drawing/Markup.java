package org.bundlemix.report.internal.drawing;

import org.bundlemix.api.kit.Texts;

/** Escapes and formats text for HTML and SVG. */
public final class Markup {
    private Markup() {}

    public static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]", "\ufffd");
    }

    public static String pixels(double value) {
        return Texts.exact(Math.rint(100 * value) / 100);
    }

    public static String shortened(String name, int maxLength) {
        return name.codePointCount(0, name.length()) <= maxLength
                ? name
                : name.substring(0, name.offsetByCodePoints(0, maxLength - 1)) + "…";
    }
}
