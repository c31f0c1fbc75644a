package dev.mmixls.core.mmix.mmixal.view;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.flow.IntStack;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.ForwardUse;
import dev.mmixls.core.mmix.mmixal.assemble.StatementTable;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding;
import dev.mmixls.core.mmix.mmixal.assemble.Traits;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds where a symbol occurs by reading only the statements that may name it. Not thread-safe. */
public final class OccurrenceIndex {
  private final Evaluation evaluation;
  private final List<Statement> views;
  private final Map<Symbol, List<Occurrence>> found = new HashMap<>();

  /** For each statement, those that use its label; null if there are none. */
  private final @Nullable IntStack[] users;

  /** The statements whose names the table does not list, by the symbols that they have. */
  private final Map<Symbol, IntStack> pinnedUsers = new HashMap<>();

  private @Nullable Map<Symbol, List<Occurrence>> withoutDefinition;

  public OccurrenceIndex(Evaluation evaluation, List<Statement> views) {
    this.evaluation = evaluation;
    this.views = views;
    users = new IntStack[views.size()];
    for (int index = 0; index < users.length; index++) {
      addUses(index);
    }
    for (ForwardUse use : evaluation.forwardUses()) {
      if (use.name() == null) {
        addUser(use.target(evaluation.symbols()), use.statement());
      }
    }
  }

  private void addUses(int index) {
    HeapGuard.check();
    StatementTable statements = evaluation.statements();
    if (statements.has(index, Traits.PINNED)) {
      for (Occurrence each : views.get(index).occurrences()) {
        pinnedUsers.computeIfAbsent(each.symbol(), unused -> new IntStack()).push(index);
      }
      return;
    }
    for (int use = statements.useStart(index); use < statements.useEnd(index); use++) {
      addUser(evaluation.symbols().definitionFor(statements.useAt(use), index), index);
    }
  }

  private void addUser(@Nullable SymbolBinding definition, int user) {
    if (definition != null) {
      IntStack known = users[definition.statement()];
      if (known == null) {
        known = new IntStack();
        users[definition.statement()] = known;
      }
      known.push(user);
    }
  }

  /** In source order. */
  public List<Occurrence> of(Symbol symbol) {
    Span definition = symbol.definition();
    return definition == null
        ? List.copyOf(withoutDefinition().getOrDefault(symbol, List.of()))
        : found.computeIfAbsent(symbol, unused -> among(candidates(symbol, definition), symbol));
  }

  private int[] candidates(Symbol symbol, Span definition) {
    IntStack candidates = new IntStack();
    int source = evaluation.files().indexOf(definition.file());
    int end = evaluation.countBefore(source, definition.line() + 1);
    for (int index = evaluation.countBefore(source, definition.line()); index < end; index++) {
      if (evaluation.wholeSpan(index).encloses(definition)) {
        candidates.push(index);
        pushAll(users[index], candidates);
      }
    }
    pushAll(pinnedUsers.get(symbol), candidates);
    return candidates.toArray();
  }

  private static void pushAll(@Nullable IntStack items, IntStack onto) {
    for (int item : items == null ? new int[0] : items.toArray()) {
      onto.push(item);
    }
  }

  private List<Occurrence> among(int[] statements, Symbol symbol) {
    Arrays.sort(statements);
    List<Occurrence> occurrences = new ArrayList<>();
    for (int i = 0; i < statements.length; i++) {
      if (i == 0 || statements[i] != statements[i - 1]) {
        for (Occurrence each : views.get(statements[i]).occurrences()) {
          if (each.symbol().equals(symbol)) {
            occurrences.add(each);
          }
        }
      }
    }
    return List.copyOf(occurrences);
  }

  private Map<Symbol, List<Occurrence>> withoutDefinition() {
    if (withoutDefinition == null) {
      Map<Symbol, List<Occurrence>> all = new HashMap<>();
      for (Statement statement : views) {
        for (Occurrence each : statement.occurrences()) {
          if (each.symbol().definition() == null) {
            all.computeIfAbsent(each.symbol(), unused -> new ArrayList<>()).add(each);
          }
        }
      }
      withoutDefinition = all;
    }
    return withoutDefinition;
  }
}
