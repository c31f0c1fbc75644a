package dev.mmixls.core.mmix.gnu.parse;

import org.jspecify.annotations.Nullable;

/** Makes the plans of statements, which takes the rules of later phases. */
public interface Planner {

  /** Leaves every statement to be evaluated in full. */
  Planner NONE = (line, clause) -> null;

  /** Null unless the statement is of a usual kind, and faultless. */
  @Nullable StatementPlan plan(String line, StatementFields clause);
}
