package dev.mmixls.core.mmix.lint;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.lists.IntArrays;
import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.flow.IntStack;
import dev.mmixls.core.mmix.flow.Opcodes;
import dev.mmixls.core.mmix.flow.Predecessors;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.model.Code;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds control that passes between Main and a subroutine without a call or a return. */
final class RoutineBoundaryLint {
  private final ControlFlowGraph flow;
  private final Predecessors predecessors;
  private final LintCollector report;
  private final BitSet mistaken = new BitSet();
  private final boolean[] inMain;
  private final IntStack pending = new IntStack();

  /** For each pending instruction, the last jump to a named label on the way to it. */
  private final IntStack jumps = new IntStack();

  private boolean savesReturn;

  /** The first instruction after Main's with a name; NONE until that is asked for. */
  private int nextNamed = NONE;

  private RoutineBoundaryLint(
      ControlFlowGraph flow, Predecessors predecessors, LintCollector report) {
    this.flow = flow;
    this.predecessors = predecessors;
    this.report = report;
    inMain = new boolean[flow.size];
  }

  /** Returns the instructions reported, past which the other lints are to conclude nothing. */
  static BitSet check(ControlFlowGraph flow, Predecessors predecessors, LintCollector report) {
    RoutineBoundaryLint lint = new RoutineBoundaryLint(flow, predecessors, report);
    int main = predecessors.entry;
    if (main != NONE && report.startsAtMain() && !flow.code.has(main, MmixCode.COMPILED)) {
      lint.followMain(main);
      lint.checkFallIntoMain(main);
    }
    return lint.mistaken;
  }

  private void followMain(int main) {
    // `Main IS Sort` tries out a routine, which rightly ends with POP.
    boolean isRoutine =
        predecessors.isCalled(main)
            || (flow.code.has(main, MmixCode.NAMED)
                && !report.nameOf(main, "`Main`").endsWith("Main`"));
    enter(main, NONE);
    while (!pending.isEmpty()) {
      int i = pending.pop();
      int jump = jumps.pop();
      if (!Opcodes.isPlain(flow.code.words[i]) && endsSearch(i)) {
        continue;
      }
      if (flow.is(i, Mnemonic.POP) && !isRoutine) {
        reportPop(i, jump, main);
      }
      follow(i, flow.jump[i], jump);
      follow(i, flow.next[i], jump);
    }
  }

  private boolean endsSearch(int i) {
    savesReturn |= flow.is(i, Mnemonic.GET) && flow.yz(i) == SpecialRegister.J.code();
    // A program that makes up a return address may POP to it.
    return (ReturnAddressLint.restores(flow, i) && !savesReturn)
        || flow.is(i, Mnemonic.UNSAVE)
        || (flow.isForeignTrap(i) && flow.yz(i) >>> 8 == 0);
  }

  private void follow(int from, int to, int jump) {
    if (to == NONE || inMain[to]) {
      return;
    }
    if (predecessors.isCalled(to) && flow.reachesPop(to)) {
      reportEntry(from, to);
    } else {
      enter(to, to == flow.jump[from] && flow.code.has(to, MmixCode.NAMED) ? from : jump);
    }
  }

  private void enter(int i, int jump) {
    inMain[i] = true;
    pending.push(i);
    jumps.push(jump);
  }

  private void reportPop(int pop, int jump, int main) {
    mistaken.set(pop);
    report.add(
        Code.POP_WITHOUT_CALL,
        pop,
        report.instruction(pop),
        "`POP` returns from a call, but `Main` gets here without one, so there is nowhere to"
            + " return to. Enter a subroutine with `PUSHJ`, and end the program with `TRAP"
            + " 0,Halt,0`.",
        jump == NONE ? main : jump,
        jump == NONE ? "the program starts here, without a call" : "this jumps, and does not call");
    if (nextNamed == NONE) {
      nextNamed =
          IntStream.range(main + 1, flow.size)
              .filter(i -> flow.code.has(i, MmixCode.NAMED))
              .findFirst()
              .orElse(flow.size);
    }
    if (jump == NONE && pop < nextNamed) {
      report.offerInstead(pop, halt(pop));
    }
  }

  private void reportEntry(int from, int routine) {
    mistaken.set(from);
    String name = report.nameOf(routine, "the subroutine");
    boolean falls = flow.next[from] == routine;
    report.add(
        falls ? Code.FALLS_INTO_ROUTINE : Code.POP_WITHOUT_CALL,
        from,
        report.instruction(from),
        falls
            ? "After this, `Main` runs on into "
                + name
                + " without a call, so its `POP` has nowhere to return to. A label does not stop"
                + " execution: end `Main` with `TRAP 0,Halt,0`."
            : "This jumps to "
                + name
                + " without a call, so its `POP` has nowhere to return to. Call it with `PUSHJ`.",
        routine,
        "the subroutine starts here");
    if (falls) {
      report.offerAfter(from, halt(from));
    }
  }

  private String halt(int i) {
    return report.statement(i).scope().length() > 1 ? "TRAP 0,:Halt,0" : "TRAP 0,Halt,0";
  }

  private void checkFallIntoMain(int main) {
    int last = predecessors.previous[main];
    if (last == NONE || inMain[last] || (flow.isCall(last) && !flow.returnsPlainly(last))) {
      return;
    }
    int[] others = IntArrays.filter(predecessors.routines(), i -> i != main);
    int[] origin = flow.spread(others, i -> i == main);
    int routine = predecessors.isCalled(last) ? last : origin[last];
    if (routine == NONE) {
      return;
    }
    mistaken.set(last);
    report.add(
        Code.FALLS_INTO_ROUTINE,
        last,
        report.instruction(last),
        "After this, "
            + report.nameOf(routine, "the subroutine")
            + " runs on into `Main`, and the program starts again. A label does not stop"
            + " execution: return with `POP`.",
        main,
        "Main starts here");
    boolean setsResult =
        IntStream.rangeClosed(routine, last)
            .anyMatch(i -> flow.isInstruction(i) && Effects.written(flow.code.words[i]) == 0);
    report.offerAfter(last, setsResult ? "POP 1,0" : "POP 0,0");
  }
}
