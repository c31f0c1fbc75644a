package dev.mmixls.core.mix.machine.state;

import dev.mmixls.core.mix.isa.Instructions;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;

/** The time of each instruction by its F and C fields, looked up when it is first met. */
public final class InstructionTimes {
  private final Variant variant;
  private final byte[] known = new byte[1 << 12];

  public InstructionTimes(Variant variant) {
    this.variant = variant;
  }

  /** Without indirect addressing; zero for an illegal instruction. */
  public int of(int word) {
    int time = known[word & Word.TWO_BYTES];
    return time != 0 ? time : lookUp(word);
  }

  public boolean isFloating(int word) {
    return variant.isFloating(Opcode.code(word), Opcode.field(word));
  }

  private int lookUp(int word) {
    if (Instructions.of(variant).decode(word) == null) {
      return 0;
    }
    int code = Opcode.code(word);
    int field = Opcode.field(word);
    int time = variant.time(code, field) + (code == Opcode.MOVE ? 2 * field : 0);
    known[word & Word.TWO_BYTES] = (byte) time;
    return time;
  }
}
