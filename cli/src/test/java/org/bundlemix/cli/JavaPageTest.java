package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the Java code of the manual and of the packages' Javadoc, and checks the manual's map of the API. */
class JavaPageTest {
    @Test
    void theSnippetsPrintWhatTheySay(@TempDir Path folder) throws Exception {
        List<String> snippets = snippets("docs/how-to/java.md");
        String body = String.join("", snippets.subList(1, snippets.size())).replace("\"out/", "\"" + folder + "/");
        assertThat(printed(snippets.get(0), body, folder))
                .isNotEmpty()
                .containsExactlyElementsOf(Pattern.compile("// prints (.*)")
                        .matcher(body)
                        .results()
                        .map(found -> found.group(1))
                        .toList());
    }

    @Test
    void theHarderGeometriesObeyTheLaws(@TempDir Path folder) throws Exception {
        String body = """
        var all = new ArrayList<>(org.bundlemix.testkit.Laws.of(new Ball(), new Ball().claims(), org.bundlemix.testkit.Edition.THIRD));
        all.addAll(org.bundlemix.testkit.Laws.of(new Lines(new Ball()), new Lines(new Ball()).claims(), org.bundlemix.testkit.Edition.THIRD));
        all.addAll(org.bundlemix.testkit.Laws.of(new Compass(new Ball(), new double[] {1, 0, 0}), org.bundlemix.testkit.Edition.THIRD));
        all.forEach(law -> { law.check(); System.out.println(law.name()); });
        """;
        assertThat(printed(String.join("", snippets("docs/how-to/geometries.md")), body, folder))
                .contains("equivalent observations are one point", "the frame is continuous");
    }

    /** Spark is not on this class path, so its example is left out. */
    @Test
    void eachPublicPackageHasAnExampleThatRuns(@TempDir Path folder) throws Exception {
        StringBuilder imports =
                new StringBuilder("import java.nio.charset.*; import java.nio.file.Path; import java.util.*;\n");
        StringBuilder body = new StringBuilder();
        for (Path file : publicSources()) {
            if (file.endsWith("package-info.java") && !file.startsWith(Run.ROOT.resolve("spark"))) {
                Matcher found = Pattern.compile("(?s)<pre>\\{@code(.*?)}</pre>.*package (\\S+);")
                        .matcher(Files.readString(file));
                assertThat(found.find()).as("an example in " + file).isTrue();
                imports.append("import ").append(found.group(2)).append(".*;\n");
                body.append("{")
                        .append(found.group(1).replaceAll("(?m)^ \\*", ""))
                        .append("System.out.println(\"ran\");}\n");
            }
        }
        assertThat(printed(imports.toString(), body.toString().replace("\"out/", "\"" + folder + "/"), folder))
                .hasSizeGreaterThan(15)
                .containsOnly("ran");
    }

    @Test
    void theMapOfTheApiNamesEveryPublicType() throws IOException {
        String map = Files.readString(Run.ROOT.resolve("docs/reference/java-api.md"));
        List<String> types = new ArrayList<>();
        for (Path file : publicSources()) {
            if (Pattern.compile("(?m)^public ").matcher(Files.readString(file)).find()) {
                types.add(file.getFileName().toString().replace(".java", ""));
            }
        }
        assertThat(types)
                .hasSizeGreaterThan(200)
                .filteredOn(type -> !map.contains("`" + type + "`"))
                .isEmpty();
    }

    /** Returns the source files of the libraries' packages that are not internal. */
    private static List<Path> publicSources() throws IOException {
        List<Path> sources = new ArrayList<>();
        try (Stream<Path> modules = Files.list(Run.ROOT)) {
            for (Path module : modules.filter(each -> !each.endsWith("cli") && !each.endsWith("bench"))
                    .toList()) {
                Path main = module.resolve("src/main/java");
                try (Stream<Path> files = Files.isDirectory(main) ? Files.walk(main) : Stream.empty()) {
                    files.filter(file -> main.relativize(file).toString().matches("(?!.*internal).*\\.java"))
                            .forEach(sources::add);
                }
            }
        }
        return sources;
    }

    private static List<String> snippets(String page) throws IOException {
        return Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Run.ROOT.resolve(page)))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** Compiles statements after some declarations, and runs them. */
    private List<String> printed(String declarations, String body, Path folder) throws Exception {
        Path program = Files.writeString(
                folder.resolve("Page.java"),
                declarations + "public class Page { public static void run() {\n" + body + "}}");
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        output,
                        output,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-cp",
                        System.getProperty("java.class.path"),
                        program.toString());
        assertThat(status).as(output.toString(StandardCharsets.UTF_8)).isZero();

        output.reset();
        PrintStream console = System.out;
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            System.setOut(new PrintStream(output, true, StandardCharsets.UTF_8));
            loader.loadClass("Page").getMethod("run").invoke(null);
        } finally {
            System.setOut(console);
        }
        return output.toString(StandardCharsets.UTF_8).lines().toList();
    }
}
