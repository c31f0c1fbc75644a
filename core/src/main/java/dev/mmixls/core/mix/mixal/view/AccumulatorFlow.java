package dev.mmixls.core.mix.mixal.view;

import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Word;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Follows a value in rA from instruction to instruction, until one replaces it. */
final class AccumulatorFlow {
  private static final int HLT = 2 << 6 | Opcode.SPECIAL;

  private final Map<Integer, Integer> instructions;
  private final Map<Integer, List<Integer>> successors = new HashMap<>();

  /** Without returns, since only one of a routine's callers may need what it leaves. */
  private final Map<Integer, List<Integer>> predecessors = new HashMap<>();

  /** {@code instructions} has their words, by address. */
  AccumulatorFlow(Map<Integer, Integer> instructions) {
    this.instructions = instructions;
    instructions.forEach(this::addEdges);
  }

  private void addEdges(int at, int word) {
    int code = Opcode.code(word);
    boolean alwaysJumps = code == Opcode.JUMP && Opcode.field(word) <= 1;
    if (!alwaysJumps && (word & Word.TWO_BYTES) != HLT) {
      addEdge(at, at + 1);
    }
    if (code >= Opcode.JRED && code < Opcode.TRANSFER && Opcode.index(word) == 0) {
      addEdge(at, Opcode.address(word));
      int first = instructions.getOrDefault(Opcode.address(word), 0);
      if (Opcode.code(first) == Opcode.STJ) {
        successors.computeIfAbsent(Opcode.address(first), exit -> new ArrayList<>()).add(at + 1);
      }
    }
  }

  private void addEdge(int from, int to) {
    successors.computeIfAbsent(from, key -> new ArrayList<>()).add(to);
    predecessors.computeIfAbsent(to, key -> new ArrayList<>()).add(from);
  }

  /** The instructions that may find in rA what one of the chosen left there. */
  BitSet after(IntPredicate chosen) {
    Deque<Integer> pending = new ArrayDeque<>();
    instructions.keySet().stream()
        .filter(at -> changesAccumulator(at) && chosen.test(at))
        .forEach(at -> pending.addAll(successors.getOrDefault(at, List.of())));
    BitSet reached = new BitSet();
    while (!pending.isEmpty()) {
      int at = pending.pop();
      if (instructions.containsKey(at) && !reached.get(at)) {
        reached.set(at);
        if (!changesAccumulator(at)) {
          pending.addAll(successors.getOrDefault(at, List.of()));
        }
      }
    }
    return reached;
  }

  /** The instructions that find in rA what one of the chosen may find there later. */
  BitSet before(IntPredicate chosen) {
    Deque<Integer> pending = new ArrayDeque<>();
    instructions.keySet().stream().filter(chosen::test).forEach(pending::add);
    BitSet reached = new BitSet();
    while (!pending.isEmpty()) {
      int at = pending.pop();
      if (!reached.get(at)) {
        reached.set(at);
        predecessors.getOrDefault(at, List.of()).stream()
            .filter(earlier -> !changesAccumulator(earlier))
            .forEach(pending::add);
      }
    }
    return reached;
  }

  private boolean changesAccumulator(int at) {
    int word = instructions.getOrDefault(at, 0);
    return switch (Opcode.code(word)) {
      case Opcode.NOP -> false;
      case Opcode.LOAD, Opcode.LOAD_NEGATIVE, Opcode.TRANSFER -> true;
      default -> Opcode.code(word) <= Opcode.SHIFT && (word & Word.TWO_BYTES) != HLT;
    };
  }
}
