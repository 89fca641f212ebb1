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
                    "The input column that says which population each observation belongs to. Give its name, or its position counted from 1. Several columns, as in A,B, are combined.")
    private @Nullable String population;

    @Option(
            names = "--period",
            paramLabel = "UNIT",
            order = OptionGroups.TABLES + 3,
            description =
                    "Group the observations into one population for each day, week, month or year, using an input column of dates.")
    private ReadOptions.@Nullable Period period;

    @Option(
            names = "--by-folder",
            order = OptionGroups.TABLES + 4,
            description = "Make one population from each input folder, instead of one from each file.")
    private boolean byFolder;

    @Option(
            names = "--order-column",
            paramLabel = "COL",
            order = OptionGroups.TABLES + 8,
            description = "The input column that gives the order of the vertices within each shape.")
    private @Nullable String order;

    @Mixin
    private ReadingChoices choices;

    @Option(
            names = "--id-column",
            paramLabel = "COL",
            order = OptionGroups.TABLES + 5,
            description = "The input column that holds each observation's identifier.")
    private @Nullable String id;

    @Option(
            names = "--label-column",
            paramLabel = "COL",
            order = OptionGroups.TABLES + 6,
            description = "The input column that holds each observation's cluster label.")
    private @Nullable String label;

    @Option(
            names = "--weight-column",
            paramLabel = "COL",
            order = OptionGroups.TABLES + 7,
            description =
                    "The input column that holds each observation's weight. Give the word none to read a column named 'weight' as an ordinary column.")
    private @Nullable String weight;

    @Option(
            names = "--columns",
            paramLabel = "COL",
            split = ",",
            order = OptionGroups.TABLES + 1,
            description =
                    "The input columns or FCS channels to use as coordinates, in order (default: every column that has no other role).")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--layout",
            paramLabel = "HOW",
            order = OptionGroups.TABLES + 11,
            description =
                    "Whether the observations are the rows or the columns of an array or table. HOW is rows, columns, rows-xxyy or columns-xxyy, where xxyy means that all x coordinates come before all y coordinates.")
    private @Nullable String layout;

    @Option(
            names = "--image",
            paramLabel = "labels|grey",
            order = OptionGroups.IMAGES + 3,
            description =
                    "Whether input images are label masks or grey-level images. By default, this is detected for each image.")
    private ReadOptions.@Nullable ImageKind image;

    @Option(
            names = "--threshold",
            paramLabel = "LEVEL",
            order = OptionGroups.IMAGES + 4,
            description =
                    "The grey level that separates objects from the background of an image. The default, otsu, chooses the level by Otsu's method.")
    private @Nullable String threshold;

    @Option(
            names = "--objects",
            paramLabel = "light|dark",
            order = OptionGroups.IMAGES + 5,
            description =
                    "Whether the objects in an image are lighter or darker than the threshold. By default, the image's border is taken as background, and the objects are on the other side of the threshold.")
    private @Nullable Shade objects;

    @Option(
            names = "--min-area",
            paramLabel = "N",
            order = OptionGroups.IMAGES + 6,
            description = "Ignore any object in an image that has fewer than N pixels (default: 20).")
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
