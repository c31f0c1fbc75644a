package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.syntax.Expr;
import java.util.List;

/**
 * Adds up the least memory that a file's statements will take, to give up on one that cannot fit
 * before the later phases fill the heap.
 */
final class MemoryForecast {

  /** A line's text, apart from its characters. */
  private static final int BYTES_PER_LINE = 40;

  /** A statement's entries in the arrays of all phases. */
  private static final int BYTES_PER_STATEMENT = 70;

  /** The objects of a statement that has no plan. */
  private static final int BYTES_PER_UNPLANNED = 120;

  private static final int BYTES_PER_SYNTAX = 140;
  private static final int BYTES_PER_OPERAND = 24;
  private static final int BYTES_PER_PLAN = 48;
  private static final int BYTES_PER_PLANNED_NAME = 140;
  private static final int BYTES_PER_DEFINITION = 110;

  private long left;
  private long leftForSpareSyntax;

  MemoryForecast(HeapAllowance allowance) {
    left = allowance.forAll();
    leftForSpareSyntax = allowance.forSpareSyntax();
  }

  /** Notes a line of the file, which may share its syntax and its plan with others. */
  void use(String text, int statements, boolean isMadeOnDemand) {
    spend(
        BYTES_PER_LINE
            + text.length()
            + (long) statements
                * (BYTES_PER_STATEMENT + (isMadeOnDemand ? 0 : BYTES_PER_UNPLANNED)));
  }

  void keep(StatementPlan plan) {
    spend(
        BYTES_PER_PLAN
            + (plan.label == null ? 0 : BYTES_PER_PLANNED_NAME + BYTES_PER_DEFINITION)
            + (plan.reference == null ? 0 : BYTES_PER_PLANNED_NAME));
  }

  /** Notes the syntax of a line, and says whether to keep it. Unless it is spare, it must be. */
  boolean keep(ParsedLine line, boolean isSpare) {
    long bytes = 0;
    for (StatementFields clause : line.clauses()) {
      List<Expr> operands = clause.syntax().operands();
      bytes +=
          BYTES_PER_SYNTAX
              + (long) operands.size()
                  * (operands instanceof PackedConstants ? Long.BYTES : BYTES_PER_OPERAND);
      bytes += clause.syntax().label() == null || isSpare ? 0 : BYTES_PER_DEFINITION;
    }
    if (isSpare) {
      leftForSpareSyntax -= bytes;
      if (leftForSpareSyntax < 0) {
        return false;
      }
    }
    spend(bytes);
    return true;
  }

  private void spend(long bytes) {
    left -= bytes;
    if (left < 0) {
      throw new OutOfMemoryError("the statements cannot fit in the heap");
    }
  }
}
