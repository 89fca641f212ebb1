package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reports of awkward studies, as a browser lays them out and as another renderer draws their figures. */
class LegibilityTest {
    /** The levels are not in the order of the rows, and one has a long name. */
    private static final List<String> LEVELS =
            List.of("wild type, fed on the standard chow diet", "knock-out", "WWW 対照");

    @TempDir
    static Path folder;

    private static final List<String> REPORTS = new ArrayList<>();

    @BeforeAll
    static void analyse() throws IOException {
        Run.ok("demo", "specimens", "--out", folder.resolve("fish"));
        REPORTS.add("fish/report.html");
        Random random = new Random(35);
        DoubleSupplier noise = random::nextGaussian;
        specimens("torus", "heading_deg", e -> DoubleStream.of(350 + 40 * e + 20 * noise.getAsDouble()));
        specimens(
                "sphere",
                "dec_deg,inc_deg",
                e -> DoubleStream.of(20 * e + 8 * noise.getAsDouble(), 5 + 8 * noise.getAsDouble()));
        specimens(
                "so3",
                "qw,qx,qy,qz",
                e -> Arrays.stream(Vectors.unit(new double[] {
                    1, 0.1 * e + 0.02 * noise.getAsDouble(), 0.02 * noise.getAsDouble(), 0.02 * noise.getAsDouble()
                })));
        specimens(
                "simplex",
                IntStream.range(0, 12)
                        .mapToObj(part -> "Bacteroides species " + (char) ('A' + part))
                        .collect(Collectors.joining(",")),
                e -> IntStream.range(0, 12)
                        .mapToDouble(part -> Math.exp((part == 10 ? e : 0) + 0.2 * noise.getAsDouble())));
        specimens(
                "spd",
                "Dxx,Dxy,Dxz,Dyy,Dyz,Dzz",
                e -> DoubleStream.of(1 + e, 0, 0, 1, 0, 1).map(x -> 1e-6 * (x + 0.05 * noise.getAsDouble())));

        // Many components, in a series whose populations are dates.
        StringBuilder table = new StringBuilder("population,CD20 fluorescence,pS6\n");
        for (int row = 0; row < 14 * 160; row++) {
            int day = row / 160;
            int cluster = row % (day < 7 ? 16 : 12);
            table.append("2024-03-" + (10 + day) + "," + 1e6 * (9 * (cluster % 4) + noise.getAsDouble()) + ","
                    + 1e6 * (9 * Math.floor(cluster / 4.0) + noise.getAsDouble()) + "\n");
        }
        analyse("series", table, "--manifold", "euclidean", "--estimator", "shared:k=16");
    }

    private static void specimens(String manifold, String columns, DoubleFunction<DoubleStream> values)
            throws IOException {
        StringBuilder table = new StringBuilder("id,strain,sex," + columns + "\n");
        for (int row = 0; row < 24; row++) {
            table.append("animal number " + row + ",\"" + LEVELS.get(2 - row % 3) + "\","
                            + (row % 2 == 0 ? "female," : "male,"))
                    .append(values.apply(row % 3 * (1.0 + row % 2))
                            .mapToObj(Double::toString)
                            .collect(Collectors.joining(",")))
                    .append('\n');
        }
        analyse(
                manifold,
                table,
                "--manifold",
                manifold,
                "--terms",
                "strain*sex",
                "--level",
                "strain=" + LEVELS.get(0),
                "--permutations",
                "99");
    }

    private static void analyse(String name, CharSequence table, Object... options) throws IOException {
        Path input = Files.writeString(folder.resolve(name + ".csv"), table);
        Run.ok(Stream.concat(Stream.of("analyze", input, "--out", folder.resolve(name)), Stream.of(options))
                .toArray());
        REPORTS.add(name + "/report.html");
    }

    private static String script(String name) throws IOException {
        try (InputStream in = LegibilityTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static List<String> read(List<String> reports) throws Exception {
        Files.writeString(folder.resolve("elsewhere.html"), "<p>Elsewhere</p>");
        Path page = Files.writeString(
                folder.resolve("reader.html"),
                "<!doctype html><meta charset=utf-8><body><script>const reports = ['" + String.join("','", reports)
                        + "'];\n" + script("legibility.js") + script("reader.js") + "</script>");
        String dom = Browser.opened(page, "--allow-file-access-from-files", "--virtual-time-budget=600000");
        return dom.substring(dom.indexOf("<body>") + "<body>".length(), dom.lastIndexOf("</body>"))
                .lines()
                .toList();
    }

    @Test
    void allCanBeReadWideAndNarrowAndMenusAgreeWithTheirFiguresAfterBack() throws Exception {
        assertThat(read(REPORTS)).containsExactly("read " + REPORTS.size());
    }

    @Test
    void eachFaultIsSeenInAPageThatHasIt() throws Exception {
        Files.writeString(
                folder.resolve("spoiled.html"),
                Files.readString(folder.resolve("fish/report.html"))
                        .replace("\"pageshow\"", "\"never\"")
                        .replaceFirst("font-size=\"11\"", "font-size=\"3\"")
                        .replaceFirst("font-size=\"11\"", "font-size=\"30\"")
                        .replaceFirst(
                                "(<g class=\"key\"[^>]*><circle[^>]*fill=\")[^\"]*(\"/><text[^>]*>river)", "$1red$2")
                        .replace("<h1>", "<h1 style=\"width: 500px\">"));
        assertThat(String.join("\n", read(List.of("spoiled.html"))))
                .contains(
                        "px high",
                        "is cut off",
                        "overlaps",
                        "river has two colours",
                        "at 375: the page scrolls sideways",
                        "after Back");
    }

    @Test
    void eachTabHasItsOwnTitle() throws IOException {
        assertThat(Files.readString(folder.resolve("torus/report.html")))
                .contains("<title>torus.csv: The 24 specimens differ by ");
    }

    /** The two draw letters a little differently, so they are compared in blocks of 10 by 10 pixels. */
    @Test
    void savedFiguresLookTheSameInAnotherRenderer() throws Exception {
        String renderer = Browser.program("rsvg-convert");
        Path saving = Files.writeString(
                folder.resolve("saving.html"),
                Files.readString(folder.resolve("series/report.html"))
                        .replace(
                                "</body>",
                                "<script>document.body.replaceChildren(...document.querySelectorAll('#plan-figures svg'));"
                                        + "document.querySelectorAll('svg').forEach((svg) => svg.outerHTML = new XMLSerializer().serializeToString(svg));</script></body>"));
        List<String> figures = new ArrayList<>(svgs(Browser.opened(saving)).toList());
        for (String report : REPORTS) {
            svgs(Files.readString(folder.resolve(report))).limit(2).forEach(figures::add);
        }
        assertThat(figures).hasSize(2 + 2 * REPORTS.size());

        List<BufferedImage> images = new ArrayList<>();
        StringBuilder sheet = new StringBuilder("<!doctype html><body style='margin: 0'>");
        for (String svg : figures) {
            Path file = Files.writeString(folder.resolve(images.size() + ".svg"), svg);
            assertThat(Browser.run(List.of(renderer, file.toString()), folder.resolve("other.png")))
                    .isEmpty();
            images.add(ImageIO.read(folder.resolve("other.png").toFile()));
            sheet.append("<img style='display: block' src='" + file.getFileName() + "'>");
        }
        Browser.opened(
                Files.writeString(folder.resolve("sheet.html"), sheet),
                "--hide-scrollbars",
                "--window-size=1400,"
                        + (200
                                + images.stream()
                                        .mapToInt(BufferedImage::getHeight)
                                        .sum()),
                "--screenshot=" + folder.resolve("browser.png"));
        BufferedImage browser = ImageIO.read(folder.resolve("browser.png").toFile());
        int top = 0;
        for (BufferedImage image : images) {
            double[] own = blocks(image);
            double[] seen = blocks(browser.getSubimage(0, top, image.getWidth(), image.getHeight()));
            assertThat(Vectors.norm(Vectors.sum(own, -1, seen)) / Vectors.norm(seen))
                    .as("figure " + images.indexOf(image))
                    .isLessThan(0.25);
            top += image.getHeight();
        }
    }

    private static Stream<String> svgs(String page) {
        return Pattern.compile("(?s)<svg xmlns.*?</svg>")
                .matcher(page)
                .results()
                .map(MatchResult::group);
    }

    /** Returns the ink in each block and channel. */
    private static double[] blocks(BufferedImage image) {
        int across = image.getWidth() / 10 + 1;
        double[] ink = new double[3 * across * (image.getHeight() / 10 + 1)];
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                for (int channel = 0; channel < 3; channel++) {
                    ink[3 * (y / 10 * across + x / 10) + channel] +=
                            255 - ((image.getRGB(x, y) >> (8 * channel)) & 255);
                }
            }
        }
        return ink;
    }
}
