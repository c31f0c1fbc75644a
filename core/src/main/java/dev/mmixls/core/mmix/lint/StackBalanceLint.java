package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.GccAbi;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.model.Code;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds a POP at which the stack pointer or the frame pointer is sure not to be what it was on
 * entry. Each function is walked with its values as offsets from those two, and forgets any that it
 * cannot follow.
 */
final class StackBalanceLint {
  private static final int CONSTANT = -1;

  /** An instruction that is reached with more stack depths than this is in a loop that pushes. */
  private static final int MOST_DEPTHS = 3;

  private static final int STEPS_PER_INSTRUCTION = 8;
  private static final int SPARE_STEPS = 200_000;

  /** The value that the register {@code base} had on entry, plus an offset; or a constant. */
  private record Known(int base, long offset) {}

  /** Its maps are never changed. {@code saved} is the memory at known addresses. */
  private record State(int at, Map<Integer, Known> registers, Map<Known, Known> saved) {}

  private final ControlFlowGraph flow;
  private final int[] reachedFrom;

  /** What is left for all functions together, since any number may share their code. */
  private long steps;

  // For the function that is being walked.
  private Map<Integer, List<List<@Nullable Known>>> seen = new HashMap<>();
  private final Map<Integer, String> wrong = new TreeMap<>();

  private StackBalanceLint(ControlFlowGraph flow) {
    this.flow = flow;
    reachedFrom = new int[flow.size];
    Arrays.fill(reachedFrom, ControlFlowGraph.NONE);
    steps = SPARE_STEPS + (long) STEPS_PER_INSTRUCTION * flow.size;
  }

  static void check(ControlFlowGraph flow, LintCollector report) {
    if (!flow.index.anyHas(MmixCode.FUNCTION)) {
      return;
    }
    StackBalanceLint lint = new StackBalanceLint(flow);
    for (int i = 0; i < flow.size && lint.steps > 0; i++) {
      if (flow.code.has(i, MmixCode.FUNCTION) && lint.writesPointer(i)) {
        lint.walk(i)
            .forEach(
                (pop, message) ->
                    report.add(Code.STACK_NOT_RESTORED, pop, report.instruction(pop), message));
      }
    }
  }

  /** A function that writes neither pointer need not be walked with its values. */
  private boolean writesPointer(int entry) {
    Deque<Integer> branches = new ArrayDeque<>(List.of(entry));
    while (!branches.isEmpty()) {
      for (int i = branches.pop();
          i != ControlFlowGraph.NONE
              && reachedFrom[i] != entry
              && (i == entry || !flow.code.has(i, MmixCode.FUNCTION));
          i = flow.next[i]) {
        reachedFrom[i] = entry;
        steps--;
        int written = Effects.written(flow.code.words[i]);
        if (written == GccAbi.STACK_POINTER || written == GccAbi.FRAME_POINTER) {
          return true;
        }
        if (flow.jump[i] != ControlFlowGraph.NONE) {
          branches.push(flow.jump[i]);
        }
      }
    }
    return false;
  }

  private Map<Integer, String> walk(int entry) {
    seen = new HashMap<>();
    wrong.clear();
    Deque<State> pending =
        new ArrayDeque<>(
            List.of(
                new State(
                    entry,
                    Map.of(
                        GccAbi.STACK_POINTER,
                        new Known(GccAbi.STACK_POINTER, 0),
                        GccAbi.FRAME_POINTER,
                        new Known(GccAbi.FRAME_POINTER, 0)),
                    Map.of())));
    while (!pending.isEmpty()) {
      HeapGuard.check();
      steps--;
      State state = pending.pop();
      int i = state.at();
      List<List<@Nullable Known>> earlier = seen.computeIfAbsent(i, unused -> new ArrayList<>(1));
      List<@Nullable Known> pointers =
          Arrays.asList(
              state.registers().get(GccAbi.STACK_POINTER),
              state.registers().get(GccAbi.FRAME_POINTER));
      // Code that reads rO unwinds frames itself, as after longjmp, and its POP is no return.
      boolean unwinds = flow.mnemonic(i) == Mnemonic.GET && flow.yz(i) == SpecialRegister.O.code();
      if (unwinds || flow.code.has(i, MmixCode.INCOMPLETE) || earlier.contains(pointers)) {
        continue;
      }
      earlier.add(pointers);
      if (earlier.size() > MOST_DEPTHS) {
        return Map.of();
      }
      if (flow.mnemonic(i) == Mnemonic.POP) {
        checkReturn(state);
      }
      State after = execute(state);
      for (int next : new int[] {flow.next[i], flow.jump[i]}) {
        if (next != ControlFlowGraph.NONE && !flow.code.has(next, MmixCode.FUNCTION)) {
          pending.push(new State(next, after.registers(), after.saved()));
        }
      }
    }
    return wrong;
  }

  private void checkReturn(State state) {
    Known stack = state.registers().get(GccAbi.STACK_POINTER);
    Known frame = state.registers().get(GccAbi.FRAME_POINTER);
    if (stack != null && !stack.equals(new Known(GccAbi.STACK_POINTER, 0))) {
      wrong.put(state.at(), "The stack pointer `$254` is not restored: " + describe(stack));
    } else if (frame != null && !frame.equals(new Known(GccAbi.FRAME_POINTER, 0))) {
      wrong.putIfAbsent(
          state.at(),
          "The frame pointer `$253` is not restored. Save it before changing it, and load it again"
              + " before `POP`.");
    }
  }

  private static String describe(Known stack) {
    if (stack.base() != GccAbi.STACK_POINTER) {
      return "it has been overwritten.";
    }
    return "it is "
        + Math.abs(stack.offset())
        + " bytes "
        + (stack.offset() < 0 ? "below" : "above")
        + " its value on entry. Add back what the function subtracts.";
  }

  private State execute(State state) {
    int i = state.at();
    int word = flow.code.words[i];
    Mnemonic mnemonic = flow.mnemonic(i);
    int written = Effects.written(word);
    if (written == Effects.NONE
        && !flow.isCall(i)
        && !mnemonic.isStore()
        && mnemonic != Mnemonic.UNSAVE) {
      return state;
    }
    Known y =
        flow.code.has(i, MmixCode.EXTERNAL_BASE) ? null : state.registers().get(flow.yz(i) >>> 8);
    Known z =
        word >>> 24 != mnemonic.opcode()
            ? new Known(CONSTANT, word & 0xff)
            : state.registers().get(word & 0xff);
    Known x = state.registers().get(flow.x(i));
    if (mnemonic.isStore()) {
      return store(
          state, sum(y, z, 1), mnemonic == Mnemonic.STO || mnemonic == Mnemonic.STOU ? x : null);
    }
    Known result =
        switch (mnemonic) {
          case ADD, ADDU -> sum(y, z, 1);
          case SUB, SUBU -> sum(y, z, -1);
          case OR -> new Known(CONSTANT, 0).equals(z) ? y : null;
          case SETL -> new Known(CONSTANT, flow.yz(i));
          case INCL, INCML ->
              sum(x, new Known(CONSTANT, flow.yz(i)), mnemonic == Mnemonic.INCL ? 1 : 1 << 16);
          case LDO, LDOU -> Optional.ofNullable(sum(y, z, 1)).map(state.saved()::get).orElse(null);
          default -> null;
        };
    if (!flow.isCall(i)
        && mnemonic != Mnemonic.UNSAVE
        && Objects.equals(result, state.registers().get(written))) {
      return state;
    }
    Map<Integer, Known> registers = new HashMap<>(state.registers());
    registers
        .keySet()
        .removeIf(
            register ->
                mnemonic == Mnemonic.UNSAVE
                    || (flow.isCall(i)
                        && register >= flow.x(i)
                        && register != GccAbi.STACK_POINTER
                        && register != GccAbi.FRAME_POINTER));
    registers.compute(written, (register, old) -> result);
    return new State(i, registers, state.saved());
  }

  /** Only the two pointers are worth remembering in memory. */
  private static State store(State state, @Nullable Known address, @Nullable Known value) {
    boolean kept = value != null && value.base() != CONSTANT && value.offset() == 0;
    if (address == null
        || (!kept && !state.saved().containsKey(address))
        || state.saved().size() > 16) {
      return address != null && state.saved().containsKey(address)
          ? new State(state.at(), state.registers(), Map.of())
          : state;
    }
    Map<Known, Known> saved = new HashMap<>(state.saved());
    saved.compute(address, (place, old) -> kept ? value : null);
    return new State(state.at(), state.registers(), saved);
  }

  private static @Nullable Known sum(@Nullable Known left, @Nullable Known right, long factor) {
    return left == null || right == null || right.base() != CONSTANT
        ? null
        : new Known(left.base(), left.offset() + factor * right.offset());
  }
}
