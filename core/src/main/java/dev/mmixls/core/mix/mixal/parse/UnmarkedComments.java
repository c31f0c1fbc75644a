package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Macro;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Spliced;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Recognises comments that have no mark. With free spacing, they can stand where a statement or an
 * operand could.
 */
public final class UnmarkedComments {
  private final MixalDialect dialect;
  private final ColumnLayout layout;

  /** Every word that starts a line. */
  private final Set<String> labels;

  private final UnderscoredLabels underscored;

  public UnmarkedComments(
      MixalDialect dialect,
      ColumnLayout layout,
      List<Spliced> lines,
      UnderscoredLabels underscored) {
    this.underscored = underscored;
    this.dialect = dialect;
    this.layout = layout;
    labels =
        new HashSet<>(
            Lists.map(
                lines, line -> line.text().substring(0, Identifiers.skipPiece(line.text(), 0))));
  }

  /** Whether a line goes on with the remark above it. */
  public boolean isWholeLine(CardFields card, @Nullable Operation operation) {
    if (!layout.isOpcodeFar(card) || operation == null) {
      return layout.isOpcodeFar(card);
    }
    boolean isCode =
        operation instanceof Macro
            || (isOperand(card, operation) && card.opcode().matches("[A-Z0-9]+"));
    return card.hasOperand() && runsOn(card) && !isCode;
  }

  /** Whether what follows the opcode is a remark. */
  public boolean isRest(CardFields card, @Nullable Operation operation, boolean written) {
    if (operation instanceof Macro macro && macro.parameters().isEmpty()) {
      return true;
    }
    if (operation == null || !card.hasOperand()) {
      return false;
    }
    Instruction.Kind kind =
        operation instanceof Instruction instruction ? instruction.kind() : null;
    boolean mayLackOperand =
        kind == Instruction.Kind.PLAIN
            || kind == Instruction.Kind.NUMBER
            || operation == PseudoOperation.CON
            || operation instanceof Macro;
    if (written && mayLackOperand && layout.isOperandFar(card)) {
      boolean looksLikeProse =
          layout.equals(ColumnLayout.CARD)
              || card.text()
                  .substring(card.restStart(), card.plainEnd())
                  .matches("[A-Z]?[a-z]+\\W?");
      boolean isWord = Characters.isAsciiLetter(card.text().charAt(card.restStart()));
      return kind == Instruction.Kind.PLAIN
          || card.columnOf(card.restStart()) >= CardFields.WIDTH
          || (isWord && runsOn(card))
          || (looksLikeProse && !(operation instanceof Macro) && !isOperand(card, operation));
    }
    return kind == Instruction.Kind.PLAIN
        && (written ? !isOperand(card, operation) : tryAsCode(card, operation).isBroken());
  }

  /** Whether another word follows the first of the rest after one blank, as in a sentence. */
  private static boolean runsOn(CardFields card) {
    return Characters.at(card.text(), card.plainEnd()) == ' '
        && Characters.skipBlanks(card.text(), card.plainEnd()) == card.plainEnd() + 1
        && card.plainEnd() + 1 < card.text().length();
  }

  private ParsedStatement tryAsCode(CardFields card, Operation operation) {
    return StatementParser.parse(card, dialect.variant(), layout, operation, underscored::contains)
        .syntax();
  }

  private boolean isOperand(CardFields card, Operation operation) {
    ParsedStatement trial = tryAsCode(card, operation);
    return !trial.isBroken()
        && !Lists.anyMatch(
            trial.operands(),
            operand -> Lists.anyMatch(operand.names(), name -> !isDefined(name.spelling())));
  }

  private boolean isDefined(String name) {
    return Identifiers.isLocal(name, "BF") || labels.contains(name) || underscored.contains(name);
  }
}
