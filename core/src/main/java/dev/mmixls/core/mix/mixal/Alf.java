package dev.mmixls.core.mix.mixal;

import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.text.PastedCharacter;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the five characters of an ALF. */
final class Alf {
  private Alf() {}

  /** Its columns take in any quotes, and leave out blanks at the end. */
  static Expr.Quoted of(Card card, Variant variant, Layout layout, List<Problem> problems) {
    String text = card.text();
    int closing = text.indexOf('"', card.restStart() + 1);
    boolean quoted = variant == Variant.KNUTH && Characters.at(text, card.restStart()) == '"';
    int start =
        quoted
            ? card.restStart() + 1
            : Math.min(
                text.length(),
                variant == Variant.UT ? card.opcodeEnd() + 2 : freeStart(card, layout));
    int end = !quoted ? Math.min(text.length(), start + 5) : closing < 0 ? text.length() : closing;
    if (!quoted && text.indexOf('\t', start) >= 0) {
      end = Math.min(end, text.indexOf('\t', start));
    }
    int last = quoted ? Math.min(text.length(), end + 1) : Characters.trimmedEnd(text, start, end);
    Expr.Quoted operand =
        new Expr.Quoted(
            quoted ? start - 1 : last == start ? card.opcodeEnd() : start,
            last == start && !quoted ? card.opcodeEnd() : last,
            text.substring(start, end));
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
    IntStream.range(start, Math.min(end, start + 5))
        .filter(column -> variant.codeOf(text.charAt(column)) < 0)
        .findFirst()
        .ifPresent(
            column ->
                problems.add(
                    new Problem(
                        Code.BAD_CONSTANT,
                        PastedCharacter.of(text.charAt(column)) != null
                            ? Severity.ERROR
                            : Severity.WARNING,
                        column,
                        column + 1,
                        "MIX has no character "
                            + Characters.quoted(text.charAt(column))
                            + ", so a blank is assembled.")));
    return operand;
  }

  /**
   * They start in the column of the program's operands, or else two blanks after the opcode, and
   * further blanks are data. A word that would be cut that way starts at its first character.
   */
  private static int freeStart(Card card, Layout layout) {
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
            && card.opcodeStart() != Card.OPCODE_COLUMN
            && end - first <= 5
            && text.substring(end).isBlank()
            && text.substring(first, end).chars().noneMatch(Character::isLowerCase);
    return isCut || standsAlone ? first : start;
  }
}
