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

    private Palette() {}

    public static String category(int index) {
        return CATEGORIES.get(index % CATEGORIES.size());
    }

    /** Returns the colour of a value from 0 to 1. */
    public static String ramp(double value) {
        double position = Math.max(0, Math.min(1, value)) * (RAMP.length - 1);
        int stop = Math.min((int) position, RAMP.length - 2);
        int rgb = 0;
        for (int shift = 16; shift >= 0; shift -= 8) {
            int from = RAMP[stop] >> shift & 255;
            int to = RAMP[stop + 1] >> shift & 255;
            rgb |= (int) Math.round(from + (position - stop) * (to - from)) << shift;
        }
        return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
    }
}
