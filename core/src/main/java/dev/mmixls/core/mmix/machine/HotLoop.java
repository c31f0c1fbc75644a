package dev.mmixls.core.mmix.machine;

import static dev.mmixls.core.mmix.machine.Floats.bits;
import static dev.mmixls.core.mmix.machine.Floats.value;

import dev.mmixls.core.mmix.isa.ArithmeticEvent;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;

/**
 * Runs common instructions in their common cases. At anything else (an event, a page that is not
 * cached, a rare opcode) it returns before changing anything, and {@link Executor} takes that step.
 * The method must stay under HotSpot's limit of 8,000 bytes of bytecode, and must not allocate.
 */
final class HotLoop {
  // A switch needs constants; a test holds these to the instruction table. The next opcode is the
  // immediate or backward variant.
  // spotless:off
  static final int FCMP = 0x01, FADD = 0x04, FSUB = 0x06, FMUL = 0x10, FDIV = 0x14;
  static final int MUL = 0x18, MULU = 0x1a, DIV = 0x1c, DIVU = 0x1e;
  static final int ADD = 0x20, ADDU = 0x22, SUB = 0x24, SUBU = 0x26;
  static final int ADDU_2 = 0x28, ADDU_4 = 0x2a, ADDU_8 = 0x2c, ADDU_16 = 0x2e;
  static final int CMP = 0x30, CMPU = 0x32, NEG = 0x34, NEGU = 0x36;
  static final int SL = 0x38, SLU = 0x3a, SR = 0x3c, SRU = 0x3e;
  static final int BN = 0x40, BZ = 0x42, BP = 0x44, BOD = 0x46;
  static final int BNN = 0x48, BNZ = 0x4a, BNP = 0x4c, BEV = 0x4e;
  static final int PBN = 0x50, PBZ = 0x52, PBP = 0x54, PBOD = 0x56;
  static final int PBNN = 0x58, PBNZ = 0x5a, PBNP = 0x5c, PBEV = 0x5e;
  static final int CSN = 0x60, ZSN = 0x70;
  static final int LDB = 0x80, LDBU = 0x82, LDW = 0x84, LDWU = 0x86;
  static final int LDT = 0x88, LDTU = 0x8a, LDO = 0x8c, LDOU = 0x8e, GO = 0x9e;
  static final int STB = 0xa0, STBU = 0xa2, STW = 0xa4, STWU = 0xa6;
  static final int STT = 0xa8, STTU = 0xaa, STO = 0xac, STOU = 0xae;
  static final int OR = 0xc0, NOR = 0xc4, XOR = 0xc6, AND = 0xc8, ANDN = 0xca;
  static final int SETH = 0xe0, INCH = 0xe4, ORH = 0xe8, ANDNH = 0xec;
  static final int JMP = 0xf0, PUSHJ = 0xf2, GETA = 0xf4, PUT = 0xf6, POP = 0xf8, GET = 0xfe;
  // spotless:on

  private static final int RA = SpecialRegister.A.code();
  private static final int RD = SpecialRegister.D.code();
  private static final int RH = SpecialRegister.H.code();
  private static final int RJ = SpecialRegister.J.code();
  private static final int RR = SpecialRegister.R.code();

  /** The special registers below this are plain storage. */
  private static final int PLAIN_SPECIALS = SpecialRegister.C.code();

  private static final int INEXACT = ArithmeticEvent.X.bit();
  private static final int FLOAT_OOPS = Mnemonic.FADD.oops() - 1;
  private static final int FDIV_OOPS = Mnemonic.FDIV.oops() - 1;
  private static final int MUL_OOPS = Mnemonic.MUL.oops() - 1;
  private static final int DIV_OOPS = Mnemonic.DIV.oops() - 1;
  private static final int GO_OOPS = Mnemonic.GO.oops() - 1;
  private static final int POP_OOPS = Mnemonic.POP.oops() - 1;

  private HotLoop() {}

  /**
   * Takes up to {@code budget} steps on the page of the next instruction.
   *
   * @return false if it stopped at an instruction that it leaves to the executor
   */
  static boolean run(Processor cpu, int[] code, int budget) {
    Registers registers = cpu.registers;
    long[] r = registers.values;
    // The address of the page, with the low bits that an odd jump leaves in the location.
    long base = cpu.next & ~(Memory.PAGE_BYTES - 4L);
    int at = Memory.indexOf(cpu.next);
    int left = budget;
    loop:
    for (; left > 0 && at >= 0 && at < code.length; left--) {
      int word = code[at];
      int x = word >>> 16 & 0xff;
      long y = r[word >>> 8 & 0xff];
      long z = r[(word & 0xff) | (word >>> 16 & 0x100)];
      long result;
      switch (word >>> 24) {
        case ADD, ADD + 1 -> {
          result = y + z;
          if (Integers.sumOverflows(y, z, result)) break loop;
        }
        case SUB, SUB + 1 -> {
          result = y - z;
          if (Integers.differenceOverflows(y, z, result)) break loop;
        }
        case NEG, NEG + 1, NEGU, NEGU + 1 -> {
          result = (word >>> 8 & 0xff) - z;
          if ((z & result) < 0) break loop;
        }
        case ADDU, ADDU + 1 -> result = y + z;
        case SUBU, SUBU + 1 -> result = y - z;
        case ADDU_2, ADDU_2 + 1, ADDU_4, ADDU_4 + 1, ADDU_8, ADDU_8 + 1, ADDU_16, ADDU_16 + 1 ->
            result = (y << ((word >>> 25 & 3) + 1)) + z;
        case CMP, CMP + 1 -> result = Integers.compare(y, z);
        case CMPU, CMPU + 1 -> result = Integers.compareUnsigned(y, z);
        case SL, SL + 1 -> {
          result = Integers.shiftLeft(y, z);
          if (Integers.shiftRight(result, z) != y) break loop;
        }
        case SLU, SLU + 1 -> result = Integers.shiftLeft(y, z);
        case SR, SR + 1 -> result = Integers.shiftRight(y, z);
        case SRU, SRU + 1 -> result = Integers.shiftRightUnsigned(y, z);
        case OR, OR + 1 -> result = y | z;
        case NOR, NOR + 1 -> result = ~(y | z);
        case XOR, XOR + 1 -> result = y ^ z;
        case AND, AND + 1 -> result = y & z;
        case ANDN, ANDN + 1 -> result = y & ~z;
        case SETH, SETH + 1, SETH + 2, SETH + 3 -> result = wyde(word);
        case INCH, INCH + 1, INCH + 2, INCH + 3 -> result = r[x] + wyde(word);
        case ORH, ORH + 1, ORH + 2, ORH + 3 -> result = r[x] | wyde(word);
        case ANDNH, ANDNH + 1, ANDNH + 2, ANDNH + 3 -> result = r[x] & ~wyde(word);
        case GETA, GETA + 1 -> result = base + 4L * (at + distance(word));
        case GET -> {
          if ((word & 0xffff) >= PLAIN_SPECIALS) break loop;
          result = cpu.specials[word & 0xffff];
        }
        case MUL, MUL + 1 -> {
          if (Integers.productOverflows(y, z)) break loop;
          result = y * z;
          cpu.extraOops += MUL_OOPS;
        }
        case MULU, MULU + 1 -> {
          result = y * z;
          cpu.specials[RH] = Integers.unsignedHighProduct(y, z);
          cpu.extraOops += MUL_OOPS;
        }
        case DIV, DIV + 1, DIVU, DIVU + 1 -> {
          if (y < 0 || z <= 0 || cpu.specials[RD] != 0) break loop;
          result = y / z;
          cpu.specials[RR] = y - result * z;
          cpu.extraOops += DIV_OOPS;
        }
        case FCMP -> {
          long other = r[word & 0xff];
          if (Floats.isNan(y) || Floats.isNan(other)) break loop;
          result = Floats.order(value(y), value(other));
        }
        case FADD -> {
          result = bits(value(y) + value(z));
          if (!isPlain(cpu, result, true)) break loop;
          cpu.extraOops += FLOAT_OOPS;
        }
        case FSUB -> {
          result = bits(value(y) - value(z));
          if (!isPlain(cpu, result, true)) break loop;
          cpu.extraOops += FLOAT_OOPS;
        }
        case FMUL -> {
          result = bits(value(y) * value(z));
          if (!isPlain(cpu, result, Floats.isZero(y) || Floats.isZero(z))) break loop;
          cpu.extraOops += FLOAT_OOPS;
        }
        case FDIV -> {
          result = bits(value(y) / value(z));
          if (!isPlain(cpu, result, Floats.isZero(y))) break loop;
          cpu.extraOops += FDIV_OOPS;
        }
        case LDB, LDB + 1, LDBU, LDBU + 1 -> {
          int[] page = cpu.memory.cachedForReading(y + z);
          if (page == null) break loop;
          result = Memory.get(page, y + z, 1);
          result = isUnsigned(word) ? result : Integers.signExtend(result, 1);
          cpu.mems++;
        }
        case LDW, LDW + 1, LDWU, LDWU + 1 -> {
          int[] page = cpu.memory.cachedForReading(y + z);
          if (page == null) break loop;
          result = Memory.get(page, y + z, 2);
          result = isUnsigned(word) ? result : Integers.signExtend(result, 2);
          cpu.mems++;
        }
        case LDT, LDT + 1, LDTU, LDTU + 1 -> {
          int[] page = cpu.memory.cachedForReading(y + z);
          if (page == null) break loop;
          result = Memory.get(page, y + z, 4);
          result = isUnsigned(word) ? result : Integers.signExtend(result, 4);
          cpu.mems++;
        }
        case LDO, LDO + 1, LDOU, LDOU + 1 -> {
          int[] page = cpu.memory.cachedForReading(y + z);
          if (page == null) break loop;
          result = Memory.get(page, y + z, 8);
          cpu.mems++;
        }
        case STB, STB + 1, STBU, STBU + 1 -> {
          if (!store(cpu, word, y + z, 1, r[x])) break loop;
          at++;
          continue;
        }
        case STW, STW + 1, STWU, STWU + 1 -> {
          if (!store(cpu, word, y + z, 2, r[x])) break loop;
          at++;
          continue;
        }
        case STT, STT + 1, STTU, STTU + 1 -> {
          if (!store(cpu, word, y + z, 4, r[x])) break loop;
          at++;
          continue;
        }
        case STO, STO + 1, STOU, STOU + 1 -> {
          if (!store(cpu, word, y + z, 8, r[x])) break loop;
          at++;
          continue;
        }
        case BN, BN + 1, PBN, PBN + 1 -> {
          at += branch(cpu, word, r[x] < 0);
          continue;
        }
        case BZ, BZ + 1, PBZ, PBZ + 1 -> {
          at += branch(cpu, word, r[x] == 0);
          continue;
        }
        case BP, BP + 1, PBP, PBP + 1 -> {
          at += branch(cpu, word, r[x] > 0);
          continue;
        }
        case BOD, BOD + 1, PBOD, PBOD + 1 -> {
          at += branch(cpu, word, (r[x] & 1) != 0);
          continue;
        }
        case BNN, BNN + 1, PBNN, PBNN + 1 -> {
          at += branch(cpu, word, r[x] >= 0);
          continue;
        }
        case BNZ, BNZ + 1, PBNZ, PBNZ + 1 -> {
          at += branch(cpu, word, r[x] != 0);
          continue;
        }
        case BNP, BNP + 1, PBNP, PBNP + 1 -> {
          at += branch(cpu, word, r[x] <= 0);
          continue;
        }
        case BEV, BEV + 1, PBEV, PBEV + 1 -> {
          at += branch(cpu, word, (r[x] & 1) == 0);
          continue;
        }
        case JMP, JMP + 1 -> {
          at += word << 7 >> 7;
          continue;
        }
        case PUSHJ, PUSHJ + 1 -> {
          if (!registers.canPushQuietly(x)) break loop;
          cpu.call(x, base + 4L * at, base + 4L * (at + distance(word)));
          at += distance(word);
          continue;
        }
        case POP -> {
          long target = cpu.specials[RJ] + 4L * (word & 0xffff) - base;
          if (!isNear(target) || !registers.canPopQuietly()) break loop;
          cpu.leave(x, word & 0xffff);
          cpu.extraOops += POP_OOPS;
          at = (int) target >> 2;
          continue;
        }
        case PUT, PUT + 1 -> {
          if (x >= PLAIN_SPECIALS || (word & 0xff00) != 0) break loop;
          cpu.specials[x] = z;
          at++;
          continue;
        }
        case GO, GO + 1 -> {
          if (!isNear(y + z - base)) break loop;
          result = base + 4L * (at + 1);
          cpu.extraOops += GO_OOPS;
          at = ((int) (y + z - base) >> 2) - 1;
        }
        default -> {
          if (word >>> 29 != CSN >>> 5) break loop;
          result = Integers.holds(word >>> 24, y) ? z : word >>> 24 < ZSN ? r[x] : 0;
        }
      }
      r[x] = result;
      at++;
      if (registers.isMarginal(x)) {
        registers.locals = x + 1;
        if (!registers.hasRoomFor(x + 1)) {
          // Spilling can fault, so it waits until the state is written back.
          left--;
          break;
        }
      }
    }
    cpu.next = base + 4L * at;
    cpu.steps += budget - left;
    return registers.spillWhileFull() || left == 0 || at < 0 || at >= code.length;
  }

  private static long wyde(int word) {
    return (long) (word & 0xffff) << (48 - 16 * (word >>> 24 & 3));
  }

  /** The YZ field as tetrabytes forward; the low bit of the opcode is its sign. */
  private static int distance(int word) {
    return (word & 0xffff) - (word >>> 8 & 0x10000);
  }

  /** Whether a distance in bytes can be kept as an index. */
  private static boolean isNear(long bytes) {
    return bytes == ((int) bytes & -4);
  }

  private static boolean isUnsigned(int word) {
    return (word & (LDBU - LDB) << 24) != 0;
  }

  /** Counts the guess, and returns how far to move. */
  private static int branch(Processor cpu, int word, boolean taken) {
    int probable = word >>> 28 & 1;
    if (taken) {
      cpu.goodGuesses += probable;
      cpu.badGuesses += 1 - probable;
      return distance(word);
    }
    cpu.goodGuesses += 1 - probable;
    cpu.badGuesses += probable;
    return 1;
  }

  private static boolean store(Processor cpu, int word, long address, int size, long value) {
    int[] page = cpu.memory.cachedForWriting(address);
    if (page == null || (Integers.signExtend(value, size) != value && !isUnsigned(word))) {
      return false;
    }
    Memory.set(page, address, size, value);
    cpu.mems++;
    return true;
  }

  /**
   * Whether the hardware's result stands as it is: rounded to nearest, with no event but inexact,
   * which rA has already and nobody waits for.
   */
  private static boolean isPlain(Processor cpu, long result, boolean zeroIsExact) {
    return (Floats.isOrdinary(result) || (zeroIsExact && Floats.isZero(result)))
        && cpu.rounding == Rounding.NEAR
        && (cpu.specials[RA] & (INEXACT << 8 | INEXACT)) == INEXACT;
  }
}
