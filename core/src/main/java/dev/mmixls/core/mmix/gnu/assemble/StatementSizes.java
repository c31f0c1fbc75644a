package dev.mmixls.core.mmix.gnu.assemble;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.syntax.Expr;

/** How many bytes a statement takes at its present address. */
public final class StatementSizes {
  private StatementSizes() {}

  public static long of(GnuStatement statement, ExpressionEvaluator evaluator) {
    if (statement.operation() instanceof Mnemonic mnemonic) {
      return ofInstruction(mnemonic, evaluator.knownValues().isExpanded(statement));
    }
    return statement.operation() instanceof Directive directive && !statement.syntax.isBroken()
        ? of(statement, directive, evaluator)
        : 0;
  }

  private static long of(
      GnuStatement statement, Directive directive, ExpressionEvaluator evaluator) {
    ProgramValues values = evaluator.knownValues();
    return switch (directive) {
      case SPACE -> reserved(statement, evaluator, 0, 1);
      case FILL -> reserved(statement, evaluator, 0, fillWidth(evaluator));
      case COMM -> { // Only the definition that the linker has chosen takes room.
        SymbolDefinition common = values.placementOf(statement).named();
        yield common != null && values.find(statement, common.spelling) == common
            ? reserved(statement, evaluator, 1, 1)
            : 0;
      }
      case LCOMM -> reserved(statement, evaluator, 1, 1);
      case P2ALIGN, BALIGN -> {
        long padding =
            -values.addressOf(statement) & (values.placementOf(statement).boundary() - 1);
        long most = evaluator.number(2, 0);
        yield most > 0 && padding > most ? 0 : padding;
      }
      case LOC, ORG -> distance(statement, evaluator);
      case ULEB, SLEB -> Leb128.encode(statement, evaluator).length;
      default -> directive.unit() == 0 ? 0 : directive.unit() * elements(statement, directive);
    };
  }

  static long ofInstruction(Mnemonic mnemonic, boolean isExpanded) {
    return isExpanded ? 4L * FarJumps.wordCount(mnemonic) : 4;
  }

  public static int fillWidth(ExpressionEvaluator evaluator) {
    return (int) Math.max(0, Math.min(8, evaluator.number(1, 1)));
  }

  private static long elements(GnuStatement statement, Directive directive) {
    long count = statement.operandCount() == 0 && directive.isFromMmixal() ? 1 : 0;
    for (Expr operand : statement.syntax.operands()) {
      if (operand instanceof Expr.Quoted quoted) {
        count += quoted.bytes().length() + (directive == Directive.ASCIZ ? 1 : 0);
      } else {
        count++;
      }
    }
    return count;
  }

  private static long reserved(
      GnuStatement statement, ExpressionEvaluator evaluator, int operand, int width) {
    long count = evaluator.number(operand, 0);
    if (count < 0) {
      evaluator.report(
          Code.OUT_OF_RANGE,
          statement.operand(operand),
          "A negative size, " + count + ", reserves nothing.");
    } else if (count > Limits.RESERVED_BYTES / Math.max(1, width)) {
      evaluator.report(
          Code.LIMIT,
          statement.operand(operand),
          "One statement can reserve at most " + (Limits.RESERVED_BYTES >> 30) + " GiB.");
    } else {
      return count * width;
    }
    return 0;
  }

  private static long distance(GnuStatement statement, ExpressionEvaluator evaluator) {
    ProgramValues values = evaluator.knownValues();
    Section section = requireNonNull(values.sectionOf(statement));
    ExpressionValue target = evaluator.destination();
    long address = target.bits();
    if (target.is(ExpressionValue.Kind.NUMBER) && statement.operation() == Directive.ORG) {
      address += values.baseOf(section);
    } else if (target.is(ExpressionValue.Kind.NUMBER) && section.firstLoc != null) {
      address += values.baseOf(section) - section.assumedStart;
    }
    if (!target.isPure() || (target.section() != null && target.section() != section)) {
      if (!target.is(ExpressionValue.Kind.BROKEN)) {
        evaluator.report(
            Code.BAD_LOCATION,
            statement.operand(0),
            "`" + statement.opcode() + "` needs a number, or an address that is defined above.");
      }
      return 0;
    }
    if (address - values.addressOf(statement) < 0) {
      evaluator.report(
          Code.BAD_LOCATION,
          statement.operand(0),
          "GNU as cannot go backwards in a section, here from "
              + Mmix.hex(values.addressOf(statement))
              + " to "
              + Mmix.hex(address)
              + ". Put the statements in the order of their addresses.");
      return 0;
    }
    return address - values.addressOf(statement);
  }

  public static long alignUp(long address, long boundary) {
    return (address + boundary - 1) & -boundary;
  }
}
