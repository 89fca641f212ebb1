package org.bundlemix.formats.internal.arrays;

import java.util.Map;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;

/** The base class of file formats that hold named arrays, such as NumPy's and MATLAB's. */
public abstract class ArrayFormat extends BuiltInFormat {
    protected ArrayFormat(String name, String description, String... extensions) {
        super(name, description, Evidence.MAGIC_BYTES, extensions);
    }

    /** Returns the variables of {@code file} by name, in stored order. */
    public abstract Map<String, Variable> variables(InputFile file);

    @Override
    public final void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {

        new VariableReader(file, shape, options, sink).read(variables(file));
    }
}
