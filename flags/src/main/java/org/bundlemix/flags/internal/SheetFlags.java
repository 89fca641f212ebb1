package org.bundlemix.flags.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Sheet;
import org.bundlemix.formats.DataFrame;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.RowMatching;
import org.bundlemix.formats.SheetFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name the sample sheet, and declare its factors and the order of their levels. */
public final class SheetFlags {
    @Option(
            names = "--sheet",
            paramLabel = "FILE",
            order = OptionGroups.DESIGN + 1,
            description =
                    "The sample sheet, as CSV or xlsx, with one row for each population, specimen or item. Columns of text are factors, and columns of numbers are covariates.")
    private @Nullable Path file;

    @Option(
            names = "--factor",
            paramLabel = "COL",
            split = ",",
            order = OptionGroups.DESIGN + 3,
            description = "Treat these numeric columns of the sheet as factors.")
    private List<String> factors = new ArrayList<>();

    @Option(
            names = "--level",
            paramLabel = "COL=LEVEL",
            order = OptionGroups.DESIGN + 4,
            description =
                    "Name one level of the factor in column COL. Repeat the option to put the factor's levels in order; the first level named is the reference level.")
    private List<String> levels = new ArrayList<>();

    private final List<DataFrame> handedOver = new ArrayList<>();

    /** Adds sample sheets that were passed as data frames from Python or R. */
    public void add(List<DataFrame> tables) {
        handedOver.addAll(tables);
    }

    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /**
     * Returns the table in the {@code --sheet} file and any data frames that were added, before their rows are matched
     * to the data.
     */
    public List<DataFrame> tables(ReadOptions options) {
        return Stream.concat(file().map(path -> SheetFile.table(path, options)).stream(), handedOver.stream())
                .toList();
    }

    /**
     * Returns the sample sheet with its rows matched to the items called {@code names}. {@code needed} lists the
     * columns that the caller will use.
     */
    public Sheet read(List<String> names, List<String> needed, ReadOptions options) {
        List<DataFrame> tables = tables(options);
        if (tables.isEmpty()) {
            throw missing();
        }
        return withFactors(RowMatching.of(names).sheet(tables, options.withNotedColumns(needed)));
    }

    /** Reads the {@code --sheet} file without matching its rows, for use before the names in the data are known. */
    Sheet read(ReadOptions options) {
        return withFactors(SheetFile.read(file().orElseThrow(SheetFlags::missing), options));
    }

    private static BadInputException missing() {
        return new BadInputException(
                "--sheet is needed: a table with one row for each population, or for each item of a distance matrix");
    }

    /**
     * Applies {@code --factor} and {@code --level} to a sheet. The levels that are named come first, ahead of the
     * sheet's own order.
     */
    Sheet withFactors(Sheet given) {
        Sheet sheet = given;
        for (String factor : factors) {
            sheet = sheet.asFactor(factor);
        }
        for (int i = levels.size() - 1; i >= 0; i--) {
            String[] parts = levels.get(i).split("=", 2);
            if (parts.length < 2 || !sheet.asFactor(parts[0]).cells(parts[0]).contains(parts[1])) {
                throw new BadInputException("--level takes a column and one of its levels, as in drug=none, but '"
                        + levels.get(i) + "' does not name a column and a level that occurs in it");
            }
            sheet = sheet.withLevelOrder(
                    parts[0],
                    Stream.concat(Stream.of(parts[1]), sheet.levelOrder(parts[0]).stream())
                            .distinct()
                            .toList());
        }
        return sheet;
    }

    public boolean given() {
        return file != null || !handedOver.isEmpty() || !factors.isEmpty() || !levels.isEmpty();
    }
}
