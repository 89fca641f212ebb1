package org.bundlemix.formats.internal.imagej;

import java.util.Map;
import java.util.Set;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;

/** The {@code imagej} format: ImageJ selections (regions of interest), as a .roi file or a zip archive of them. */
public final class RoiFormat extends BuiltInFormat {
    public RoiFormat() {
        super(
                "imagej",
                "ImageJ selections (ROIs), as a .roi file or a zip archive of them",
                Evidence.MAGIC_BYTES,
                "roi",
                "zip");
    }

    /** Recognises a .roi file or a zip of them. A zip that also holds .npy files is left to the NumPy format. */
    @Override
    public boolean recognises(InputFile file) {
        Set<String> names = file.archive().keySet();
        return file.startsWith("Iout")
                || (names.stream().anyMatch(name -> name.matches("(?is).*\\.roi"))
                        && names.stream().noneMatch(name -> name.endsWith(".npy")));
    }

    @Override
    public void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        requireKind(file, shape.kind().isPlanar(), "ImageJ selections");
        requireDimension(file, shape, 2);

        RoiReader.read(
                file,
                file.archive().isEmpty() ? Map.of(file.stem() + ".roi", file.bytes()) : file.archive(),
                options,
                sink);
    }
}
