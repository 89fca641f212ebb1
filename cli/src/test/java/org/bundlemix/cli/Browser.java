package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Headless Chromium. A test that needs a program is skipped where that is not on the PATH. */
final class Browser {
    private Browser() {}

    static String program(String... names) {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(directory -> Stream.of(names).map(name -> Path.of(directory, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent(), names[0] + " is not on the PATH");
        return found.orElseThrow().toString();
    }

    /** Opens a page with no error on the console, and returns what it has become. */
    static String opened(Path page, String... flags) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                program("chromium", "chromium-browser", "google-chrome"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--user-data-dir=" + Files.createTempDirectory(Path.of("target").toAbsolutePath(), "browser"),
                "--dump-dom"));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.addAll(List.of(flags));
        command.add(page.toUri().toString());
        Path dom = page.resolveSibling("dom.html");
        assertThat(run(command, dom).lines()).noneMatch(line -> line.contains("CONSOLE"));
        return Files.readString(dom);
    }

    /** Runs a program to its end, and returns what it wrote to its error stream. */
    static String run(List<String> command, Path output) throws Exception {
        Path log = output.resolveSibling("program.log");
        Process process = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(log);
    }
}
