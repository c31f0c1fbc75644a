package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A use of a symbol that had no value yet.
 *
 * @param name null for a local operand
 * @param id the number of its name, or the digit of a local operand
 * @param slot the field that waits for it, where it is a relative address
 * @param address the instruction or octabyte that waits for it
 */
public record ForwardUse(
    int statement,
    Expr.Name syntax,
    @Nullable QualifiedName name,
    int id,
    Place place,
    @Nullable Slot slot,
    long address)
    implements StatementFact {
  public enum Place {
    RELATIVE_ADDRESS,
    OCTABYTE,
    /** An operand that must be known at once. */
    OPERAND,
    /** Under an operator, where it must be known at once too. */
    EXPRESSION
  }

  public boolean isAllowed() {
    return place == Place.RELATIVE_ADDRESS || place == Place.OCTABYTE;
  }

  /** The definition that this use turns out to mean. */
  public @Nullable SymbolBinding target(SymbolTable symbols) {
    SymbolBinding binding = name == null ? symbols.localAfter(id, statement) : symbols.get(name);
    return binding != null && binding.isDefined() ? binding : null;
  }

  /** The value of its {@link #target}, which is quicker to find. */
  public @Nullable Value value(SymbolTable symbols) {
    return symbols.valueAfter(id, statement);
  }

  ForwardUse movedTo(int newStatement, long newAddress) {
    return newStatement == statement && newAddress == address
        ? this
        : new ForwardUse(newStatement, syntax, name, id, place, slot, newAddress);
  }
}
