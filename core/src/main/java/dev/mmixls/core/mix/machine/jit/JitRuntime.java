package dev.mmixls.core.mix.machine.jit;

import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.CallStack;
import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.mix.machine.state.TenBytes;

/** What compiled code calls. Each method is small, so that HotSpot inlines it. */
final class JitRuntime {
  private JitRuntime() {}

  /** The low five bytes of a number. A zero takes the sign of the word. */
  static int toWord(int number, int word) {
    if (number > 0) {
      return number & Word.MAGNITUDE;
    }
    return number == 0 ? word & Word.SIGN : Word.SIGN | (-number & Word.MAGNITUDE);
  }

  /** 1 if a sum of two words does not fit in one, else 0. */
  static int carry(int sum) {
    return Math.abs(sum) >>> TenBytes.WORD_BITS;
  }

  /** The last five bytes, with the sign of the word. */
  static int lowHalf(long bytes, int word) {
    return ((int) bytes & Word.MAGNITUDE) | (word & Word.SIGN);
  }

  static int highHalf(long bytes, int word) {
    return lowHalf(bytes >>> TenBytes.WORD_BITS, word);
  }

  /** Returns false, having done nothing, if it would touch a special word or compiled code. */
  static boolean move(Processor cpu, int from, int to, int count) {
    if (to < 0 || Math.max(from, to) + count > Variant.PROGRAM_WORDS) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      if (cpu.compiledBits[to + i] != 0) {
        return false;
      }
    }
    for (int i = 0; i < count; i++) {
      cpu.memory[to + i] = cpu.memory[from + i];
    }
    return true;
  }

  static void noteCall(CallStack calls, int at, int target) {
    calls.noteCall(at, target);
  }

  static boolean noteReturn(CallStack calls, int at, int target) {
    return calls.notePlainReturn(at, target);
  }

  static void noteJump(CallStack calls, int at, int target) {
    calls.noteJump(at, target);
  }

  static int next(Processor cpu) {
    return cpu.next;
  }

  static int overflow(Processor cpu) {
    return cpu.overflow ? 1 : 0;
  }

  static int comparison(Processor cpu) {
    return cpu.comparison;
  }

  /** Compiled code keeps the comparison indicator as a difference. */
  static void leave(Processor cpu, int next, int overflow, int difference) {
    cpu.next = next;
    cpu.overflow = overflow != 0;
    cpu.comparison = Integer.signum(difference);
  }
}
