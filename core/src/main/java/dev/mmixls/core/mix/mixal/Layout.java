package dev.mmixls.core.mix.mixal;

import dev.mmixls.core.syntax.Spliced;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where most lines of a program have their fields. With free spacing, that is what tells a remark
 * from an operand, and the blanks before the text of an ALF from those in it.
 *
 * @param operandOffset from the column of the opcode
 */
record Layout(int opcodeColumn, int operandOffset) {
  static final Layout CARD =
      new Layout(Card.OPCODE_COLUMN, Card.OPERAND_COLUMN - Card.OPCODE_COLUMN);

  /** Text that is this far to the right of a field's column may be a remark. */
  private static final int FAR = 8;

  static Layout of(List<Spliced> lines, Mixal dialect) {
    List<Card> cards =
        lines.stream()
            .map(line -> Card.of(line.text(), false))
            .filter(card -> card != null && dialect.operation(card.opcode()) != null)
            .toList();
    return new Layout(
        median(cards.stream().mapToInt(card -> card.columnOf(card.opcodeStart()))),
        median(
            cards.stream()
                .filter(
                    card -> card.hasOperand() && !card.opcode().matches("(?i)ALF|HLT|CHAR|NUM|NOP"))
                .mapToInt(Card::operandOffset)));
  }

  private static int median(IntStream numbers) {
    int[] sorted = numbers.sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
  }

  boolean isOpcodeFar(Card card) {
    return card.label().isEmpty()
        && card.columnOf(card.opcodeStart())
            >= Math.max(Card.OPERAND_COLUMN + 1, opcodeColumn + (equals(CARD) ? 0 : FAR));
  }

  boolean isOperandFar(Card card) {
    return card.hasOperand()
        && card.columnOf(card.restStart()) > Card.OPERAND_COLUMN
        && card.operandOffset() >= operandOffset + FAR;
  }
}
