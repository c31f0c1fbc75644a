package dev.mmixls.core.mix.mixal.diagnose;

import dev.mmixls.core.mix.mixal.expand.MixalStatement;
import dev.mmixls.core.mix.mixal.parse.CardFields;
import dev.mmixls.core.mix.mixal.parse.PseudoOperation;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Turns a CON of quoted characters into the ALFs that assemble them. */
final class AlfFix {
  private static final int CHARACTERS_IN_A_WORD = 5;

  private AlfFix() {}

  /** None unless the statement is such a CON, and {@code marked} is its opening quote. */
  static List<Fix> of(MixalStatement statement, Span marked, boolean strict) {
    CardFields card = statement.card;
    String text = card.text();
    char quote = Characters.at(text, card.restStart());
    int closing = text.indexOf(quote, card.restStart() + 1);
    if (statement.operation() != PseudoOperation.CON
        || statement.expansion() != null
        || marked.start() != card.restStart()
        || (quote != '"' && quote != '\'')
        || closing < 0
        || Characters.skipToBlank(text, closing) > closing + 1) {
      return List.of();
    }
    String characters = text.substring(card.restStart() + 1, closing);
    if (!strict && characters.contains("\"")) {
      return List.of();
    }
    String opcode = card.opcode().equals("con") ? "alf" : "ALF";
    String gap = text.substring(card.opcodeEnd(), card.restStart());
    List<String> lines = new ArrayList<>();
    for (int i = 0; i == 0 || i < characters.length(); i += CHARACTERS_IN_A_WORD) {
      String word =
          characters.substring(i, Math.min(characters.length(), i + CHARACTERS_IN_A_WORD));
      // On a card the characters are found by their columns, and a remark must stay clear of them.
      lines.add(strict ? "ALF  %-5s".formatted(word) : opcode + gap + '"' + word + '"');
    }
    String indent = text.substring(card.start(), card.opcodeStart()).replaceAll("[^\t]", " ");
    return List.of(
        new Fix(
            "Assemble the characters with `ALF`",
            new Edit(
                marked.withColumns(card.opcodeStart(), closing + 1),
                String.join("\n" + indent, lines))));
  }
}
