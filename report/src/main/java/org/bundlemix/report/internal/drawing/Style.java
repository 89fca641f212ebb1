package org.bundlemix.report.internal.drawing;

/** How a mark is stroked and filled. A colour may be {@code none}. */
public record Style(String stroke, double width, boolean isDashed, String fill, double opacity) {
    public static Style line(String colour, double width) {
        return new Style(colour, width, false, "none", 1);
    }

    public static Style filled(String colour) {
        return new Style("none", 0, false, colour, 1);
    }

    /** Returns a style with an outline and a pale fill of the same colour. */
    public static Style outlined(String colour, double width) {
        return new Style(colour, width, false, colour, 0.25);
    }

    public Style dashed(boolean dashed) {
        return new Style(stroke, width, dashed, fill, opacity);
    }

    /** Returns a copy of this style whose fill has the given opacity. */
    public Style pale(double opacity) {
        return new Style(stroke, width, isDashed, fill, opacity);
    }

    Element on(Element element) {
        element.with("fill", fill);
        if (opacity < 1) {
            element.with("fill-opacity", opacity);
        }
        if (width > 0) {
            element.with("stroke", stroke).with("stroke-width", width);
        }
        return isDashed ? element.with("stroke-dasharray", "4 3") : element;
    }
}
