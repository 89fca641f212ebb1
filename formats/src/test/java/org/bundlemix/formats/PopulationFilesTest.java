package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PopulationFilesTest {
    private static final ObservationShape COORDINATES = ObservationShape.of(ObservationKind.COORDINATES);

    @TempDir
    Path folder;

    private PopulationFiles unheld() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "population,label,x\nfirst,big,1\nboth,small,2\n");
        Files.writeString(folder.resolve("b.csv"), "population,label,x\nboth,tiny,3\nlast,big,4\n");
        return PopulationFiles.of(List.of(folder), COORDINATES, ReadOptions.defaults(), 0);
    }

    @Test
    void filesThatAreReadAgainGiveWhatOneReadingDoes() throws IOException {
        PopulationFiles files = unheld();
        InputFiles whole = InputFiles.read(List.of(folder), COORDINATES, ReadOptions.defaults());
        assertThat(files.areHeld()).isFalse();
        assertThat(files.digests()).isEqualTo(whole.digests());
        assertThat(IntStream.range(0, 3).mapToObj(p -> files.get(p).observations()))
                .containsExactlyElementsOf(whole.populations().stream()
                        .map(Population::observations)
                        .toList());
        assertThat(PopulationFiles.of(List.of(folder), COORDINATES, ReadOptions.defaults())
                        .areHeld())
                .isTrue();
    }

    @Test
    void aFileThatChangesBetweenVisitsIsRefused() throws IOException {
        PopulationFiles files = unheld();
        Files.writeString(folder.resolve("b.csv"), "population,label,x\nboth,tiny,30\nlast,big,4\n");
        assertThatThrownBy(() -> files.get(files.names().indexOf("last")))
                .hasMessageContainingAll("b.csv", "has changed");
    }
}
