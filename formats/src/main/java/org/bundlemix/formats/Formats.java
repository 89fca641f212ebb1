package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.bundlemix.api.ObservationKind;

/** Tells a file's format from its first bytes, and hands it to its reader. */
final class Formats {
    private static final Pattern LISTED = Pattern.compile("(?i)[^.].*\\.(csv|tsv|txt|dat)(\\.gz)?");

    private Formats() {}

    /** Returns whether a file in a folder is read with it. */
    static boolean isListed(Path file) {
        return LISTED.matcher(String.valueOf(file.getFileName())).matches();
    }

    static void read(Source source, ObservationKind kind, ReadOptions options, Gathered gathered) {
        TableReader.read(Text.of(source, options), kind, options, gathered);
    }
}
