package org.bundlemix.report.internal.drawing;

import java.util.HexFormat;
import java.util.List;

/** The colours of the figures, chosen to be distinguishable with any common form of colour blindness. */
public final class Palette {
    public static final String BLACK = "#222";
    public static final String DARK_GREY = "#555";
    public static final String GREY = "#999";
    public static final String PALE_GREY = "#d4d4d4";
    static final String ACCENT = "#d55e00";

    /** Okabe and Ito's palette, ordered so that consecutive colours contrast strongly. */
    public static final List<String> CATEGORIES =
            List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#b8a900");

    /**
     * Tol's muted palette, which keeps the colours of mixture components and of parts of a composition distinct from
     * those of factor levels.
     */
    private static final List<String> COMPONENTS =
            List.of("#332288", "#cc6677", "#44aa99", "#ddcc77", "#882255", "#88ccee", "#117733", "#aa4499", "#999933");

    /** Five stops of the viridis colour map, whose lightness increases evenly. */
    private static final int[] RAMP = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};

    /** A diverging colour map, from blue through near white to vermilion. */
    private static final int[] SIGNED = {0x0072b2, 0xf7f7f7, 0xd55e00};

    private Palette() {}

    /**
     * Returns the colour of a factor level, a state of a series or an estimator. Different indices get different
     * colours.
     */
    public static String category(int index) {
        return index < CATEGORIES.size() ? CATEGORIES.get(index) : generated(index, 0.62);
    }

    /** Returns the colour of a mixture's component, or of a part of a composition. */
    public static String component(int index) {
        return index < COMPONENTS.size() ? COMPONENTS.get(index) : generated(index, 0.8);
    }

    /**
     * Generates a colour for an index beyond the fixed palette. Successive hues are a golden angle apart, which keeps
     * consecutive colours distinct, though not for every colour-blind reader.
     */
    private static String generated(int index, double brightness) {
        double hue = 2 * Math.PI * (index * 0.381966 + 0.1);
        int rgb = 0;
        for (int channel = 0; channel < 3; channel++) {
            rgb = rgb << 8
                    | (int) Math.round(255 * brightness * (0.6 + 0.4 * Math.cos(hue - 2 * Math.PI * channel / 3)));
        }
        return hex(rgb);
    }

    /** Returns the colour of a value from 0 to 1 on the sequential (viridis) colour map. */
    public static String ramp(double value) {
        return between(RAMP, value);
    }

    /** Returns the colour of a value from -1 to 1 on the diverging colour map. */
    public static String signed(double value) {
        return between(SIGNED, (value + 1) / 2);
    }

    private static String between(int[] stops, double value) {
        double position = Math.max(0, Math.min(1, value)) * (stops.length - 1);
        int stop = Math.min((int) position, stops.length - 2);
        int rgb = 0;
        for (int shift = 16; shift >= 0; shift -= 8) {
            int from = stops[stop] >> shift & 255;
            int to = stops[stop + 1] >> shift & 255;
            rgb |= (int) Math.round(from + (position - stop) * (to - from)) << shift;
        }
        return hex(rgb);
    }

    private static String hex(int rgb) {
        return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
    }
}
