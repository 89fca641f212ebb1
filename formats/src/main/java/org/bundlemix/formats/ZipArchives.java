package org.bundlemix.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.formats.internal.Decoding;
import org.bundlemix.formats.internal.Limits;

/**
 * Unpacks a zip archive in memory, applying the size limit to the bytes actually produced as well as to the declared
 * sizes. Entries are found through the central directory, the only place where a zip that was written to a pipe records
 * their sizes.
 */
final class ZipArchives {
    private ZipArchives() {}

    static Map<String, byte[]> unpack(InputFile file) {
        return Decoding.guarded(file, "zip archive", () -> {
            Map<String, byte[]> entries = new LinkedHashMap<>();
            long total = 0;
            try (ZipFile zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(file.bytes()))
                    .get()) {
                for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
                    Checks.between("the number of files in an archive", entries.size(), 0, Limits.ARCHIVE_ENTRIES);
                    byte[] bytes = contents(zip, entry, total);
                    total += bytes.length;
                    if (!entry.getName().startsWith("__MACOSX/") && entries.put(entry.getName(), bytes) != null) {
                        throw new BadInputException("the zip archive holds two files named " + entry.getName());
                    }
                }
            }
            return entries;
        });
    }

    private static byte[] contents(ZipFile zip, ZipArchiveEntry entry, long soFar) throws IOException {
        if (entry.getGeneralPurposeBit().usesEncryption() || entry.getMethod() > ZipEntry.DEFLATED + 1) {
            throw new BadInputException(
                    entry.getName()
                            + " in the zip archive is password-protected or uses an unsupported compression method; unpack the archive first");
        }
        Limits.requireBytes((double) Math.max(0, entry.getSize()));
        try (InputStream stream = zip.getInputStream(entry)) {
            byte[] bytes = Limits.readAll(stream, soFar);
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            if (checksum.getValue() != entry.getCrc()) {
                throw new BadInputException(entry.getName() + " in the zip archive is damaged: its checksum is wrong");
            }
            return bytes;
        }
    }
}
