package dev.mmixls.core.model;

import static dev.mmixls.core.model.Severity.ERROR;
import static dev.mmixls.core.model.Severity.INFORMATION;
import static dev.mmixls.core.model.Severity.WARNING;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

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
  LIMIT(ERROR),
  BLANK_IN_OPERANDS(WARNING),
  MISSING_BACKWARD_LABEL(WARNING),
  RETURN_ADDRESS_LOST(WARNING),
  REGISTER_LOST(WARNING),
  TRAP_RESULT_REUSED(WARNING),
  FALLS_THROUGH(WARNING),
  UNALIGNED_ACCESS(WARNING),
  BASE_ADDRESS_CHANGED(WARNING),
  LONG_LINE(INFORMATION),
  UNUSED_SYMBOL(Severity.HINT),
  UNREACHABLE_CODE(Severity.HINT),
  PROJECT_FILE(ERROR),
  BAD_DIRECTIVE(ERROR),
  UNSUPPORTED(ERROR),
  BAD_MACRO(ERROR),
  BAD_NESTING(ERROR),
  BAD_LOCATION(ERROR),
  MISSING_INCLUDE(ERROR),
  USER_MESSAGE(ERROR),
  OTHER_DIALECT(INFORMATION),
  STACK_NOT_RESTORED(WARNING),
  SCRATCH_REGISTER_LIVE(WARNING),
  SKIPPED_CODE(Severity.HINT);

  private final Severity severity;

  Code(Severity severity) {
    this.severity = severity;
  }

  public static @Nullable Code withId(String id) {
    return Arrays.stream(values()).filter(code -> code.id().equals(id)).findFirst().orElse(null);
  }

  /** Whether it marks text that could be deleted. */
  public boolean isFaded() {
    return this == UNUSED_SYMBOL || this == UNREACHABLE_CODE || this == SKIPPED_CODE;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The usual severity; the place of a mistake can change it. */
  public Severity severity() {
    return severity;
  }
}
