package dev.mmixls.core.mmix.lint;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.GccAbi;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.model.Code;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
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

  /**
   * The registers with known values, as a list that states share. There are seldom more than five.
   */
  private record Registers(int register, Known value, @Nullable Registers others) {

    static @Nullable Known valueOf(int register, @Nullable Registers known) {
      Registers each = known;
      while (each != null && each.register != register) {
        each = each.others;
      }
      return each == null ? null : each.value;
    }

    static @Nullable Registers without(IntPredicate isLost, @Nullable Registers known) {
      if (known == null) {
        return null;
      }
      Registers others = without(isLost, known.others);
      return isLost.test(known.register)
          ? others
          : new Registers(known.register, known.value, others);
    }
  }

  /** {@code saved} is the memory at known addresses, and is never changed. */
  private record State(@Nullable Registers registers, Map<Known, Known> saved) {

    @Nullable Known valueOf(int register) {
      return Registers.valueOf(register, registers);
    }
  }

  private record Branch(int at, State state) {}

  /**
   * The pointers with which the function at {@code entry} has reached an instruction, last first.
   */
  private record Visit(
      int entry, @Nullable Known stack, @Nullable Known frame, @Nullable Visit earlier) {

    boolean has(@Nullable Known otherStack, @Nullable Known otherFrame) {
      return (Objects.equals(stack, otherStack) && Objects.equals(frame, otherFrame))
          || (earlier != null && earlier.has(otherStack, otherFrame));
    }

    int count() {
      return earlier == null ? 1 : 1 + earlier.count();
    }
  }

  private static final State ON_ENTRY =
      new State(
          new Registers(
              GccAbi.STACK_POINTER,
              new Known(GccAbi.STACK_POINTER, 0),
              new Registers(GccAbi.FRAME_POINTER, new Known(GccAbi.FRAME_POINTER, 0), null)),
          Map.of());

  private final ControlFlowGraph flow;
  private final int[] reachedFrom;
  private final @Nullable Visit[] visits;

  /** What is left for all functions together, since any number may share their code. */
  private long steps;

  // For the function that is being walked.

  private final Map<Integer, String> wrong = new TreeMap<>();

  private StackBalanceLint(ControlFlowGraph flow) {
    this.flow = flow;
    visits = new Visit[flow.size];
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

    wrong.clear();
    Deque<Branch> pending = new ArrayDeque<>(List.of(new Branch(entry, ON_ENTRY)));
    while (!pending.isEmpty()) {
      HeapGuard.check();
      Branch branch = pending.pop();
      State state = branch.state();
      for (int i = branch.at(); i != ControlFlowGraph.NONE && arrives(entry, i, state); ) {
        if (requireNonNull(visits[i]).count() > MOST_DEPTHS) {
          return Map.of();
        }
        if (flow.mnemonic(i) == Mnemonic.POP) {
          checkReturn(i, state);
        }
        state = execute(i, state);
        int next = inFunction(flow.next[i]);
        int jump = inFunction(flow.jump[i]);
        if (jump != ControlFlowGraph.NONE && next != ControlFlowGraph.NONE) {
          pending.push(new Branch(next, state));
        }
        i = jump != ControlFlowGraph.NONE ? jump : next;
      }
    }
    return wrong;
  }

  private int inFunction(int i) {
    return i == ControlFlowGraph.NONE || flow.code.has(i, MmixCode.FUNCTION)
        ? ControlFlowGraph.NONE
        : i;
  }

  /** Notes a visit to an instruction, and says whether the walk goes on from it. */
  private boolean arrives(int entry, int i, State state) {
    steps--;
    Visit last = visits[i];
    Visit earlier = last != null && last.entry() == entry ? last : null;
    Known stack = state.valueOf(GccAbi.STACK_POINTER);
    Known frame = state.valueOf(GccAbi.FRAME_POINTER);
    // Code that reads rO unwinds frames itself, as after longjmp, and its POP is no return.
    boolean unwinds = flow.mnemonic(i) == Mnemonic.GET && flow.yz(i) == SpecialRegister.O.code();
    if (unwinds
        || flow.code.has(i, MmixCode.INCOMPLETE)
        || (earlier != null && earlier.has(stack, frame))) {
      return false;
    }
    visits[i] = new Visit(entry, stack, frame, earlier);
    return true;
  }

  private void checkReturn(int pop, State state) {
    Known stack = state.valueOf(GccAbi.STACK_POINTER);
    Known frame = state.valueOf(GccAbi.FRAME_POINTER);
    if (stack != null && !stack.equals(new Known(GccAbi.STACK_POINTER, 0))) {
      wrong.put(pop, "The stack pointer `$254` is not restored: " + describe(stack));
    } else if (frame != null && !frame.equals(new Known(GccAbi.FRAME_POINTER, 0))) {
      wrong.putIfAbsent(
          pop,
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

  private State execute(int i, State state) {
    int word = flow.code.words[i];
    Mnemonic mnemonic = flow.mnemonic(i);
    int written = Effects.written(word);
    if (written == Effects.NONE
        && !flow.isCall(i)
        && !mnemonic.isStore()
        && mnemonic != Mnemonic.UNSAVE) {
      return state;
    }
    Known y = flow.code.has(i, MmixCode.EXTERNAL_BASE) ? null : state.valueOf(flow.yz(i) >>> 8);
    Known z =
        word >>> 24 != mnemonic.opcode()
            ? new Known(CONSTANT, word & 0xff)
            : state.valueOf(word & 0xff);
    Known x = state.valueOf(flow.x(i));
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
        && Objects.equals(result, state.valueOf(written))) {
      return state;
    }
    int hole = flow.isCall(i) ? flow.x(i) : Integer.MAX_VALUE;
    Registers kept =
        Registers.without(
            register ->
                register == written
                    || mnemonic == Mnemonic.UNSAVE
                    || (register >= hole
                        && register != GccAbi.STACK_POINTER
                        && register != GccAbi.FRAME_POINTER),
            state.registers());
    return new State(result == null ? kept : new Registers(written, result, kept), state.saved());
  }

  /** Only the two pointers are worth remembering in memory. */
  private static State store(State state, @Nullable Known address, @Nullable Known value) {
    boolean kept = value != null && value.base() != CONSTANT && value.offset() == 0;
    if (address == null
        || (!kept && !state.saved().containsKey(address))
        || state.saved().size() > 16) {
      return address != null && state.saved().containsKey(address)
          ? new State(state.registers(), Map.of())
          : state;
    }
    Map<Known, Known> saved = new HashMap<>(state.saved());
    saved.compute(address, (place, old) -> kept ? value : null);
    return new State(state.registers(), saved);
  }

  private static @Nullable Known sum(@Nullable Known left, @Nullable Known right, long factor) {
    return left == null || right == null || right.base() != CONSTANT
        ? null
        : new Known(left.base(), left.offset() + factor * right.offset());
  }
}
