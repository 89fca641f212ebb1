package org.bundlemix.formats.internal.typed;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Dates;
import org.bundlemix.api.internal.NumberedNames;
import org.bundlemix.api.internal.Parsing;

/** The cells of a column that is held. Its methods mean what those of {@link Cells} do. */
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

    /** Numbers, of which NaN is missing. */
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

    /** Words, each by its place among the levels. A negative code is missing. */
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

    /** Cells that lie anywhere in the rows of another table. */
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
