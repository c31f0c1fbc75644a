package dev.mmixls.core.mix.mixal;

import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Instructions;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Value;

/** Makes the word of an instruction, and checks its three parts. */
final class Encoder {
  private static final int HIGHEST_FIELD = 45;

  private Encoder() {}

  /** The word without its A-part. */
  static int withoutAddress(Entry entry, Instruction instruction) {
    Calculator calculator = new Calculator(entry, true);
    Value index = entry.lacks(1) ? Value.number(0) : calculator.evaluate(entry.operand(1));
    Value given = entry.lacks(2) ? Value.UNKNOWN : calculator.evaluate(entry.operand(2));
    int field = given.isKnown() ? Calculator.number(given) : instruction.field();
    int i = Calculator.number(index);
    if (i < 0 || (i >= 63 && instruction.code() != Opcode.NOP)) {
      entry.report(
          Code.OUT_OF_RANGE,
          entry.operand(1),
          "This index cannot be executed. It is a register from 1 to 6 or 7 for indirection, or two"
              + " of those as `I1:I2`, but not `7:7`.");
    }
    boolean tooLarge = field > HIGHEST_FIELD && instruction.code() != Opcode.MOVE;
    if (tooLarge) {
      entry.report(
          Mistake.FIELD_TOO_LARGE.at(
              entry.operand(2),
              entry.assembly.dialect.isStrict(),
              "F is " + field + " here, but it is at most 45, which is (5:5)."));
    } else if (given.isKnown()) {
      checkField(entry, instruction, field);
    }
    return Opcode.instruction(
        0,
        Math.abs(i),
        tooLarge && entry.assembly.dialect.isStrict() ? 0 : Math.abs(field),
        instruction.code());
  }

  private static void checkField(Entry entry, Instruction instruction, int field) {
    Variant variant = entry.assembly.dialect.variant;
    Instruction actual =
        Instructions.of(variant).decode(Opcode.instruction(0, 0, field, instruction.code()));
    boolean floats =
        field == Opcode.FLOATING
            && (instruction.code() == Opcode.COMPARE
                || (instruction.code() >= Opcode.ADD && instruction.code() <= Opcode.DIV));
    String complaint =
        field < 0 || field > 63
            ? "F is " + field + " here, which does not fit in a byte."
            : floats
                ? "F = 6 asks for floating point, which this MIX does not have."
                : instruction.kind() == Instruction.Kind.UNIT && variant.device(field) == null
                    ? "There is no unit " + field + "; the units are " + variant.units() + "."
                    : actual != null
                        ? null
                        : instruction.kind() == Instruction.Kind.FIELD
                            ? "("
                                + field / 8
                                + ":"
                                + field % 8
                                + ") is no field: L is at most R, and R at most 5."
                            : "With F = " + field + ", this is no instruction.";

    if (instruction.kind() == Instruction.Kind.WORD
        && actual != null
        && !actual.equals(instruction)) {
      entry.report(
          Code.OUT_OF_RANGE,
          entry.operand(2),
          "`"
              + instruction.mnemonic()
              + "` takes the whole word: its F is part of the opcode, and with this one it is `"
              + actual.mnemonic()
              + "`.");
    } else if (complaint != null) {
      entry.report(
          Code.OUT_OF_RANGE, entry.operand(2), complaint + " The program stops if it runs this.");
    }
  }

  static void setAddress(Entry entry, Instruction instruction, Value address) {
    int word = Word.of(address.bits());
    int number = Word.number(word);
    boolean strict = entry.assembly.dialect.isStrict();
    if (number >= Variant.WORDS && instruction.addressesMemory() && (strict || entry.lacks(1))) {
      entry.report(
          Mistake.OUTSIDE_MEMORY.at(
              entry.operand(0),
              strict,
              number + " is past the end of memory, which is at " + (Variant.WORDS - 1) + "."));
      word = strict ? number % Variant.WORDS : word;
    } else if (Math.abs(number) > Word.TWO_BYTES) {
      entry.report(
          Code.OUT_OF_RANGE,
          entry.operand(0),
          number
              + " does not fit in two bytes, so it is assembled as "
              + number % (Word.TWO_BYTES + 1)
              + "."
              + (instruction.kind() == Instruction.Kind.NUMBER
                  ? " Load a large number from a literal, such as `=" + number + "=`."
                  : ""));
    }
    entry.value = address;
    entry.word = entry.word == null ? null : entry.word | Opcode.instruction(word, 0, 0, 0);
  }
}
