package dev.mmixls.core.mmix.gnu.link;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.IndexList;
import dev.mmixls.core.mmix.gnu.assemble.ReferenceTable;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.assemble.ValueTable;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.StatementList;
import dev.mmixls.core.mmix.gnu.library.RuntimeLibrary;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.GccAbi;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Does what ld does: joins the units, adds the library code that they need, and gives out addresses
 * and global registers.
 */
public final class Linker {
  /** Assembles the member of the library that defines a name. */
  public interface LibraryAssembler {
    AssembledUnit memberFor(String name, boolean gnuAbi);
  }

  private final Program program;
  private final Notes notes;
  private final LibraryAssembler libraryAssembler;
  private final List<AssembledUnit> units;
  private final GlobalSymbols globals = new GlobalSymbols();

  public Linker(
      Program program, List<AssembledUnit> units, Notes notes, LibraryAssembler libraryAssembler) {
    this.program = program;
    this.units = new ArrayList<>(units);
    this.notes = notes;
    this.libraryAssembler = libraryAssembler;
  }

  private List<AssembledUnit> own() {
    return Lists.filter(units, unit -> !unit.translation.isBuiltIn);
  }

  private boolean anyOwn(Predicate<AssembledUnit> test) {
    return Lists.anyMatch(own(), test);
  }

  private boolean anyOwnStatement(Predicate<GnuStatement> test) {
    return anyOwn(
        unit ->
            Lists.anyMatch(
                unit.translation.statements, each -> !each.isDormant() && test.test(each)));
  }

  public LinkedProgram link() {
    boolean hasMain = anyOwn(unit -> unit.symbols.last(":Main") != null);
    if (!hasMain && !anyOwn(unit -> unit.symbols.exports(":main"))) {
      exportFirstMain();
    }
    own().forEach(globals::add);
    boolean hasStart = globals.start() != null;
    boolean startsUp = !hasStart && globals.exported(":main") != null;
    boolean declares = anyOwn(unit -> !declarationsOf(unit).isEmpty());
    // The stack's registers mark code as C's only if it has `main`, or is functions that need one.
    boolean mayHaveMain =
        globals.exported(":main") != null
            || (!hasStart && anyOwn(unit -> unit.hasStatement(Mnemonic.POP, pop -> true)));
    boolean followsAbi =
        startsUp
            || anyOwn(unit -> unit.translation.source.compiled)
            || (!hasMain
                && mayHaveMain
                && !declares
                && (mentions(GccAbi.FRAME_POINTER) || mentions(GccAbi.STACK_POINTER)));
    addLibrary(startsUp, followsAbi);
    LinkerSymbols linkage = new LinkerSymbols(globals);
    ValueTable values = new ValueTable(units, linkage);
    SectionLayout layout = new SectionLayout(units, values, linkage);
    layout.settle();
    GlobalRegisters registers =
        new GlobalRegisters(startsUp || (followsAbi && !declares) ? GccAbi.FIRST_GNU : 255);
    if (declares) {
      // The last file gets the highest registers, which GCC's crtn.S counts on.
      for (int i = units.size() - 1; i >= 0; i--) {
        registers.declare(declarationsOf(units.get(i)), values);
      }
      layout.settle();
    }
    OverlapChecker.check(layout.sections, values);
    registers.allocateBases(own(), values);
    SymbolDefinition first = globals.start();
    SymbolDefinition entry = startsUp ? globals.exported(":main") : first;
    long start = linkage.programStart(values);
    if (first == null && program.complete()) {
      reportMissingStart();
    }
    return new LinkedProgram(
        List.copyOf(units), layout.sections, globals, registers, values, entry, start, followsAbi);
  }

  private void exportFirstMain() {
    for (int i = 0; i < units.size(); i++) {
      if (units.get(i).symbols.last(":main") != null) {
        units.set(i, units.get(i).exporting(":main"));
        return;
      }
    }
  }

  private static List<GnuStatement> declarationsOf(AssembledUnit unit) {
    return Lists.filter(unit.landmarks.registerDeclarations(), GlobalRegisters::isDeclaration);
  }

  private void reportMissingStart() {
    boolean isEmpty = !anyOwnStatement(statement -> !statement.opcode().isEmpty());
    notes.add(
        new Diagnostic(
                Code.MISSING_MAIN,
                new Span(program.sources().get(program.sources().size() - 1).file(), 0, 0, 0),
                isEmpty
                    ? "The program is empty."
                    : "There is no label `Main`, `main` or `_start`, so the program starts where"
                        + " its code does.")
            .withSeverity(isEmpty ? Severity.ERROR : Severity.WARNING));
  }

  private boolean mentions(int register) {
    Value wanted = Value.register(register);
    return anyOwnStatement(
        statement ->
            Lists.anyMatch(
                statement.syntax.operands(),
                operand ->
                    operand instanceof Expr.Constant constant && constant.value().equals(wanted)));
  }

  private void addLibrary(boolean startsUp, boolean followsAbi) {
    Set<String> needed = new TreeSet<>(startsUp ? Set.of(":Main", ":exit") : Set.of());
    own().forEach(unit -> addLibraryNames(unit, needed));
    // Under the GNU ABI every result is in $231, and no POP returns one.
    boolean gnuAbi =
        followsAbi
            && !needed.isEmpty()
            && !anyOwn(Linker::popsResult)
            && mentions(GccAbi.FIRST_GNU);
    for (String name : needed) {
      if (globals.exported(name) == null) {
        AssembledUnit library = libraryAssembler.memberFor(name, gnuAbi);
        units.add(library);
        globals.add(library);
      }
    }
  }

  private static void addLibraryNames(AssembledUnit unit, Set<String> needed) {
    for (GnuStatement statement : unit.landmarks.symbolUses()) {
      for (Expr.Name name : statement.usedNames()) {
        if (unit.symbols.own(statement, name) == null) {
          addIfInLibrary(statement.qualify(name), needed);
        }
      }
    }
    StatementList statements = unit.translation.statements;
    ReferenceTable references = unit.values.referencesOf(unit.translation);
    IndexList indices = unit.landmarks.references();
    for (int i = 0; i < indices.size(); i++) {
      int index = indices.get(i);
      StatementPlan.Reference reference = statements.referenceOf(index);
      if (references.referentOf(index) == null
          && statements.operationOf(index) != Directive.GLOBAL) {
        addIfInLibrary(reference.name().full(), needed);
      }
      if (reference.origin() != null && references.originOf(index) == null) {
        addIfInLibrary(reference.origin().full(), needed);
      }
    }
  }

  private static void addIfInLibrary(String name, Set<String> needed) {
    if (RuntimeLibrary.supplies(name) && !name.equals(":Main")) {
      needed.add(name);
    }
  }

  private static boolean popsResult(AssembledUnit unit) {
    return unit.hasStatement(
        Mnemonic.POP,
        statement -> statement.operandCount() == 2 && unit.values.term(statement, 0).bits() != 0);
  }
}
