package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Site;
import dev.mmixls.core.model.Symbol;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out from the text before the cursor what can be typed at it. */
public final class CompletionSites {
  private CompletionSites() {}

  public static Site at(String line, int column, MixalDialect dialect) {
    // A letter stands for what is about to be typed.
    CardFields card = CardFields.of(line.substring(0, column) + "X", dialect.isStrict());
    int start = column;
    while (start > 0
        && Identifiers.isInWord(line.charAt(start - 1))
        && !(dialect.isStrict() && line.charAt(start - 1) == '_')) {
      start--;
    }
    int end =
        dialect.isStrict()
            ? Identifiers.skipPiece(line, column)
            : Identifiers.skipWord(line, column);
    if (card != null && column < card.headEnd()) {
      return new Site(column < card.labelEnd() ? Site.Field.LABEL : Site.Field.OPCODE, start, end);
    }
    Operation operation = card == null ? null : dialect.operation(card.opcode());
    if (card == null
        || operation == PseudoOperation.ALF
        || column >= (operation == null ? card.listEnd() : card.plainEnd())) {
      return new Site(Site.Field.TEXT, column, column);
    }
    String typed = card.text().substring(card.restStart(), column);
    int operand = (int) typed.chars().filter(character -> character == ',').count();
    boolean isAddress = operand == 0 && !typed.contains("(");
    return new Site(
        Site.Field.OPERAND,
        start,
        end,
        operation,
        operand,
        kindsFor(operation, isAddress),
        List.of(),
        !(operation instanceof PseudoOperation) && start == card.restStart());
  }

  private static Set<Symbol.Kind> kindsFor(@Nullable Operation operation, boolean isAddress) {
    if (operation instanceof Instruction && !isAddress) {
      return Set.of(Symbol.Kind.CONSTANT);
    }
    if (operation instanceof Instruction instruction && instruction.jumps()) {
      return Set.of(Symbol.Kind.CODE_LABEL);
    }
    return Set.of(Symbol.Kind.CONSTANT, Symbol.Kind.DATA_LABEL, Symbol.Kind.CODE_LABEL);
  }
}
