package org.bundlemix.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.ReadOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that reads mixtures files and writes one result. */
abstract class MixturesCommand extends Subcommand {
    @Parameters(paramLabel = "MIXTURES", arity = "1..*", description = "Mixtures files; - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private FileFlags text;

    @Mixin
    private OutFlag out;

    @Mixin
    private FrameFlags frame;

    /** Returns the result, given the mixtures of all the files in one frame. */
    abstract Content result(MixtureSet mixtures);

    @Override
    final void run() {
        emit(
                out.file,
                result(joined(files.stream()
                        .map(file -> MixturesFile.read(file, plugins(), readOptions()))
                        .toList())));
    }

    final ReadOptions readOptions() {
        return text.options(terminal()::warn);
    }

    private MixtureSet joined(List<MixtureSet> sets) {
        MixtureSet first = sets.get(0);
        Trivialization target = frame.given() ? frame.applyTo(first.frame(), plugins()) : first.frame();
        List<String> names = sets.stream().flatMap(set -> set.names().stream()).toList();
        boolean clash = Set.copyOf(names).size() < names.size();
        List<String> qualified = new ArrayList<>();
        List<GaussianMixture> mixtures = new ArrayList<>();
        for (int f = 0; f < sets.size(); f++) {
            requireComparable(first, sets.get(f), files.get(f));
            String prefix = (Set.copyOf(files).size() < files.size()
                            ? String.valueOf(f + 1)
                            : files.get(f).toString()) + ":";
            sets.get(f).names().forEach(name -> qualified.add(prefix + name));
            sets.get(f).mixtures().forEach(mixture -> mixtures.add(mixture.inFrame(target)));
        }
        return first.withMixtures(clash ? qualified : names, mixtures);
    }

    private void requireComparable(MixtureSet first, MixtureSet other, Path file) {
        String both = files.get(0) + " and " + file;
        Spec manifold = first.frame().manifold().spec();
        if (!manifold.equals(other.frame().manifold().spec())) {
            throw new BadInputException(both + " are on different manifolds, " + manifold + " and "
                    + other.frame().manifold().spec());
        }
        if (!Arrays.equals(first.template().orElse(null), other.template().orElse(null))) {
            throw new BadInputException(both + " have different templates; fit the second with --like " + files.get(0));
        }
        if (!frame.given() && !first.frame().isSameAs(other.frame())) {
            throw new BadInputException(both + " are in different frames; fit the second with --like " + files.get(0)
                    + ", or give --frame or --reference to rewrite both in one frame");
        }
    }
}
