package dev.mmixls.core.mix.machine.jit;

import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.machine.state.CallStack;
import dev.mmixls.core.mix.machine.state.Processor;
import dev.mmixls.core.mix.machine.state.TenBytes;
import org.jspecify.annotations.Nullable;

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

  /** Where the innermost subroutine starts. */
  static int entry(Processor cpu) {
    CallStack calls = cpu.calls;
    return calls == null ? 0 : calls.entry();
  }

  /** Reuses the last frame of a site. */
  @SuppressWarnings("ReferenceEquality") // Equal lists would take as long to find as to make.
  static void noteCall(Processor cpu, @Nullable CallStack[] lastCalls, int at, int target) {
    CallStack callee = lastCalls[at];
    if (callee != null && callee.outer() == cpu.calls && callee.entry() == target) {
      cpu.calls = callee;
    } else {
      noteNewCall(cpu, lastCalls, at, target);
    }
  }

  private static void noteNewCall(
      Processor cpu, @Nullable CallStack[] lastCalls, int at, int target) {
    CallStack calls = cpu.calls;
    if (calls != null) {
      cpu.calls = calls.afterCall(at, target);
      lastCalls[at] = cpu.calls;
    }
  }

  /** Returns false, having done nothing, unless it is a plain return. */
  static boolean noteReturn(Processor cpu, int[] memory, int at, int target) {
    CallStack calls = cpu.calls;
    if (calls == null || !calls.isPlainReturn(memory, at, target)) {
      return false;
    }
    cpu.calls = calls.outer();
    return true;
  }

  static void noteJump(Processor cpu, int at, int target) {
    cpu.noteJump(at, target);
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
