package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;

/** The errors of the UT-MIX assembler, each with the character that its listing shows. */
public enum UtMixError {
  // spotless:off
  CHAIN('C', Code.FUTURE_REFERENCE, "the forward references to a symbol do not go up in address"),
  DEFINED_TWICE('D', Code.DUPLICATE_SYMBOL, "a symbol is defined twice"),
  NEGATIVE_ORIGIN('E', Code.BAD_LOCATION, "the operand of ORIG is negative"),
  FORWARD('F', Code.FUTURE_REFERENCE, "a symbol is used in an expression before it has a value"),
  TOO_DEEP('G', Code.LIMIT, "macros and conditions are nested too deeply"),
  TRACE_LIMIT('H', Code.BAD_DIRECTIVE, "the operand of TRLM is not a number from 0 to 500"),
  CONDITION('I', Code.BAD_DIRECTIVE, "the operand of a condition is malformed"),
  NESTING('K', Code.BAD_NESTING, "conditions or macro definitions are not properly nested"),
  LABEL('L', Code.BAD_LABEL, "the label is not a symbol"),
  TOO_LARGE('N', Code.OUT_OF_RANGE, "a number does not fit in a word"),
  OPERATION('O', Code.UNKNOWN_OPCODE, "the operation is neither an opcode nor a macro"),
  PARAMETERS('P', Code.BAD_MACRO, "the parameters of a macro or of a call are malformed"),
  NO_LABEL('Q', Code.SYMBOL_EXPECTED, "EQU has no label"),
  OUTSIDE_MEMORY('R', Code.OUT_OF_RANGE, "an address is above 4021"),
  FIELD_TOO_LARGE('S', Code.OUT_OF_RANGE, "the F-part is above 45"),
  START('T', Code.BAD_LOCATION, "the operand of END is missing, or is not from 0 to 3999"),
  NO_LOCAL('U', Code.UNDEFINED_SYMBOL, "a local symbol has no label to refer to"),
  LONG_LITERAL('W', Code.BAD_CONSTANT, "a literal has more than nine characters"),
  SEPARATOR('X', Code.SYNTAX, "two fields have no blank between them"),
  LONG_SYMBOL('1', Code.SYNTAX, "a symbol has more than ten characters"),
  LONG_NUMBER('2', Code.BAD_CONSTANT, "a number has more than ten digits"),
  ELEMENT('4', Code.SYNTAX, "a symbol or a number is missing"),
  OPERATOR('5', Code.SYNTAX, "a character stands where an operator should"),
  A_PART('6', Code.SYNTAX, "the A-part is malformed"),
  I_PART('7', Code.SYNTAX, "the I-part is malformed"),
  F_PART('8', Code.SYNTAX, "the F-part is malformed"),
  W_VALUE('9', Code.SYNTAX, "a W-value is malformed");
  // spotless:on

  /** How many codes a line of the listing shows. */
  public static final int MOST_ON_A_LINE = 4;

  public final char letter;
  public final String summary;
  private final Code code;

  UtMixError(char letter, Code code, String summary) {
    this.letter = letter;
    this.code = code;
    this.summary = summary;
  }

  public MixalProblem at(int start, int end, String message) {
    return mark(new Problem(code, Severity.ERROR, start, end, message));
  }

  public MixalProblem at(Expr place, String message) {
    return at(place.start(), place.end(), message);
  }

  /** An error where the manual is followed strictly, and a warning otherwise. */
  public MixalProblem at(Expr place, boolean strict, String message) {
    return mark(new Problem(code, strict ? Severity.ERROR : Severity.WARNING, place, message));
  }

  /** Counts a problem as this error, whatever its own code is. */
  public MixalProblem mark(Problem problem) {
    return new MixalProblem(
        new Problem(
            problem.code(),
            problem.severity(),
            problem.start(),
            problem.end(),
            problem.message() + suffix()),
        this);
  }

  /** The end of a message, which tells the user what to look up in the manual. */
  public String suffix() {
    return " (UT-MIX error " + letter + ")";
  }
}
