package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.Form;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.machine.jit.runtime.RuntimeMethod;
import dev.mmixls.core.mmix.machine.state.Processor;

/** Translates an instruction that goes on to the next one. */
final class InstructionTranslator {
  private static final long LOW_TETRA = 0xffff_ffffL;

  private final BlockBuilder block;
  private final int word;
  private final Mnemonic mnemonic;
  private final int x;
  final Operand y;
  final Operand z;

  InstructionTranslator(BlockBuilder block, int word) {
    this.block = block;
    this.word = word;
    this.mnemonic = Mnemonic.ofOpcode(word >>> 24);
    this.x = word >>> 16 & 0xff;
    Form form = mnemonic.form();
    if (form == Form.WYDE) {
      y = block.read(x);
      z = block.immediate(word);
    } else {
      boolean isNumber = form == Form.ROUNDED || form == Form.CONVERT || form == Form.NEGATE;
      y = isNumber ? Operand.of(word >>> 8 & 0xff) : block.read(word >>> 8 & 0xff);
      z = word >>> 24 == mnemonic.opcode() ? block.read(word & 0xff) : block.immediate(word);
    }
  }

  static boolean canCompile(int word) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(word >>> 24);
    return switch (mnemonic) {
      case TRAP, TRIP, RESUME, SAVE, UNSAVE, SYNC, LDVTS, CSWAP -> false;
      case GET ->
          (word & 0xffff) < Processor.PLAIN_SPECIALS || (word & 0xffff) == SpecialRegister.A.code();
      case PUT -> (word >>> 16 & 0xff) < Processor.PLAIN_SPECIALS && (word & 0xff00) == 0;
      default ->
          (mnemonic.form() != Form.ROUNDED && mnemonic.form() != Form.CONVERT)
              || (word >>> 8 & 0xff) <= 4;
    };
  }

  void translate() {
    switch (mnemonic) {
      case SWYM, PRELD, PREGO, PREST, SYNCD, SYNCID -> {}
      case STB, STW, STT -> {
        Operand value = block.read(x);
        block.declineIfOverflow(Condition.differ(value.signExtended(mnemonic.accessSize()), value));
        store(value);
      }
      case STBU, STWU, STTU, STO, STOU, STUNC -> store(block.read(x));
      case STCO -> store(Operand.of(x));
      case STHT -> store(block.read(x).shiftedRightUnsigned(32));
      case STSF -> store(block.attempt(RuntimeMethod.SHORT_OF_FLOAT, block.read(x)));
      case PUT -> block.assign(new Operand.Special(x), z);
      default -> block.write(x, result());
    }
    block.count(mnemonic);
  }

  private Operand result() {
    return switch (mnemonic) {
      case LDO, LDOU, LDUNC -> block.attempt(RuntimeMethod.LOAD_OCTA, y.plus(z));
      case LDBU, LDWU, LDTU -> loadPart();
      case LDB, LDW, LDT -> loadPart().signExtended(mnemonic.accessSize());
      case LDHT -> loadPart().shiftedLeft(32);
      case LDSF -> Operand.call(RuntimeMethod.FLOAT_OF_SHORT, loadPart());
      case GET -> new Operand.Special(word & 0xff);
      case GETA -> Operand.of(Disassembler.target(word, block.address()));
      case ADD -> add();
      case SUB, NEG -> subtract();
      case ADDU, INCH, INCMH, INCML, INCL -> y.plus(z);
      case SUBU, NEGU -> y.minus(z);
      case ADDU_2, ADDU_4, ADDU_8, ADDU_16 -> y.shiftedLeft((word >>> 25 & 3) + 1).plus(z);
      case MUL -> block.attempt(RuntimeMethod.MULTIPLY, y, z);
      case MULU -> multiplyUnsigned();
      case DIV -> block.attempt(RuntimeMethod.DIVIDE, y, z);
      case DIVU -> block.attempt(RuntimeMethod.DIVIDE_UNSIGNED, y, z);
      case CMP, CMPU -> comparable(y).comparedWith(comparable(z));
      case SL, SLU, SR, SRU -> z instanceof Operand.Constant bits ? shift(bits.value()) : shift();
      case SETH, SETMH, SETML, SETL -> z;
      case OR, ORH, ORMH, ORML, ORL -> y.or(z);
      case ANDN, ANDNH, ANDNMH, ANDNML, ANDNL -> y.and(z.not());
      case ORN -> y.or(z.not());
      case NOR -> y.or(z).not();
      case AND -> y.and(z);
      case NAND -> y.and(z).not();
      case XOR -> y.xor(z);
      case NXOR -> y.xor(z).not();
      case MUX -> new Operand.Special(SpecialRegister.M.code()).select(y, z);
      case SADD -> Operand.call(RuntimeMethod.COUNT_BITS, y.and(z.not()));
      case CSN, CSZ, CSP, CSOD, CSNN, CSNZ, CSNP, CSEV -> conditionMask().select(z, block.read(x));
      case ZSN, ZSZ, ZSP, ZSOD, ZSNN, ZSNZ, ZSNP, ZSEV -> conditionMask().and(z);
      case FADD -> block.attempt(RuntimeMethod.ADD_FLOATS, y, z);
      case FSUB -> block.attempt(RuntimeMethod.SUBTRACT_FLOATS, y, z);
      case FMUL -> block.attempt(RuntimeMethod.MULTIPLY_FLOATS, y, z);
      case FDIV -> block.attempt(RuntimeMethod.DIVIDE_FLOATS, y, z);
      case FCMP -> block.attempt(RuntimeMethod.COMPARE_FLOATS, y, z);
      case FEQL -> Operand.call(RuntimeMethod.FLOATS_EQUAL, y, z);
      case FSQRT -> block.attempt(RuntimeMethod.SQUARE_ROOT, y, z);
      case FLOT -> block.attempt(RuntimeMethod.FLOAT_OF_INTEGER, y, z);
      case FIX -> block.attempt(RuntimeMethod.INTEGER_OF_FLOAT, y, z);
      default -> block.attempt(RuntimeMethod.COMPUTE, y, z, Operand.of(mnemonic.opcode()));
    };
  }

  private Operand loadPart() {
    return block.attempt(RuntimeMethod.LOAD_PART, y.plus(z), Operand.of(mnemonic.accessSize()));
  }

  private void store(Operand value) {
    int size = mnemonic.accessSize();
    block.declineIf(
        Condition.isNegative(
            size == 8
                ? Operand.call(RuntimeMethod.STORE_OCTA, y.plus(z), value)
                : Operand.call(RuntimeMethod.STORE_PART, y.plus(z), value, Operand.of(size))));
  }

  private Operand add() {
    block.declineIfOverflow(
        z instanceof Operand.Constant small
            ? new Condition(
                y, Condition.Relation.GREATER, Operand.of(Long.MAX_VALUE - small.value()))
            : Condition.isNegative(y.xor(y.plus(z)).and(z.xor(y.plus(z)))));
    return y.plus(z);
  }

  private Operand subtract() {
    block.declineIfOverflow(
        z instanceof Operand.Constant small
            ? new Condition(y, Condition.Relation.LESS, Operand.of(Long.MIN_VALUE + small.value()))
            : Condition.isNegative(y.xor(z).and(y.xor(y.minus(z)))));
    return y.minus(z);
  }

  private Operand multiplyUnsigned() {
    // With a factor of one byte, two narrow products give the high half without a call.
    Operand high =
        z instanceof Operand.Constant
            ? y.shiftedRightUnsigned(32)
                .times(z)
                .plus(y.and(Operand.of(LOW_TETRA)).times(z).shiftedRightUnsigned(32))
                .shiftedRightUnsigned(32)
            : Operand.call(RuntimeMethod.HIGH_PRODUCT, y, z);
    block.assign(new Operand.Special(SpecialRegister.H.code()), high);
    return y.times(z);
  }

  /** Turns an operand of CMP or CMPU into one that a signed comparison orders rightly. */
  Operand comparable(Operand operand) {
    return mnemonic == Mnemonic.CMPU ? operand.xor(Operand.of(Long.MIN_VALUE)) : operand;
  }

  private Operand shift(long bits) {
    if (mnemonic == Mnemonic.SL) {
      block.declineIfOverflow(Condition.differ(y.shiftedLeft(bits).shiftedRight(bits), y));
    }
    return switch (mnemonic) {
      case SR -> y.shiftedRight(bits);
      case SRU -> y.shiftedRightUnsigned(bits);
      default -> y.shiftedLeft(bits);
    };
  }

  private Operand shift() {
    return switch (mnemonic) {
      case SL -> block.attempt(RuntimeMethod.SHIFT_LEFT, y, z);
      case SLU -> Operand.call(RuntimeMethod.SHIFT_LEFT_UNSIGNED, y, z);
      case SR -> Operand.call(RuntimeMethod.SHIFT_RIGHT, y, z);
      default -> Operand.call(RuntimeMethod.SHIFT_RIGHT_UNSIGNED, y, z);
    };
  }

  private Operand conditionMask() {
    return maskIf(word, y);
  }

  /** All ones if a value meets the condition of a branch or of a conditional set, else zero. */
  static Operand maskIf(int word, Operand value) {
    Operand inSignBit =
        switch (word >>> 25 & 3) {
          case 0 -> value;
          case 1 -> value.or(value.negated()).not();
          case 2 -> value.negated().and(value.not());
          default -> value.shiftedLeft(63);
        };
    Operand mask = inSignBit.shiftedRight(63);
    return (word >>> 24 & 8) == 0 ? mask : mask.not();
  }
}
