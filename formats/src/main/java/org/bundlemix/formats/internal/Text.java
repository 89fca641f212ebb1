package org.bundlemix.formats.internal;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ReadOptions;

/**
 * An input file decoded as text. This is the only class that detects character encodings.
 *
 * @param bytes the file's contents, or the CSV text that a worksheet was converted to
 * @param commaSeparated whether the text is known to be comma-separated, as a converted worksheet is
 */
public record Text(InputFile source, byte[] bytes, Charset charset, boolean commaSeparated) {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    public static Text of(InputFile source, ReadOptions options) {
        Charset charset =
                fromByteOrderMark(source).or(options::encoding).orElseGet(() -> guessCharset(source, options));
        long line = firstUndecodableLine(source.bytes(), charset);
        if (line > 0) {
            throw source.error(
                    line,
                    Message.of(
                                    "the file is not valid ",
                                    charset.name(),
                                    " text; check that it is in a supported format")
                            .advising(", or name the encoding with ", ReadRemedies.ENCODING));
        }
        return new Text(source, source.bytes(), charset, false);
    }

    private static Optional<Charset> fromByteOrderMark(InputFile source) {
        if (source.startsWith("\u00ff\u00fe\0\0") || source.startsWith("\0\0\u00fe\u00ff")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (source.startsWith("\u00ff\u00fe") || source.startsWith("\u00fe\u00ff")) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        return source.startsWith("\u00ef\u00bb\u00bf") ? Optional.of(StandardCharsets.UTF_8) : Optional.empty();
    }

    private static Charset guessCharset(InputFile source, ReadOptions options) {
        byte[] bytes = source.bytes();
        int head = Math.min(bytes.length, 2000);
        int[] zeros = new int[2];
        for (int i = 0; i < head; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head / 4) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        if (zeros[0] + zeros[1] > 0) {
            throw source.error("the file is neither text nor in a supported binary format");
        }
        long line = firstUndecodableLine(bytes, StandardCharsets.UTF_8);
        if (line == 0) {
            return StandardCharsets.UTF_8;
        }
        String lenient = new String(bytes, 0, Math.min(bytes.length, 1 << 20), StandardCharsets.UTF_8);
        if (lenient.chars()
                        .filter(c -> c > 127)
                        .map(c -> c == '\ufffd' ? -2 : 1)
                        .sum()
                > 0) {
            throw source.error(
                    line,
                    Message.of(
                                    "the file appears to be UTF-8, but this line has a stray byte that is not valid UTF-8; fix the line")
                            .advising(", or name another encoding with ", ReadRemedies.ENCODING));
        }
        options.warn(Message.of(
                        source.name(),
                        ", line ",
                        line,
                        ": the text is not valid UTF-8, so the file was read as Windows-1252")
                .advising("; if names look wrong, specify the encoding with ", ReadRemedies.ENCODING));
        return WINDOWS_1252;
    }

    /**
     * Returns the number (from 1) of the first line that is not valid in {@code charset}, or 0 if all lines are valid.
     */
    private static long firstUndecodableLine(byte[] bytes, Charset charset) {
        var decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(1 << 14);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return result.isError()
                ? 1
                        + IntStream.range(0, in.position())
                                .filter(i -> bytes[i] == '\n')
                                .count()
                : 0;
    }

    /** Opens a reader of the text, positioned after any byte-order mark. */
    public BufferedReader open() {
        return open(share -> {});
    }

    /**
     * Opens a reader like {@link #open()}, which also passes the fraction of the bytes read so far to {@code progress}.
     */
    public BufferedReader open(DoubleConsumer progress) {
        InputStream counted = new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int from, int length) {
                progress.accept((double) pos / count);
                return super.read(into, from, length);
            }
        };
        BufferedReader reader = new BufferedReader(new InputStreamReader(counted, charset), 1 << 16);
        try {
            do {
                reader.mark(1);
            } while (reader.read() == '\ufeff');
            reader.reset();
            return reader;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns up to {@code count} non-blank lines from the start of the text. */
    public List<String> head(int count) {
        try (Stream<String> lines = open().lines()) {
            return lines.filter(line -> !line.isBlank()).limit(count).toList();
        }
    }
}
