package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What stays true of a statement wherever an edit moves it, as long as its prefix and the values of
 * its {@code inputs} are the same. The arrays are never changed.
 *
 * @param label null if the statement has none
 * @param inputs the names in its operands, apart from the reference
 * @param inputValues the value that each input had
 * @param reference a last operand that is looked up each time, because it is an address
 * @param operands with the reference unknown
 * @param words with the reference's field zero
 * @param slots empty for a directive
 * @param modeAfter null unless it changes the mode
 */
@SuppressWarnings("ArrayRecordComponent") // Plans are never compared.
record StatementPlan(
    Operation operation,
    QualifiedName prefix,
    @Nullable ResolvedName label,
    QualifiedName[] inputs,
    Value[] inputValues,
    @Nullable ResolvedName reference,
    Value[] operands,
    int[] words,
    List<Slot> slots,
    @Nullable AssemblerMode modeAfter,
    int codeFlags) {
  /** A name under its prefix. {@code digit} is that of a local label, else {@link #NOT_LOCAL}. */
  record ResolvedName(Expr.Name syntax, QualifiedName name, int digit, boolean looksForward) {
    static final int NOT_LOCAL = -1;

    boolean isLocal() {
      return digit != NOT_LOCAL;
    }
  }

  boolean holds(QualifiedName currentPrefix, SymbolTable symbols) {
    for (int i = 0; i < inputs.length; i++) {
      SymbolBinding binding = symbols.get(inputs[i]);
      if (binding == null || !isSame(binding.value(), inputValues[i])) {
        return false;
      }
    }
    return currentPrefix == prefix;
  }

  private static boolean isSame(Value one, Value other) {
    return one.bits() == other.bits() && one.kind() == other.kind();
  }
}
