package dev.mmixls.core.mmix.gnu.expand;

import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.syntax.Expr;

/**
 * What expansion needs of the next phase. Conditions and repeat counts depend on the statements
 * above them, so each is handed over as soon as it is read.
 */
public interface AssemblerCallbacks {
  /** Gives a statement its place, and defines its symbols. */
  void place(GnuStatement statement);

  /** The same for a planned statement, given by its index. */
  void place(int index, StatementPlan plan);

  /**
   * The first operand of a placed statement; zero, with a diagnostic, unless it is a number by
   * then.
   */
  long number(GnuStatement statement);

  boolean isDefined(GnuStatement statement, Expr.Name name);

  /** The PREFIX that the statements so far have set. */
  String prefix();
}
