package org.bundlemix.flags.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Sheet;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.SheetFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options that name a sheet, and say how its columns are taken. */
public final class SheetFlags {
    @Option(
            names = "--sheet",
            paramLabel = "FILE",
            order = 11,
            description =
                    "CSV or xlsx, with one row for each population, specimen or item. Words are factors, and numbers covariates.")
    private @Nullable Path file;

    @Option(
            names = "--factor",
            paramLabel = "COL",
            split = ",",
            order = 12,
            description = "Columns of the sheet whose numbers only name groups.")
    private List<String> factors = new ArrayList<>();

    @Option(
            names = "--level",
            paramLabel = "COL=LEVEL",
            order = 12,
            description = "Repeat to put a factor's levels in order. The others are compared with the first.")
    private List<String> levels = new ArrayList<>();

    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    public Sheet read(ReadOptions options) {
        if (file == null) {
            throw new BadInputException("--sheet is needed: a table with one row for each population or item");
        }
        return withFactors(SheetFile.read(file, options));
    }

    Sheet withFactors(Sheet given) {
        Sheet sheet = given;
        for (String factor : factors) {
            sheet = sheet.asFactor(factor);
        }
        for (String level : levels) {
            String[] parts = level.split("=", 2);
            if (parts.length < 2 || !sheet.asFactor(parts[0]).cells(parts[0]).contains(parts[1])) {
                throw new BadInputException("--level takes a column and one of its levels, as in drug=none, and '"
                        + level + "' is not that");
            }
            sheet = sheet.withLevelOrder(
                    parts[0],
                    Stream.concat(sheet.levelOrder(parts[0]).stream(), Stream.of(parts[1]))
                            .toList());
        }
        return sheet;
    }

    public boolean given() {
        return file != null || !factors.isEmpty() || !levels.isEmpty();
    }
}
