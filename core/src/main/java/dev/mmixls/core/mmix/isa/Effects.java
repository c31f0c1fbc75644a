package dev.mmixls.core.mmix.isa;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The general registers that an instruction word reads and writes, worked out from the table. */
public final class Effects {
  /** Stands for no register. */
  public static final int NONE = -1;

  /** The X, Y and Z fields. */
  public static final int PLACES = 3;

  private static final int WRITES_X = 1 << PLACES;

  /**
   * For each opcode, a bit for each field that names a register it reads, and {@link #WRITES_X}.
   */
  private static final int[] USES = new int[256];

  static {
    Arrays.setAll(USES, Effects::usesOf);
  }

  private static final int FCLOSE = 2;
  private static final int FTELL = 10;

  private Effects() {}

  private static int usesOf(int opcode) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(opcode);
    int uses = (mnemonic.readsX() ? 1 : 0) | (mnemonic.writesX() ? WRITES_X : 0);
    for (Slot slot : mnemonic.form().shapes().get(0)) {
      uses |=
          switch (slot) {
            case Y_REGISTER -> 2;
            case Z_REGISTER, XYZ_REGISTER -> 4;
            case Z_OR_IMMEDIATE, YZ_OR_IMMEDIATE -> opcode == mnemonic.opcode() ? 4 : 0;
            case Y_ANY, Z_ANY -> mnemonic == Mnemonic.TRIP ? 6 : 0;
            default -> 0;
          };
    }
    return uses;
  }

  public static int written(int word) {
    if (word >>> 24 == Mnemonic.TRAP.opcode()) {
      return Slot.Y_ANY.extract(word) == 0 ? NONE : 255;
    }
    return (USES[word >>> 24] & WRITES_X) != 0 ? Slot.X_ANY.extract(word) : NONE;
  }

  /** The register read through field 0, 1 or 2. A TRAP's argument counts as its first. */
  public static int readAt(int word, int place) {
    if (word >>> 24 == Mnemonic.TRAP.opcode()) {
      int service = Slot.Y_ANY.extract(word);
      return place == 0 && service != FCLOSE && service < FTELL ? 255 : NONE;
    }
    return (USES[word >>> 24] >>> place & 1) != 0 ? word >>> (16 - 8 * place) & 0xff : NONE;
  }

  /** In the order X, Y, Z; a register may come twice. */
  public static int[] read(int word) {
    return IntStream.range(0, PLACES)
        .map(place -> readAt(word, place))
        .filter(register -> register != NONE)
        .toArray();
  }
}
