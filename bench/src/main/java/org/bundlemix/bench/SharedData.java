package org.bundlemix.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Sheet;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.SheetFile;
import org.bundlemix.study.Prepared;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;

/** Reads the third-party data sets that some tables need, from a folder beside the checkout. */
final class SharedData {
    private static final Path FOLDER = Path.of("../shared/data");

    private SharedData() {}

    /** Reads the populations in a data file. If the file is absent, prints a notice and returns empty. */
    static Optional<List<Population>> read(String name, ObservationKind kind, ReadOptions options) {
        if (!Files.exists(FOLDER.resolve(name))) {
            System.out.println("Skipped: " + name + " is not in " + FOLDER);
            return Optional.empty();
        }
        return Optional.of(InputFiles.read(List.of(FOLDER.resolve(name)), kind, options.withWarnings(warning -> {}))
                .populations());
    }

    static Sheet sheet(String name) {
        return SheetFile.read(FOLDER.resolve(name), ReadOptions.defaults());
    }

    static Optional<Prepared> video() {
        return read("nanoparticles.csv", ObservationKind.OUTLINE, ReadOptions.defaults())
                .map(Study.of(Settings.of("contour"))::prepare);
    }

    /**
     * Splits the points of {@code pool}, taken in the given {@code order}, into consecutive samples of the given {@code
     * sizes}.
     */
    static List<Sample> dealt(Sample pool, int[] order, int[] sizes) {
        List<Sample> samples = new ArrayList<>();
        for (int p = 0, from = 0; p < sizes.length; from += sizes[p++]) {
            samples.add(pool.select(Arrays.copyOfRange(order, from, from + sizes[p])));
        }
        return samples;
    }
}
