package dev.mmixls.core.mix.machine.jit;

import dev.mmixls.core.mix.isa.Variant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the interpreter has executed, and where control has gone. */
final class ExecutionProfile {
  private static final int SIZE = Variant.WORDS + 1;

  private final @Nullable SeenInstruction[] seen = new SeenInstruction[SIZE];
  private final int[] lastWords = new int[SIZE];
  private final int[] recentSteps = new int[SIZE];
  private final boolean[] entries = new boolean[SIZE];
  private final int[] longestJumpTo = new int[SIZE];

  /** The sum up to an address is the number of steps that crossed the border just before it. */
  private final long[] crossingChanges = new long[SIZE + 1];

  void noteStep(int at, int word, int next) {
    SeenInstruction instruction = seen[at];
    if (instruction == null || word != lastWords[at]) {
      instruction = noteWord(at, word);
    }
    recentSteps[at]++;
    crossingChanges[Math.min(at, next) + 1]++;
    crossingChanges[Math.max(at, next) + 1]--;
    if (SeenInstruction.isJump(word)) {
      entries[next] |= next < at || !instruction.hasConstantM(word);
      longestJumpTo[next] = Math.max(longestJumpTo[next], next - at);
    } else if (next != at + 1) {
      // JBUS or JRED, which no region holds.
      entries[next] = true;
    }
  }

  SeenInstruction noteWord(int at, int word) {
    SeenInstruction old = seen[at];
    SeenInstruction now =
        old == null ? new SeenInstruction(at, List.of(word), false) : old.with(word);
    seen[at] = now;
    lastWords[at] = word;
    return now;
  }

  void noteEntry(int address) {
    entries[address] = true;
  }

  @Nullable SeenInstruction at(int address) {
    return seen[address];
  }

  /** Whether control arrives there other than by a plain forward jump within a region. */
  boolean needsEntry(int address, int regionStart) {
    return entries[address] || address - longestJumpTo[address] < regionStart;
  }

  int recentSteps(int address) {
    return recentSteps[address];
  }

  void forgetRecentSteps() {
    Arrays.fill(recentSteps, 0);
  }

  /** For each address, how often control has passed between it, or a later one, and an earlier. */
  long[] crossings() {
    long[] sums = crossingChanges.clone();
    for (int address = 1; address < sums.length; address++) {
      sums[address] += sums[address - 1];
    }
    return sums;
  }
}
