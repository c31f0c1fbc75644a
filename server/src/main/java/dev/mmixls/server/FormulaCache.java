package dev.mmixls.server;

import dev.mmixls.core.workspace.Snapshot;
import dev.mmixls.core.workspace.profile.RoutineFormulas;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * The formulas of each program, until it is edited. They fill in as they are asked for, so each
 * lane has its own: with a shared lock, a hover would wait for the hints.
 */
final class FormulaCache {
  private final Map<Snapshot, RoutineFormulas> formulas = new WeakHashMap<>();

  RoutineFormulas of(OpenDocuments.FileView view) {
    return formulas.computeIfAbsent(view.snapshot(), each -> new RoutineFormulas(each.analysis()));
  }
}
