package org.bundlemix.flags.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that control how observations and populations are extracted from the input files. */
public final class InputFlags extends FileFlags {
    @Option(
            names = "--population-column",
            paramLabel = "COL",
            order = OptionGroups.TABLES + 2,
            description =
                    "The column that names the populations, by name or by position from 1. Several columns, as in A,B, are combined.")
    private @Nullable String population;

    @Option(
            names = "--period",
            paramLabel = "UNIT",
            order = OptionGroups.TABLES + 3,
            description = "Make one population for each day, week, month or year in a column of dates.")
    private ReadOptions.@Nullable Period period;

    @Option(
            names = "--by-folder",
            order = OptionGroups.TABLES + 4,
            description = "Make one population for each folder, instead of each file.")
    private boolean byFolder;

    @Option(
            names = "--order-column",
            paramLabel = "COL",
            order = OptionGroups.TABLES + 8,
            description = "The column that puts a shape's vertices in order.")
    private @Nullable String order;

    @Mixin
    private ReadingChoices choices;

    @Option(
            names = "--id-column",
            paramLabel = "COL",
            order = OptionGroups.TABLES + 5,
            description = "The column of ids.")
    private @Nullable String id;

    @Option(
            names = "--label-column",
            paramLabel = "COL",
            order = OptionGroups.TABLES + 6,
            description = "The column of cluster labels.")
    private @Nullable String label;

    @Option(
            names = "--weight-column",
            paramLabel = "COL",
            order = OptionGroups.TABLES + 7,
            description = "The column of observation weights. With none, a column named weight is an ordinary column.")
    private @Nullable String weight;

    @Option(
            names = "--columns",
            paramLabel = "COL",
            split = ",",
            order = OptionGroups.TABLES + 1,
            description = "The coordinate columns or FCS channels, in order (default: all the others).")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--layout",
            paramLabel = "HOW",
            order = OptionGroups.TABLES + 11,
            description =
                    "Whether the observations are the rows or the columns of an array or table: rows, columns, rows-xxyy or columns-xxyy.")
    private @Nullable String layout;

    @Option(
            names = "--image",
            paramLabel = "labels|grey",
            order = OptionGroups.IMAGES + 3,
            description = "Whether images are label masks or grey levels (default: detected in each image).")
    private ReadOptions.@Nullable ImageKind image;

    @Option(
            names = "--threshold",
            paramLabel = "LEVEL",
            order = OptionGroups.IMAGES + 4,
            description = "The grey level that separates objects from background, or otsu (the default).")
    private @Nullable String threshold;

    @Option(
            names = "--objects",
            paramLabel = "light|dark",
            order = OptionGroups.IMAGES + 5,
            description =
                    "Whether objects are lighter or darker than the threshold (default: the opposite of the image's border).")
    private @Nullable Shade objects;

    @Option(
            names = "--min-area",
            paramLabel = "N",
            order = OptionGroups.IMAGES + 6,
            description = "Drop objects with fewer pixels than this (default: 20).")
    private @Nullable Integer minArea;

    enum Shade {
        LIGHT,
        DARK
    }

    private ReadOptions withImages(ReadOptions given) {
        ReadOptions options = image == null ? given : given.withImageKind(image);
        if (threshold != null) {
            options = threshold.equalsIgnoreCase("otsu")
                    ? options.withImageKind(ReadOptions.ImageKind.GREY)
                    : options.withThreshold(Parsing.parse(threshold));
        }
        options = objects == null ? options : options.withLightObjects(objects == Shade.LIGHT);
        return minArea == null ? options : options.withMinArea(minArea);
    }

    private static ReadOptions.Layout layout(String word) {
        return Stream.of(ReadOptions.Layout.values())
                .filter(each -> Texts.word(each).equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "--layout takes rows, columns, rows-xxyy or columns-xxyy, not '" + word + "'"));
    }

    @Override
    public ReadOptions options(Consumer<Message> warnings) {
        ReadOptions options = choices.applyTo(withImages(super.options(warnings)))
                .withCoordinates(columns)
                .withByFolder(byFolder);
        options = period == null ? options : options.withPeriod(period);
        options = order == null ? options : options.withOrderColumn(order);
        options = layout == null ? options : options.withLayout(layout(layout));
        options = population == null ? options : options.withColumn(ReadOptions.Role.POPULATION, population);
        options = id == null ? options : options.withColumn(ReadOptions.Role.ID, id);
        options = label == null ? options : options.withColumn(ReadOptions.Role.LABEL, label);
        return weight == null ? options : options.withColumn(ReadOptions.Role.WEIGHT, weight);
    }

    /**
     * Returns the options for reading a sample sheet. Only the character encoding is carried over from the
     * observations' options, because the others are unlikely to apply to the sheet.
     */
    public ReadOptions sheetOptions(Consumer<Message> warnings) {
        ReadOptions options = ReadOptions.defaults().withMessages(warnings);
        return super.options(warnings).encoding().map(options::withEncoding).orElse(options);
    }
}
