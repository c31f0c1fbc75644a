package dev.mmixls.core.mmix.gnu.encode;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionEvaluator;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.ExtentTable;
import dev.mmixls.core.mmix.gnu.assemble.Placement;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.StatementSizes;
import dev.mmixls.core.mmix.gnu.assemble.StatementTable;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.assemble.ValueTable;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.link.LinkedProgram;
import dev.mmixls.core.mmix.gnu.link.LocalRegisterChecker;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Limits;

/**
 * The last pass: computes every operand with its final value, reports what does not fit, and
 * encodes the statements.
 */
public final class ProgramEncoder {

  private final LinkedProgram linked;
  private final ValueTable values;

  private final PlannedEncoder planned;
  private final StatementTable<EncodedStatement> encodings =
      new StatementTable<>(EncodedStatement.NONE);

  /** The code and data so far. */
  private long bytes;

  public ProgramEncoder(LinkedProgram linked) {
    this.linked = linked;
    values = new ValueTable(linked.values());
    planned = new PlannedEncoder(values, linked.registers());
  }

  public EncodedProgram encode() {
    linked.sections().forEach(this::encode);
    return new EncodedProgram(linked, values, encodings, planned);
  }

  private void encode(Section section) {
    TranslationUnit unit = section.unit();
    ExtentTable extents = values.extentsOf(unit);
    for (int position = 0; position < section.statementCount(); position++) {
      int index = section.indexAt(position);
      if (index >= 0
          && (!isEmptyOnceEncoded(section, index) || section.rank == Section.Rank.SPECIAL)) {
        count(unit, index, extents.sizeOf(index));
      }
    }
  }

  /** Checks a statement, and says whether it has nothing to load. */
  private boolean isEmptyOnceEncoded(Section section, int index) {
    TranslationUnit unit = section.unit();
    StatementPlan plan = unit.statements.planOf(index);
    if (plan != null && planned.holds(unit, index, plan)) {
      boolean isEmpty = planned.isEmpty(unit, index, plan);
      if (isEmpty || !holdsOnlyZeros(section)) {
        return isEmpty;
      }
    }
    HeapGuard.check();
    GnuStatement statement = unit.statements.get(index);
    EncodedStatement encoded =
        statement.syntax.isBroken() ? EncodedStatement.NONE : encode(statement, section);
    if (encoded != EncodedStatement.NONE) {
      encodings.put(statement, encoded);
    }
    return encoded.isEmpty();
  }

  private void count(TranslationUnit unit, int index, long size) {
    long before = bytes;
    bytes += Math.min(size, Integer.MAX_VALUE);
    if (before <= Limits.ASSEMBLED_BYTES && bytes > Limits.ASSEMBLED_BYTES && !unit.isBuiltIn) {
      unit.statements
          .get(index)
          .report(
              Code.LIMIT,
              "With this, the program's code and data are more than "
                  + (Limits.ASSEMBLED_BYTES >> 20)
                  + " MiB. Room that is left zero does not count.");
    }
  }

  private static boolean holdsOnlyZeros(Section section) {
    return section.rank == Section.Rank.ZEROED || section.rank == Section.Rank.COMMON;
  }

  private EncodedStatement encode(GnuStatement statement, Section section) {
    EncodedStatement encoded = EncodedStatement.NONE;
    if (statement.operation() instanceof Mnemonic mnemonic) {
      encoded =
          EncodedStatement.ofCode(
              InstructionEncoder.encode(statement, mnemonic, values, linked.registers()));
    } else if (statement.operation() instanceof Directive directive) {
      // The size is known; this reports its problems.
      StatementSizes.of(statement, new ExpressionEvaluator(statement, values, statement::report));
      if (values.sizeOf(statement) != 0) {
        encoded = EncodedStatement.ofData(DataEncoder.of(statement, directive, values));
      }
      if (directive == Directive.LOCAL || directive == Directive.FILE_LOCAL) {
        LocalRegisterChecker.check(statement, section, linked);
      }
    }
    Placement placement = values.placementOf(statement);
    SymbolDefinition definition =
        placement.named() != null ? placement.named() : placement.labelled();
    if (definition != null
        && definition.expression != null
        && new ExpressionEvaluator(statement, values, statement::report)
            .evaluate(definition.expression)
            .is(ExpressionValue.Kind.PENDING)) {
      statement.report(
          Code.FUTURE_REFERENCE,
          definition.expression,
          "`"
              + definition.spelling.spelling()
              + "` never gets a value: its definition leads in a circle.");
      // Those that depend on it are not reported again.
      values.assign(definition, ExpressionValue.BROKEN);
    }
    if (holdsOnlyZeros(section) && !encoded.isEmpty()) {
      statement.report(
          Code.BAD_DIRECTIVE,
          "`" + section.name + "` holds only zeros. Put this in `.data` or `.text`.");
    }
    return encoded;
  }
}
