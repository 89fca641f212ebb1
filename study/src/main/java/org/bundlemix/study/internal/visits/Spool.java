package org.bundlemix.study.internal.visits;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.jspecify.annotations.Nullable;

/** Stores one value for each population: in memory up to a limit, and beyond that in a temporary file. */
public final class Spool<T extends Serializable> {
    /** The maximum total number of observations whose values are kept in memory. */
    private static final long MAX_IN_MEMORY = 1 << 20;

    private record Extent(long start, int length) {}

    private final Class<T> type;
    private final Map<Integer, T> inMemory = new HashMap<>();
    private final Map<Integer, Extent> onDisk = new HashMap<>();
    private long remainingCapacity;

    /** The temporary file, which is deleted on closing. The channel is closed when it is garbage collected. */
    private @Nullable FileChannel file;

    /**
     * Creates an empty store. If {@code held} is true, the observations are in memory anyway, so these much smaller
     * values are never written to disk.
     */
    public Spool(Class<T> type, boolean held) {
        this.type = type;
        this.remainingCapacity = held ? Long.MAX_VALUE : MAX_IN_MEMORY;
    }

    /** Stores a population's value, whose size is taken to be a few bytes times {@code observations}. */
    public synchronized void put(int population, T value, long observations) {
        remainingCapacity -= observations;
        if (remainingCapacity >= 0) {
            inMemory.put(population, value);
            return;
        }
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(value);
            }
            FileChannel channel = file();
            onDisk.put(population, new Extent(channel.size(), bytes.size()));
            bytes.writeTo(Channels.newOutputStream(channel.position(channel.size())));
        } catch (IOException e) {
            throw new BadInputException(
                    "a study of this size needs a temporary file of about 8 bytes for each observation, but the folder "
                            + System.getProperty("java.io.tmpdir") + " cannot be written to (" + e
                            + "); set the JVM property java.io.tmpdir to another folder",
                    e);
        }
    }

    public synchronized Optional<T> get(int population) {
        Extent extent = onDisk.get(population);
        if (extent == null) {
            return Optional.ofNullable(inMemory.get(population));
        }
        try {
            byte[] bytes = new byte[extent.length];
            new DataInputStream(Channels.newInputStream(file().position(extent.start))).readFully(bytes);
            return Optional.of(type.cast(new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject()));
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("the study's temporary file could not be read back", e);
        }
    }

    private FileChannel file() throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("bundlemix", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        return file;
    }
}
