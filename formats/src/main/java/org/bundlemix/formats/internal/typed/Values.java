package org.bundlemix.formats.internal.typed;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Dates;
import org.bundlemix.api.internal.NumberedNames;
import org.bundlemix.api.internal.Parsing;

/** The cells of one in-memory column. Each method takes a row index, and has the same meaning as in {@link Cells}. */
public interface Values {
    int size();

    String text(int row);

    double number(int row);

    default boolean isMissing(int row) {
        return text(row).isEmpty();
    }

    default boolean lacksNumber(int row) {
        return isMissing(row);
    }

    default Message whyNoNumber(int row) {
        return isMissing(row) ? Message.of("missing") : Message.of("'", text(row), "', which is not a finite number");
    }

    default String day(int row) {
        return Dates.dayOf(text(row));
    }

    /** A numeric column, in which NaN is a missing value. */
    record OfNumbers(double[] values) implements Values {
        @Override
        public int size() {
            return values.length;
        }

        @Override
        public String text(int row) {
            return isMissing(row) ? "" : NumberedNames.nameOf(values[row]);
        }

        @Override
        public double number(int row) {
            return Double.isFinite(values[row]) ? values[row] : Double.NaN;
        }

        @Override
        public boolean isMissing(int row) {
            return Double.isNaN(values[row]);
        }

        @Override
        public boolean lacksNumber(int row) {
            return !Double.isFinite(values[row]);
        }
    }

    /** A text or factor column, stored as indices into {@code levels}. A negative code is a missing value. */
    record OfWords(int[] codes, List<String> levels) implements Values {
        @Override
        public int size() {
            return codes.length;
        }

        @Override
        public String text(int row) {
            return codes[row] < 0 ? "" : levels.get(codes[row]);
        }

        @Override
        public double number(int row) {
            double value = Parsing.parse(text(row));
            return Double.isFinite(value) ? value : Double.NaN;
        }
    }

    /** A column that is a view of another table's cells, such as a transposed row or a subset of rows. */
    record OfCells(int size, IntFunction<Cells> rowOf, IntUnaryOperator columnOf) implements Values {
        @Override
        public String text(int row) {
            return rowOf.apply(row).text(columnOf.applyAsInt(row));
        }

        @Override
        public double number(int row) {
            return rowOf.apply(row).number(columnOf.applyAsInt(row));
        }

        @Override
        public boolean isMissing(int row) {
            return rowOf.apply(row).isMissing(columnOf.applyAsInt(row));
        }

        @Override
        public boolean lacksNumber(int row) {
            return rowOf.apply(row).lacksNumber(columnOf.applyAsInt(row));
        }

        @Override
        public Message whyNoNumber(int row) {
            return rowOf.apply(row).whyNoNumber(columnOf.applyAsInt(row));
        }
    }
}
