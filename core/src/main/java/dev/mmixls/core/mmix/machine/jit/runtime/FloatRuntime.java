package dev.mmixls.core.mmix.machine.jit.runtime;

import static dev.mmixls.core.mmix.machine.arithmetic.FloatArithmetic.bits;
import static dev.mmixls.core.mmix.machine.arithmetic.FloatArithmetic.isOrdinary;
import static dev.mmixls.core.mmix.machine.arithmetic.FloatArithmetic.isZero;
import static dev.mmixls.core.mmix.machine.arithmetic.FloatArithmetic.value;

import dev.mmixls.core.mmix.isa.ArithmeticEvent;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.arithmetic.FloatArithmetic;
import dev.mmixls.core.mmix.machine.arithmetic.Rounding;
import dev.mmixls.core.mmix.machine.state.Processor;

/**
 * Floating point for compiled code. The hardware's result stands if it is an ordinary number that
 * is exact, or whose being inexact would change nothing. Any other is worked out in software.
 */
public final class FloatRuntime {
  private static final long HIDDEN_BIT = 1L << 52;
  private static final int SIGNIFICAND_BITS = 53;
  private static final long ROUND_OFF = 1;

  private final Processor cpu;
  private final ArithmeticRuntime software;

  /** Rounding is to nearest, and rA has an inexact event that no one waits for. */
  private boolean mayRound;

  public FloatRuntime(Processor cpu) {
    this.cpu = cpu;
    this.software = new ArithmeticRuntime(cpu);
  }

  /** Must follow any change to rA, the rounding mode or the watched events. */
  public void noteStatus() {
    mayRound =
        cpu.rounding == Rounding.NEAR
            && (cpu.specials[SpecialRegister.A.code()]
                    & ~cpu.noticedEvents()
                    & ArithmeticEvent.X.bit())
                != 0;
  }

  public long add(long y, long z) {
    long sum = bits(value(y) + value(z));
    return mayRound && isOrdinary(sum) ? sum : addCarefully(y, z, value(z), Mnemonic.FADD);
  }

  public long subtract(long y, long z) {
    long difference = bits(value(y) - value(z));
    return mayRound && isOrdinary(difference)
        ? difference
        : addCarefully(y, z, -value(z), Mnemonic.FSUB);
  }

  private long addCarefully(long y, long z, double addend, Mnemonic mnemonic) {
    double sum = value(y) + addend;
    // Taking the larger term from the sum is exact, so it gives the other only if the sum is.
    boolean isExact = sum - value(y) == addend && sum - addend == value(y);
    return isExact && (isOrdinary(bits(sum)) || (sum == 0 && cpu.rounding != Rounding.DOWN))
        ? bits(sum)
        : compute(y, z, mnemonic);
  }

  public long multiply(long y, long z) {
    long product = bits(value(y) * value(z));
    return mayRound && isOrdinary(product) ? product : multiplyCarefully(y, z, product);
  }

  private long multiplyCarefully(long y, long z, long product) {
    boolean isExact =
        isZero(product) ? isZero(y) || isZero(z) : isOrdinary(product) && productFits(y, z);
    return isExact ? product : compute(y, z, Mnemonic.FMUL);
  }

  private static boolean productFits(long y, long z) {
    return Long.numberOfTrailingZeros(y | HIDDEN_BIT) + Long.numberOfTrailingZeros(z | HIDDEN_BIT)
        >= SIGNIFICAND_BITS;
  }

  public long divide(long y, long z) {
    long quotient = bits(value(y) / value(z));
    return mayRound && isOrdinary(quotient) ? quotient : divideCarefully(y, z, quotient);
  }

  private long divideCarefully(long y, long z, long quotient) {
    boolean isExact =
        isZero(quotient)
            ? isZero(y)
            : isOrdinary(quotient)
                && isOrdinary(y)
                && productFits(quotient, z)
                && value(quotient) * value(z) == value(y);
    return isExact ? quotient : compute(y, z, Mnemonic.FDIV);
  }

  public long compare(long y, long z) {
    if (value(y) < value(z)) {
      return -1;
    }
    if (value(y) > value(z)) {
      return 1;
    }
    return value(y) == value(z) ? 0 : compute(y, z, Mnemonic.FCMP);
  }

  public long areEqual(long y, long z) {
    return value(y) == value(z) ? 1 : 0;
  }

  public long squareRoot(long mode, long z) {
    return mayRound && mode == 0 && z > 0 && isOrdinary(z)
        ? bits(Math.sqrt(value(z)))
        : compute(mode, z, Mnemonic.FSQRT);
  }

  public long fromInteger(long mode, long z) {
    boolean isExact = z >= -HIDDEN_BIT && z <= HIDDEN_BIT;
    return isExact || (mayRound && mode == 0) ? bits((double) z) : compute(mode, z, Mnemonic.FLOT);
  }

  public long toInteger(long mode, long z) {
    if (Math.abs(value(z)) < HIDDEN_BIT) {
      if (mode == ROUND_OFF) {
        return (long) value(z);
      }
      if (mode == 0 && cpu.rounding == Rounding.NEAR) {
        return (long) Math.rint(value(z));
      }
    }
    return compute(mode, z, Mnemonic.FIX);
  }

  public long fromShort(long tetra) {
    return FloatArithmetic.fromShort((int) tetra);
  }

  public long toShort(long x) {
    cpu.floats.events = 0;
    long tetra = Integer.toUnsignedLong(cpu.floats.toShort(x, cpu.rounding));
    // Its store may yet fault, and must then leave rA as it was.
    long fresh =
        cpu.raisedEvents() & (~cpu.specials[SpecialRegister.A.code()] | cpu.noticedEvents());
    return fresh == 0 ? tetra : RuntimeMethod.DECLINED;
  }

  private long compute(long y, long z, Mnemonic mnemonic) {
    long result = software.compute(y, z, mnemonic.opcode());
    noteStatus();
    return result;
  }
}
