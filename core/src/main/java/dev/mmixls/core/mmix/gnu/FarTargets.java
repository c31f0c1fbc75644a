package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Slot;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Relative addresses that do not reach, and the instructions that stand in for them. */
final class FarTargets {
  private static final int SCRATCH = 255;
  private static final int IMMEDIATE = 1;

  /** The bits of a branch's opcode that negate its condition and its prediction. */
  private static final int OPPOSITE = 0x18;

  private FarTargets() {}

  /** Null unless the statement is a sound instruction with a relative address. */
  static @Nullable Term targetOf(Item item) {
    if (!(item.operation() instanceof Mnemonic mnemonic)
        || !mnemonic.form().takesTarget()
        || item.syntax.isBroken()) {
      return null;
    }
    return item.operandCount() == 0
        ? Term.address(item.address, item.section)
        : item.term(item.operandCount() - 1);
  }

  static boolean reaches(Item item, Term target) {
    return Encoder.reaches(
        item.operation() == Mnemonic.JMP ? Slot.XYZ_TARGET : Slot.YZ_TARGET,
        target.bits(),
        item.address);
  }

  /** {@code word} is the instruction without its target. */
  static int[] words(int word, long target) {
    Mnemonic mnemonic = Mnemonic.ofOpcode(word >>> 24);
    int x = word >>> 16 & 0xff;
    int register = mnemonic == Mnemonic.GETA ? x : SCRATCH;
    IntStream.Builder words = IntStream.builder();
    if (mnemonic.isBranch()) {
      words.add(word(mnemonic.opcode() ^ OPPOSITE, x, 6));
    }
    List<Mnemonic> steps = List.of(Mnemonic.SETL, Mnemonic.INCML, Mnemonic.INCMH, Mnemonic.INCH);
    for (int wyde = 0; wyde < steps.size(); wyde++) {
      words.add(word(steps.get(wyde).opcode(), register, (int) (target >>> (16 * wyde)) & 0xffff));
    }
    if (mnemonic != Mnemonic.GETA) {
      words.add(
          mnemonic == Mnemonic.PUSHJ
              ? word(Mnemonic.PUSHGO.opcode() + IMMEDIATE, x, SCRATCH << 8)
              : word(Mnemonic.GO.opcode() + IMMEDIATE, SCRATCH, SCRATCH << 8));
    }
    return words.build().toArray();
  }

  private static int word(int opcode, int x, int yz) {
    return opcode << 24 | x << 16 | yz;
  }
}
