package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.flow.ControlFlowGraph;
import dev.mmixls.core.mmix.flow.LaidOutAnalysis;
import dev.mmixls.core.mmix.flow.MemoryLayout;
import dev.mmixls.core.mmix.flow.Predecessors;
import dev.mmixls.core.mmix.isa.MmixAnalysis;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Linter;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the lints that follow control flow, on a program in any MMIX dialect. */
public final class MmixLinter implements Linter {
  private record Result(
      @Nullable MmixCode code, List<Diagnostic> found, Map<Diagnostic, Fix> fixes) {}

  private static final Result NOTHING = new Result(null, List.of(), Map.of());

  /** Kept without a lock, so that fixes for an old version never hold up the next diagnostics. */
  private volatile Result last = NOTHING;

  @Override
  public List<Diagnostic> check(Analysis analysis) {
    return resultFor(analysis).found();
  }

  private Result resultFor(Analysis analysis) {
    // A statement that was dropped or not understood leaves a gap, from which anything would
    // follow.
    if (!(analysis instanceof MmixAnalysis mmix)
        || Lists.anyMatch(
            analysis.diagnostics(),
            each ->
                each.isError()
                    || each.code() == Code.UNINDENTED_OPCODE
                    || each.code() == Code.PASTED_CHARACTER)) {
      return NOTHING;
    }
    MmixCode code = mmix.code();
    Result result = last;
    if (code != result.code()) {
      LintCollector report = new LintCollector(analysis, code);
      lint(
          code,
          mmix instanceof LaidOutAnalysis laidOut ? laidOut.layout() : new MemoryLayout(List.of()),
          report);
      result = new Result(code, List.copyOf(new LinkedHashSet<>(report.found)), report.fixes);
      last = result;
    }
    return result;
  }

  @Override
  public List<Fix> fixesFor(Analysis analysis, Diagnostic diagnostic) {
    if (!(analysis instanceof MmixAnalysis mmix)) {
      return List.of();
    }
    return switch (diagnostic.code()) {
      case RETURN_ADDRESS_LOST -> ReturnAddressFix.of(mmix, diagnostic.span());
      // The front ends report this, but a free register is a fact about the whole program.
      case UNKNOWN_OPCODE -> ComparingBranchFix.of(mmix, diagnostic.span());
      default -> offered(analysis, diagnostic);
    };
  }

  /** The user's grades may have changed the diagnostic's severity. */
  private List<Fix> offered(Analysis analysis, Diagnostic diagnostic) {
    Result result = resultFor(analysis);
    return result.found().stream()
        .filter(each -> each.code() == diagnostic.code() && each.span().equals(diagnostic.span()))
        .flatMap(each -> Stream.ofNullable(result.fixes().get(each)))
        .distinct()
        .toList();
  }

  private static void lint(MmixCode code, MemoryLayout memory, LintCollector report) {
    if (PlacementLint.checkOverlaps(memory, report)) {
      // The instructions that run are not those that were written.
      return;
    }
    ControlFlowGraph flow = new ControlFlowGraph(code);
    Predecessors predecessors = new Predecessors(flow);
    BitSet strays = RoutineBoundaryLint.check(flow, predecessors, report);
    if (!strays.isEmpty()) {
      flow = new ControlFlowGraph(code, strays);
      predecessors = new Predecessors(flow);
    }
    ProgramFacts facts = new ProgramFacts(flow, predecessors, memory);
    BitSet wrongTraps = TrapOperandLint.check(facts, report);
    BitSet brokenReturns = ReturnAddressLint.check(flow, strays, report);
    LostRegisterLint.check(facts, report);
    TrapArgumentLint.check(flow, wrongTraps, report);
    ReachabilityLint.check(flow, report);
    BaseAddressLint.check(flow, report);
    StackBalanceLint.check(flow, report);
    ScratchRegisterLint.check(flow, report);
    PlacementLint.checkSegments(facts, report);
    StringLint strings = new StringLint(facts, report);
    // A trip handler may set any register, and with rG the run decides which are local.
    if (facts.written(Mnemonic.RESUME).length == 0 && !facts.puts(SpecialRegister.G)) {
      UnsetRegisterLint.check(facts, CallArgumentLint.check(facts, brokenReturns, report), report);
      TrapAddressLint.check(facts, wrongTraps, strings, report);
      DivisionLint.check(facts, report);
    }
    strings.check();
  }
}
