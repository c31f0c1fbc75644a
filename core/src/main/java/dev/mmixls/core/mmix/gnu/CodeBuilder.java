package dev.mmixls.core.mmix.gnu;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Conventions;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.syntax.Expr;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Lays out an assembly for the lints. An expanded instruction appears as itself, then as padding.
 */
final class CodeBuilder {
  /** Stands for the base of an external address; nothing is known about it. */
  private static final int UNKNOWN_BASE = 255;

  private final MmixCode code;
  private final Conventions conventions;
  private final Map<Statement, Integer> indices = new HashMap<>();

  private CodeBuilder(Assembly assembly, List<Statement> statements, Conventions conventions) {
    code =
        new MmixCode(
            statements.size(),
            assembly.registers.threshold(),
            assembly.entry == null ? null : assembly.entry.value().bits());
    this.conventions = conventions;
    statements.forEach(statement -> indices.put(statement, indices.size()));
  }

  static MmixCode build(Assembly assembly, List<Statement> statements, Conventions conventions) {
    CodeBuilder builder = new CodeBuilder(assembly, statements, conventions);
    System.arraycopy(assembly.registers.values, 0, builder.code.globals, 0, UNKNOWN_BASE);
    assembly.sections.forEach(builder::add);
    return builder.code;
  }

  private void add(Section section) {
    int labels = 0;
    for (Item item : section.items) {
      Definition label = item.labelled != null ? item.labelled : item.named;
      if (label != null && label.value().equals(Term.address(item.address, section))) {
        labels |= MmixCode.LABELLED | (label.symbol().isAnonymous() ? 0 : MmixCode.NAMED);
      }
      Integer index = indices.get(item);
      if (index == null) {
        continue;
      }
      boolean isData =
          item.size > 0
              && item.operation() instanceof Directive
              && item.operation() != Directive.LOC
              && !item.isPadding();
      if (isData || GlobalRegisters.isDeclaration(item) || item.usesBase()) {
        IntStream.range(0, item.operandCount())
            .mapToObj(item::term)
            .filter(term -> term.is(Term.Kind.ADDRESS) && Mmix.isInTextSegment(term.bits()))
            .forEach(term -> code.taken.add(term.bits()));
      }
      if (section.isInTextSegment() && (isData || item.words.length > 0)) {
        int flags = labels | (item.unit.source.compiled ? MmixCode.COMPILED : 0);
        if (isData) {
          boolean asCode = ((Directive) requireNonNull(item.operation())).unit() == 4;
          code.add(item.address, asCode ? item.byteAt(0) << 24 : 0, index, flags | MmixCode.DATA);
        } else {
          addInstruction(
              item,
              index,
              flags
                  | (conventions.hasStack() && conventions.startsRoutine(item.address)
                      ? MmixCode.FUNCTION
                      : 0));
        }
        labels = 0;
      }
    }
  }

  private void addInstruction(Item item, int index, int flags) {
    Mnemonic mnemonic = (Mnemonic) requireNonNull(item.operation());
    Term target = FarTargets.targetOf(item);
    int last = item.operandCount() - 1;
    boolean hasExternalAddress =
        mnemonic.form().takesAddress() && last == 1 && !item.term(1).isKnown();
    boolean incomplete =
        IntStream.range(0, last + (target != null || hasExternalAddress ? 0 : 1))
            .anyMatch(i -> !item.term(i).isKnown());
    int word = item.words[0];
    int more = (incomplete ? MmixCode.INCOMPLETE : 0) | (item.usesBase() ? MmixCode.BASED : 0);
    if (hasExternalAddress) {
      word += 1 << 24 | UNKNOWN_BASE << 8;
      more |= MmixCode.EXTERNAL_BASE;
    } else if (target != null) {
      word =
          item.expanded
              ? mnemonic.opcode() << 24
                  | (mnemonic == Mnemonic.JMP ? 0 : (int) item.term(0).bits() << 16)
              : word;
      code.aim(target.isPure() ? target.bits() : MmixCode.ELSEWHERE);
      more |=
          (mnemonic != Mnemonic.GETA && (item.expanded || target.section() != item.section)
                  ? MmixCode.EXPANDABLE
                  : 0)
              | (mnemonic == Mnemonic.PUSHJ && callsExit(item) ? MmixCode.NO_RETURN : 0);
    }
    code.add(item.address, word, index, flags | more);
    for (int i = 1; i < item.words.length; i++) {
      code.add(
          item.address + 4L * i,
          Mnemonic.SWYM.opcode() << 24,
          index,
          MmixCode.FILLER | (flags & MmixCode.COMPILED));
    }
  }

  private static boolean callsExit(Item call) {
    Definition callee =
        call.operand(1) instanceof Expr.Name name ? call.unit.symbols.find(call, name) : null;
    return callee != null
        && callee.item.unit.isBuiltIn
        && (callee.name.equals(":exit") || callee.name.equals(":abort"));
  }
}
