package dev.mmixls.core.mmix.gnu.encode;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.gnu.assemble.ExpressionValue;
import dev.mmixls.core.mmix.gnu.assemble.FarJumps;
import dev.mmixls.core.mmix.gnu.assemble.Leb128;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.link.GlobalRegisters;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.model.Value;
import java.util.List;

/**
 * Completes plans with the values of their references. Nothing is stored: the last pass only asks
 * whether a value suits its plan, and words and bytes are worked out for whoever wants them.
 */
public final class PlannedEncoder {

  private static final List<Slot> ADDRESS_ONLY = List.of(Slot.YZ_ADDRESS);
  private static final int X_FIELD = 0xff << 16;

  private final ProgramValues values;
  private final GlobalRegisters registers;

  PlannedEncoder(ProgramValues values, GlobalRegisters registers) {
    this.values = values;
    this.registers = registers;
  }

  /** Whether the plan holds and there is nothing to report. If not, the statement is evaluated. */
  boolean holds(TranslationUnit unit, int index, StatementPlan plan) {
    return switch (plan.kind) {
      case SPECIAL_ACCESS -> values.referencesOf(unit).referentOf(index) == null;
      case RELATIVE, BASED, DATA_REFERENCE, LEB_REFERENCE ->
          suits(values.referredBy(unit, index), plan, values.extentsOf(unit).isExpanded(index));
      default -> true;
    };
  }

  private static boolean suits(ExpressionValue value, StatementPlan plan, boolean isExpanded) {
    if (plan.kind == StatementPlan.Kind.LEB_REFERENCE) {
      return value.is(ExpressionValue.Kind.NUMBER);
    }
    if (!value.isPure()) {
      return value.is(ExpressionValue.Kind.EXTERNAL) && !isExpanded;
    }
    return switch (plan.kind) {
      case RELATIVE -> value.bits() % 4 == 0;
      case DATA_REFERENCE -> plan.size == Long.BYTES || value.bits() >>> (8 * plan.size) == 0;
      default -> true;
    };
  }

  /** Whether a statement whose plan holds has nothing to load. */
  boolean isEmpty(TranslationUnit unit, int index, StatementPlan plan) {
    return switch (plan.kind) {
      case INSTRUCTION, SPECIAL_ACCESS, RELATIVE, BASED -> false;
      case DATA_REFERENCE, LEB_REFERENCE -> values.referredBy(unit, index).bits() == 0;
      default -> plan.bytes == null;
    };
  }

  EncodedStatement encode(TranslationUnit unit, int index, StatementPlan plan) {
    return switch (plan.kind) {
      case INSTRUCTION, SPECIAL_ACCESS -> EncodedStatement.ofCode(plan.word);
      case RELATIVE, BASED -> {
        ExpressionValue value = values.referredBy(unit, index);
        yield values.extentsOf(unit).isExpanded(index)
            ? EncodedStatement.ofCode(FarJumps.words(plan.word, value.bits()))
            : EncodedStatement.ofCode(wordOf(unit, index, plan, value));
      }
      case CODE -> EncodedStatement.ofCode(wordsOf(requireNonNull(plan.bytes)));
      case DATA_REFERENCE ->
          data(DataEncoder.bigEndian(values.referredBy(unit, index).bits(), plan.size));
      case LEB_REFERENCE ->
          data(
              Leb128.encode(
                  values.referredBy(unit, index).bits(), plan.operation == Directive.SLEB));
      default -> EncodedStatement.ofData(plan.bytes);
    };
  }

  private static int[] wordsOf(byte[] bytes) {
    int[] words = new int[bytes.length / 4];
    for (int i = 0; i < bytes.length; i++) {
      words[i / 4] = words[i / 4] << 8 | (bytes[i] & 0xff);
    }
    return words;
  }

  private static EncodedStatement data(byte[] bytes) {
    return EncodedStatement.ofData(DataEncoder.unlessZero(bytes));
  }

  /** The word of an instruction that is not expanded, given the value of its reference. */
  public int wordOf(TranslationUnit unit, int index, StatementPlan plan, ExpressionValue value) {
    if (!value.isPure()) {
      return plan.word;
    }
    if (plan.kind == StatementPlan.Kind.RELATIVE) {
      return plan.word
          + Encoder.relativeField(
              FarJumps.slotOf(plan.operation),
              value.bits(),
              values.extentsOf(unit).addressOf(index));
    }
    // The linker has reported the lack of a base address.
    Encoder encoder =
        new Encoder(
            address -> registers.baseFor(unit, value), false, (misfit, operand, slot) -> {});
    Mnemonic mnemonic = (Mnemonic) requireNonNull(plan.operation);
    return encoder.encode(mnemonic, ADDRESS_ONLY, new Value[] {value.value()}, Value.UNKNOWN)[0]
        | (plan.word & X_FIELD);
  }
}
