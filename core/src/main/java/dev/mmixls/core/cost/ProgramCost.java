package dev.mmixls.core.cost;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Symbol;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Divides a program into routines, and analyses each when it is first asked for. For one thread.
 */
public final class ProgramCost {
  private final Analysis analysis;
  private final CostModel model;
  private final Map<Long, String> labels = new HashMap<>();
  private final Map<String, Long> addresses = new HashMap<>();
  private final Set<Long> entries = new HashSet<>();
  private final Map<Long, RoutineCost> routines = new HashMap<>();
  private boolean hasAllEntries;

  public ProgramCost(Analysis analysis, CostModel model) {
    this.analysis = analysis;
    this.model = model;
    Stream.concat(Stream.ofNullable(analysis.entryPoint()), analysis.symbols().stream())
        .filter(
            symbol ->
                symbol.kind() == Symbol.Kind.CODE_LABEL
                    && symbol.value().isKnown()
                    && !analysis.language().isAnonymous(symbol))
        .forEach(
            symbol -> {
              labels.putIfAbsent(symbol.value().bits(), unqualified(symbol.name()));
              addresses.putIfAbsent(unqualified(symbol.name()), symbol.value().bits());
            });
    model.entries().stream().filter(entry -> model.nodeAt(entry) != null).forEach(entries::add);
  }

  private static String unqualified(String name) {
    return name.startsWith(":") ? name.substring(1) : name;
  }

  /**
   * Code that no call leads to makes routines too, since a fragment may have no calls at all. The
   * known routines do not reach it, so they can be analysed without this pass over the program.
   */
  private void findEntries() {
    if (hasAllEntries) {
      return;
    }
    hasAllEntries = true;
    Set<Long> followers = new HashSet<>();
    for (FlowNode node : model.nodes().values()) {
      for (FlowEdge edge : node.edges()) {
        if (edge.continues()) {
          followers.add(edge.target());
        }
      }
    }
    Set<Long> reached = new HashSet<>();
    entries.forEach(
        entry -> reached.addAll(RoutineGraph.reach(model::nodeAt, entry, reached::contains)));
    List<LongPredicate> likeliestFirst =
        List.of(address -> !followers.contains(address), labels::containsKey, address -> true);
    for (LongPredicate isLikely : likeliestFirst) {
      for (long address : model.nodes().keySet()) {
        if (!reached.contains(address) && isLikely.test(address)) {
          entries.add(address);
          reached.addAll(RoutineGraph.reach(model::nodeAt, address, reached::contains));
        }
      }
    }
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
    findEntries();
    return entries.stream()
        .sorted()
        .filter(
            entry ->
                RoutineGraph.reach(model::nodeAt, entry, entries::contains).stream()
                    .map(model::nodeAt)
                    .anyMatch(isWanted))
        .map(entry -> requireNonNull(routineAt(entry)))
        .toList();
  }

  public boolean startsRoutine(long address) {
    findEntriesUnlessKnown(address);
    return entries.contains(address);
  }

  /**
   * Any label of an instruction can be taken for the entry of a routine. Code that jumps or falls
   * to it then enters that routine, so this comes before any measuring.
   */
  public @Nullable RoutineCost named(String label) {
    findEntries();
    Long address = addresses.get(unqualified(label));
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
    FlowNode node = model.nodeAt(address);
    return labels.getOrDefault(
        address,
        node == null
            ? "an unknown routine"
            : "line " + (node.statement().writtenSpan().line() + 1));
  }
}
