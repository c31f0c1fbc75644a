package dev.mmixls.core.mmix.flow;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.calls.CallSignature;
import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.MmixAnalysis;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Names the parameters and results of a call from the routine's own instructions. */
final class CallSignatureFinder {
  private final ControlFlowGraph flow;
  private final Predecessors predecessors;
  private final Routines routines;
  private final List<Statement> statements;
  private final int call;
  private final int routine;

  private CallSignatureFinder(ControlFlowGraph flow, List<Statement> statements, int call) {
    this.flow = flow;
    this.statements = statements;
    this.call = call;
    routine = flow.referent[call];
    predecessors = new Predecessors(flow);
    routines = new Routines(flow, predecessors);
  }

  static @Nullable CallSignature of(MmixAnalysis analysis, Statement statement) {
    ControlFlowGraph flow = new ControlFlowGraph(analysis.code());
    for (long address : statement.instructionAddresses()) {
      int call = flow.size == 0 ? NONE : flow.at(address, 0);
      if (flow.isCall(call) && flow.referent[call] != NONE) {
        return new CallSignatureFinder(flow, analysis.statements(), call).signature(statement);
      }
    }
    return null;
  }

  private CallSignature signature(Statement statement) {
    String name =
        statement.occurrences().stream()
            .filter(each -> !each.defines() && !each.symbol().value().isRegister())
            .map(each -> Symbol.spelling(each.symbol().name(), statement.scope()))
            .findFirst()
            .orElse(Mmix.hex(flow.code.addresses[routine]));
    CallSignature.Ending ending = CallSignature.Ending.UNKNOWN;
    if (flow.resultsOf(call) != NONE) {
      ending =
          flow.reachesPop(routine)
              ? CallSignature.Ending.RETURNS
              : CallSignature.Ending.NEVER_RETURNS;
    }
    return new CallSignature(name, parameters(), results(), ending);
  }

  private List<CallSignature.Binding> parameters() {
    WrittenRegisters passed = new WrittenRegisters(flow, predecessors, true);
    int count = routines.parameterCount(routine);
    return IntStream.range(0, flow.code.firstGlobal)
        .filter(register -> routines.isLive(routine, register))
        .filter(
            register ->
                passed.isPassed(routine, register)
                    || (register < count && !routines.countsFromZero(routine, register)))
        .mapToObj(
            register ->
                new CallSignature.Binding(
                    nameAt(routines.firstRead(routine, register), register, false),
                    callerRegister(register + 1)))
        .toList();
  }

  /** The last of the registers that POP returns goes into the hole, and the others follow it. */
  private List<CallSignature.Binding> results() {
    int count = flow.resultsOf(call);
    List<CallSignature.Binding> results = new ArrayList<>();
    for (int offset = 0; offset < count; offset++) {
      int register = offset == 0 ? count - 1 : offset - 1;
      int writer =
          routines.body(routine).stream()
              .filter(i -> Effects.written(flow.code.words[i]) == register)
              .max(Comparator.naturalOrder())
              .orElse(NONE);
      results.add(
          new CallSignature.Binding(nameAt(writer, register, true), callerRegister(offset)));
    }
    return results;
  }

  private String callerRegister(int offset) {
    if (flow.x(call) >= flow.code.firstGlobal) {
      return "$(rL+" + offset + ")";
    }
    int register = flow.x(call) + offset;
    String name = nameAt(offset == 0 ? call : predecessors.setupOf(register, call), register, true);
    return name.startsWith("$") ? name : name + " ($" + register + ")";
  }

  /** The name by which an instruction refers to a register, else its number. */
  private String nameAt(int i, int register, boolean asDestination) {
    if (i == NONE) {
      return "$" + register;
    }
    Statement statement = statements.get(flow.code.statements[i]);
    return statement.occurrences().stream()
        .map(Occurrence::symbol)
        .filter(symbol -> symbol.value().equals(Value.register(register)))
        .map(symbol -> Symbol.spelling(symbol.name(), statement.scope()))
        .reduce((first, second) -> asDestination ? first : second)
        .orElse("$" + register);
  }
}
