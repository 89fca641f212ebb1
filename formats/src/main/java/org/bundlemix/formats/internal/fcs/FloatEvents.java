package org.bundlemix.formats.internal.fcs;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.bundlemix.api.internal.Rows;

/** Decodes events on demand from an FCS file whose channels are all linear 32-bit floats, as in most large files. */
final class FloatEvents implements Rows.Decoder {
    private static final VarHandle BITS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] data;
    private final int start;
    private final int eventBytes;
    private final boolean bigEndian;
    private final int[] offsets;
    private final double[] factors;

    private FloatEvents(byte[] data, int start, Channel[] channels, int[] chosen) {
        this.data = data;
        this.start = start;
        eventBytes = channels.length * Float.BYTES;
        bigEndian = channels[0].type().order().equals(ByteOrder.BIG_ENDIAN);
        offsets = Arrays.stream(chosen).map(c -> c * Float.BYTES).toArray();
        factors = Arrays.stream(chosen).mapToDouble(c -> channels[c].factor()).toArray();
    }

    /**
     * Returns the chosen channels of every event. They are decoded immediately if the result is smaller than the file,
     * so that the file's bytes can be freed, and otherwise on demand.
     */
    static Rows rows(byte[] data, DataSet.Events events, Channel[] channels, int[] chosen) {
        Rows rows =
                Rows.decodedBy(new FloatEvents(data, events.start(), channels, chosen), events.count(), chosen.length);
        return (long) rows.valueCount() * Double.BYTES < data.length
                ? Rows.owning(rows.values(), events.count())
                : rows;
    }

    @Override
    public void decode(int row, double[] into) {
        int event = start + row * eventBytes;
        for (int j = 0; j < into.length; j++) {
            int bits = (int) BITS.get(data, event + offsets[j]);
            into[j] = factors[j] * Float.intBitsToFloat(bigEndian ? Integer.reverseBytes(bits) : bits);
        }
    }
}
