package dev.mmixls.core.mmix.gnu.encode;

import dev.mmixls.core.mmix.gnu.assemble.ExpressionEvaluator;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.Leb128;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.StatementSizes;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.quickfix.ConstantFixes;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bytes of the data directives. */
public final class DataEncoder {
  private DataEncoder() {}

  /** What is repeated to fill the statement's size; null if that is all zero. */
  public static byte @Nullable [] of(
      GnuStatement statement, Directive directive, ProgramValues values) {
    ExpressionEvaluator evaluator = new ExpressionEvaluator(statement, values, statement::report);
    byte[] bytes =
        switch (directive) {
          case SPACE, ORG, P2ALIGN, BALIGN -> new byte[] {(byte) evaluator.number(1, 0)};
          // GNU as keeps four bytes of the value, and puts them first.
          case FILL ->
              Arrays.copyOf(
                  bigEndian(
                      evaluator.number(2, 0), Math.min(4, StatementSizes.fillWidth(evaluator))),
                  StatementSizes.fillWidth(evaluator));
          case ULEB, SLEB -> Leb128.encode(statement, evaluator);
          default -> directive.unit() == 0 ? new byte[0] : list(statement, directive, evaluator);
        };
    return unlessZero(bytes);
  }

  static byte @Nullable [] unlessZero(byte[] bytes) {
    for (byte each : bytes) {
      if (each != 0) {
        return bytes;
      }
    }
    return null;
  }

  private static byte[] list(
      GnuStatement statement, Directive directive, ExpressionEvaluator evaluator) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    boolean takesStrings = directive == Directive.ASCII || directive == Directive.ASCIZ;
    for (int i = 0; i < statement.operandCount(); i++) {
      Expr operand = statement.operand(i);
      if (operand instanceof Expr.Quoted quoted && (takesStrings || directive.isFromMmixal())) {
        for (int at = 0; at < quoted.bytes().length(); at++) {
          write(out, quoted.bytes().charAt(at), directive.unit());
        }
        if (directive == Directive.ASCIZ) {
          out.write(0);
        }
      } else if (takesStrings) {
        statement.string(i);
      } else {
        ExpressionValue term = evaluator.after(out.size()).evaluate(operand);
        check(statement, directive, operand, term, evaluator.knownValues());
        write(out, term.bits(), directive.unit());
      }
    }
    return out.toByteArray();
  }

  private static void check(
      GnuStatement statement,
      Directive directive,
      Expr operand,
      ExpressionValue term,
      ProgramValues values) {
    int bits = 8 * directive.unit();
    if (term.is(ExpressionValue.Kind.REGISTER)) {
      statement.report(
          Code.NUMBER_EXPECTED,
          operand,
          "This assembles the number " + term.bits() + ", not what `$" + term.bits() + "` holds.");
    } else if (bits < 64
        && term.bits() >>> bits != 0
        && (directive == Directive.BYTE || -term.bits() >>> bits != 0)) {
      boolean fatal = directive == Directive.BYTE || term.is(ExpressionValue.Kind.ADDRESS);
      long max = (1L << bits) - 1;
      statement.report(
          new Problem(
              Code.OUT_OF_RANGE,
              fatal ? Severity.ERROR : Severity.WARNING,
              operand,
              Mmix.outOfRange(term.value(), max)
                  + (fatal ? "." : ", so it is assembled as " + (term.bits() & max) + ".")
                  + (term.bits() < 0 && directive == Directive.BYTE
                      ? " `.byte` takes negative numbers."
                      : " Use a wider directive.")),
          span ->
              ConstantFixes.masked(
                  new EvaluatedStatement(statement, values),
                  directive.unit(),
                  span,
                  statement.text.text()));
    }
  }

  static byte[] bigEndian(long value, int size) {
    return Arrays.copyOfRange(ByteBuffer.allocate(8).putLong(value).array(), 8 - size, 8);
  }

  private static void write(ByteArrayOutputStream out, long value, int size) {
    for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) {
      out.write((int) (value >>> shift));
    }
  }
}
