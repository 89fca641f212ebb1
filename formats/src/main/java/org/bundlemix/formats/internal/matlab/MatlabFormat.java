package org.bundlemix.formats.internal.matlab;

import java.util.Map;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.internal.arrays.ArrayFormat;
import org.bundlemix.formats.internal.arrays.Variable;

/** The {@code matlab} format: arrays in MAT-files of versions 5 to 7. */
public final class MatlabFormat extends ArrayFormat {
    public MatlabFormat() {
        super("matlab", "MATLAB arrays in MAT-files of versions 5 to 7", "mat");
    }

    @Override
    public boolean recognises(InputFile file) {
        return MatlabArrays.recognises(file);
    }

    @Override
    public Map<String, Variable> variables(InputFile file) {
        return MatlabArrays.read(file);
    }
}
