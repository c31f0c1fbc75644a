package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ExprParser;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.syntax.SyntaxError;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the operands of one statement. One that is left out is an empty {@link Expr.Invalid}. */
final class OperandParser extends ExprParser {
  /** Compiled only for a program that has fractions. */
  private static final class Fraction {

    static final Pattern NUMBER =
        Pattern.compile(
            "(?i)(?:0[fdrs])?([-+]?(?:(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d++)?|inf(?:inity)?|nan))");
  }

  private static final Set<Directive> MAY_OMIT =
      EnumSet.of(
          Directive.BYTE,
          Directive.WYDE,
          Directive.TETRA,
          Directive.OCTA,
          Directive.BYTES,
          Directive.SHORTS,
          Directive.LONGS,
          Directive.QUADS,
          Directive.P2ALIGN,
          Directive.BALIGN,
          Directive.FILL,
          Directive.SPACE,
          Directive.NAMED_GREG);

  /** For any other operation, quotes are around a symbol. */
  private static final Set<Operation> TAKE_STRINGS =
      Set.of(
          Directive.BYTE,
          Directive.WYDE,
          Directive.TETRA,
          Directive.OCTA,
          Directive.ASCII,
          Directive.ASCIZ,
          Directive.IFEQS,
          Directive.IFNES,
          Directive.INCLUDE,
          Directive.ERROR,
          Directive.WARNING,
          Directive.PRINT);

  private final GnuNotation notation;
  private final Operation operation;
  private final boolean assigns;
  private final List<Expr> operands = new ArrayList<>();

  /** {@code assigns} says that the statement is written as {@code name = value}. */
  OperandParser(
      GnuNotation notation, String text, int start, Operation operation, boolean assigns) {
    super(notation, GnuNotation.LOGIC, text, start);
    this.notation = notation;
    this.operation = operation;
    this.assigns = assigns;
  }

  /** Where a comment without a mark starts, after {@link #parse}; else the end of the text. */
  int commentStart() {
    return Characters.skipBlanks(text, next);
  }

  List<Expr> parse(List<Problem> problems, int opcodeStart, int opcodeEnd) {
    int start = commentStart();
    int end = Math.max(start, Characters.trimmedEnd(text, start, text.length()));
    if (operation instanceof Directive directive && directive.least == Directive.TEXTUAL) {
      next = text.length();
      return directive == Directive.ATTRIBUTE && start < end
          ? List.of(new Expr.Invalid(start, end, Identifiers.namesIn(text, start, false)))
          : List.of();
    }
    try {
      boolean isComment = peek() == '#' && Identifiers.skipWord(text, start + 1) == start + 1;
      for (boolean more = start < text.length() && !isComment; more; more = separator()) {
        start = commentStart();
        operands.add(operand());
      }
      start = end;
      checkRest();
      checkCount(opcodeStart, opcodeEnd);
      if (operation == Directive.BYTE) {
        warnOfOmission(problems, opcodeStart, opcodeEnd);
      }
    } catch (SyntaxError error) {
      problems.add(error.problem());
      if (start < end) {
        operands.add(
            new Expr.Invalid(
                start, end, Identifiers.namesIn(text, start, TAKE_STRINGS.contains(operation))));
      }
      next = text.length();
    }
    return PackedConstants.copyOf(operands);
  }

  private void warnOfOmission(List<Problem> problems, int opcodeStart, int opcodeEnd) {
    boolean omits = operands.isEmpty();
    for (Expr operand : operands) {
      omits |= operand.start() == operand.end();
    }
    if (omits) {
      problems.add(
          new Problem(
              Code.OPERAND_COUNT,
              Severity.WARNING,
              opcodeStart,
              opcodeEnd,
              "An omitted operand of `BYTE` is a zero, as the manual says, but GNU as 2.40 refuses"
                  + " it. Write `0`."));
    }
  }

  private boolean separator() {
    return (assigns && operation != Directive.ORG && operands.size() == 1)
        ? accept('=') && (operation == Directive.SET || accept('='))
        : accept(',');
  }

  private Expr operand() throws SyntaxError {
    int start = commentStart();
    if ((peek() == ',' || start == text.length())
        && operation instanceof Directive directive
        && MAY_OMIT.contains(directive)) {
      return new Expr.Invalid(next, next, List.of());
    }
    if (peek() == '"' && TAKE_STRINGS.contains(operation)) {
      return string(start);
    }
    if (operation == Directive.FLOAT || operation == Directive.DOUBLE) {
      return fraction(start);
    }
    if (assigns && operation != Directive.ORG && operands.isEmpty()) {
      return primary();
    }
    return expression();
  }

  /** Strings side by side are one, except where a comment needs no mark. */
  private Expr string(int start) throws SyntaxError {
    StringBuilder bytes = new StringBuilder();
    do {
      Expr.Quoted part = notation.string(text, commentStart());
      bytes.append(part.bytes());
      next = part.end();
    } while (peek() == '"' && !takesComment());
    return new Expr.Quoted(start, next, bytes.toString());
  }

  private Expr fraction(int start) throws SyntaxError {
    Matcher number = Fraction.NUMBER.matcher(text).region(start, text.length());
    if (!number.lookingAt()) {
      throw new SyntaxError(
          Code.BAD_CONSTANT,
          Math.min(start, text.length() - 1),
          text.length(),
          "A decimal number such as `2.5e3` must come here.");
    }
    next = number.end();
    String digits =
        number.group(1).replaceFirst("(?i)inf.*", "Infinity").replaceFirst("(?i)nan", "NaN");
    return new Expr.Constant(
        start,
        next,
        Value.number(
            operation == Directive.FLOAT
                ? Integer.toUnsignedLong(Float.floatToIntBits(Float.parseFloat(digits)))
                : Double.doubleToLongBits(Double.parseDouble(digits))));
  }

  private boolean takesComment() {
    return !(operation instanceof Directive directive)
        || directive.isFromMmixal()
        || directive == Directive.NAMED_GREG;
  }

  private void checkRest() throws SyntaxError {
    int rest = commentStart();
    if (text.startsWith("//", rest)) {
      throw new SyntaxError(
          Code.SYNTAX,
          rest,
          rest + 2,
          "GNU as has no `//`, as an operator or for a comment. Start a comment with `%`.");
    }
    if (peek() == '\\' && rest == next) {
      throw GnuNotation.strayBackslash(text, rest);
    }
    if (rest < text.length() && !takesComment()) {
      throw new SyntaxError(
          Code.SYNTAX,
          rest,
          Characters.skipToBlank(text, rest),
          "A comma or the end of the statement must come here. After `"
              + operation.mnemonic()
              + "`, a comment needs its `%`.");
    }
  }

  private void checkCount(int opcodeStart, int opcodeEnd) throws SyntaxError {
    int count = operands.size();
    boolean fits =
        operation instanceof Mnemonic mnemonic
            ? mnemonic.form().shape(Math.max(1, count)) != null
            : count >= ((Directive) operation).least && count <= ((Directive) operation).most;
    if (!fits) {
      throw new SyntaxError(
          Code.OPERAND_COUNT,
          count == 0 ? opcodeStart : operands.get(0).start(),
          count == 0 ? opcodeEnd : operands.get(count - 1).end(),
          ParsedStatement.wrongCount(operation, count));
    }
  }
}
