package org.bundlemix.formats.internal.tps;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.Text;

/** The {@code tps} format: landmarks, curves and outlines in the TPS files of tpsDig and geomorph. */
public final class TpsFormat extends BuiltInFormat {
    private static final Pattern FIRST_KEYWORD = Pattern.compile("(?i)[\\s\\x80-\\xff]*LM3?\\s*=\\s*\\d+\\s*");
    private static final int SEARCHED_BYTES = 1 << 16;
    private static final int SEARCHED_LINES = 5;

    public TpsFormat() {
        super("tps", "Landmarks and curves from tpsDig and geomorph", Evidence.KEYWORDS, "tps");
    }

    /**
     * Looks for the LM= keyword. The keyword is ASCII, so it can be found in any encoding once the zero bytes of UTF-16
     * and UTF-32 are removed.
     */
    @Override
    public boolean recognises(InputFile file) {
        return new String(file.bytes(), 0, Math.min(file.bytes().length, SEARCHED_BYTES), StandardCharsets.ISO_8859_1)
                .replace("\0", "")
                .lines()
                .filter(line -> !line.isBlank())
                .limit(SEARCHED_LINES)
                .anyMatch(line -> FIRST_KEYWORD.matcher(line).matches());
    }

    @Override
    public void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        requireKind(file, shape.kind().isPlanar(), "TPS files");
        new TpsReader(file, options, sink).read(TpsParser.parse(Text.of(file, options)), shape);
    }
}
