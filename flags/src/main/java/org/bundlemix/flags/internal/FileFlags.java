package org.bundlemix.flags.internal;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that control how any input file is parsed, such as its encoding and delimiter. */
public class FileFlags {
    enum Decimal {
        POINT,
        COMMA
    }

    enum Answer {
        YES,
        NO
    }

    enum Dates {
        DMY,
        MDY
    }

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = OptionGroups.TABLES + 17,
            description = "The character encoding of text files that are not Unicode.")
    private @Nullable Charset encoding;

    @Option(
            names = "--delimiter",
            paramLabel = "C",
            order = OptionGroups.TABLES + 14,
            description =
                    "The separator between the cells of an input table: a single character, or the word tab or space.")
    private @Nullable String delimiter;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            order = OptionGroups.TABLES + 15,
            description = "The decimal mark of the numbers in input tables.")
    private @Nullable Decimal decimal;

    @Option(
            names = "--header",
            paramLabel = "yes|no",
            order = OptionGroups.TABLES + 13,
            description = "Whether the first row of an input table holds the column names.")
    private @Nullable Answer header;

    @Option(
            names = "--dates",
            paramLabel = "dmy|mdy",
            order = OptionGroups.TABLES + 16,
            description = "Whether the day (dmy) or the month (mdy) comes first, when populations are named by dates.")
    private @Nullable Dates dates;

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            split = ",",
            order = OptionGroups.TABLES + 12,
            description =
                    "The names of the arrays, worksheets or FCS data sets to read from each input file. Give '*' to read all of them.")
    private List<String> variables = new ArrayList<>();

    public ReadOptions options(Consumer<Message> warnings) {
        ReadOptions options = ReadOptions.defaults().withMessages(warnings).withVariables(variables);
        options = encoding == null ? options : options.withEncoding(encoding);
        options = delimiter == null ? options : options.withDelimiter(character(delimiter));
        options = decimal == null ? options : options.withDecimalMark(decimal == Decimal.POINT ? '.' : ',');
        options = header == null ? options : options.withHeader(header == Answer.YES);
        return dates == null ? options : options.withDayFirst(dates == Dates.DMY);
    }

    private static char character(String name) {
        String text = Map.of("tab", "\t", "\\t", "\t", "space", " ").getOrDefault(name, name);
        if (text.length() != 1) {
            throw new BadInputException(
                    "--delimiter takes one character, or the word 'tab' or 'space', not '" + name + "'");
        }
        return text.charAt(0);
    }
}
