package dev.mmixls.core.mmix.lint;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.lists.IntArrays;
import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.flow.Predecessors;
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

  private UnsetRegisterLint() {}

  /** {@code explained} has the routines with a call whose arguments are already reported. */
  static void check(ProgramFacts facts, BitSet explained, LintCollector report) {
    ControlFlowGraph flow = facts.flow;
    Predecessors predecessors = facts.predecessors;
    // A register that is held has been written, unless a product gave it its value.
    boolean multipliesInPlace =
        IntArrays.anyMatch(
            flow.index.all(Mnemonic.MUL, Mnemonic.MULU), i -> flow.takes(i, flow.x(i)));
    if (!multipliesInPlace && nextSuspect(flow, facts.held(), 0) == flow.size) {
      return;
    }
    WrittenRegisters written = new WrittenRegisters(flow, predecessors, false);
    int first = nextSuspect(flow, written, 0);
    if (first == flow.size) {
      return;
    }
    int[] owners = flow.spread(predecessors::isCalled, predecessors::isCalled);
    Set<List<Integer>> seen = new HashSet<>();
    for (int i = first;
        i < flow.size && seen.size() < MOST_SUSPECTS;
        i = nextSuspect(flow, written, i + 1)) {
      for (int place = 0; facts.isCheckable(i) && place < Effects.PLACES; place++) {
        int register = flow.inputAt(i, place);
        if (register == Effects.NONE || written.has(i, register) || flow.accumulates(i, register)) {
          continue;
        }
        if (flow.is(i, Mnemonic.TRIP) && !report.namesRegister(i, register)) {
          // Numbers in these fields are a code for the handler.
          continue;
        }
        int routine = predecessors.isCalled(i) ? i : owners[i];
        if (seen.add(List.of(routine, register))
            && (routine == NONE
                || !(explained.get(routine) || register < facts.routines.parameterCount(routine)))
            && !isMeantAsZero(facts, report, i, register, routine)) {
          add(report, i, register, routine == NONE ? predecessors.entry : routine, routine != NONE);
        }
      }
    }
  }

  /** Passes over the instructions that plainly read only registers with values. */
  private static int nextSuspect(ControlFlowGraph flow, WrittenRegisters written, int from) {
    int i = from;
    while (i < flow.size && written.hasAll(i, flow.index.lowReads[i]) && !flow.index.readsHigh[i]) {
      i++;
    }
    return i;
  }

  private static boolean isMeantAsZero(
      ProgramFacts facts, LintCollector report, int i, int register, int routine) {
    String name = report.textOf(report.register(i, register)).toLowerCase(Locale.ROOT);
    boolean isAddress = facts.flow.mnemonic(i).accessSize() > 0 && facts.flow.x(i) != register;
    return (isAddress && facts.memory.isData(0))
        || name.contains("zero")
        || name.contains("null")
        || facts.routines.body(routine == NONE ? i : routine).stream()
            .anyMatch(each -> facts.flow.accumulates(each, register));
  }

  private static void add(LintCollector report, int i, int register, int start, boolean isCalled) {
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
