package dev.mmixls.core.mix.isa;

/**
 * The C field of an instruction. A family has one code for each register, in the order A, 1 to 6,
 * X.
 */
public final class Opcode {
  public static final int NOP = 0;
  public static final int ADD = 1;
  public static final int SUB = 2;
  public static final int MUL = 3;
  public static final int DIV = 4;
  public static final int SPECIAL = 5;
  public static final int SHIFT = 6;
  public static final int MOVE = 7;
  public static final int LOAD = 8;
  public static final int LOAD_NEGATIVE = 16;
  public static final int STORE = 24;
  public static final int STJ = 32;
  public static final int STZ = 33;
  public static final int JBUS = 34;
  public static final int IOC = 35;
  public static final int IN = 36;
  public static final int OUT = 37;
  public static final int JRED = 38;
  public static final int JUMP = 39;
  public static final int REGISTER_JUMP = 40;
  public static final int TRANSFER = 48;
  public static final int COMPARE = 56;

  /** The F field that turns ADD, SUB and MUL into OR, XOR and AND. */
  public static final int LOGICAL = 7;

  /** The F field that turns arithmetic and CMPA into floating point. */
  public static final int FLOATING = 6;

  /** In either half of the I field. */
  public static final int INDIRECT = 7;

  private Opcode() {}

  public static int code(int word) {
    return word & 63;
  }

  public static int field(int word) {
    return word >>> 6 & 63;
  }

  public static int index(int word) {
    return word >>> 12 & 63;
  }

  public static int address(int word) {
    int magnitude = word >>> 18 & Word.TWO_BYTES;
    return (word & Word.SIGN) == 0 ? magnitude : -magnitude;
  }

  /** Each part keeps the bytes that it has room for. */
  public static int instruction(int address, int index, int field, int code) {
    return (address & Word.SIGN)
        | (address & Word.TWO_BYTES) << 18
        | (index & 63) << 12
        | (field & 63) << 6
        | code;
  }
}
