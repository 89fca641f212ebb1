package org.bundlemix.formats;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.bundlemix.api.BadInputException;

/** Settles what a file leaves open. Everything is optional, and each {@code with} method returns a changed copy. */
public final class ReadOptions {
    /** What a column says about its row, when it is not a coordinate. */
    public enum Role {
        /** The population's name. */
        POPULATION,
        /** The observation's id, which joins the vertices of one shape. */
        ID,
        /** A cluster label. */
        LABEL,
        /** The observation's weight. */
        WEIGHT
    }

    private Map<Role, String> roles = Map.of();
    private List<String> columns = List.of();
    private Optional<Charset> encoding = Optional.empty();
    private Optional<Character> delimiter = Optional.empty();
    private Optional<Character> decimalMark = Optional.empty();
    private Optional<Boolean> header = Optional.empty();
    private Optional<Boolean> dayFirst = Optional.empty();
    private Consumer<String> warnings =
            warning -> System.getLogger("org.bundlemix").log(System.Logger.Level.WARNING, warning);

    private ReadOptions() {}

    /** Returns options that leave everything to the file, and that log warnings. */
    public static ReadOptions defaults() {
        return new ReadOptions();
    }

    /** Names the column that has a role, by its header or by its position from 1. */
    public ReadOptions withColumn(Role role, String column) {
        Map<Role, String> changed = new HashMap<>(roles);
        changed.put(role, column);
        return with(copy -> copy.roles = changed);
    }

    /** Names the coordinate columns, in order, by their headers or by their positions from 1. */
    public ReadOptions withCoordinates(List<String> columns) {
        return with(copy -> copy.columns = List.copyOf(columns));
    }

    /** Sets the encoding of text that has no byte-order mark. */
    public ReadOptions withEncoding(Charset encoding) {
        return with(copy -> copy.encoding = Optional.of(encoding));
    }

    /** Sets what separates a table's cells; a space stands for any run of white space. */
    public ReadOptions withDelimiter(char delimiter) {
        if ("\"\r\n".indexOf(delimiter) >= 0) {
            throw new BadInputException("a quote or a line break cannot be the delimiter");
        }
        return with(copy -> copy.delimiter = Optional.of(delimiter));
    }

    /** Sets the decimal mark, a point or a comma. */
    public ReadOptions withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new BadInputException("the decimal mark must be a point or a comma, not '" + mark + "'");
        }
        return with(copy -> copy.decimalMark = Optional.of(mark));
    }

    /** Says whether a table has a header. */
    public ReadOptions withHeader(boolean header) {
        return with(copy -> copy.header = Optional.of(header));
    }

    /** Says whether a date such as 01/02/2024, which names a population, has its day first. */
    public ReadOptions withDayFirst(boolean dayFirst) {
        return with(copy -> copy.dayFirst = Optional.of(dayFirst));
    }

    /** Sets who is told what a reader assumed or left out. */
    public ReadOptions withWarnings(Consumer<String> warnings) {
        return with(copy -> copy.warnings = warnings);
    }

    Optional<String> column(Role role) {
        return Optional.ofNullable(roles.get(role));
    }

    List<String> coordinates() {
        return columns;
    }

    Optional<Charset> encoding() {
        return encoding;
    }

    Optional<Character> delimiter() {
        return delimiter;
    }

    Optional<Character> decimalMark() {
        return decimalMark;
    }

    Optional<Boolean> header() {
        return header;
    }

    Optional<Boolean> dayFirst() {
        return dayFirst;
    }

    void warn(String warning) {
        warnings.accept(warning);
    }

    private ReadOptions with(Consumer<ReadOptions> change) {
        ReadOptions copy = new ReadOptions();
        copy.roles = roles;
        copy.columns = columns;
        copy.encoding = encoding;
        copy.delimiter = delimiter;
        copy.decimalMark = decimalMark;
        copy.header = header;
        copy.dayFirst = dayFirst;
        copy.warnings = warnings;
        change.accept(copy);
        return copy;
    }
}
