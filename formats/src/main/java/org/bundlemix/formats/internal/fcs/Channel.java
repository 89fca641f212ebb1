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
 * One parameter of an FCS file, and how its stored numbers become values on a linear scale.
 *
 * @param mask the bits of a stored integer that count
 * @param decadesEach for a logarithmic amplifier, the decades of one step of the stored number, and else zero
 * @param factor the value of a stored zero on such an amplifier, and else one over the gain
 * @param range of the stored numbers; 0 if it is not given
 * @param isClock whether the file says that it is a time or an index
 */
record Channel(
        String name,
        String marker,
        NumberType type,
        long mask,
        double decadesEach,
        double factor,
        double range,
        boolean isClock) {
    private static final int MOST = 10_000;

    /** How FlowJo and others name a channel that they have compensated. */
    private static final Pattern COMPENSATED = Pattern.compile("(?i)^(FJ)?Comp[-_]");

    /** A mass cytometer describes each pulse by these. Other instruments have a Width that is a measurement. */
    private static final Pattern OF_A_PULSE = Pattern.compile("(?i)(event|cell)_length|center|offset|width|residual");

    static List<Channel> all(DataSet set) {
        long count = set.count("$PAR").orElse(0L);
        return IntStream.rangeClosed(
                        1, Checks.between("$PAR, the number of channels,", (int) Math.min(count, MOST + 1), 1, MOST))
                .mapToObj(n -> of(set, "$P" + n))
                .toList();
    }

    /** Returns the index of the channel with a name, or else with that marker, or else at that position from 1. */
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
                throw new BadInputException("channels " + (found[0] + 1) + " and " + (found[1] + 1) + " are both '"
                        + wanted + "'; give a name or a position");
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
        // Floats are stored on a linear scale, whatever the keyword says.
        double decades = type.kind() == NumberType.Kind.FLOAT ? 0 : first(amplifier, 0);
        double gain = first(set.numbers(prefix + "G"), 1);
        if (decades > 0 && range <= 0) {
            throw new BadInputException(
                    prefix + "E says that the channel is logarithmic, and " + prefix + "R gives no range");
        }
        // The bits above the range, rounded up to a power of two, may hold anything.
        long mask = type.kind() == NumberType.Kind.FLOAT || range < 2 || range > 0x1p62
                ? -1
                : 2 * Long.highestOneBit((long) Math.ceil(range) - 1) - 1;
        // Old writers give 0 for the value of a stored zero, which the standard says to read as 1.
        double least = amplifier.length > 1 && amplifier[1] > 0 ? amplifier[1] : 1;
        return new Channel(
                set.text(prefix + "N").orElse(prefix.substring(1)),
                set.text(prefix + "S").orElse(""),
                type,
                mask,
                decades > 0 ? decades / range : 0,
                decades > 0 ? least : gain > 0 ? 1 / gain : 1,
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
            throw new BadInputException("data of type " + kind + " with " + prefix + "B " + bits
                    + " are not read, but only integers in whole bytes and floats; export it as FCS 3.0 or 3.1");
        }
        String order = set.required("$BYTEORD").replace(" ", "");
        if (!"1,2,3,4,5,6,7,8".startsWith(order) && !"8,7,6,5,4,3,2,1".endsWith(order)) {
            throw new BadInputException("the byte order " + order + " is not read; export it as FCS 3.1");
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
        return factor * (decadesEach == 0 ? stored : Math.pow(10, decadesEach * stored));
    }

    boolean isLinearFloat() {
        return type.kind() == NumberType.Kind.FLOAT && type.bytes() == Float.BYTES && decadesEach == 0;
    }

    /** Returns what messages and the report call it. */
    String title() {
        return marker.isEmpty() || marker.equalsIgnoreCase(name) ? name : name + " (" + marker + ")";
    }

    /** Returns whether it is the time or the number of an event, or only describes the pulse of a mass cytometer. */
    boolean isBookkeeping(List<Channel> all) {
        return isClock
                || name.matches("(?i)time([ _]?[lm]sw)?|hdr-(t|ce|se|v)|event ?(#|number|count)")
                || (OF_A_PULSE.matcher(name).matches()
                        && all.stream().anyMatch(other -> other.name.matches("(?i)(event|cell)_length|residual")));
    }

    boolean isCompensated() {
        return COMPENSATED.matcher(name).find();
    }

    /** Returns whether the number that is stored at a place is the detector's last. */
    boolean isSaturated(byte[] data, int at) {
        double stored = type.value(type.bits(data, at) & mask);
        return range > 2 && stored >= range - 1 && stored <= range;
    }

    /** Returns whether a stored number is one that an instrument gives, and not a cut through two of those. */
    boolean isPlausible(byte[] data, int at) {
        double size = Math.abs(type.value(type.bits(data, at)));
        return type.kind() == NumberType.Kind.FLOAT ? size == 0 || (size > 1e-9 && size < 1e12) : size <= range;
    }
}
