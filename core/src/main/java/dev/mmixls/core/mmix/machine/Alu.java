package dev.mmixls.core.mmix.machine;

import dev.mmixls.core.mmix.isa.ArithmeticEvent;
import dev.mmixls.core.mmix.isa.Form;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import org.jspecify.annotations.Nullable;

/** The instructions that compute a value for $X from operands alone. */
final class Alu {
  private final Processor processor;
  private final Floats floats;

  /** Events of every kind are gathered in {@code floats}. */
  Alu(Processor processor, Floats floats) {
    this.processor = processor;
    this.floats = floats;
  }

  /** The special register that an instruction takes as a third operand. */
  static @Nullable SpecialRegister thirdOperand(Mnemonic mnemonic) {
    return switch (mnemonic) {
      case DIVU -> SpecialRegister.D;
      case MUX -> SpecialRegister.M;
      case FCMPE, FUNE, FEQLE -> SpecialRegister.E;
      default -> null;
    };
  }

  /** {@code third} is that special register, or else the old value of $X. */
  long compute(Mnemonic mnemonic, long y, long z, long third) {
    return switch (mnemonic) {
      case ADD -> checked(y + z, Integers.sumOverflows(y, z, y + z));
      case SUB, NEG -> checked(y - z, Integers.differenceOverflows(y, z, y - z));
      case ADDU, INCH, INCMH, INCML, INCL -> y + z;
      case SUBU, NEGU -> y - z;
      case ADDU_2 -> 2 * y + z;
      case ADDU_4 -> 4 * y + z;
      case ADDU_8 -> 8 * y + z;
      case ADDU_16 -> 16 * y + z;
      case MUL -> checked(y * z, Integers.productOverflows(y, z));
      case MULU -> with(y * z, SpecialRegister.H, Integers.unsignedHighProduct(y, z));
      case DIV -> divide(y, z);
      case DIVU -> divideUnsigned(third, y, z);
      case CMP -> Integers.compare(y, z);
      case CMPU -> Integers.compareUnsigned(y, z);
      case SL ->
          checked(Integers.shiftLeft(y, z), Integers.shiftRight(Integers.shiftLeft(y, z), z) != y);
      case SLU -> Integers.shiftLeft(y, z);
      case SR -> Integers.shiftRight(y, z);
      case SRU -> Integers.shiftRightUnsigned(y, z);
      case CSN, CSZ, CSP, CSOD, CSNN, CSNZ, CSNP, CSEV ->
          Integers.holds(mnemonic.opcode(), y) ? z : third;
      case ZSN, ZSZ, ZSP, ZSOD, ZSNN, ZSNZ, ZSNP, ZSEV ->
          Integers.holds(mnemonic.opcode(), y) ? z : 0;
      case SETH, SETMH, SETML, SETL -> z;
      case OR, ORH, ORMH, ORML, ORL -> y | z;
      case ANDN, ANDNH, ANDNMH, ANDNML, ANDNL -> y & ~z;
      case ORN -> y | ~z;
      case NOR -> ~(y | z);
      case XOR -> y ^ z;
      case AND -> y & z;
      case NAND -> ~(y & z);
      case NXOR -> ~(y ^ z);
      case BDIF -> Integers.difference(y, z, 8);
      case WDIF -> Integers.difference(y, z, 16);
      case TDIF -> Integers.difference(y, z, 32);
      case ODIF -> Integers.difference(y, z, 64);
      case MUX -> (y & third) | (z & ~third);
      case SADD -> Long.bitCount(y & ~z);
      case MOR -> Integers.matrixProduct(y, z, false);
      case MXOR -> Integers.matrixProduct(y, z, true);
      default -> floating(mnemonic, y, z, third);
    };
  }

  private long floating(Mnemonic mnemonic, long y, long z, long epsilon) {
    Rounding mode =
        mnemonic.form() == Form.FLOAT
            ? processor.rounding
            : Rounding.inOperand(y, processor.rounding);
    return switch (mnemonic) {
      case FADD -> floats.add(y, z, mode);
      case FSUB -> floats.subtract(y, z, mode);
      case FMUL -> floats.multiply(y, z, mode);
      case FDIV -> floats.divide(y, z, mode);
      case FREM -> floats.remainder(y, z);
      case FSQRT -> floats.squareRoot(z, mode);
      case FINT -> floats.toWhole(z, mode);
      case FIX -> floats.toInteger(z, mode, true);
      case FIXU -> floats.toInteger(z, mode, false);
      case FLOT -> floats.fromInteger(z, mode, true, false);
      case FLOTU -> floats.fromInteger(z, mode, false, false);
      case SFLOT -> floats.fromInteger(z, mode, true, true);
      case SFLOTU -> floats.fromInteger(z, mode, false, true);
      case FCMP -> floats.compare(y, z);
      case FEQL -> Floats.value(y) == Floats.value(z) ? 1 : 0;
      case FUN -> Floats.isNan(y) || Floats.isNan(z) ? 1 : 0;
      case FUNE -> Neighbourhoods.areUnordered(y, z, epsilon) ? 1 : 0;
      case FCMPE, FEQLE -> withinEpsilon(mnemonic, y, z, epsilon);
      default -> throw new IllegalArgumentException(mnemonic + " computes no value");
    };
  }

  private long withinEpsilon(Mnemonic mnemonic, long y, long z, long epsilon) {
    if (Neighbourhoods.areUnordered(y, z, epsilon)) {
      floats.raiseIf(true, ArithmeticEvent.I);
      return 0;
    }
    boolean nearY = Neighbourhoods.contains(y, z, epsilon);
    boolean nearZ = Neighbourhoods.contains(z, y, epsilon);
    if (mnemonic == Mnemonic.FEQLE) {
      return nearY && nearZ ? 1 : 0;
    }
    return nearY || nearZ ? 0 : floats.compare(y, z);
  }

  private long divide(long y, long z) {
    floats.raiseIf(z == 0, ArithmeticEvent.D);
    floats.raiseIf(y == Long.MIN_VALUE && z == -1, ArithmeticEvent.V);
    long quotient = z == 0 ? 0 : Math.floorDiv(y, z);
    return with(quotient, SpecialRegister.R, y - quotient * z);
  }

  private long divideUnsigned(long high, long low, long divisor) {
    if (Long.compareUnsigned(high, divisor) >= 0) {
      return with(high, SpecialRegister.R, low);
    }
    long quotient = Integers.divide(high, low, divisor);
    return with(quotient, SpecialRegister.R, low - quotient * divisor);
  }

  private long checked(long result, boolean overflow) {
    floats.raiseIf(overflow, ArithmeticEvent.V);
    return result;
  }

  private long with(long result, SpecialRegister register, long second) {
    processor.set(register, second);
    return result;
  }
}
