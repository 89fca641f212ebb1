package org.bundlemix.formats.internal.fcs;

import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.formats.internal.NumberType;

/**
 * One parameter (channel) of an FCS file, and the conversion of its stored numbers to a linear scale.
 *
 * @param mask the significant bits of a stored integer
 * @param decadesPerStep for a logarithmic amplifier, the decades per unit of the stored number; otherwise 0
 * @param factor for a logarithmic amplifier, the linear value of a stored 0; otherwise 1 / gain
 * @param range the range of the stored numbers ($PnR), or 0 if the file gives none
 * @param isClock whether the file declares the channel to be a time, an index or a classification
 */
record Channel(
        String name,
        String marker,
        NumberType type,
        long mask,
        double decadesPerStep,
        double factor,
        double range,
        boolean isClock) {
    private static final int MAX_CHANNELS = 10_000;

    /** The prefix that FlowJo and other programs add to the name of a compensated channel. */
    private static final Pattern COMPENSATED = Pattern.compile("(?i)^(FJ)?Comp[-_]");

    /**
     * The channels in which a mass cytometer describes each pulse. On other instruments, Width is a real measurement.
     */
    private static final Pattern PULSE_PARAMETER =
            Pattern.compile("(?i)(event|cell)_length|center|offset|width|residual");

    static List<Channel> all(DataSet set) {
        long count = set.count("$PAR").orElse(0L);
        return IntStream.rangeClosed(
                        1,
                        Checks.between(
                                "the number of channels (FCS keyword $PAR)",
                                (int) Math.min(count, MAX_CHANNELS + 1),
                                1,
                                MAX_CHANNELS))
                .mapToObj(n -> of(set, "$P" + n))
                .toList();
    }

    /**
     * Returns the index of the channel that {@code given} refers to, trying it as a name, a marker, a name without its
     * "Comp-" prefix, and finally a position from 1.
     */
    static int named(String given, List<Channel> channels) {
        String wanted = given.strip();
        for (Function<Channel, String> key : List.<Function<Channel, String>>of(
                Channel::name,
                Channel::marker,
                channel -> COMPENSATED.matcher(channel.name).replaceFirst(""))) {
            int[] found = IntStream.range(0, channels.size())
                    .filter(c -> key.apply(channels.get(c)).equalsIgnoreCase(wanted))
                    .toArray();
            if (found.length > 1) {
                throw new BadInputException("channels " + (found[0] + 1) + " and " + (found[1] + 1) + " both match '"
                        + wanted + "'; select the channel by a unique name or by its position");
            }
            if (found.length == 1) {
                return found[0];
            }
        }
        if (wanted.matches("[1-9]\\d{0,4}") && Integer.parseInt(wanted) <= channels.size()) {
            return Integer.parseInt(wanted) - 1;
        }
        throw new BadInputException("there is no channel or marker '" + wanted + "'; the channels are "
                + channels.stream().map(Channel::title).collect(Collectors.joining(", ")));
    }

    private static Channel of(DataSet set, String prefix) {
        NumberType type = type(set, prefix);
        double range = first(set.numbers(prefix + "R"), 0);
        double[] amplifier = set.numbers(prefix + "E");
        // Floats are always stored on a linear scale, whatever $PnE says.
        double decades = type.kind() == NumberType.Kind.FLOAT ? 0 : first(amplifier, 0);
        double gain = first(set.numbers(prefix + "G"), 1);
        if (decades > 0 && range <= 0) {
            throw new BadInputException(
                    "the FCS keyword " + prefix + "E declares a logarithmic channel, but the keyword " + prefix
                            + "R gives no range, so the channel cannot be converted to a linear scale");
        }
        // Bits above the range (rounded up to a power of two) may hold anything, so they are masked out.
        long mask = type.kind() == NumberType.Kind.FLOAT || range < 2 || range > 0x1p62
                ? -1
                : 2 * Long.highestOneBit((long) Math.ceil(range) - 1) - 1;
        // Old software writes 0 as the linear value of a stored 0, which the standard says to read as 1.
        double valueAtZero = amplifier.length > 1 && amplifier[1] > 0 ? amplifier[1] : 1;
        return new Channel(
                set.text(prefix + "N").orElse(prefix.substring(1)),
                set.text(prefix + "S").orElse(""),
                type,
                mask,
                decades > 0 ? decades / range : 0,
                decades > 0 ? valueAtZero : gain > 0 ? 1 / gain : 1,
                range,
                set.text(prefix + "TYPE")
                        .filter(kind -> kind.matches("(?i)time|index|classification"))
                        .isPresent());
    }

    private static NumberType type(DataSet set, String prefix) {
        String kind = set.text(prefix + "DATATYPE")
                .orElseGet(() -> set.required("$DATATYPE"))
                .toUpperCase(Locale.ROOT);
        String bits = set.required(prefix + "B");
        boolean fits =
                switch (kind) {
                    case "I" -> bits.matches("0*(8|16|24|32|40|48|56|64)");
                    case "F" -> bits.matches("0*32");
                    case "D" -> bits.matches("0*64");
                    default -> false;
                };
        if (!fits) {
            throw new BadInputException(
                    "FCS data of type " + kind + " with " + bits + " bits per value (keyword " + prefix
                            + "B) are not supported. Values must be floats, or integers that fill a whole number of bytes; export the file as FCS 3.0 or 3.1");
        }
        String order = set.required("$BYTEORD").replace(" ", "");
        if (!"1,2,3,4,5,6,7,8".startsWith(order) && !"8,7,6,5,4,3,2,1".endsWith(order)) {
            throw new BadInputException(
                    "the byte order " + order + " ($BYTEORD) is not supported; export the file as FCS 3.1");
        }
        return new NumberType(
                kind.equals("I") ? NumberType.Kind.UNSIGNED : NumberType.Kind.FLOAT,
                Integer.parseInt(bits) / Byte.SIZE,
                order.startsWith("1") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    private static double first(double[] values, double absent) {
        return values.length == 0 ? absent : values[0];
    }

    double read(byte[] data, int at) {
        double stored = type.value(type.bits(data, at) & mask);
        return factor * (decadesPerStep == 0 ? stored : Math.pow(10, decadesPerStep * stored));
    }

    boolean isLinearFloat() {
        return type.kind() == NumberType.Kind.FLOAT && type.bytes() == Float.BYTES && decadesPerStep == 0;
    }

    /** Returns the channel's name for messages and the report, followed by its marker if that is different. */
    String title() {
        return marker.isEmpty() || marker.equalsIgnoreCase(name) ? name : name + " (" + marker + ")";
    }

    /**
     * Returns whether this channel is a time, an event counter or a mass cytometer's pulse parameter, rather than a
     * measurement of the cell.
     */
    boolean isAcquisitionParameter(List<Channel> all) {
        return isClock
                || name.matches("(?i)time([ _]?[lm]sw)?|hdr-(t|ce|se|v)|event ?(#|number|count)")
                || (PULSE_PARAMETER.matcher(name).matches()
                        && all.stream().anyMatch(other -> other.name.matches("(?i)(event|cell)_length|residual")));
    }

    boolean isCompensated() {
        return COMPENSATED.matcher(name).find();
    }

    /** Returns whether the number stored at byte offset {@code at} is at the top of the detector's range. */
    boolean isSaturated(byte[] data, int at) {
        double stored = type.value(type.bits(data, at) & mask);
        return range > 2 && stored >= range - 1 && stored <= range;
    }

    /**
     * Returns whether the number at byte offset {@code at} has a magnitude that an instrument could produce. Bytes read
     * at a misaligned offset usually do not.
     */
    boolean isPlausible(byte[] data, int at) {
        double size = Math.abs(type.value(type.bits(data, at)));
        return type.kind() == NumberType.Kind.FLOAT ? size == 0 || (size > 1e-9 && size < 1e12) : size <= range;
    }
}
