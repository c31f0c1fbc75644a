package dev.mmixls.core.model;

import static dev.mmixls.core.model.Severity.ERROR;
import static dev.mmixls.core.model.Severity.INFORMATION;
import static dev.mmixls.core.model.Severity.WARNING;

import java.util.Locale;

/** The kinds of diagnostic. Users see and store their ids, so a constant is never renamed. */
public enum Code {
  BAD_LABEL(ERROR),
  UNKNOWN_OPCODE(ERROR),
  MISSING_OPCODE(WARNING),
  INDENTED_LABEL(ERROR),
  UNINDENTED_OPCODE(ERROR),
  SEMICOLON_COMMENT(ERROR),
  IGNORED_LABEL(WARNING),
  PASTED_CHARACTER(ERROR),
  SYNTAX(ERROR),
  BAD_CONSTANT(ERROR),
  EMPTY_STRING(WARNING),
  UNBALANCED_PARENTHESIS(WARNING),
  OPERAND_COUNT(ERROR),
  REGISTER_EXPECTED(WARNING),
  NUMBER_EXPECTED(WARNING),
  SYMBOL_EXPECTED(ERROR),
  OUT_OF_RANGE(WARNING),
  REGISTER_ARITHMETIC(ERROR),
  BAD_DIVISION(WARNING),
  DUPLICATE_SYMBOL(ERROR),
  REDEFINED_PREDEFINED(WARNING),
  UNDEFINED_SYMBOL(ERROR),
  EXTERNAL_SYMBOL(WARNING),
  FUTURE_REFERENCE(ERROR),
  NO_BASE_ADDRESS(ERROR),
  TARGET_TOO_FAR(ERROR),
  UNALIGNED_TARGET(WARNING),
  TOO_MANY_GLOBALS(ERROR),
  SPECIAL_MODE(ERROR),
  MISSING_MAIN(INFORMATION),
  LIMIT(ERROR);

  private final Severity severity;

  Code(Severity severity) {
    this.severity = severity;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The usual severity; the place of a mistake can change it. */
  public Severity severity() {
    return severity;
  }
}
