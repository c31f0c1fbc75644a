package dev.mmixls.core.mmix.registers;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.machine.state.Memory;
import java.util.ArrayList;
import java.util.List;

/**
 * What SAVE stores, from {@code start} up: the locals, their number, the globals, twelve special
 * registers, and last rG with rA.
 */
record SavedContext(long start, int locals, int globals, long last) {
  private static final int SPECIAL_OCTAS = 13;
  private static final int FEWEST_LOCALS = 32;

  /** More than a program would stack in one frame on purpose. */
  private static final int MOST_CONTEXTS = 16;

  /** The contexts that exactly fill some of the stack, the topmost first; else none. */
  static List<SavedContext> between(long bottom, long top, Memory memory) {
    List<SavedContext> contexts = new ArrayList<>();
    long end = top;
    while (end > bottom && contexts.size() < MOST_CONTEXTS) {
      int firstGlobal = (int) (memory.peek(end - 8, 8) >>> 56);
      if (firstGlobal < FEWEST_LOCALS) {
        return List.of();
      }
      int globals = 256 - firstGlobal;
      long countAt = end - 8L * (SPECIAL_OCTAS + globals + 1);
      int locals = (int) memory.peek(countAt, 8) & 0xff;
      contexts.add(new SavedContext(countAt - 8L * locals, locals, globals, end - 8));
      end = countAt - 8L * locals;
    }
    return end == bottom ? contexts : List.of();
  }

  String summary() {
    return "SAVE stored the special registers, the globals "
        + Renumbering.range(256 - globals, globals)
        + (locals == 0 ? " and no locals" : " and these locals")
        + ". UNSAVE of "
        + Mmix.hex(last)
        + " brings them back.";
  }
}
