package dev.mmixls.core.mmix.machine.jit.translate;

import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.GccAbi;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A short routine that neither loops nor calls, so that it can be inlined.
 *
 * @param targets where its branches and jumps lead
 * @param highestLocal at least the highest local register that it writes
 */
record LeafRoutine(int length, Set<Long> targets, int highestLocal) {
  /** Null unless such a routine, of at most that many instructions, starts at the address. */
  static @Nullable LeafRoutine at(long start, int mostInstructions, CodeSurvey code) {
    Set<Long> targets = new HashSet<>();
    long furthest = start;
    int highestLocal = 0;
    for (int length = 1; length <= mostInstructions; length++) {
      long address = start + 4L * (length - 1);
      int word = code.wordAt(address);
      if (!Mmix.isInTextSegment(address) || !canInline(word) || !code.allows(address)) {
        return null;
      }
      Mnemonic mnemonic = Mnemonic.ofOpcode(word >>> 24);
      int x = word >>> 16 & 0xff;
      highestLocal = x < code.firstGlobal() ? Math.max(highestLocal, x) : highestLocal;
      if (mnemonic == Mnemonic.POP && address >= furthest) {
        return new LeafRoutine(length, targets, highestLocal);
      }
      if (mnemonic.isBranch() || mnemonic == Mnemonic.JMP) {
        long target = Disassembler.target(word, address);
        if (target <= address) {
          return null;
        }
        targets.add(target);
        furthest = Math.max(furthest, target);
      }
    }
    return null;
  }

  private static boolean canInline(int word) {
    int x = word >>> 16 & 0xff;
    return InstructionTranslator.canCompile(word)
        && switch (Mnemonic.ofOpcode(word >>> 24)) {
          case GO, PUSHJ, PUSHGO -> false;
          case POP -> (word & 0xffff) == 0;
          case PUT -> x != SpecialRegister.J.code();
          // A debugger's record of the call has the stack pointer as it was on entry.
          default -> x != GccAbi.STACK_POINTER;
        };
  }
}
