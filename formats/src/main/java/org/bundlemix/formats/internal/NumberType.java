package org.bundlemix.formats.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Texts;

/** The encoding of one number in a binary file: its kind, its size (1 to 8 bytes) and its byte order. */
public record NumberType(Kind kind, int bytes, ByteOrder order) {
    /** A fast path for four-byte numbers, the commonest size. */
    private static final VarHandle LITTLE_INTS =
            MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    public enum Kind {
        UNSIGNED,
        SIGNED,
        FLOAT
    }

    public NumberType {
        if (bytes < 1 || bytes > Long.BYTES || (kind == Kind.FLOAT && bytes != 2 && bytes != 4 && bytes != 8)) {
            throw new BadInputException("numbers of " + Texts.counted(bytes, "byte")
                    + " each are not supported; save the data with 16, 32 or 64 bits per number");
        }
    }

    /** Returns the raw bits of the number at byte offset {@code at}, zero-extended to a long. */
    public long bits(byte[] data, int at) {
        if (bytes == Integer.BYTES) {
            int little = (int) LITTLE_INTS.get(data, at);
            return Integer.toUnsignedLong(order == ByteOrder.BIG_ENDIAN ? Integer.reverseBytes(little) : little);
        }
        long bits = 0;
        for (int i = 0; i < bytes; i++) {
            bits = bits << Byte.SIZE
                    | Byte.toUnsignedInt(data[order == ByteOrder.BIG_ENDIAN ? at + i : at + bytes - 1 - i]);
        }
        return bits;
    }

    /** Stores the low-order bytes of {@code bits} at byte offset {@code at}. */
    public void write(byte[] data, int at, long bits) {
        for (int i = 0; i < bytes; i++) {
            data[order == ByteOrder.BIG_ENDIAN ? at + bytes - 1 - i : at + i] = (byte) (bits >>> (Byte.SIZE * i));
        }
    }

    public double read(byte[] data, int at) {
        return value(bits(data, at));
    }

    public double value(long bits) {
        return switch (kind) {
            case UNSIGNED -> bits >= 0 ? (double) bits : 0x1p64 + (double) bits;
            case SIGNED -> (double) signed(bits);
            case FLOAT ->
                bytes == 8
                        ? Double.longBitsToDouble(bits)
                        : bytes == 4 ? Float.intBitsToFloat((int) bits) : halfPrecision((int) bits);
        };
    }

    /** Sign-extends raw {@code bits}, interpreting them as a two's complement integer of this size. */
    public long signed(long bits) {
        int spare = Long.SIZE - Byte.SIZE * bytes;
        return bits << spare >> spare;
    }

    private static double halfPrecision(int bits) {
        int exponent = bits >> 10 & 31;
        double size = Math.scalb((double) ((bits & 1023) + (exponent > 0 ? 1024 : 0)), Math.max(exponent, 1) - 25);
        return exponent == 31 ? Double.NaN : bits >= 1 << 15 ? -size : size;
    }
}
