package org.bundlemix.study.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Labelling;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Remedies;
import org.jspecify.annotations.Nullable;

/** The labels of all populations, kept until they are written: in memory while they are few, and then in a temporary file. */
public final class LabelSpool {
    private static final long MOST_IN_MEMORY = 1 << 20;

    private record Extent(long start, int length) {}

    private final int count;
    private final Map<Integer, Labelling> inMemory = new HashMap<>();
    private final Map<Integer, Extent> onDisk = new HashMap<>();
    private long room;

    /** It has no name on the disk, and is closed when this is collected. */
    private @Nullable FileChannel file;

    /** Takes the number of populations, and whether their observations are in memory, beside which the labels are little. */
    public LabelSpool(int count, boolean held) {
        this.count = count;
        this.room = held ? Long.MAX_VALUE : MOST_IN_MEMORY;
    }

    public synchronized void put(int population, Labelling labelling) {
        room -= labelling.ids().size();
        if (room >= 0) {
            inMemory.put(population, labelling);
            return;
        }
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(labelling);
            }
            FileChannel channel = file();
            onDisk.put(population, new Extent(channel.size(), bytes.size()));
            bytes.writeTo(Channels.newOutputStream(channel.position(channel.size())));
        } catch (IOException e) {
            throw new BadInputException(
                    Message.of("the labels cannot be kept in ", System.getProperty("java.io.tmpdir"), ": ", e)
                            .advising("; ", Remedies.NO_LABELS, " keeps none"),
                    e);
        }
    }

    /** Returns a list that reads one population's labels at a time. */
    public List<Labelling> all() {
        return ComputedList.of(count, this::get);
    }

    private synchronized Labelling get(int population) {
        Extent extent = onDisk.get(population);
        if (extent == null) {
            return Objects.requireNonNull(inMemory.get(population));
        }
        try {
            byte[] bytes =
                    Channels.newInputStream(file().position(extent.start)).readNBytes(extent.length);
            return (Labelling) new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("the labels could not be read back from their temporary file", e);
        }
    }

    private FileChannel file() throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("bundlemix-labels", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        return file;
    }
}
