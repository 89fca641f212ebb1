package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.bundlemix");

    private static final List<Set<String>> ROWS = List.of(
            Set.of("api"),
            Set.of("sphere", "spd", "lie", "product", "testkit"),
            Set.of("shape"),
            Set.of("estimators", "transport"),
            Set.of("inference"),
            Set.of("study", "formats"),
            Set.of("report"),
            Set.of("cli"));

    private static final Set<String> GEOMETRIES = Set.of("sphere", "spd", "lie", "product", "shape");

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

    private static boolean isPublic(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isPublic).orElse(true);
    }

    private static boolean isInternal(JavaClass type) {
        return !module(type).isEmpty() && type.getPackageName().endsWith(".internal");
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
