package org.bundlemix.formats.internal.numpy;

import java.util.Map;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.internal.arrays.ArrayFormat;
import org.bundlemix.formats.internal.arrays.Variable;

/** The {@code numpy} format: NumPy arrays in .npy files and .npz archives. */
public final class NumpyFormat extends ArrayFormat {
    public NumpyFormat() {
        super("numpy", "NumPy arrays in .npy files or .npz archives", "npy", "npz");
    }

    @Override
    public boolean recognises(InputFile file) {
        return file.startsWith("\u0093NUMPY")
                || file.archive().keySet().stream().anyMatch(name -> name.endsWith(".npy"));
    }

    @Override
    public Map<String, Variable> variables(InputFile file) {
        return NumpyArrays.read(
                file, file.archive().isEmpty() ? Map.of(file.stem() + ".npy", file.bytes()) : file.archive());
    }
}
