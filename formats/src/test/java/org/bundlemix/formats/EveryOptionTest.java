package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No reading option is passed over in silence, whatever the format. */
class EveryOptionTest {
    private record Sample(String format, String file, ObservationShape shape) {
        Sample(String format, String file, ObservationKind kind) {
            this(format, file, ObservationShape.of(kind));
        }
    }

    /** An option, under the method that sets it. Its value is one that no reader would arrive at unaided. */
    private record Setting(String method, UnaryOperator<ReadOptions> change) {
        @Override
        public String toString() {
            return method;
        }
    }

    private static final List<Sample> SAMPLES = List.of(
            new Sample("table", "assumptions/tables/strike-dip.csv", ObservationKind.COORDINATES),
            new Sample("table", "assumptions/tables/strike-dip.csv", ObservationKind.DIRECTION),
            new Sample("table", "assumptions/tables/tracks-lonlat.csv", ObservationShape.ofCurves()),
            new Sample("xlsx", "assumptions/tables/strict.xlsx", ObservationKind.COORDINATES),
            new Sample("fcs", "assumptions/fcs/half-compensated/raw.fcs", ObservationKind.COORDINATES),
            new Sample("numpy", "points.npy", ObservationKind.COORDINATES),
            new Sample("matlab", "uncompressed.mat", ObservationKind.OUTLINE),
            new Sample("tps", "cases/tps/outline.tps", ObservationKind.OUTLINE),
            new Sample("imagej", "cases/rois/composite.roi", ObservationKind.OUTLINE),
            new Sample("png", "cases/images/quantised.png", ObservationKind.OUTLINE),
            new Sample("tiff", "assumptions/images/volume.tif", ObservationKind.OUTLINE),
            new Sample("tiff", "assumptions/images/pixels/square.tif", ObservationKind.OUTLINE),
            new Sample("slicer", "assumptions/landmarks/ras/s0.fcsv", Inputs.LANDMARKS_IN_SPACE),
            new Sample("slicer", "assumptions/landmarks/ras/s2.mrk.json", Inputs.LANDMARKS_IN_SPACE),
            new Sample("slicer", "assumptions/landmarks/slicer-table/s0.csv", Inputs.LANDMARKS_IN_SPACE),
            new Sample("nts", "two.nts", Inputs.LANDMARKS_IN_SPACE),
            new Sample("pts", "assumptions/landmarks/pts/s0.pts", Inputs.LANDMARKS_IN_SPACE));

    private static final List<Setting> SETTINGS = Stream.concat(
                    Stream.of(ReadOptions.Role.values())
                            .map(role -> new Setting("withColumn " + role, options -> options.withColumn(role, "2"))),
                    Stream.of(
                            new Setting("withUnitColumn", options -> options.withUnitColumn("2")),
                            new Setting("withOrderColumn", options -> options.withOrderColumn("2")),
                            new Setting("withPeriod", options -> options.withPeriod(ReadOptions.Period.YEAR)),
                            new Setting("withByFolder", options -> options.withByFolder(true)),
                            new Setting("withAngles", options -> options.withAngles(ReadOptions.AngleUnit.RADIANS)),
                            new Setting("withChannel", options -> options.withChannel(2)),
                            new Setting("withSlice", options -> options.withSlice(2)),
                            new Setting("withAllSlices", ReadOptions::withAllSlices),
                            new Setting("withOutline", options -> options.withOutline(2)),
                            new Setting("withStaircase", options -> options.withStaircase(true)),
                            new Setting("withCompensation", options -> options.withCompensation(true)),
                            new Setting("withCoordinates", options -> options.withCoordinates(List.of("2"))),
                            new Setting("withEncoding", options -> options.withEncoding(StandardCharsets.UTF_16BE)),
                            new Setting("withDelimiter", options -> options.withDelimiter('|')),
                            new Setting("withDecimalMark", options -> options.withDecimalMark(',')),
                            new Setting("withHeader", options -> options.withHeader(false)),
                            new Setting("withDayFirst", options -> options.withDayFirst(false)),
                            new Setting("withVariables", options -> options.withVariables(List.of("other"))),
                            new Setting("withLayout", options -> options.withLayout(ReadOptions.Layout.ROWS_XXYY)),
                            new Setting("withImageKind", options -> options.withImageKind(ReadOptions.ImageKind.GREY)),
                            new Setting("withThreshold", options -> options.withThreshold(1.5)),
                            new Setting("withLightObjects", options -> options.withLightObjects(false)),
                            new Setting("withMinArea", options -> options.withMinArea(100_000)),
                            new Setting(
                                    "with DropSaturated", options -> options.with(new FormatOptions.DropSaturated())),
                            new Setting(
                                    "with DropLandmarks",
                                    options -> options.with(new FormatOptions.DropLandmarks(Set.of(1)))),
                            new Setting(
                                    "with EulerAngles", options -> options.with(new FormatOptions.EulerAngles("zyz")))))
            .toList();

    /** These say who is told, where formats are found, or what may be passed over if it is there. */
    private static final Set<String> NOT_ABOUT_THE_INPUT = Set.of(
            "withWarnings",
            "withMessages",
            "withPlugins",
            "withSkipInvalid",
            "withNotedColumns",
            "withSheetColumns",
            "withOtherFiles");

    @Test
    void everyOptionAndEveryFormatIsTried() {
        assertThat(SETTINGS.stream().flatMap(setting -> Stream.of(setting.method.split(" "))))
                .containsAll(Stream.of(ReadOptions.class.getMethods())
                        .map(method -> method.getName())
                        .filter(name -> name.startsWith("with") && !NOT_ABOUT_THE_INPUT.contains(name))
                        .toList())
                .containsAll(Stream.of(FormatOptions.class.getClasses())
                        .map(Class::getSimpleName)
                        .toList());
        assertThat(SAMPLES.stream().map(Sample::format))
                .containsAll(ReadOptions.defaults().formats().stream()
                        .filter(BuiltInFormat.class::isInstance)
                        .map(FormatProvider::name)
                        .filter(name -> !name.equals("unread"))
                        .toList());
    }

    static List<Setting> settings() {
        return SETTINGS;
    }

    @ParameterizedTest
    @MethodSource("settings")
    void anOptionChangesWhatIsReadOrSaysThatItDoesNotApply(Setting setting) {
        assertThat(SAMPLES.stream()
                        .filter(sample -> isPassedOver(setting, sample))
                        .map(Sample::file))
                .isEmpty();
    }

    private static boolean isPassedOver(Setting setting, Sample sample) {
        List<Object> plain = read(sample, ReadOptions.defaults().withWarnings(warning -> {}));
        List<String> warnings = new ArrayList<>();
        try {
            return read(sample, setting.change.apply(ReadOptions.defaults().withWarnings(warnings::add)))
                            .equals(plain)
                    && warnings.stream().noneMatch(warning -> warning.contains("has no effect"));
        } catch (BadInputException refused) {
            return false;
        }
    }

    private static List<Object> read(Sample sample, ReadOptions options) {
        return InputFiles.read(List.of(Inputs.stored(sample.file)), sample.shape, options).populations().stream()
                .flatMap(population -> population.observations().stream()
                        .<Object>map(each -> List.of(
                                population.name(),
                                population.coordinateNames(),
                                each.id(),
                                Arrays.toString(each.values()),
                                each.weight(),
                                each.label(),
                                each.unit())))
                .toList();
    }
}
