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

/** One value for each population, kept for later: in memory while they are small, and then in a temporary file. */
public final class Spool<T extends Serializable> {
    /** The most observations that the values in memory are about. */
    private static final long MOST_IN_MEMORY = 1 << 20;

    private record Extent(long start, int length) {}

    private final Class<T> type;
    private final Map<Integer, T> inMemory = new HashMap<>();
    private final Map<Integer, Extent> onDisk = new HashMap<>();
    private long room;

    /** It has no name on the disk, and is closed when this is collected. */
    private @Nullable FileChannel file;

    /** Takes whether the observations are in memory, beside which these values are little. */
    public Spool(Class<T> type, boolean held) {
        this.type = type;
        this.room = held ? Long.MAX_VALUE : MOST_IN_MEMORY;
    }

    /** Keeps a value that has a few bytes for each of so many observations. */
    public synchronized void put(int population, T value, long observations) {
        room -= observations;
        if (room >= 0) {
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
                    "a study of this size needs about 8 bytes for each observation in "
                            + System.getProperty("java.io.tmpdir") + ", which cannot be written (" + e
                            + "); name another folder by the JVM's property java.io.tmpdir",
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
