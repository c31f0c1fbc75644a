package dev.mmixls.core.mmix.lint;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.flow.Routines;
import dev.mmixls.core.mmix.flow.WrittenRegisters;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Span;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds a call whose argument is in the hole, below it, or left out. */
final class CallArgumentLint {
  /** Each takes a walk through the routine, so a flood of them is cut short. */
  private static final int MOST_SUSPECTS = 500;

  private final ProgramFacts facts;
  private final ControlFlowGraph flow;
  private final Routines routines;
  private final WrittenRegisters held;
  private final LintCollector report;
  private final BitSet brokenReturns;
  private int suspects;

  private CallArgumentLint(ProgramFacts facts, BitSet brokenReturns, LintCollector report) {
    this.facts = facts;
    this.flow = facts.flow;
    this.routines = facts.routines;
    this.brokenReturns = brokenReturns;
    this.report = report;
    held = facts.held;
  }

  /** Returns the routines whose calls it has reported. */
  static BitSet check(ProgramFacts facts, BitSet brokenReturns, LintCollector report) {
    CallArgumentLint lint = new CallArgumentLint(facts, brokenReturns, report);
    ControlFlowGraph flow = facts.flow;
    BitSet reported = new BitSet();
    for (int i : flow.calls) {
      if (lint.suspects < MOST_SUSPECTS
          && flow.referent[i] != NONE
          && facts.isCheckable(i)
          && lint.checkCall(i)) {
        reported.set(flow.referent[i]);
      }
    }
    return reported;
  }

  private boolean checkCall(int call) {
    int hole = flow.x(call);
    int routine = flow.referent[call];
    int count = routines.parameterCount(routine);
    if (count == 0 || hole + count >= flow.code.firstGlobal) {
      return false;
    }
    int inHole = unusedSetup(hole, call);
    if (inHole != NONE && facts.predecessors.setupOf(hole + count, call) == NONE) {
      // A zero there may be meant as the first value of the result.
      boolean clears = flow.is(inHole, Mnemonic.SETL) && flow.yz(inHole) == 0;
      if (!clears || !held.has(call, hole + 1)) {
        reportMisplaced(call, inHole, count, "is the hole, which only receives the result");
        return true;
      }
    }
    for (int parameter = 0; parameter < count; parameter++) {
      if (!held.has(call, hole + 1 + parameter)) {
        suspects++;
        int below = parameter == 0 ? unusedBelow(call) : NONE;
        if (below != NONE) {
          reportMisplaced(call, below, count, "is below the hole, so it stays with the caller");
          return true;
        }
        if (checkLeftOut(call, parameter)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The instruction just before a call that gives a register a value which nothing reads. */
  private int unusedSetup(int register, int call) {
    int setup = facts.predecessors.setupOf(register, call);
    for (int i = setup; i != NONE && i != call; i = flow.next[i]) {
      if (flow.reads(flow.next[i], register)) {
        return NONE;
      }
    }
    return setup;
  }

  private int unusedBelow(int call) {
    return IntStream.range(0, flow.x(call))
        .filter(register -> !routines.isLive(flow.next[call], register))
        .map(register -> unusedSetup(register, call))
        .filter(setup -> setup != NONE && !flow.is(setup, Mnemonic.GET))
        .max()
        .orElse(NONE);
  }

  private void reportMisplaced(int call, int setup, int count, String place) {
    int register = flow.x(setup);
    int first = flow.x(call) + 1;
    report.add(
        Code.CALL_ARGUMENT,
        call,
        report.instruction(call),
        report.registerName(setup, register)
            + " "
            + place
            + ". Arguments go above the register that the call names: "
            + report.nameOf(flow.referent[call], "the subroutine")
            + (count == 1
                ? " takes its argument from `$" + first + "`."
                : " takes its arguments from `$" + first + "` to `$" + (first + count - 1) + "`."),
        setup,
        "this value does not reach the subroutine");
    if (count == 1 && !flow.reads(setup, register) && !held.has(call, first)) {
      Span operand = report.statement(setup).operands().get(0).span();
      String holeName = report.textOf(report.statement(call).operands().get(0).span());
      String meant = holeName.matches("[\\p{L}_:][\\w:]*") ? holeName + "+1" : "$" + first;
      report.offer(setup, new Fix("Put the argument in `" + meant + "`", new Edit(operand, meant)));
    }
  }

  private boolean checkLeftOut(int call, int parameter) {
    int routine = flow.referent[call];
    int read = routines.firstRead(routine, parameter);
    // A routine that cannot return has been reported, and is to be mended before its calls.
    if (read == NONE || routines.body(routine).stream().anyMatch(brokenReturns::get)) {
      return false;
    }
    // What only some calls pass, and only some paths read, is an optional argument.
    boolean alwaysRead =
        read >= routine && IntStream.range(routine, read).allMatch(i -> flow.jump[i] == NONE);
    if (held.isPassed(routine, parameter)
        ? !alwaysRead
        : routines.countsFromZero(routine, parameter)) {
      return false;
    }
    report.add(
        Code.CALL_ARGUMENT,
        call,
        report.instruction(call),
        "An argument is missing: "
            + report.nameOf(routine, "the subroutine")
            + " reads "
            + report.registerName(read, parameter)
            + ", which is the caller's `$"
            + (flow.x(call) + 1 + parameter)
            + "`, and that holds nothing here. Set it before each call, since a call does not keep"
            + " its arguments.",
        read,
        "the subroutine reads it here");
    return true;
  }
}
