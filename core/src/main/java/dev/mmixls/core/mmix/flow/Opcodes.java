package dev.mmixls.core.mmix.flow;

import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.Mnemonic;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** What the passes over a whole program ask about an instruction word, in one look-up. */
public final class Opcodes {
  // The fields that name a register which it reads. A TRAP's $255 is in no field.
  static final int READS_X = 1;
  static final int READS_Y = 1 << 1;
  static final int READS_Z = 1 << 2;

  static final int CALL = 1 << 3;
  static final int BRANCH = 1 << 4;

  /** A branch or JMP. */
  static final int JUMP = 1 << 5;

  /** It holds a relative address. */
  static final int RELATIVE = 1 << 6;

  /** Control never goes on to the next instruction. */
  static final int STOP = 1 << 7;

  /** Nothing can be said of how the subroutine ends after it. */
  static final int ESCAPE = 1 << 8;

  /** TRAP, TRIP, GET or PUT, whose fields say what it does to the course of a subroutine. */
  static final int SPECIAL = 1 << 9;

  /** With some operands, as in {@code XOR $1,$2,$2}, its result depends on no register. */
  private static final int MAY_CANCEL = 1 << 10;

  static final int WRITES_X = 1 << 11;

  /** Most programs have the lints look for it, so {@link InstructionIndex} lists it at once. */
  static final int LISTED = 1 << 12;

  private static final Set<Mnemonic> SOUGHT =
      EnumSet.of(
          Mnemonic.TRAP,
          Mnemonic.GET,
          Mnemonic.PUT,
          Mnemonic.GO,
          Mnemonic.RESUME,
          Mnemonic.DIV,
          Mnemonic.DIVU);

  private static final int CONTROL = CALL | JUMP | RELATIVE | STOP | ESCAPE | SPECIAL;
  private static final int AND = Mnemonic.AND.opcode();
  private static final int SIZE_SHIFT = 16;
  private static final int MNEMONIC_SHIFT = 24;
  private static final int[] KINDS = new int[256];

  /** For each opcode, the bits of a word that are set only if it names a register from $32 up. */
  private static final int[] HIGH_BITS = new int[256];

  static {
    Arrays.setAll(KINDS, Opcodes::describe);
    Arrays.setAll(HIGH_BITS, Opcodes::highBitsOf);
  }

  private Opcodes() {}

  private static int describe(int opcode) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(opcode);
    int kind =
        switch (mnemonic) {
          case PUSHJ, PUSHGO -> CALL;
          case JMP -> JUMP | STOP;
          case GO, RESUME -> STOP | ESCAPE;
          case POP -> STOP;
          case UNSAVE -> ESCAPE;
          case TRAP, TRIP, GET, PUT -> SPECIAL;
          case XOR, SUB, SUBU, AND -> MAY_CANCEL;
          default -> mnemonic.isBranch() ? BRANCH | JUMP : 0;
        };
    for (int place = 0; place < Effects.PLACES; place++) {
      kind |= Effects.readAt(opcode << 24, place) == 0 ? READS_X << place : 0;
    }
    return kind
        | (Effects.written(opcode << 24) == 0 ? WRITES_X : 0)
        | (SOUGHT.contains(mnemonic) ? LISTED : 0)
        | (mnemonic.form().takesTarget() ? RELATIVE : 0)
        | (mnemonic.accessSize() << SIZE_SHIFT)
        | (mnemonic.opcode() << MNEMONIC_SHIFT);
  }

  private static int highBitsOf(int opcode) {
    int word = opcode << 24;
    // A TRAP writes $255 unless its Y is zero.
    return (opcode == Mnemonic.TRAP.opcode() ? 0xff00 : 0)
        | (is(word, READS_X | WRITES_X) ? 0xe00000 : 0)
        | (is(word, READS_Y) ? 0xe000 : 0)
        | (is(word, READS_Z) ? 0xe0 : 0);
  }

  static boolean namesHighRegister(int word) {
    return (word & HIGH_BITS[word >>> 24]) != 0;
  }

  static int kindOf(int word) {
    return KINDS[word >>> 24];
  }

  static boolean is(int word, int anyOfKinds) {
    return (kindOf(word) & anyOfKinds) != 0;
  }

  /** Whether its result depends on no register, although it reads one. */
  static boolean cancels(int word) {
    if (!is(word, MAY_CANCEL)) {
      return false;
    }
    boolean isImmediate = (word >>> 24 & 1) == 1;
    int z = word & 0xff;
    return mnemonicOpcode(word) == AND
        ? isImmediate && z == 0
        : !isImmediate && z == (word >>> 8 & 0xff);
  }

  /** Whether it does no more than to compute, load or store. */
  public static boolean isPlain(int word) {
    return !is(word, CONTROL);
  }

  /** As {@link Mnemonic#accessSize}. */
  public static int accessSize(int word) {
    return kindOf(word) >>> SIZE_SHIFT & 0xff;
  }

  /** The opcode of its mnemonic, which is the first of two variants. */
  static int mnemonicOpcode(int word) {
    return kindOf(word) >>> MNEMONIC_SHIFT;
  }
}
