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

/** Options that name a sheet, and say how its columns are taken. */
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
            description = "Repeat to put a factor's levels in order. The first is the reference level.")
    private List<String> levels = new ArrayList<>();

    private final List<DataFrame> handedOver = new ArrayList<>();

    /** Adds sheets that Python or R holds. */
    public void add(List<DataFrame> tables) {
        handedOver.addAll(tables);
    }

    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** Returns the file's table and those that were handed over, with their rows not yet matched. */
    public List<DataFrame> tables(ReadOptions options) {
        return Stream.concat(file().map(path -> SheetFile.table(path, options)).stream(), handedOver.stream())
                .toList();
    }

    /** Returns the sheet of some items. Takes the columns that are needed of it. */
    public Sheet read(List<String> names, List<String> needed, ReadOptions options) {
        List<DataFrame> tables = tables(options);
        if (tables.isEmpty()) {
            throw missing();
        }
        return withFactors(RowMatching.of(names).sheet(tables, options.withNotedColumns(needed)));
    }

    /** Returns the file's sheet, where the data's names are not known yet. */
    Sheet read(ReadOptions options) {
        return withFactors(SheetFile.read(file().orElseThrow(SheetFlags::missing), options));
    }

    private static BadInputException missing() {
        return new BadInputException("--sheet is needed: a table with one row for each population or item");
    }

    /** The levels that are named come before any order that the sheet has. */
    Sheet withFactors(Sheet given) {
        Sheet sheet = given;
        for (String factor : factors) {
            sheet = sheet.asFactor(factor);
        }
        for (int i = levels.size() - 1; i >= 0; i--) {
            String[] parts = levels.get(i).split("=", 2);
            if (parts.length < 2 || !sheet.asFactor(parts[0]).cells(parts[0]).contains(parts[1])) {
                throw new BadInputException("--level takes a column and one of its levels, as in drug=none, and '"
                        + levels.get(i) + "' is not that");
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
