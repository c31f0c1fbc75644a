package dev.mmixls.core.mmix.lint;

import dev.mmixls.core.mmix.isa.Effects;
import dev.mmixls.core.mmix.isa.MmixAnalysis;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Keeps rJ across each call from which a POP is reached with it lost. */
final class ReturnAddressFix {
  private final MmixAnalysis analysis;
  private final Flow flow;
  private final Report places;

  private ReturnAddressFix(MmixAnalysis analysis) {
    this.analysis = analysis;
    this.flow = new Flow(analysis.code());
    this.places = new Report(analysis, flow.code);
  }

  static List<Fix> of(MmixAnalysis analysis, Span pop) {
    return new ReturnAddressFix(analysis).before(pop);
  }

  private List<Fix> before(Span popSpan) {
    int pop =
        IntStream.range(0, flow.size)
            .filter(i -> flow.mnemonic(i) == Mnemonic.POP && places.instruction(i).equals(popSpan))
            .findFirst()
            .orElse(Flow.NONE);
    List<Edit> edits = new ArrayList<>();
    for (int call = 0; pop != Flow.NONE && call < flow.size; call++) {
      if (flow.isCall(call) && reached(call, i -> ReturnAddresses.restores(flow, i)).get(pop)) {
        if (flow.x(call) >= flow.code.firstGlobal - 16) {
          return List.of();
        }
        edits.add(wrap(call));
      }
    }
    return edits.isEmpty()
        ? List.of()
        : List.of(
            new Fix(
                "Save and restore `rJ` around the " + (edits.size() == 1 ? "call" : "calls"),
                edits));
  }

  private BitSet reached(int from, IntPredicate isBarrier) {
    BitSet seen = new BitSet();
    IntStack pending = new IntStack();
    for (pending.push(flow.next[from]); !pending.isEmpty(); ) {
      int i = pending.pop();
      if (i != Flow.NONE && !seen.get(i)) {
        seen.set(i);
        pending.push(isBarrier.test(i) ? Flow.NONE : flow.next[i]);
        pending.push(isBarrier.test(i) ? Flow.NONE : flow.jump[i]);
      }
    }
    return seen;
  }

  /**
   * Uses a kept register whose value is not needed again; failing that, moves the hole up by one.
   */
  private Edit wrap(int call) {
    Statement statement = places.statement(call);
    Span span = places.instruction(call);
    String line = analysis.textOf(span.file()).line(span.line());
    Span hole = statement.operands().get(0).span();
    String rj = Symbol.spelling(":rJ", statement.scope());
    int h = flow.x(call);
    int spare =
        IntStream.range(0, h).filter(register -> isSpare(call, register)).max().orElse(Flow.NONE);
    List<String> steps = new ArrayList<>();
    if (spare != Flow.NONE) {
      Collections.addAll(
          steps,
          "GET $" + spare + "," + rj,
          line.substring(span.start(), span.end()),
          "PUT " + rj + ",$" + spare);
    } else {
      for (int register = highestArgument(call); register > h; register--) {
        steps.add("SET $" + (register + 1) + ",$" + register);
      }
      Collections.addAll(
          steps,
          "GET $" + h + "," + rj,
          flow.mnemonic(call).mnemonic() + " $" + (h + 1) + line.substring(hole.end(), span.end()),
          "PUT " + rj + ",$" + h);
      for (int result = 0;
          result < (flow.resultsOf(call) == Flow.NONE ? 1 : flow.resultsOf(call));
          result++) {
        steps.add("SET $" + (h + result) + ",$" + (h + result + 1));
      }
    }
    String gap = line.substring(statement.mnemonic().end(), hole.start());
    int width = hole.start() - span.start();
    return new Edit(
        span,
        steps.stream()
            .map(step -> step.split("\\s+", 2))
            .map(
                parts ->
                    parts[0]
                        + (gap.contains("\t") || gap.length() == 1
                            ? gap
                            : " ".repeat(Math.max(1, width - parts[0].length())))
                        + parts[1])
            .collect(
                Collectors.joining(
                    "\n" + line.substring(0, span.start()).replaceAll("[^\t]", " "))));
  }

  private boolean isSpare(int call, int register) {
    IntPredicate needs =
        i ->
            Arrays.stream(Effects.read(flow.code.words[i])).anyMatch(read -> read == register)
                || (flow.mnemonic(i) == Mnemonic.POP && register < flow.x(i))
                || (flow.isCall(i) && register > flow.x(i))
                || (flow.next[i] == Flow.NONE
                    && flow.jump[i] == Flow.NONE
                    && flow.mnemonic(i) != Mnemonic.POP);
    return Arrays.stream(Effects.read(flow.code.words[call])).noneMatch(read -> read == register)
        && reached(call, i -> Effects.written(flow.code.words[i]) == register).stream()
            .noneMatch(needs);
  }

  /**
   * The highest local register that is written between the last return above the call and the call.
   */
  private int highestArgument(int call) {
    int highest = flow.x(call) + 1;
    for (int i = call - 1; flow.isInstruction(i) && flow.mnemonic(i) != Mnemonic.POP; i--) {
      int written = Effects.written(flow.code.words[i]);
      highest = written < flow.code.firstGlobal - 1 ? Math.max(highest, written) : highest;
    }
    return highest;
  }
}
