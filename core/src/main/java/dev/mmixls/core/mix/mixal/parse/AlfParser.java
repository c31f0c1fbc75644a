package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.text.PastedCharacter;

/** Parses the operand of ALF: five characters, found by their columns or between quotes. */
final class AlfParser {
  private AlfParser() {}

  /** The columns of the operand take in any quotes, and leave out blanks at the end. */
  static Expr.Quoted of(
      CardFields card, Variant variant, ColumnLayout layout, ProblemCollector problems) {
    String text = card.text();
    int closing = text.indexOf('"', card.restStart() + 1);
    boolean quoted = variant == Variant.KNUTH && Characters.at(text, card.restStart()) == '"';
    int start;
    int end;
    Expr.Quoted operand;
    if (quoted) {
      start = card.restStart() + 1;
      end = closing < 0 ? text.length() : closing;
      operand =
          new Expr.Quoted(start - 1, Math.min(text.length(), end + 1), text.substring(start, end));
    } else {
      start =
          Math.min(
              text.length(),
              variant == Variant.UT ? card.opcodeEnd() + 2 : freeStart(card, layout));
      int tab = text.indexOf('\t', start);
      end = Math.min(tab < 0 ? text.length() : tab, start + 5);
      int last = Characters.trimmedEnd(text, start, end);
      operand =
          last == start
              ? new Expr.Quoted(card.opcodeEnd(), card.opcodeEnd(), text.substring(start, end))
              : new Expr.Quoted(start, last, text.substring(start, end));
    }
    if (quoted && (closing < 0 || end - start > 5)) {
      problems.add(
          new Problem(
              Code.BAD_CONSTANT,
              operand,
              closing < 0
                  ? "This string has no closing `\"`."
                  : "A word holds five characters. Go on with another `ALF`."));
    }
    if (variant == Variant.UT
        && card.restStart() == start - 1
        && card.restStart() < text.length()) {
      problems.add(
          new Problem(
              Code.BAD_CONSTANT,
              Severity.WARNING,
              start - 1,
              start,
              "This character is lost: the five of `ALF` start in the third column after its F."));
    }
    for (int column = start; column < Math.min(end, start + 5); column++) {
      char character = text.charAt(column);
      if (variant.codeOf(character) < 0) {
        problems.add(
            new Problem(
                Code.BAD_CONSTANT,
                PastedCharacter.of(character) != null ? Severity.ERROR : Severity.WARNING,
                column,
                column + 1,
                "MIX has no character "
                    + Characters.quoted(character)
                    + ", so a blank is assembled."));
        break;
      }
    }
    return operand;
  }

  /**
   * With free spacing, the characters start in the column of the program's operands, or else two
   * blanks after the opcode, and further blanks are data. A word that would be cut that way starts
   * at its first character.
   */
  private static int freeStart(CardFields card, ColumnLayout layout) {
    String text = card.text();
    int first = card.restStart();
    int onCard = card.opcodeEnd() + 2;
    int tab = text.lastIndexOf('\t', first);
    if (first <= onCard || tab >= card.opcodeEnd()) {
      return tab >= card.opcodeEnd() && first - tab <= 5 ? tab + 1 : first;
    }
    int aligned = card.opcodeStart() + layout.operandOffset();
    int start = first >= aligned ? Math.max(onCard, aligned) : onCard;
    int end = Characters.skipToBlank(text, first);
    boolean isCut = first < start + 5 && end > start + 5;
    boolean standsAlone =
        first >= start + 5
            && card.opcodeStart() != CardFields.OPCODE_COLUMN
            && end - first <= 5
            && text.substring(end).isBlank()
            && text.substring(first, end).chars().noneMatch(Character::isLowerCase);
    return isCut || standsAlone ? first : start;
  }
}
