package org.adsl4j.app;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.List;
import java.util.Timer;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> MODULES =
            List.of("protocol", "radio", "node", "formats", "lab", "station", "app");
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.adsl4j");

    @Test
    void aModuleUsesOnlyThoseBeforeIt() {
        for (int i = 1; i < MODULES.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(MODULES.subList(0, i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(MODULES.subList(i, MODULES.size())))
                    .check(CODE);
        }
    }

    /** adsl-bench is exempt: it measures the receiver's stages one by one, and is not shipped. */
    @Test
    void noModuleUsesTheInternalPackagesOfAnother() {
        for (String module : MODULES) {
            noClasses()
                    .that()
                    .resideOutsideOfPackages(packages(List.of(module, "bench")))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage("org.adsl4j." + module + "..internal..")
                    .check(CODE);
        }
    }

    @Test
    void protocolAndNodeHaveNoLibraryNoIoNoThreadsAndNoClock() {
        String[] pure = packages(List.of("protocol", "node"));
        classes()
                .that()
                .resideInAnyPackage(pure)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.adsl4j..", "java..", "org.jspecify..", "net.sf.geographiclib..", "org.ejml..")
                .check(CODE);
        noClasses()
                .that()
                .resideInAnyPackage(pure)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..", "java.util.concurrent..")
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CODE);
    }

    /** The threads of adsl-radio hand what they throw to their caller, which is a worker. The shutdown hook must be a bare thread. */
    @Test
    void onlyTheSupervisorStartsThreads() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(List.of("radio", "bench")))
                .and()
                .haveNameNotMatching(".*\\.(station\\.Worker|io\\.Stop|cli\\.Adsl)")
                .should()
                .callConstructorWhere(target(owner(assignableTo(Thread.class))))
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Executors.class, Timer.class)
                .orShould()
                .callMethodWhere(target(nameMatching("background|(run|supply)Async")))
                .check(CODE);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.adsl4j.(**)").should().beFreeOfCycles().check(CODE);
    }

    private static String[] packages(List<String> modules) {
        return modules.stream().map(module -> "org.adsl4j." + module + "..").toArray(String[]::new);
    }
}
