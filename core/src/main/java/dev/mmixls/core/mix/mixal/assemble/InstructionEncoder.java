package dev.mmixls.core.mix.mixal.assemble;

import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Instructions;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.mixal.expand.MixalStatement;
import dev.mmixls.core.mix.mixal.parse.MixalDialect;
import dev.mmixls.core.mix.mixal.parse.UtMixError;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Value;
import org.jspecify.annotations.Nullable;

/** Makes the word of an instruction, and checks its three parts. */
final class InstructionEncoder {
  private static final int HIGHEST_FIELD = 45;

  private InstructionEncoder() {}

  /** The word without its A-part. */
  static int withoutAddress(
      MixalStatement statement,
      Instruction instruction,
      ExpressionEvaluator evaluator,
      MixalDialect dialect) {
    Value index = statement.lacks(1) ? Value.number(0) : evaluator.evaluate(statement.operand(1));
    Value given = statement.lacks(2) ? Value.UNKNOWN : evaluator.evaluate(statement.operand(2));
    int field = given.isKnown() ? ExpressionEvaluator.number(given) : instruction.field();
    int i = ExpressionEvaluator.number(index);
    if (i < 0 || (i >= 63 && instruction.code() != Opcode.NOP)) {
      statement.report(
          Code.OUT_OF_RANGE,
          statement.operand(1),
          "This index cannot be executed. It is a register from 1 to 6 or 7 for indirection, or two"
              + " of those as `I1:I2`, but not `7:7`.");
    }
    boolean tooLarge = field > HIGHEST_FIELD && instruction.code() != Opcode.MOVE;
    if (tooLarge) {
      statement.report(
          UtMixError.FIELD_TOO_LARGE.at(
              statement.operand(2),
              dialect.isStrict(),
              "F is " + field + " here, but it is at most 45, which is (5:5)."));
    } else if (given.isKnown()) {
      checkField(statement, instruction, field, dialect.variant());
    }
    return Opcode.instruction(
        0, Math.abs(i), tooLarge && dialect.isStrict() ? 0 : Math.abs(field), instruction.code());
  }

  private static void checkField(
      MixalStatement statement, Instruction instruction, int field, Variant variant) {
    Instruction actual =
        Instructions.of(variant).decode(Opcode.instruction(0, 0, field, instruction.code()));
    String complaint = complaintAbout(instruction, field, variant, actual != null);

    if (instruction.kind() == Instruction.Kind.WORD
        && actual != null
        && !actual.equals(instruction)) {
      statement.report(
          Code.OUT_OF_RANGE,
          statement.operand(2),
          "`"
              + instruction.mnemonic()
              + "` takes the whole word: its F is part of the opcode, and with this one it is `"
              + actual.mnemonic()
              + "`.");
    } else if (complaint != null) {
      statement.report(
          Code.OUT_OF_RANGE,
          statement.operand(2),
          complaint + " The program stops if it runs this.");
    }
  }

  /** Why an instruction cannot be executed with this F-part; null if it can. */
  private static @Nullable String complaintAbout(
      Instruction instruction, int field, Variant variant, boolean decodes) {
    if (field < 0 || field > 63) {
      return "F is " + field + " here, which does not fit in a byte.";
    }
    boolean floats =
        field == Opcode.FLOATING
            && (instruction.code() == Opcode.COMPARE
                || (instruction.code() >= Opcode.ADD && instruction.code() <= Opcode.DIV));
    if (floats && !decodes) {
      return "F = 6 asks for floating point, which UT-MIX does not have.";
    }
    if (instruction.kind() == Instruction.Kind.UNIT && variant.device(field) == null) {
      return "There is no unit " + field + "; the units are " + variant.units() + ".";
    }
    if (decodes) {
      return null;
    }
    return instruction.kind() == Instruction.Kind.FIELD
        ? "(" + field / 8 + ":" + field % 8 + ") is no field: L is at most R, and R at most 5."
        : "With F = " + field + ", this is no instruction.";
  }

  /** The sign and the two bytes of the A-part, in their place in the word. */
  static int addressBits(
      MixalStatement statement, Instruction instruction, Value address, boolean strict) {
    int word = Word.of(address.bits());
    int number = Word.number(word);

    if (number >= Variant.WORDS
        && instruction.addressesMemory()
        && (strict || statement.lacks(1))) {
      statement.report(
          UtMixError.OUTSIDE_MEMORY.at(
              statement.operand(0),
              strict,
              number + " is past the end of memory, which is at " + (Variant.WORDS - 1) + "."));
      word = strict ? number % Variant.WORDS : word;
    } else if (Math.abs(number) > Word.TWO_BYTES) {
      statement.report(
          Code.OUT_OF_RANGE,
          statement.operand(0),
          number
              + " does not fit in two bytes, so it is assembled as "
              + number % (Word.TWO_BYTES + 1)
              + "."
              + (instruction.kind() == Instruction.Kind.NUMBER
                  ? " Load a large number from a literal, such as `=" + number + "=`."
                  : ""));
    }
    return Opcode.instruction(word, 0, 0, 0);
  }
}
