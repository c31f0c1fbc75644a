package dev.mmixls.core.mmix.gnu.diagnose;

import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Expansion;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.syntax.Expr;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises a {@code .s} file that is meant for another processor. */
public final class ForeignCpuDetector {
  /** MIPS writes these just as MMIX does. */
  private static final Set<Mnemonic> ALSO_IN_MIPS =
      EnumSet.of(
          Mnemonic.ADD,
          Mnemonic.ADDU,
          Mnemonic.SUB,
          Mnemonic.SUBU,
          Mnemonic.MUL,
          Mnemonic.MULU,
          Mnemonic.DIV,
          Mnemonic.DIVU,
          Mnemonic.AND,
          Mnemonic.OR,
          Mnemonic.XOR,
          Mnemonic.NOR,
          Mnemonic.NEG,
          Mnemonic.NEGU);

  private static final Set<Operation> ONLY_IN_MMIX =
      Set.of(
          Mnemonic.PUSHJ,
          Mnemonic.PUSHGO,
          Mnemonic.GETA,
          Mnemonic.SWYM,
          Mnemonic.LDO,
          Mnemonic.STO,
          Mnemonic.LDOU,
          Mnemonic.STOU,
          Directive.IS,
          Directive.LOC,
          Directive.GREG,
          Directive.NAMED_GREG,
          Directive.PREFIX,
          Directive.OCTA,
          Directive.TETRA,
          Directive.WYDE);

  private ForeignCpuDetector() {}

  /** Null if the file may well be for MMIX. */
  public static @Nullable Diagnostic note(AssembledUnit unit) {
    if (unit.translation.source.compiled || !unit.translation.notes.hasErrors()) {
      return null;
    }
    Matcher word = Pattern.compile("[A-Za-z][\\w.]*").matcher("");
    List<GnuStatement> unknown =
        unit.translation.statements.unplanned().stream()
            .filter(
                statement ->
                    statement.operation() == null
                        && statement.isMistaken()
                        && word.reset(statement.opcode()).matches())
            .toList();

    boolean isSlip =
        unknown.size() == 1
            && !unknown.get(0).opcode().matches("ret[lq]?|mov\\w*|nop|bx|jr|blr|syscall|leave");
    if (unknown.isEmpty() || isSlip || hasSignsOfMmix(unit, (unknown.size() + 9) / 10)) {
      return null;
    }
    return Expansion.blame(
        new Diagnostic(
            Code.OTHER_DIALECT,
            unknown.get(0).mnemonic(),
            "`"
                + unknown.get(0).opcode()
                + "` is not an MMIX opcode, and the file seems to be for another processor. mmixls"
                + " leaves it alone."),
        unknown.get(0).expansion());
  }

  private static boolean hasSignsOfMmix(AssembledUnit unit, int enough) {
    return unit.assembled()
            .filter(statement -> isSignOfMmix(statement, unit.values))
            .limit(enough)
            .count()
        == enough;
  }

  private static boolean isSignOfMmix(GnuStatement statement, ProgramValues values) {
    Operation operation = statement.operation();
    SymbolDefinition label = values.placementOf(statement).labelled();
    if (label != null && label.name.equals(":Main")) {
      return true;
    }
    if (operation == null || statement.syntax.isBroken()) {
      return false;
    }
    boolean startsWithRegister =
        statement.operandCount() > 1
            && statement.operand(0) instanceof Expr.Constant first
            && first.value().isRegister();
    return ONLY_IN_MMIX.contains(operation)
        || (operation == Mnemonic.TRAP && statement.operandCount() == 3)
        || (operation == Mnemonic.POP && statement.operandCount() == 2)
        || (operation instanceof Mnemonic mnemonic
            && startsWithRegister
            && !ALSO_IN_MIPS.contains(mnemonic));
  }
}
