package dev.mmixls.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.mmixls");

  /** A row may use only itself and the rows above it. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("core.heap", "core.lists", "core.lazy"),
          List.of("core.text"),
          List.of("core.model"),
          List.of("core.calls", "core.shortcuts"),
          List.of("core.display"),
          List.of("core.registers"),
          List.of("core.runner"),
          List.of("core.coverage", "core.cost"),
          List.of("core.expression"),
          List.of("core.syntax"),
          List.of("core.expansion"),
          List.of("core.mmix.foreign", "core.mmix.services"),
          List.of("core.mmix.isa", "core.mix.isa"),
          List.of("core.mmix.flow"),
          List.of("core.mmix.quickfix"),
          List.of("core.mmix.mmo"),
          List.of("core.mmix.mmixal.parse"),
          List.of("core.mmix.mmixal.assemble"),
          List.of("core.mmix.mmixal.view"),
          List.of("core.mmix.mmixal.diagnose", "core.mmix.mmixal.output"),
          List.of("core.mmix.gnu.parse", "core.mix.mixal.parse"),
          List.of("core.mmix.gnu.expand", "core.mix.mixal.expand"),
          List.of("core.mmix.gnu.assemble", "core.mix.mixal.assemble"),
          List.of("core.mmix.gnu.library"),
          List.of("core.mmix.gnu.link"),
          List.of("core.mmix.gnu.encode"),
          List.of("core.mmix.gnu.diagnose", "core.mix.mixal.diagnose"),
          List.of("core.mmix.gnu.plan"),
          List.of("core.mmix.gnu.output", "core.mix.mixal.output"),
          List.of("core.mmix.gnu.view", "core.mix.mixal.view"),
          List.of("core.mmix.mmixal", "core.mmix.gnu", "core.mix.mixal"),
          List.of("core.mmix.machine.arithmetic"),
          List.of("core.mmix.machine.state", "core.mix.machine.state"),
          List.of("core.mmix.machine.traps"),
          List.of("core.mmix.machine.interpreter"),
          List.of("core.mmix.machine.jit.runtime"),
          List.of("core.mmix.machine.jit.translate"),
          List.of("core.mmix.machine.jit.emit"),
          List.of("core.mmix.machine.jit", "core.mix.machine.jit"),
          List.of("core.mmix.registers", "core.mix.registers"),
          List.of("core.mmix.call", "core.mix.call"),
          List.of("core.mmix.machine", "core.mix.machine"),
          List.of("core.mmix.lint"),
          List.of("core.mmix.cost", "core.mix.cost"),
          List.of("core.testing"),
          List.of("core.ide.query"),
          List.of("core.ide.fix", "core.ide.rename"),
          List.of("core.ide"),
          List.of("core.checker"),
          List.of("core.mmix.checker", "core.mix.checker"),
          List.of("core.debug.memory"),
          List.of("core.testing.run"),
          List.of("core.debug.testing"),
          List.of("core.debug"),
          List.of("core.workspace.dialect", "core.workspace.json"),
          List.of("core.workspace.files"),
          List.of("core.workspace.links"),
          List.of("core.workspace"),
          List.of("core.workspace.testing", "core.workspace.cost"),
          List.of("core.workspace.profile"),
          List.of("core.workspace.grading", "core.workspace.costreport"),
          List.of("core.workspace.reference"),
          List.of("rpc"),
          List.of("server", "dap"),
          List.of("cli"));

  private static String[] packages(List<List<String>> rows) {
    return rows.stream()
        .flatMap(List::stream)
        .map(name -> "dev.mmixls." + name)
        .toArray(String[]::new);
  }

  @Test
  void everyPackageHasARow() {
    classes().should().resideInAnyPackage(packages(ROWS)).check(PRODUCT);
  }

  @Test
  void noRowUsesOneBelowIt() {
    for (int row = 1; row < ROWS.size(); row++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ROWS.subList(0, row)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ROWS.subList(row, ROWS.size())))
          .check(PRODUCT);
    }
  }

  /** Data goes through a front end's phases once, and no package calls back into its user. */
  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.mmixls.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheProtocolModulesKnowLsp4j() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.mmixls.rpc", "dev.mmixls.server", "dev.mmixls.dap")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.lsp4j..")
        .check(PRODUCT);
  }

  @Test
  void featuresAndProtocolsKnowNoParticularMachine() {
    noClasses()
        .that()
        .resideInAnyPackage("..core.ide..", "..core.debug", "..server", "..dap")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..core.mmix..", "..core.mix..")
        .check(PRODUCT);
  }

  @Test
  void analysisTouchesNoFiles() {
    noClasses()
        .that()
        .resideInAPackage("..core..")
        .and()
        .resideOutsideOfPackage("..core.workspace..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
        .check(PRODUCT);
  }
}
