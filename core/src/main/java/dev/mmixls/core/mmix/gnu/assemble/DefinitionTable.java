package dev.mmixls.core.mmix.gnu.assemble;

/** What a phase has found for each definition, stored by the definition's number. */
public final class DefinitionTable<T> extends RaggedTable<T> {
  public DefinitionTable(T absent) {
    super(absent);
  }

  public T get(SymbolDefinition definition) {
    return get(definition.unit.number, definition.number);
  }

  public void put(SymbolDefinition definition, T value) {
    put(definition.unit.number, definition.number, value);
  }
}
