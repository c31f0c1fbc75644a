package dev.mmixls.core.mix.mixal.expand;

import dev.mmixls.core.mix.mixal.parse.CardFields;
import dev.mmixls.core.mix.mixal.parse.ColumnLayout;
import dev.mmixls.core.mix.mixal.parse.MixalDialect;
import dev.mmixls.core.mix.mixal.parse.PseudoOperation;
import dev.mmixls.core.mix.mixal.parse.UnderscoredLabels;
import dev.mmixls.core.mix.mixal.parse.UnmarkedComments;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.syntax.Spliced;
import java.util.List;

/** The least heap that a program's statements take. It errs low, so as to refuse none that fits. */
public final class HeapEstimate {
  private static final int BYTES_OF_STATEMENT = 500;
  private static final int BYTES_OF_OPERATOR = 60;

  /** An expression with more is not kept. */
  private static final int MOST_OPERATORS = 500;

  private HeapEstimate() {}

  public static long leastBytes(MixalDialect dialect, ColumnLayout layout, List<Spliced> lines) {
    UnmarkedComments comments =
        new UnmarkedComments(dialect, layout, lines, new UnderscoredLabels(dialect, lines));
    long bytes = 0;
    for (Spliced line : lines) {
      CardFields card = CardFields.of(line.text(), dialect.isStrict());
      if (card == null) {
        continue;
      }
      Operation operation = dialect.operation(card.opcode());
      if (!dialect.isStrict() && comments.isWholeLine(card, operation)) {
        continue;
      }
      if (operation == PseudoOperation.END) {
        break;
      }
      bytes += BYTES_OF_STATEMENT;
      if (operation != null && operation != PseudoOperation.ALF && card.hasOperand()) {
        bytes += (long) BYTES_OF_OPERATOR * operatorsKept(card);
      }
    }
    return bytes;
  }

  private static int operatorsKept(CardFields card) {
    int operators = 0;
    int end = card.plainEnd();
    for (int i = card.restStart(); i < end; i++) {
      operators += "+-/:,(".indexOf(card.text().charAt(i)) >= 0 ? 1 : 0;
    }
    return operators > MOST_OPERATORS ? 0 : operators;
  }
}
