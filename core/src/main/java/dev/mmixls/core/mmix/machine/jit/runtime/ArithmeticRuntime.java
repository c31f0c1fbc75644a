package dev.mmixls.core.mmix.machine.jit.runtime;

import static dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod.DECLINED;

import dev.mmixls.core.mmix.isa.ArithmeticEvent;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.arithmetic.IntegerArithmetic;
import dev.mmixls.core.mmix.machine.interpreter.Alu;
import dev.mmixls.core.mmix.machine.state.Processor;

/** The integer operations that compiled code does not spell out, and {@link Alu} for the rest. */
public record ArithmeticRuntime(Processor cpu) {
  private static final int RA = SpecialRegister.A.code();
  private static final int RD = SpecialRegister.D.code();
  private static final int RR = SpecialRegister.R.code();

  public long multiply(long y, long z) {
    boolean areSmall = y == (int) y && z == (int) z;
    return areSmall || !IntegerArithmetic.productOverflows(y, z) ? y * z : overflowed(y * z);
  }

  public long highProduct(long y, long z) {
    return IntegerArithmetic.unsignedHighProduct(y, z);
  }

  public long divide(long y, long z) {
    return y >= 0 && z > 0 ? dividePositive(y, z) : compute(y, z, Mnemonic.DIV.opcode());
  }

  public long divideUnsigned(long y, long z) {
    return y >= 0 && z > 0 && cpu.specials[RD] == 0
        ? dividePositive(y, z)
        : compute(y, z, Mnemonic.DIVU.opcode());
  }

  private long dividePositive(long y, long z) {
    long quotient = y / z;
    cpu.specials[RR] = y - quotient * z;
    return quotient;
  }

  public long shiftLeft(long y, long z) {
    long result = IntegerArithmetic.shiftLeft(y, z);
    return IntegerArithmetic.shiftRight(result, z) == y ? result : overflowed(result);
  }

  public long shiftLeftUnsigned(long y, long z) {
    return IntegerArithmetic.shiftLeft(y, z);
  }

  public long shiftRight(long y, long z) {
    return IntegerArithmetic.shiftRight(y, z);
  }

  public long shiftRightUnsigned(long y, long z) {
    return IntegerArithmetic.shiftRightUnsigned(y, z);
  }

  public long countBits(long value) {
    return Long.bitCount(value);
  }

  /** Any instruction of {@link Alu} that does not depend on $X. */
  public long compute(long y, long z, long opcode) {
    Mnemonic mnemonic = Mnemonic.ofOpcode((int) opcode);
    SpecialRegister third = Alu.thirdOperand(mnemonic);
    cpu.floats.events = 0;
    long result = Alu.compute(cpu, mnemonic, y, z, third == null ? 0 : cpu.specials[third.code()]);
    return withEvents(result, cpu.raisedEvents());
  }

  private long overflowed(long result) {
    return withEvents(result, ArithmeticEvent.V.bit());
  }

  long withEvents(long result, int events) {
    if ((events & cpu.noticedEvents()) != 0) {
      return DECLINED;
    }
    cpu.specials[RA] |= events;
    return result;
  }
}
