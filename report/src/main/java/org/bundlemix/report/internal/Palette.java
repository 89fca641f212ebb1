package org.bundlemix.report.internal;

import java.util.HexFormat;
import java.util.List;

/** Colours that readers with any common colour blindness can tell apart. */
public final class Palette {
    /** Okabe and Ito's set, in an order that keeps neighbours far apart. */
    public static final List<String> CATEGORIES =
            List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#b8a900");

    /** Five stops of viridis, whose lightness rises evenly. */
    private static final int[] RAMP = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};

    /** From blue through near white to vermilion. */
    private static final int[] SIGNED = {0x0072b2, 0xf7f7f7, 0xd55e00};

    private Palette() {}

    public static String category(int index) {
        return CATEGORIES.get(index % CATEGORIES.size());
    }

    /** Returns the colour of a value from 0 to 1. */
    public static String ramp(double value) {
        return between(RAMP, value);
    }

    /** Returns the colour of a value from -1 to 1. */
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
        return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
    }
}
