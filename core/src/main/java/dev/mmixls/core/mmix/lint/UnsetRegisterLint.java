package dev.mmixls.core.mmix.lint;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.flow.Predecessors;
import dev.mmixls.core.mmix.flow.RoutineRanges;
import dev.mmixls.core.mmix.flow.WrittenRegisters;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Finds a read of a local register that no path has written. Adding to such a register is taken for
 * counting from zero.
 */
final class UnsetRegisterLint {
  /** Each takes a walk through the routine, so a flood of them is cut short. */
  private static final int MOST_SUSPECTS = 500;

  private final ProgramFacts facts;
  private final ControlFlowGraph flow;
  private final Predecessors predecessors;
  private final WrittenRegisters written;
  private final BitSet explained;
  private final LintCollector report;

  /** Each routine and register that has been judged. */
  private final Set<List<Integer>> seen = new HashSet<>();

  /** The routine that each instruction is in; empty until that is asked for. */
  private int[] owners = {};

  private UnsetRegisterLint(ProgramFacts facts, BitSet explained, LintCollector report) {
    this.facts = facts;
    this.explained = explained;
    this.report = report;
    flow = facts.flow;
    predecessors = facts.predecessors;
    written = new WrittenRegisters(flow, predecessors, false);
  }

  /** {@code explained} has the routines with a call whose arguments are already reported. */
  static void check(ProgramFacts facts, BitSet explained, LintCollector report) {
    UnsetRegisterLint lint = new UnsetRegisterLint(facts, explained, report);
    lint.checkAll(lint.suspectRoutines());
  }

  /**
   * A register below $64 that no path has written is live where its routine starts, and not passed
   * to it. So most routines need only be looked at there.
   */
  private RoutineRanges suspectRoutines() {
    RoutineRanges suspects = new RoutineRanges(flow, predecessors);
    addIfLacking(predecessors.entry, suspects);
    for (int call : flow.calls) {
      if (predecessors.isFirstCallOfItsRoutine(call)) {
        addIfLacking(flow.referent[call], suspects);
      }
    }
    for (int i : flow.index.highReaders()) {
      suspects.addAround(i);
    }
    return suspects;
  }

  private void addIfLacking(int start, RoutineRanges suspects) {
    for (long live = facts.routines.liveAt(start); live != 0; live &= live - 1) {
      if (!written.plainlyHas(start, Long.numberOfTrailingZeros(live))) {
        suspects.addAround(start);
        return;
      }
    }
  }

  private void checkAll(RoutineRanges suspects) {
    for (int i = suspects.nextFrom(0);
        i != NONE && seen.size() < MOST_SUSPECTS;
        i = suspects.nextFrom(i + 1)) {
      if (facts.isCheckable(i)) {
        checkInputs(i);
      }
    }
  }

  private void checkInputs(int i) {
    for (int place = 0; place < Effects.PLACES; place++) {
      int register = flow.inputAt(i, place);
      if (register != Effects.NONE && !written.has(i, register) && !flow.accumulates(i, register)) {
        checkUnset(i, register);
      }
    }
  }

  private void checkUnset(int i, int register) {
    if (flow.is(i, Mnemonic.TRIP) && !report.namesRegister(i, register)) {
      // Numbers in these fields are a code for the handler.
      return;
    }
    if (owners.length == 0) {
      owners = flow.spread(predecessors.routines(), predecessors::isCalled);
    }
    int routine = predecessors.isCalled(i) ? i : owners[i];
    if (seen.add(List.of(routine, register))
        && (routine == NONE
            || !(explained.get(routine) || register < facts.routines.parameterCount(routine)))
        && !isMeantAsZero(i, register, routine)) {
      add(i, register, routine == NONE ? predecessors.entry : routine, routine != NONE);
    }
  }

  private boolean isMeantAsZero(int i, int register, int routine) {
    String name = report.textOf(report.register(i, register)).toLowerCase(Locale.ROOT);
    boolean isAddress = flow.mnemonic(i).accessSize() > 0 && flow.x(i) != register;
    return (isAddress && facts.memory.isData(0))
        || name.contains("zero")
        || name.contains("null")
        || facts.routines.body(routine == NONE ? i : routine).stream()
            .anyMatch(each -> flow.accumulates(each, register));
  }

  private void add(int i, int register, int start, boolean isCalled) {
    String ofName =
        report.textOf(report.register(i, register)).startsWith("$")
            ? ""
            : " A name only stands for a register, and gives it no value.";
    report.add(
        Code.UNSET_REGISTER,
        i,
        report.register(i, register),
        "Nothing has put a value in "
            + report.registerName(i, register)
            + ", so it is always zero here. "
            + (isCalled
                ? "A subroutine has its own local registers, and gets only its arguments, from `$0`"
                    + " on. Set it first, or pass it."
                : "Set it first." + ofName),
        start,
        "no path from here sets $" + register);
  }
}
