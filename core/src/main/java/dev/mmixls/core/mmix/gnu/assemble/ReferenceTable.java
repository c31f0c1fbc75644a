package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The definitions that the references of a unit's planned statements mean, by the statement's
 * index. Null stands for a name that no unit defines.
 */
public final class ReferenceTable {

  private @Nullable SymbolDefinition[] referents = {};
  private @Nullable SymbolDefinition[] origins = {};

  ReferenceTable() {}

  ReferenceTable(ReferenceTable other) {
    referents = other.referents.clone();
    origins = other.origins.clone();
  }

  public @Nullable SymbolDefinition referentOf(int index) {
    return referents[index];
  }

  public @Nullable SymbolDefinition originOf(int index) {
    return index < origins.length ? origins[index] : null;
  }

  /** Looks up the names of a statement among the definitions that its unit has so far. */
  void resolve(int index, StatementPlan.Reference reference, SymbolTable symbols, int capacity) {
    referents = reaching(referents, index, capacity);
    referents[index] = symbols.own(reference.name().key(), index);
    if (reference.origin() != null) {
      origins = reaching(origins, index, capacity);
      origins[index] = symbols.own(reference.origin().key(), index);
    }
  }

  /** Puts the definitions of other units in the place of those that are missing or that yield. */
  void link(int index, StatementPlan.Reference reference, SymbolTable symbols, Linkage linkage) {
    referents[index] = symbols.linked(referents[index], reference.name().full(), linkage);
    if (reference.origin() != null) {
      origins[index] = symbols.linked(origins[index], reference.origin().full(), linkage);
    }
  }

  private static @Nullable SymbolDefinition[] reaching(
      @Nullable SymbolDefinition[] column, int index, int capacity) {
    return index < column.length
        ? column
        : Arrays.copyOf(column, Math.max(capacity, index + column.length / 2 + 1));
  }
}
