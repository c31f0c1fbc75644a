package dev.mmixls.core.mmix.gnu.assemble;

import org.jspecify.annotations.Nullable;

/**
 * What the first pass has found about a statement.
 *
 * @param boundary the multiple that its address is rounded up to; for an alignment directive, that
 *     of the next statement
 * @param labelled what its label defines
 * @param named what its first operand defines
 * @param lackedNumber for SET, whether the second operand had yet to become a number at this line
 */
public record Placement(
    long boundary,
    @Nullable SymbolDefinition labelled,
    @Nullable SymbolDefinition named,
    boolean lackedNumber) {
  static final Placement NONE = new Placement(1, null, null, false);

  private static final Placement INSTRUCTION = new Placement(4, null, null, false);

  /** Shares the two that nearly all statements have. */
  static Placement of(
      long boundary,
      @Nullable SymbolDefinition labelled,
      @Nullable SymbolDefinition named,
      boolean lackedNumber) {
    if (labelled != null || named != null || lackedNumber || (boundary != 1 && boundary != 4)) {
      return new Placement(boundary, labelled, named, lackedNumber);
    }
    return boundary == 1 ? NONE : INSTRUCTION;
  }
}
