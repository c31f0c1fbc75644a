package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.model.Operation;
import dev.mmixls.core.syntax.Spliced;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Where most lines of a program have their fields. With free spacing, that is what tells a remark
 * from an operand, and the blanks before the text of an ALF from those in it.
 *
 * @param operandOffset from the column of the opcode
 */
public record ColumnLayout(int opcodeColumn, int operandOffset) {
  public static final ColumnLayout CARD =
      new ColumnLayout(
          CardFields.OPCODE_COLUMN, CardFields.OPERAND_COLUMN - CardFields.OPCODE_COLUMN);

  /** Text that is this far to the right of a field's column may be a remark. */
  private static final int FAR = 8;

  /** What follows these says nothing of where operands stand. */
  private static final Set<String> UNALIGNED = Set.of("ALF", "HLT", "CHAR", "NUM", "NOP");

  public static ColumnLayout of(List<Spliced> lines, MixalDialect dialect) {
    List<Integer> opcodeColumns = new ArrayList<>();
    List<Integer> operandOffsets = new ArrayList<>();
    for (Spliced line : lines) {
      CardFields card = CardFields.of(line.text(), false);
      Operation operation = card == null ? null : dialect.operation(card.opcode());
      if (card != null && operation != null) {
        opcodeColumns.add(card.columnOf(card.opcodeStart()));
        if (card.hasOperand() && !UNALIGNED.contains(operation.mnemonic())) {
          operandOffsets.add(card.operandOffset());
        }
      }
    }
    return new ColumnLayout(median(opcodeColumns), median(operandOffsets));
  }

  private static int median(List<Integer> numbers) {
    Collections.sort(numbers);
    return numbers.isEmpty() ? 0 : numbers.get((numbers.size() - 1) / 2);
  }

  boolean isOpcodeFar(CardFields card) {
    return card.label().isEmpty()
        && card.columnOf(card.opcodeStart())
            >= Math.max(CardFields.OPERAND_COLUMN + 1, opcodeColumn + (equals(CARD) ? 0 : FAR));
  }

  boolean isOperandFar(CardFields card) {
    return card.hasOperand()
        && card.columnOf(card.restStart()) > CardFields.OPERAND_COLUMN
        && card.operandOffset() >= operandOffset + FAR;
  }
}
