package dev.mmixls.core.mmix.lint;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.mmix.services.TrapService;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds a TRAP whose own fields are wrong: out of order, unknown, or against a handle's direction.
 */
final class TrapOperandLint {
  private static final List<String> HANDLES = List.of("StdIn", "StdOut", "StdErr");
  private static final long END_OF_HANDLERS = 0x90;

  private TrapOperandLint() {}

  /** Returns the traps that it has reported. */
  static BitSet check(ProgramFacts facts, LintCollector report) {
    ControlFlowGraph flow = facts.flow;
    BitSet reported = new BitSet();
    if (facts.puts(SpecialRegister.T)) {
      // The program is its own operating system.
      return reported;
    }
    BitSet reopened = new BitSet();
    int[] traps = facts.written(Mnemonic.TRAP);
    for (int i : traps) {
      if (flow.serviceOf(i) == TrapService.FOPEN) {
        reopened.set(flow.yz(i) & 0xff);
      }
    }
    for (int i : traps) {
      if (checkTrap(facts, i, reopened, report)) {
        reported.set(i);
      }
    }
    return reported;
  }

  /** Returns whether it has reported the trap. */
  private static boolean checkTrap(
      ProgramFacts facts, int i, BitSet reopened, LintCollector report) {
    ControlFlowGraph flow = facts.flow;
    TrapService service = flow.serviceOf(i);
    int before = report.found.size();
    boolean mayBeSwapped =
        service == null || !(service == TrapService.HALT || (flow.yz(i) & 0xff) < HANDLES.size());
    if (!mayBeSwapped || !checkOrder(i, report)) {
      if (service == null) {
        checkUnknown(flow, i, report);
      } else if (!reopened.get(flow.yz(i) & 0xff)) {
        checkDirection(service, flow.yz(i) & 0xff, i, report);
      }
    }
    if (report.found.size() == before) {
      return false;
    }
    int argument = facts.originOf(255, i);
    if (argument != NONE) {
      report.relate(report.instruction(argument), "its argument in $255 comes from here");
    }
    return true;
  }

  private static boolean checkOrder(int i, LintCollector report) {
    List<Span> spans = Lists.map(report.statement(i).operands(), Statement.Operand::span);
    List<String> operands = new ArrayList<>(Lists.map(spans, report::textOf));
    List<String> services = Lists.filter(operands, TrapService::isNamed);
    String service = services.isEmpty() ? null : services.get(0);
    if (service == null || (operands.size() == 3 && operands.get(1).equals(service))) {
      return false;
    }
    operands.remove(service);
    operands.removeIf("0"::equals);
    if (operands.size() > 1) {
      return false;
    }
    String meant = "0," + service + "," + (operands.isEmpty() ? "0" : operands.get(0));
    Span all = spans.get(0).withColumns(spans.get(0).start(), report.lastOperand(i).end());
    report.add(
        Code.TRAP_ARGUMENT,
        i,
        all,
        "The operands are out of order, so this does not ask for `"
            + service
            + "`. A `TRAP` takes 0, then the service, then the file handle: `TRAP "
            + meant
            + "`.");
    if (!operands.isEmpty()) {
      report.offer(i, Fix.changeTo(all, meant));
    }
    return true;
  }

  private static void checkUnknown(ControlFlowGraph flow, int i, LintCollector report) {
    boolean isHalt = flow.x(i) == 0 && flow.yz(i) >>> 8 == 0;
    if (isHalt && flow.yz(i) == 1 && flow.code.addresses[i] < END_OF_HANDLERS) {
      return;
    }
    report.add(
        Code.UNKNOWN_TRAP,
        i,
        report.instruction(i),
        isHalt
            ? "`mmix` does not have this trap: `Halt` takes 0 as its last operand. An exit status"
                + " goes in `$255`."
            : "`mmix` does not have this trap, and stops here. Its services are `Halt` and `Fopen`"
                + " to `Ftell` (0 to 10), after a first operand of 0. A program written for the"
                + " MMIXVD simulator, which has more, needs that simulator.");
    report.relateDefinitionIn(i, report.instruction(i));
  }

  private static void checkDirection(TrapService service, int handle, int i, LintCollector report) {
    if (handle >= HANDLES.size() || !(handle == 0 ? service.writes() : service.reads())) {
      return;
    }
    String meant = HANDLES.get(handle == 0 ? 1 : 0);
    Span operand = report.lastOperand(i);
    report.add(
        Code.TRAP_ARGUMENT,
        i,
        operand,
        "`%s` %s, but `%s` is open only for %s, so this fails and leaves a negative number in `$255`. Use `%s`."
            .formatted(
                service.symbol(),
                handle == 0 ? "writes" : "reads",
                HANDLES.get(handle),
                handle == 0 ? "reading" : "writing",
                meant));
    report.relateDefinitionIn(i, operand);
    if (report.statement(i).operands().size() == 3) {
      report.offer(
          i, Fix.changeTo(operand, (report.statement(i).scope().length() > 1 ? ":" : "") + meant));
    }
  }
}
