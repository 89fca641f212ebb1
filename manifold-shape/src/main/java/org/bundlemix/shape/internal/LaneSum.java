package org.bundlemix.shape.internal;

/**
 * The score that one step of a warp reaches in each lane: base + ax · bx + ay · by. The loop bodies are kept short,
 * which the JIT compiler needs in order to vectorise them without any JVM flag.
 */
record LaneSum(int[] base, int[] ax, int[] ay, int[] bx, int[] by) {
    /** Returns ax · bx + ay · by for one lane, without the base. */
    int products(int lane) {
        return ax[lane] * bx[lane] + ay[lane] * by[lane];
    }

    void writeTo(int[] target, int lanes) {
        for (int k = 0; k < lanes; k++) {
            target[k] = base[k] + ax[k] * bx[k] + ay[k] * by[k];
        }
    }

    /**
     * In each lane, replaces {@code target} by the maximum of itself and this sum. Their difference must fit in an int.
     */
    void raise(int[] target, int lanes) {
        for (int k = 0; k < lanes; k++) {
            // JDK 17 does not vectorise Math.max on integers, but does vectorise this equivalent form.
            int lead = target[k] - (base[k] + ax[k] * bx[k] + ay[k] * by[k]);
            target[k] -= lead & (lead >> 31);
        }
    }
}
