package org.bundlemix.cli.internal.commands;

import org.bundlemix.formats.MatrixFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "pairwise", description = "Write the matrix of distances between observations.")
final class PairwiseCommand extends ManifoldCommand {
    @Mixin
    private OutFlag out;

    @Mixin
    private BatchSheetFlag batches;

    @Override
    void run() {
        Loaded loaded = batches.load(this, Need.SPECIMENS, settings -> settings);
        emit(out.file, MatrixFile.content(study(loaded.settings()).pairwise(loaded.all())));
    }
}
