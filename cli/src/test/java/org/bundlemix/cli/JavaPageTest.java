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
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the snippets of docs/java.md as one program, and checks that it prints what their comments say. */
class JavaPageTest {
    @Test
    void theSnippetsPrintWhatTheySay(@TempDir Path folder) throws Exception {
        List<String> snippets = snippets("docs/java.md");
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
        assertThat(printed(String.join("", snippets("docs/geometries.md")), body, folder))
                .contains("equivalent observations are one point", "the frame is continuous");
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
