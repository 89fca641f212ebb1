package org.bundlemix.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoSerializable;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.commons.io.input.ClassLoaderObjectInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a value so that it is sent by Java serialization, whichever serializer the cluster uses. Kryo would set a
 * record's fields directly, which the JVM forbids.
 */
final class Parcel<T> implements Serializable, KryoSerializable {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("serial") // The results of tasks are serializable by contract, and not by type.
    private @Nullable T value;

    Parcel(T value) {
        this.value = value;
    }

    T open() {
        return Objects.requireNonNull(value);
    }

    @Override
    public void write(Kryo kryo, Output output) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        output.writeInt(bytes.size());
        output.writeBytes(bytes.toByteArray());
    }

    @Override
    @SuppressWarnings("unchecked") // The bytes hold a T, from the method write.
    public void read(Kryo kryo, Input input) {
        try (ObjectInputStream in = new ClassLoaderObjectInputStream(
                kryo.getClassLoader(), new ByteArrayInputStream(input.readBytes(input.readInt())))) {
            value = (T) in.readObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
