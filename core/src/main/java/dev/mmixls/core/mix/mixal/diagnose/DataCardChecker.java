package dev.mmixls.core.mix.mixal.diagnose;

import dev.mmixls.core.mix.isa.Device;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.syntax.Spliced;
import java.util.List;

/** Warns of the first character on each data card that the card reader turns into a blank. */
public final class DataCardChecker {
  private DataCardChecker() {}

  public static void check(List<Spliced> cards, Variant variant, Notes notes) {
    for (Spliced card : cards) {
      String text = Characters.trimEnd(Characters.withoutPadding(card.text()));
      int columns = Math.min(text.length(), 5 * Device.CARD_READER.words);
      for (int column = 0; column < columns; column++) {
        if (variant.codeOf(text.charAt(column)) < 0) {
          notes.add(warning(card, column));
          break;
        }
      }
    }
  }

  private static Diagnostic warning(Spliced card, int column) {
    String character = Character.toString(card.text().codePointAt(column));
    String shown =
        character.length() == 1 ? Characters.quoted(character.charAt(0)) : "`" + character + "`";
    return new Diagnostic(
            Code.BAD_CONSTANT,
            card.home(column, column + character.length()),
            "MIX has no character " + shown + ", so the card reader takes a blank for it.")
        .withSeverity(Severity.WARNING);
  }
}
