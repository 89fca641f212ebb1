import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.report.ResultFiles;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;

/** Reads a workbook and writes a report, which needs the modules that the README's example does not. Prints the version. */
public final class FilesOnTheModulePath {
    private FilesOnTheModulePath() {}

    /** Takes a workbook with a column of dates, and a folder for the results. */
    public static void main(String[] arguments) {
        List<Path> workbook = List.of(Path.of(arguments[0]));
        ReadOptions options =
                ReadOptions.defaults().withPeriod(ReadOptions.Period.MONTH).withWarnings(warning -> {});
        InputFiles input = InputFiles.read(workbook, ObservationKind.COORDINATES, options);
        Analysis analysis = Study.of(Settings.of("euclidean")).analyze(input.populations());
        RunOutput.reading(workbook).write(Path.of(arguments[1]), ResultFiles.of(analysis, input.digests(), Map.of()));
        System.out.println(ResultFiles.version());
    }
}
