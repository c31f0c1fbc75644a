package dev.mmixls.core.mmix.gnu.encode;

import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.StatementTable;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.link.LinkedProgram;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import org.jspecify.annotations.Nullable;

/**
 * The result of encoding.
 *
 * @param values the linker's, except that definitions that lead in a circle are marked as broken
 * @param encodings those of the statements that have no plan, or one that does not hold
 */
public record EncodedProgram(
    LinkedProgram linked,
    ProgramValues values,
    StatementTable<EncodedStatement> encodings,
    PlannedEncoder planned) {

  public EncodedStatement encodingOf(GnuStatement statement) {
    return statement.plan == null
        ? encodings.get(statement)
        : encodingOf(statement.unit, statement.index);
  }

  public EncodedStatement encodingOf(TranslationUnit unit, int index) {
    StatementPlan plan = holdingPlanOf(unit, index);
    return plan == null ? encodings.get(unit, index) : planned.encode(unit, index, plan);
  }

  /** Null if the statement has been evaluated in full. */
  public @Nullable StatementPlan holdingPlanOf(TranslationUnit unit, int index) {
    return encodings.get(unit, index) == EncodedStatement.NONE
        ? unit.statements.planOf(index)
        : null;
  }
}
