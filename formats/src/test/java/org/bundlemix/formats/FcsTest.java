package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Expected values follow from the standard's formulas for $PnE, $PnG, $PnR and $SPILLOVER. */
class FcsTest {
    private static final String FLOATS =
            "$DATATYPE/F/$PAR/3/$P1N/FL1-A/$P1S/CD4//CD8/$P1B/32/$P2N/Time/$P2B/32/$P2S//$P3N/FL2-A/$P3B/32/$P3G/4"
                    + "/$SPILLOVER/2,FL2-A,FL1-A,1,0.5,0.25,1/$TOT/2/";

    private Inputs inputs;

    @BeforeEach
    void start(@TempDir Path folder) {
        inputs = new Inputs(folder);
    }

    /** Version 2.0 has the place of its data in the header, and the later ones here only among the keywords. */
    static byte[] file(String version, String keywords, byte[] data) {
        boolean old = version.equals("2.0");
        int start = 58 + keywords.length() + (old ? 1 : 39);
        int end = start + data.length - 1;
        String text = "/" + keywords + (old ? "" : "$BEGINDATA/%08d/$ENDDATA/%08d/".formatted(start, end));
        String header =
                "FCS%s    %8d%8d%8d%8d%8d%8d".formatted(version, 58, start - 1, old ? start : 0, old ? end : 0, 0, 0);
        return ByteBuffer.allocate(end + 1)
                .put((header + text).getBytes(StandardCharsets.US_ASCII))
                .put(data)
                .array();
    }

    static byte[] floats(ByteOrder order) {
        ByteBuffer data = ByteBuffer.allocate(24).order(order);
        data.asFloatBuffer().put(new float[] {12, 0, 26, -1.5f, 1, 8});
        return file(
                "3.1", FLOATS + "$BYTEORD/" + (order == ByteOrder.BIG_ENDIAN ? "4,3,2,1/" : "1,2,3,4/"), data.array());
    }

    static byte[] integers() {
        return file(
                "2.0",
                "$DATATYPE/I/$BYTEORD/2,1/$MODE/L/$PAR/3/$P1B/16/$P1R/1024/$P1E/4,0/$P2B/8/$P2R/256/$P2E/2,0.1/$P3B/24/$P3R/100000/",
                new byte[] {(byte) 0x82, 0, (byte) 128, 1, 0, 2, 0, 0, 0, (byte) 0xfe, 0, 7});
    }

    private String shown(byte[] file, ReadOptions options) {
        return Inputs.shown(Inputs.read(inputs.file("a.fcs", file), ObservationKind.COORDINATES, options));
    }

    @Test
    void floatsAreReadInBothOrdersWithoutTheTimeAndOverTheirGain() {
        assertThat(shown(floats(ByteOrder.BIG_ENDIAN), inputs.options)).isEqualTo("a: 12 6.5 | -1.5 2");
        assertThat(shown(floats(ByteOrder.LITTLE_ENDIAN), inputs.options)).isEqualTo("a: 12 6.5 | -1.5 2");
        assertThat(inputs.warnings).isEmpty();
    }

    @Test
    void integersAreMaskedAndTakenOffTheirLogarithmicScale() {
        assertThat(shown(integers(), inputs.options)).isEqualTo("a: 100 1 65538 | 1 0.1 7");
    }

    @Test
    void channelsAreChosenByNameOrMarker() {
        byte[] file = floats(ByteOrder.BIG_ENDIAN);
        assertThat(shown(file, inputs.options.withCoordinates(List.of("time", "CD4/CD8"))))
                .isEqualTo("a: 0 12 | 1 -1.5");
        assertThatThrownBy(() -> shown(file, inputs.options.withCoordinates(List.of("CD3"))))
                .hasMessageContainingAll("a.fcs", "'CD3'", "FL1-A (CD4/CD8)");
    }

    /** Amounts of 10 and 4 in FL1 and FL2 give 10 + 0.5 · 4 and 4 + 0.25 · 10. */
    @Test
    void compensationUndoesTheSpill() {
        assertThat(shown(floats(ByteOrder.BIG_ENDIAN), inputs.options.withCompensation(true)))
                .startsWith("a: 10 4 |");
        assertThatThrownBy(() -> shown(integers(), inputs.options.withCompensation(true)))
                .hasMessageContaining("has none");
    }

    @Test
    void aFileThatIsCutShortIsRefused() {
        byte[] file = floats(ByteOrder.BIG_ENDIAN);
        assertThatThrownBy(() -> shown(Arrays.copyOf(file, file.length - 4), inputs.options))
                .hasMessageContainingAll("2 events", "truncated");
    }

    @Test
    void aFolderOfThemLeavesItsSheetOut() {
        inputs.file("a.fcs", integers());
        inputs.file("b.fcs", integers());
        Path folder = inputs.file("doses.csv", "file,dose\na,1\nb,2\n").getParent();
        assertThat(inputs.read(folder, ObservationKind.COORDINATES))
                .extracting(Population::name)
                .containsExactly("a", "b");
        assertThat(inputs.warnings).singleElement().asString().contains("left out", "doses.csv");
    }
}
