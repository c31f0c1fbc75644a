package dev.mmixls.core.mmix.gnu.assemble;

import org.jspecify.annotations.Nullable;

/** What linking adds to the symbols of a unit. */
public interface Linkage {
  /** The definition that some unit exports; null if there is none. */
  @Nullable SymbolDefinition global(String name);

  /** The value of a name that no unit defines. */
  ExpressionValue supplied(String name, ProgramValues values);
}
