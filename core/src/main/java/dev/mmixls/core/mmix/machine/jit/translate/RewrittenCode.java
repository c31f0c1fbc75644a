package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.isa.Form;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.machine.arithmetic.IntegerArithmetic;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The instructions that a program has changed, and so is likely to change again. Where only an
 * immediate operand changes, compiled code reads it from an array. Any other stays interpreted.
 */
public final class RewrittenCode {
  private static final int MAX_OPERANDS = 1024;

  /** The present values of the operands that change. */
  public final long[] operands = new long[MAX_OPERANDS];

  private final Map<Long, Integer> operandSlots = new HashMap<>();
  private final Set<Long> interpreted = new HashSet<>();

  /** Notes a change, and returns whether code that was compiled before it is still right. */
  public boolean absorb(long address, int before, int after) {
    if (before == after) {
      return true;
    }
    boolean isOperand = ((before ^ after) & ~operandBits(before)) == 0;
    if (isOperand && operandSlots.containsKey(address)) {
      operandOf(address, after);
      return true;
    }
    if (isOperand && operandSlots.size() < MAX_OPERANDS) {
      operandSlots.put(address, operandSlots.size());
    } else {
      interpreted.add(address);
    }
    return false;
  }

  private static int operandBits(int word) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(word >>> 24);
    if (mnemonic.form() == Form.WYDE) {
      return 0xffff;
    }
    return word >>> 24 != mnemonic.opcode() && !mnemonic.form().takesTarget() ? 0xff : 0;
  }

  public boolean staysInterpreted(long address) {
    return interpreted.contains(address);
  }

  /** The immediate operand of an instruction that has one. */
  Operand operandOf(long address, int word) {
    long value = operandBits(word) == 0xffff ? IntegerArithmetic.wyde(word) : word & 0xff;
    Integer slot = operandSlots.get(address);
    if (slot == null) {
      return Operand.of(value);
    }
    operands[slot] = value;
    return new Operand.Rewritten(slot);
  }
}
