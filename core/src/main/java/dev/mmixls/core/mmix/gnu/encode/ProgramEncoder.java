package dev.mmixls.core.mmix.gnu.encode;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionEvaluator;
import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.Placement;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.assemble.StatementSizes;
import dev.mmixls.core.mmix.gnu.assemble.StatementTable;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.assemble.ValueTable;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.link.LinkedProgram;
import dev.mmixls.core.mmix.gnu.link.LocalRegisterChecker;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import java.util.IdentityHashMap;

/**
 * The last pass: computes every operand with its final value, reports what does not fit, and
 * encodes the statements.
 */
public final class ProgramEncoder {
  private static final int MOST_SHARED = 1 << 16;

  private final LinkedProgram linked;
  private final ValueTable values;

  /** The instructions that mean the same wherever they stand. Compilers repeat a few very often. */
  private final IdentityHashMap<ParsedStatement, EncodedStatement> shared = new IdentityHashMap<>();

  public ProgramEncoder(LinkedProgram linked) {
    this.linked = linked;
    values = new ValueTable(linked.values());
  }

  public EncodedProgram encode() {
    StatementTable<EncodedStatement> encodings = new StatementTable<>(EncodedStatement.NONE);
    long bytes = 0;
    for (Section section : linked.sections()) {
      for (GnuStatement statement : section.statements()) {
        HeapGuard.check();
        EncodedStatement encoded =
            statement.syntax.isBroken() ? EncodedStatement.NONE : encode(statement, section);
        encodings.put(statement, encoded);
        long before = bytes;
        bytes +=
            encoded.isEmpty() && section.rank != Section.Rank.SPECIAL
                ? 0
                : Math.min(values.sizeOf(statement), Integer.MAX_VALUE);
        if (before <= Limits.ASSEMBLED_BYTES
            && bytes > Limits.ASSEMBLED_BYTES
            && !statement.unit.isBuiltIn) {
          statement.report(
              Code.LIMIT,
              "With this, the program's code and data are more than "
                  + (Limits.ASSEMBLED_BYTES >> 20)
                  + " MiB. Room that is left zero does not count.");
        }
      }
    }
    return new EncodedProgram(linked, values, encodings);
  }

  private EncodedStatement encode(GnuStatement statement, Section section) {
    EncodedStatement encoded = EncodedStatement.NONE;
    if (statement.operation() instanceof Mnemonic mnemonic) {
      encoded = instruction(statement, mnemonic);
    } else if (statement.operation() instanceof Directive directive) {
      // The size is known; this reports its problems.
      StatementSizes.of(statement, new ExpressionEvaluator(statement, values, statement::report));
      if (values.sizeOf(statement) != 0) {
        encoded =
            new EncodedStatement(
                EncodedStatement.NONE.words, DataEncoder.of(statement, directive, values));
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
    if ((section.rank == Section.Rank.ZEROED || section.rank == Section.Rank.COMMON)
        && !encoded.isEmpty()) {
      statement.report(
          Code.BAD_DIRECTIVE,
          "`" + section.name + "` holds only zeros. Put this in `.data` or `.text`.");
    }
    return encoded;
  }

  private EncodedStatement instruction(GnuStatement statement, Mnemonic mnemonic) {
    EncodedStatement encoded = shared.get(statement.syntax);
    if (encoded == null) {
      int[] words = InstructionEncoder.encode(statement, mnemonic, values, linked.registers());
      encoded = new EncodedStatement(words, null, isSelfContained(statement, mnemonic));
      if (shared.size() < MOST_SHARED && encoded.isSelfContained) {
        shared.put(statement.syntax, encoded);
      }
    }
    return encoded;
  }

  private boolean isSelfContained(GnuStatement statement, Mnemonic mnemonic) {
    for (int i = 0; i < statement.operandCount(); i++) {
      if (!(statement.operand(i) instanceof Expr.Constant)) {
        return false;
      }
    }
    return !statement.isMistaken() && !mnemonic.form().takesTarget() && !values.usesBase(statement);
  }
}
