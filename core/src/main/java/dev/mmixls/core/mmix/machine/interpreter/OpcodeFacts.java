package dev.mmixls.core.mmix.machine.interpreter;

import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.Mnemonic;
import java.util.Arrays;

/** What {@link FastInterpreter} needs to know of an opcode, worked out once from the table. */
final class OpcodeFacts {
  static final OpcodeFacts[] BY_OPCODE = new OpcodeFacts[256];

  static {
    Arrays.setAll(BY_OPCODE, OpcodeFacts::new);
  }

  final Mnemonic mnemonic;
  final boolean readsX;
  final boolean readsY;
  final boolean readsZ;
  final boolean isBranch;
  final boolean isProbable;

  /** Whether a load extends the sign, or a store checks that its value fits. */
  final boolean isSigned;

  final int accessSize;
  final int mems;
  final int extraOops;

  private OpcodeFacts(int opcode) {
    mnemonic = Mnemonic.ofOpcode(opcode);
    readsX = Effects.readAt(opcode << 24, 0) != Effects.NONE;
    readsY = Effects.readAt(opcode << 24, 1) != Effects.NONE;
    readsZ = Effects.readAt(opcode << 24, 2) != Effects.NONE;
    isBranch = mnemonic.isBranch();
    isProbable = opcode >= Mnemonic.PBN.opcode();
    isSigned =
        switch (mnemonic) {
          case LDB, LDW, LDT, STB, STW, STT -> true;
          default -> false;
        };
    accessSize = mnemonic.accessSize();
    mems = mnemonic.mems();
    extraOops = mnemonic.oops() - 1;
  }
}
