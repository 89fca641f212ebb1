package org.bundlemix.shape.internal;

/**
 * In each lane, base + ax bx + ay by: what a step of a warp reaches. The loops are short in code, which is what the JIT
 * compiler needs to vectorise them with no flag.
 */
record LaneSum(int[] base, int[] ax, int[] ay, int[] bx, int[] by) {
    /** Leaves the base out. */
    int products(int lane) {
        return ax[lane] * bx[lane] + ay[lane] * by[lane];
    }

    void writeTo(int[] target, int lanes) {
        for (int k = 0; k < lanes; k++) {
            target[k] = base[k] + ax[k] * bx[k] + ay[k] * by[k];
        }
    }

    /** Keeps the greater of this and what the target has. Their difference must fit an int. */
    void raise(int[] target, int lanes) {
        for (int k = 0; k < lanes; k++) {
            // JDK 17 does not vectorise Math.max on integers, but does vectorise this way to write it.
            int lead = target[k] - (base[k] + ax[k] * bx[k] + ay[k] * by[k]);
            target[k] -= lead & (lead >> 31);
        }
    }
}
