package dev.mmixls.core.workspace.reference;

import dev.mmixls.core.ide.Cursor;
import dev.mmixls.core.ide.query.OccurrenceLookup;
import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists what a dialect has built in, and finds the entry for a place in a program. */
public final class InstructionReference {
  private InstructionReference() {}

  /** Instructions, then pseudo-operations, then predefined symbols, each in its table's order. */
  public static List<ReferenceEntry> entriesOf(Language language) {
    List<ReferenceEntry> entries = new ArrayList<>();
    language.operations().forEach(operation -> entries.add(entryOf(operation)));
    entries.sort(Comparator.comparing(entry -> entry.cost().isEmpty()));
    if (language.architecture() instanceof Mmix) {
      entries.addAll(MmixEntries.predefinedSymbols());
    }
    return entries;
  }

  /** The predefined symbol under the cursor, or else the operation of the statement there. */
  public static @Nullable String nameAt(Cursor cursor) {
    List<String> names =
        entriesOf(cursor.analysis().language()).stream().map(ReferenceEntry::name).toList();
    Occurrence use = OccurrenceLookup.at(cursor.analysis(), cursor.file(), cursor.position());
    if (use != null && use.symbol().definition() == null) {
      String name = use.symbol().name().replaceFirst("^:", "");
      if (names.contains(name)) {
        return name;
      }
    }
    Operation operation = operationAt(cursor);
    return operation != null && names.contains(operation.mnemonic()) ? operation.mnemonic() : null;
  }

  /** The blanks that start a line belong to its first statement. */
  private static @Nullable Operation operationAt(Cursor cursor) {
    Statement found = null;
    for (Statement each : cursor.analysis().statementsOn(cursor.file(), cursor.position().line())) {
      if (found == null || each.span().start() <= cursor.position().column()) {
        found = each;
      }
    }
    return found == null ? null : found.operation();
  }

  private static ReferenceEntry entryOf(Operation operation) {
    if (operation instanceof Mnemonic mnemonic) {
      return MmixEntries.of(mnemonic);
    }
    if (operation instanceof Instruction instruction) {
      String code = "C=" + instruction.code();
      String field = "F=" + instruction.field();
      return ReferenceEntry.ofInstruction(
          instruction,
          code + ", " + field,
          List.of(Integer.toString(instruction.code()), code, field));
    }
    return ReferenceEntry.ofDirective(operation);
  }
}
