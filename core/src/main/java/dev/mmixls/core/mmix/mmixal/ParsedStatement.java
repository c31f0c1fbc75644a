package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.model.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one statement. After an error they hold what was probably meant, so that the rest
 * of the program is analysed as if the mistake were mended.
 *
 * @param operation null when the statement has no opcode, or one that cannot be guessed
 * @param operands an empty field counts as one zero
 */
record ParsedStatement(
    int start,
    int end,
    Expr.@Nullable Name label,
    int opcodeStart,
    int opcodeEnd,
    @Nullable Operation operation,
    List<Expr> operands,
    List<Problem> problems) {
  boolean isBroken() {
    return !problems.isEmpty() && problems.stream().anyMatch(Problem::isError);
  }

  /** Whether the assembler drops this statement, and its label, with a warning. */
  boolean isIgnored() {
    return operation == null && !isBroken();
  }
}
