package dev.mmixls.core.workspace.profile;

import dev.mmixls.core.cost.CostText;
import dev.mmixls.core.cost.FlowEdge;
import dev.mmixls.core.cost.FlowNode;
import dev.mmixls.core.cost.ProgramCost;
import dev.mmixls.core.cost.RoutineCost;
import dev.mmixls.core.ide.query.TestLines;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Expansion;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.workspace.cost.ProgramCosts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Frequencies and formulas for one version of a program, as they are asked for. For one thread. */
public final class RoutineFormulas {
  private static final int MOST_LISTED = 12;
  private static final int LONGEST_COST = 400;
  private static final int LONGEST_FREQUENCY = 60;

  private final Analysis analysis;
  private final ProgramCost program;
  private final List<Span> errors;

  private record Share(String routine, String frequency) {}

  public RoutineFormulas(Analysis analysis) {
    this.analysis = analysis;
    program = ProgramCosts.of(analysis);
    errors =
        analysis.diagnostics().stream().filter(Diagnostic::isError).map(Diagnostic::span).toList();
  }

  /** Lets a hover on anything else go without the program's flow graph. */
  public static @Nullable Symbol codeLabelAt(Span name, Analysis analysis) {
    return Stream.concat(
            analysis.statementsOn(name.file(), name.line()).stream()
                .flatMap(statement -> statement.occurrences().stream())
                .filter(each -> each.span().equals(name))
                .map(Occurrence::symbol),
            TestLines.of(analysis).usesOn(name.file(), name.line()).stream()
                .filter(use -> use.span().equals(name))
                .flatMap(use -> Stream.ofNullable(use.symbol())))
        .filter(symbol -> symbol.kind() == Symbol.Kind.CODE_LABEL && symbol.value().isKnown())
        .findFirst()
        .orElse(null);
  }

  /** By line. One that several routines share has the frequency in each, with its name. */
  public Map<Integer, String> frequencies(String file, int firstLine, int lastLine) {
    Predicate<Span> isShown =
        span -> firstLine <= span.line() && span.line() <= lastLine && span.file().equals(file);
    Map<Integer, List<Share>> shares = new HashMap<>();
    for (RoutineCost routine : program.routinesThrough(node -> isWrittenIn(node, isShown))) {
      for (RoutineCost.Line line :
          hasError(routine) ? List.<RoutineCost.Line>of() : routine.lines()) {
        if (isShown.test(line.span())) {
          shares
              .computeIfAbsent(line.span().line(), unused -> new ArrayList<>())
              .add(new Share(routine.name(), line.count().text()));
        }
      }
    }
    Map<Integer, String> labels = new HashMap<>();
    shares.forEach((line, each) -> labels.put(line, typeset(labelOf(each), LONGEST_FREQUENCY)));
    return labels;
  }

  private static String labelOf(List<Share> shares) {
    return shares.size() == 1
        ? shares.get(0).frequency()
        : String.join(
            ", ", shares.stream().map(each -> each.frequency() + " in " + each.routine()).toList());
  }

  private static boolean isWrittenIn(FlowNode node, Predicate<Span> isShown) {
    Expansion expansion = node.statement().expansion();
    return isShown.test(node.statement().span())
        || (expansion != null && expansion.chain().stream().map(Expansion::call).anyMatch(isShown));
  }

  /** Empty unless the label starts a routine, or a test may call it. */
  public String describe(Symbol label) {
    RoutineCost routine = routineOf(label);
    if (routine == null || hasError(routine)) {
      return "";
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "Cost: " + typeset(new CostText(program.model().countsMems()).of(routine), LONGEST_COST));
    addFirst(
        routine.unknowns().stream().map(each -> each.name() + ": times " + each.meaning()), lines);
    addFirst(
        routine.calls().stream()
            .map(call -> call.text() + ": " + typeset(call.count().text(), LONGEST_FREQUENCY)),
        lines);
    addFirst(routine.caveats().stream().map(RoutineCost.Caveat::text), lines);
    return String.join("\n", lines);
  }

  private @Nullable RoutineCost routineOf(Symbol label) {
    long address = label.value().bits();
    return program.startsRoutine(address) || !TestLines.of(analysis).occurrencesOf(label).isEmpty()
        ? program.routineAt(address)
        : null;
  }

  private static void addFirst(Stream<String> items, List<String> lines) {
    List<String> all = items.toList();
    all.stream().limit(MOST_LISTED).forEach(lines::add);
    if (all.size() > MOST_LISTED) {
      lines.add("… and " + (all.size() - MOST_LISTED) + " more");
    }
  }

  /**
   * A faulty line may have hidden an instruction or cut the routine short. A faulty operand that
   * leaves the flow known does no harm, so the formulas stay while one is typed.
   */
  private boolean hasError(RoutineCost routine) {
    if (errors.isEmpty()) {
      return false;
    }
    String file = routine.span().file();
    NavigableMap<Integer, Boolean> escapes = new TreeMap<>();
    for (FlowNode node : routine.graph().nodes()) {
      Span span = node.statement().writtenSpan();
      if (span.file().equals(file)) {
        escapes.merge(
            span.line(),
            node.edges().stream().anyMatch(edge -> edge.end() == FlowEdge.End.ESCAPES),
            Boolean::logicalOr);
      }
    }
    int last = escapes.lastKey() + (escapes.lastEntry().getValue() ? 1 : 0);
    return errors.stream()
        .filter(error -> error.file().equals(file))
        .map(Span::line)
        .anyMatch(
            line -> escapes.firstKey() <= line && line <= last && escapes.getOrDefault(line, true));
  }

  private static String typeset(String formula, int longest) {
    String text = formula.replace('-', '−');
    return text.length() <= longest ? text : text.substring(0, longest - 1) + "…";
  }
}
