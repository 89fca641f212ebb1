package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class OutputPlacesTest {
    @TempDir
    Path folder;

    @Test
    void aPrivateFileStaysPrivateWhileItIsWrittenAndAfter() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        OutputFiles.write(file, out -> {
            try (Stream<Path> both = Files.list(folder)) {
                assertThat(both.toList())
                        .hasSize(2)
                        .allSatisfy(each -> assertThat(mode(each)).isEqualTo("rw-------"));
            }
            out.write("new");
        });
        assertThat(file).hasContent("new");
        assertThat(mode(file)).isEqualTo("rw-------");
    }

    @Test
    void linksOfBothKindsAreKept() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
        OutputFiles.write(link, out -> out.write("first"));
        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("target")).hasContent("first");
        OutputFiles.write(
                Files.createLink(folder.resolve("twin"), folder.resolve("target")), out -> out.write("second"));
        assertThat(folder.resolve("target")).hasContent("second");
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThatThrownBy(() -> OutputFiles.write(loop, out -> out.write("x"))).hasMessageContaining("form a loop");
    }

    private static String mode(Path file) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    }
}
