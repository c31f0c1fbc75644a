package dev.mmixls.core.mmix.gnu;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.syntax.Expr;

/** How many bytes a statement takes at its present address. */
final class Sizes {
  private Sizes() {}

  static long of(Item item, Calculator calculator) {
    if (item.operation() instanceof Mnemonic mnemonic) {
      return item.expanded ? 4L * FarTargets.words(mnemonic.opcode() << 24, 0).length : 4;
    }
    return item.operation() instanceof Directive directive && !item.syntax.isBroken()
        ? of(item, directive, calculator)
        : 0;
  }

  private static long of(Item item, Directive directive, Calculator calculator) {
    return switch (directive) {
      case SPACE -> reserved(item, calculator, 0, 1);
      case FILL -> reserved(item, calculator, 0, fillWidth(calculator));
      case COMM ->
          item.named != null && item.unit.symbols.find(item, item.named.spelling) == item.named
              ? reserved(item, calculator, 1, 1)
              : 0;
      case LCOMM -> reserved(item, calculator, 1, 1);
      case P2ALIGN, BALIGN -> {
        long padding = -item.address & (item.boundary - 1);
        long most = calculator.number(2, 0);
        yield most > 0 && padding > most ? 0 : padding;
      }
      case LOC, ORG -> distance(item, calculator);
      case ULEB, SLEB -> Data.variableLength(item, calculator).length;
      default -> directive.unit() == 0 ? 0 : directive.unit() * elements(item, directive);
    };
  }

  static int fillWidth(Calculator calculator) {
    return (int) Math.max(0, Math.min(8, calculator.number(1, 1)));
  }

  private static long elements(Item item, Directive directive) {
    long count = item.operandCount() == 0 && directive.isFromMmixal() ? 1 : 0;
    for (Expr operand : item.syntax.operands()) {
      count +=
          operand instanceof Expr.Quoted quoted
              ? quoted.bytes().length() + (directive == Directive.ASCIZ ? 1 : 0)
              : 1;
    }
    return count;
  }

  private static long reserved(Item item, Calculator calculator, int operand, int width) {
    long count = calculator.number(operand, 0);
    if (count < 0) {
      calculator.report(
          Code.OUT_OF_RANGE,
          item.operand(operand),
          "A negative size, " + count + ", reserves nothing.");
    } else if (count > Limits.RESERVED_BYTES / Math.max(1, width)) {
      calculator.report(
          Code.LIMIT,
          item.operand(operand),
          "One statement can reserve at most " + (Limits.RESERVED_BYTES >> 30) + " GiB.");
    } else {
      return count * width;
    }
    return 0;
  }

  private static long distance(Item item, Calculator calculator) {
    Section section = requireNonNull(item.section);
    Term target = calculator.evaluate(item.operand(0));
    long address =
        !target.is(Term.Kind.NUMBER)
            ? target.bits()
            : item.operation() == Directive.ORG
                ? section.base + target.bits()
                : section.firstLoc == null
                    ? target.bits()
                    : section.base + target.bits() - section.origin;
    if (!target.isPure() || (target.section() != null && target.section() != section)) {
      if (!target.is(Term.Kind.BROKEN)) {
        calculator.report(
            Code.BAD_LOCATION,
            item.operand(0),
            "`" + item.opcode() + "` needs a number, or an address that is defined above.");
      }
      return 0;
    }
    if (address - item.address < 0) {
      calculator.report(
          Code.BAD_LOCATION,
          item.operand(0),
          "GNU as cannot go backwards in a section, here from "
              + Mmix.hex(item.address)
              + " to "
              + Mmix.hex(address)
              + ". Put the statements in the order of their addresses.");
      return 0;
    }
    return address - item.address;
  }
}
