package dev.mmixls.core.mmix.gnu.view;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.flow.MemoryLayout;
import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ExtentTable;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.encode.EncodedStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import java.util.ArrayList;
import java.util.List;

/** Lists what a person's statements load into memory, for the lints. Reserved room is left out. */
final class MemoryLayoutBuilder {

  private final EncodedProgram assembly;
  private final List<MemoryLayout.Chunk> chunks = new ArrayList<>();

  /** That of the next statement, among those assembled. */
  private int position;

  private boolean labelled;

  private MemoryLayoutBuilder(EncodedProgram assembly) {
    this.assembly = assembly;
  }

  static MemoryLayout build(EncodedProgram assembly) {
    MemoryLayoutBuilder builder = new MemoryLayoutBuilder(assembly);
    List<AssembledUnit> own = assembly.linked().own();
    if (Lists.anyMatch(own, unit -> !unit.translation.source.compiled)) {
      own.forEach(unit -> builder.add(unit.translation));
    }
    return new MemoryLayout(builder.chunks);
  }

  private void add(TranslationUnit unit) {
    ExtentTable extents = assembly.values().extentsOf(unit);
    for (int index = 0; index < unit.statements.size(); index++) {
      if (unit.statements.isDormant(index)) {
        continue;
      }
      Section section = extents.sectionOf(index);
      if (section != null && section.isLoaded() && !unit.source.compiled) {
        add(unit, index, extents.addressOf(index), extents.sizeOf(index));
      }
      position++;
    }
  }

  private void add(TranslationUnit unit, int index, long address, long size) {
    HeapGuard.check();
    labelled |= assembly.values().labelOf(unit, index) != null;
    if (size <= 0 || unit.statements.isPadding(index)) {
      return;
    }
    EncodedStatement encoded = assembly.encodingOf(unit, index);
    if (encoded.words.length > 0) {
      chunks.add(MemoryLayout.Chunk.ofCode(address, encoded.words, position));
    } else if (unit.statements.operationOf(index) instanceof Directive directive
        && (directive.unit() > 0 || encoded.bytes != null)) {
      chunks.add(
          new MemoryLayout.Chunk(
              address,
              size,
              Math.max(1, directive.unit()),
              position,
              labelled,
              offset -> encoded.byteAt(offset) & 0xff));
    }
    labelled = false;
  }
}
