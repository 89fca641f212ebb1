package org.bundlemix.formats.internal.arrays;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;

/** A variable stored in a NumPy or MATLAB file. */
public sealed interface Variable {
    /** Returns the variable's kind and size as a phrase for messages, such as "4 x 3 array". */
    String describe();

    /**
     * An array of real numbers.
     *
     * @param values the entries in row-major order (the last index varies fastest)
     * @param matlab whether the array comes from MATLAB, where observations are conventionally stacked along the last
     *     axis
     */
    record Numeric(int[] shape, double[] values, boolean matlab) implements Variable {
        /**
         * Returns the array whose entries are {@code values} in column-major order (the first index varies fastest).
         */
        public static Numeric columnMajor(int[] shape, double[] values, boolean matlab) {
            int[] backwards = IntStream.range(0, shape.length)
                    .map(axis -> shape.length - 1 - axis)
                    .toArray();
            return new Numeric(Indices.select(shape, backwards), values, matlab).permuted(backwards);
        }

        /** Returns the array whose axis i is axis {@code order[i]} of this array. */
        public Numeric permuted(int... order) {
            int[] strides = new int[shape.length];
            for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
                strides[axis] = stride;
            }
            double[] moved = new double[values.length];
            for (int at = 0; at < moved.length; at++) {
                int from = 0;
                for (int axis = shape.length - 1, rest = at; axis >= 0; rest /= shape[order[axis--]]) {
                    from += rest % shape[order[axis]] * strides[order[axis]];
                }
                moved[at] = values[from];
            }
            return new Numeric(Indices.select(shape, order), moved, matlab);
        }

        public Numeric lastAxisFirst() {
            return permuted(IntStream.range(0, shape.length)
                    .map(axis -> (axis + shape.length - 1) % shape.length)
                    .toArray());
        }

        /** Returns the flattened sub-array at each index of the first axis. */
        public List<double[]> rows() {
            return List.of(Matrices.rows(values, values.length / shape[0]));
        }

        /** Returns the sub-array at each index of the first axis. */
        public List<Variable> slices() {
            return rows().stream()
                    .<Variable>map(row -> new Numeric(Arrays.copyOfRange(shape, 1, shape.length), row, matlab))
                    .toList();
        }

        @Override
        public String describe() {
            return Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" x ", "", " array"));
        }
    }

    /** A MATLAB cell array, with its cells in MATLAB's linear (column-major) order. */
    record Cells(List<Variable> items) implements Variable {
        @Override
        public String describe() {
            return Texts.counted(items.size(), "cell");
        }
    }

    /** A variable that cannot hold observations, such as text, a scalar or a complex array. */
    record Other(String describe) implements Variable {}
}
