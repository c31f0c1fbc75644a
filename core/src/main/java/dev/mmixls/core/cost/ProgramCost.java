package dev.mmixls.core.cost;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Divides a program into routines, and analyses each when it is first asked for. For one thread.
 */
public final class ProgramCost {
  private final Analysis analysis;
  private final CostModel model;
  private final NavigableSet<Long> entries = new TreeSet<>();
  private final Map<Long, RoutineCost> routines = new HashMap<>();
  private final List<Symbol> codeLabels = new ArrayList<>();
  private final Map<Long, Symbol> labels = new HashMap<>();

  /** Null until all the entries are found. */
  private @Nullable ProgramGraph graph;

  public ProgramCost(Analysis analysis, CostModel model) {
    this.analysis = analysis;
    this.model = model;
    Stream.ofNullable(analysis.entryPoint()).forEach(this::addLabel);
    analysis.symbols().forEach(this::addLabel);
    model.entries().stream().filter(model::isInstruction).forEach(entries::add);
  }

  private void addLabel(Symbol symbol) {
    if (symbol.kind() == Symbol.Kind.CODE_LABEL
        && symbol.value().isKnown()
        && !analysis.language().isAnonymous(symbol)) {
      codeLabels.add(symbol);
      labels.putIfAbsent(symbol.value().bits(), symbol);
    }
  }

  private static String unqualified(String name) {
    return name.startsWith(":") ? name.substring(1) : name;
  }

  /**
   * Code that no call leads to makes routines too, since a fragment may have no calls at all. The
   * known routines do not reach it, so they can be analysed without this pass over the program.
   */
  private ProgramGraph findEntries() {
    if (graph == null) {
      graph = new ProgramGraph(model.nodes());
      entries.addAll(graph.entriesBeside(entries, labels::containsKey));
    }
    return graph;
  }

  private void findEntriesUnlessKnown(long address) {
    if (!entries.contains(address)) {
      findEntries();
    }
  }

  public Analysis analysis() {
    return analysis;
  }

  public CostModel model() {
    return model;
  }

  /** In source order, with those that {@link #routineAt} has added. */
  public List<RoutineCost> routines() {
    findEntries();
    return model.nodes().keySet().stream()
        .filter(address -> entries.contains(address) || routines.containsKey(address))
        .map(address -> requireNonNull(routineAt(address)))
        .toList();
  }

  /** Those that have one of some instructions, by address. No other routine is analysed. */
  public List<RoutineCost> routinesThrough(Predicate<FlowNode> isWanted) {
    return findEntries().entriesLeadingTo(isWanted, entries).stream()
        .map(entry -> requireNonNull(routineAt(entry)))
        .toList();
  }

  public boolean startsRoutine(long address) {
    if (!entries.contains(address) && !isInKnownRoutine(address)) {
      findEntries();
    }
    return entries.contains(address);
  }

  /** Tries only the routine that starts last before it, which is where most labels are. */
  private boolean isInKnownRoutine(long address) {
    Long entry = entries.lower(address);
    return entry != null
        && RoutineGraph.reach(model::nodeAt, entry, entries::contains).contains(address);
  }

  /**
   * Any label of an instruction can be taken for the entry of a routine. Code that jumps or falls
   * to it then enters that routine, so this comes before any measuring.
   */
  public @Nullable RoutineCost named(String label) {
    findEntries();
    Long address =
        codeLabels.stream()
            .filter(each -> unqualified(each.name()).equals(unqualified(label)))
            .map(each -> each.value().bits())
            .findFirst()
            .orElse(null);
    if (address != null && model.nodeAt(address) != null && entries.add(address)) {
      routines.clear();
    }
    return address != null
        ? routineAt(address)
        : routines().stream().filter(each -> each.name().equals(label)).findFirst().orElse(null);
  }

  /** Null where the source has no instruction. */
  public @Nullable RoutineCost routineAt(long address) {
    findEntriesUnlessKnown(address);
    return model.nodeAt(address) != null
        ? routines.computeIfAbsent(
            address,
            start ->
                new RoutineCost(
                    nameOf(start), new RoutineGraph(model::nodeAt, start, entries), this::nameOf))
        : null;
  }

  private String nameOf(long address) {
    Symbol label = labels.get(address);
    if (label != null) {
      return unqualified(label.name());
    }
    FlowNode node = model.nodeAt(address);
    return node == null
        ? "an unknown routine"
        : "line " + (node.statement().writtenSpan().line() + 1);
  }
}
