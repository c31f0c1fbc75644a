package dev.mmixls.core.mmix.isa;

import java.util.Arrays;

/** The general registers that an instruction word reads and writes, worked out from the table. */
public final class Effects {
  /** Stands for no register. */
  public static final int NONE = -1;

  private Effects() {}

  public static int written(int word) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(word >>> 24);
    if (mnemonic == Mnemonic.TRAP) {
      return Slot.Y_ANY.extract(word) == 0 ? NONE : 255;
    }
    return mnemonic.writesX() ? Slot.X_ANY.extract(word) : NONE;
  }

  /** In the order X, Y, Z; a register may come twice. */
  public static int[] read(int word) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(word >>> 24);
    if (mnemonic == Mnemonic.TRAP) {
      Predefined service = Predefined.find(Predefined.Group.TRAP, Slot.Y_ANY.extract(word));
      return service == null || service.name().equals("Fclose") || service.name().equals("Ftell")
          ? new int[0]
          : new int[] {255};
    }
    int[] registers = new int[3];
    int count = 0;
    if (mnemonic.readsX()) {
      registers[count++] = Slot.X_ANY.extract(word);
    }
    boolean immediate = word >>> 24 != mnemonic.opcode();
    for (Slot slot : mnemonic.form().shapes().get(0)) {
      boolean isSource =
          switch (slot) {
            case Y_REGISTER, Z_REGISTER, XYZ_REGISTER -> true;
            case Z_OR_IMMEDIATE, YZ_OR_IMMEDIATE -> !immediate;
            case Y_ANY, Z_ANY -> mnemonic == Mnemonic.TRIP;
            default -> false;
          };
      if (isSource) {
        registers[count++] = slot.extract(word) & 0xff;
      }
    }
    return Arrays.copyOf(registers, count);
  }
}
