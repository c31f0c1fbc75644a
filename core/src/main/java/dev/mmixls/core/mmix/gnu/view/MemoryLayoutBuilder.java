package dev.mmixls.core.mmix.gnu.view;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.flow.MemoryLayout;
import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.encode.EncodedStatement;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import java.util.ArrayList;
import java.util.List;

/** Lists what a person's statements load into memory, for the lints. Reserved room is left out. */
final class MemoryLayoutBuilder {
  private MemoryLayoutBuilder() {}

  static MemoryLayout build(EncodedProgram assembly) {
    ProgramValues values = assembly.values();
    List<MemoryLayout.Chunk> chunks = new ArrayList<>();
    if (assembly.linked().own().allMatch(unit -> unit.translation.source.compiled)) {
      return new MemoryLayout(chunks);
    }
    List<GnuStatement> statements =
        assembly.linked().own().flatMap(AssembledUnit::assembled).toList();
    boolean labelled = false;
    for (int index = 0; index < statements.size(); index++) {
      HeapGuard.check();
      GnuStatement statement = statements.get(index);
      Section section = values.sectionOf(statement);
      if (section == null || !section.isLoaded() || statement.unit.source.compiled) {
        continue;
      }
      labelled |= values.placementOf(statement).labelled() != null;
      long size = values.sizeOf(statement);
      if (size <= 0 || statement.isPadding()) {
        continue;
      }
      EncodedStatement encoded = assembly.encodingOf(statement);
      long address = values.addressOf(statement);
      if (encoded.words.length > 0) {
        chunks.add(MemoryLayout.Chunk.ofCode(address, encoded.words, index));
      } else if (statement.operation() instanceof Directive directive
          && (directive.unit() > 0 || encoded.bytes != null)) {
        chunks.add(
            new MemoryLayout.Chunk(
                address,
                size,
                Math.max(1, directive.unit()),
                index,
                labelled,
                offset -> encoded.byteAt(offset) & 0xff));
      }
      labelled = false;
    }
    return new MemoryLayout(chunks);
  }
}
