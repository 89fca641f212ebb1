package org.bundlemix.flags.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
        return sheet;
    }

    List<String> factors() {
        return factors;
    }

    public boolean given() {
        return file != null || !factors.isEmpty();
    }
}
