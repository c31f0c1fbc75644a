package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Expansion;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.syntax.Expr;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises a {@code .s} file that is meant for another processor. */
final class Foreign {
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

  private Foreign() {}

  /** Null if the file may well be for MMIX. */
  static @Nullable Diagnostic note(Unit unit) {
    List<Item> unknown =
        unit.assembled()
            .filter(
                item ->
                    item.operation() == null
                        && item.isMistaken()
                        && item.opcode().matches("[A-Za-z][\\w.]*"))
            .toList();
    long signs = unit.assembled().filter(Foreign::isSignOfMmix).count();
    boolean isSlip =
        unknown.size() == 1
            && !unknown.get(0).opcode().matches("ret[lq]?|mov\\w*|nop|bx|jr|blr|syscall|leave");
    if (unknown.isEmpty() || isSlip || unknown.size() <= 10 * signs || unit.source.compiled) {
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

  private static boolean isSignOfMmix(Item item) {
    Operation operation = item.operation();
    if (item.labelled != null && item.labelled.name.equals(":Main")) {
      return true;
    }
    if (operation == null || item.syntax.isBroken()) {
      return false;
    }
    boolean startsWithRegister =
        item.operandCount() > 1
            && item.operand(0) instanceof Expr.Constant first
            && first.value().isRegister();
    return ONLY_IN_MMIX.contains(operation)
        || (operation == Mnemonic.TRAP && item.operandCount() == 3)
        || (operation == Mnemonic.POP && item.operandCount() == 2)
        || (operation instanceof Mnemonic mnemonic
            && startsWithRegister
            && !ALSO_IN_MIPS.contains(mnemonic));
  }
}
