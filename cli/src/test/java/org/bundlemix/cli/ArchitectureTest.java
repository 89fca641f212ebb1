package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Plugins;
import org.bundlemix.cli.internal.commands.Root;
import org.bundlemix.formats.FormatProvider;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.bundlemix");

    private static final List<Set<String>> ROWS = List.of(
            Set.of("api"),
            Set.of("sphere", "spd", "lie", "product", "testkit"),
            Set.of("shape", "grassmann"),
            Set.of("estimators", "transport"),
            Set.of("inference"),
            Set.of("study", "formats"),
            Set.of("report"),
            Set.of("flags"),
            Set.of("cli"));

    private static final Pattern LITERAL = Pattern.compile("\"(?:\\\\.|[^\"\\\\\\n])*+\"");
    private static final Pattern METHOD =
            Pattern.compile("(Settings|Sheet|ReadOptions|PluginCheck|MixtureSet|EDivisive|Observation)\\.([a-z]\\w+)");

    private static final Pattern REMEDY =
            Pattern.compile("(?:Remedy\\.of|new Remedy|PROJECT = of)\\(\\s*\"([a-z-]+)\",[^;]*?\"\\)");
    private static final Set<String> GEOMETRIES = Set.of("sphere", "spd", "lie", "product", "shape", "grassmann");

    @Test
    void aModuleDependsOnlyOnRowsBelowItAndAlgorithmsKnowNoGeometry() {
        assertThat(CLASSES.size()).isGreaterThan(100);
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(dependency -> {
                            String from = module(dependency.getOriginClass());
                            String to = module(dependency.getTargetClass());
                            return !to.isEmpty()
                                    && !to.equals(from)
                                    && (row(to) >= row(from)
                                            || (GEOMETRIES.contains(to) && !GEOMETRIES.contains(from)));
                        }))
                .isEmpty();
    }

    @Test
    void noPublicSignatureMentionsAnInternalType() {
        assertThat(CLASSES.stream()
                        .filter(type -> isPublic(type) && !isInternal(type))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member ->
                                member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
                        .map(JavaMember::getFullName))
                .isEmpty();
    }

    @Test
    void geometriesUseOnlyWhatAnOutsiderCan() {
        assertThat(foreignInternals(GEOMETRIES)).isEmpty();
        assertThat(foreignInternals(Set.of("estimators")))
                .as("the search finds what it should")
                .isNotEmpty();
    }

    /** The Spark module is not on this class path, so its imports are read from its source. */
    @Test
    void theCommandsUseNoInternalsOfTheLibraryThatTheyCall() throws IOException {
        for (String module : List.of("cli", "flags", "spark")) {
            assertThat(source(module))
                    .contains("org.bundlemix.study.")
                    .doesNotContainPattern("org\\.bundlemix\\.(study|formats|report)(\\.\\w+)*\\.internal");
        }
    }

    @Test
    void theCommandsHoldNoStatisticsOrGeneratorsAndTheReportNoFixedMetric() throws IOException {
        assertThat(source("cli") + source("flags") + source("spark"))
                .doesNotContain("Randoms", "java.util.random", "PermutationTests", "Corrections");
        assertThat(source("report")).doesNotContain("MixtureWasserstein");
    }

    @Test
    void aModulesDescriptorNamesItsProvidersAndItsPublicPackages() throws IOException {
        for (String module : List.of("formats", "study", "report")) {
            Path main = Run.ROOT.resolve(module).resolve("src/main");
            String descriptor = Files.readString(main.resolve("module/module-info.java"));
            try (Stream<Path> files = Files.walk(main)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String name = main.resolve("java")
                            .relativize(file.getParent())
                            .toString()
                            .replace(File.separatorChar, '.');
                    if (file.getParent().endsWith("META-INF/services")) {
                        assertThat(descriptor)
                                .contains(Files.readAllLines(file))
                                .contains("provides " + file.getFileName());
                    } else if (file.endsWith("package-info.java") && !name.contains(".internal")) {
                        assertThat(descriptor).contains("exports " + name + ";");
                    }
                }
            }
        }
    }

    @Test
    void eachFormatHasAPackageOfItsOwn() {
        assertThat(Plugins.installed().providers(FormatProvider.class).stream()
                        .map(format -> format.getClass().getPackageName()))
                .hasSizeGreaterThan(6)
                .doesNotHaveDuplicates();
    }

    @Test
    void noLibraryMessageNamesAFlag() throws IOException {
        assertThat(literals(librarySource()))
                .hasSizeGreaterThan(500)
                .noneMatch(Pattern.compile("--[a-z]").asPredicate());
    }

    @Test
    void aMessageNamesASettingOnlyThroughARemedyWhoseMethodAndFlagExist() throws IOException {
        Set<String> flags = Root.COMMANDS.values().stream()
                .flatMap(command -> new picocli.CommandLine(command).getCommandSpec().optionsMap().keySet().stream())
                .collect(Collectors.toSet());
        List<MatchResult> remedies = REMEDY.matcher(librarySource()).results().toList();
        assertThat(remedies)
                .hasSizeGreaterThan(20)
                .allSatisfy(remedy -> assertThat(flags).contains("--" + remedy.group(1)));
        assertThat(remedies.stream()
                        .flatMap(remedy -> METHOD.matcher(remedy.group()).results()))
                .hasSizeGreaterThan(20)
                .allSatisfy(method -> assertThat(CLASSES)
                        .anyMatch(type -> type.getSimpleName().equals(method.group(1))
                                && type.getMethods().stream()
                                        .anyMatch(m -> m.getName().equals(method.group(2)))));
        assertThat(literals(REMEDY.matcher(librarySource()).replaceAll(""))).noneMatch(METHOD.asPredicate());
    }

    private static List<String> foreignInternals(Set<String> modules) {
        return CLASSES.stream()
                .filter(type -> modules.contains(module(type)))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> isInternal(use.getTargetClass())
                        && !module(use.getTargetClass()).equals(module(use.getOriginClass())))
                .map(Object::toString)
                .toList();
    }

    private static List<String> literals(String source) {
        return LITERAL.matcher(source.replace("'\"'", ""))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static String librarySource() throws IOException {
        StringBuilder source = new StringBuilder();
        try (Stream<Path> folders = Files.list(Run.ROOT)) {
            for (Path folder : folders.filter(each -> Files.isDirectory(each.resolve("src/main/java")))
                    .toList()) {
                String module = folder.getFileName().toString();
                if (!Set.of("cli", "flags", "spark", "bench").contains(module)) {
                    source.append(source(module));
                }
            }
        }
        return source.toString();
    }

    private static String source(String module) throws IOException {
        StringBuilder source = new StringBuilder();
        try (Stream<Path> files = Files.walk(Run.ROOT.resolve(module).resolve("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                source.append(Files.readString(file).replaceAll("(?m)^ *(/\\*\\*|\\*|//).*", ""));
            }
        }
        return source.toString();
    }

    private static boolean isPublic(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isPublic).orElse(true);
    }

    private static boolean isInternal(JavaClass type) {
        return !module(type).isEmpty() && type.getPackageName().contains(".internal");
    }

    private static String module(JavaClass type) {
        return type.getPackageName().startsWith("org.bundlemix.")
                ? type.getPackageName().split("\\.", -1)[2]
                : "";
    }

    private static int row(String module) {
        return IntStream.range(0, ROWS.size())
                .filter(row -> ROWS.get(row).contains(module))
                .findFirst()
                .orElseThrow();
    }
}
