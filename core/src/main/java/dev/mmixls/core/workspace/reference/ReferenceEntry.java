package dev.mmixls.core.workspace.reference;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.model.Operation;
import java.util.List;

/**
 * An operation or a predefined symbol. Text that does not apply to it is empty.
 *
 * @param description sentences, with code between backquotes
 * @param encoding its opcodes or its value, for reading
 * @param searchKeys the other spellings that find it, its opcodes among them
 */
public record ReferenceEntry(
    String name,
    String kind,
    String title,
    List<String> operandForms,
    String description,
    String cost,
    String encoding,
    List<String> searchKeys) {

  static ReferenceEntry ofInstruction(
      Operation operation, String encoding, List<String> searchKeys) {
    return of(operation, "instruction", encoding, searchKeys);
  }

  static ReferenceEntry ofDirective(Operation operation) {
    return of(operation, "pseudo-operation", "", List.of());
  }

  private static ReferenceEntry of(
      Operation operation, String kind, String encoding, List<String> searchKeys) {
    return new ReferenceEntry(
        operation.mnemonic(),
        kind,
        operation.title(),
        operation.operandForms(),
        operation.description(),
        requireNonNullElse(operation.cost(), ""),
        encoding,
        searchKeys);
  }
}
