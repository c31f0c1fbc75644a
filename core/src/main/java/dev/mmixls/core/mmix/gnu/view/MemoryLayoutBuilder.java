package dev.mmixls.core.mmix.gnu.view;

import dev.mmixls.core.mmix.flow.Extents;
import dev.mmixls.core.mmix.flow.MemoryLayout;
import dev.mmixls.core.mmix.gnu.assemble.AssembledUnit;
import dev.mmixls.core.mmix.gnu.assemble.ExtentTable;
import dev.mmixls.core.mmix.gnu.assemble.Section;
import dev.mmixls.core.mmix.gnu.encode.EncodedProgram;
import dev.mmixls.core.mmix.gnu.encode.EncodedStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Operation;
import java.util.BitSet;

/** Lists what a person's statements load into memory, for the lints. Reserved room is left out. */
final class MemoryLayoutBuilder {

  private final EncodedProgram assembly;
  private final Extents chunks;

  /**
   * By chunk, its unit, its statement's index there, and that statement's place among all
   * assembled.
   */
  private final TranslationUnit[] units;

  private final int[] indices;
  private final int[] positions;
  private final BitSet labelled = new BitSet();

  private int nextPosition;

  private MemoryLayoutBuilder(EncodedProgram assembly, int capacity) {
    this.assembly = assembly;
    chunks = new Extents(capacity);
    units = new TranslationUnit[capacity];
    indices = new int[capacity];
    positions = new int[capacity];
  }

  static MemoryLayout build(EncodedProgram assembly) {
    int capacity = 0;
    for (AssembledUnit unit : assembly.linked().own()) {
      capacity += unit.translation.source.compiled ? 0 : unit.translation.statements.size();
    }
    MemoryLayoutBuilder builder = new MemoryLayoutBuilder(assembly, capacity);
    if (capacity > 0) {
      assembly.linked().own().forEach(unit -> builder.add(unit.translation));
    }
    return new MemoryLayout(builder.chunks, builder::chunk);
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
      nextPosition++;
    }
  }

  private void add(TranslationUnit unit, int index, long address, long size) {
    int chunk = chunks.count();
    if (assembly.values().labelOf(unit, index) != null) {
      labelled.set(chunk);
    }
    if (size <= 0 || unit.statements.isPadding(index)) {
      return;
    }
    Operation operation = unit.statements.operationOf(index);
    boolean loads =
        operation instanceof Directive directive
            ? directive.unit() > 0 || assembly.encodingOf(unit, index).bytes != null
            : assembly.encodingOf(unit, index).words.length > 0;
    if (loads) {
      units[chunk] = unit;
      indices[chunk] = index;
      positions[chunk] = nextPosition;
      chunks.add(address, size, operation instanceof Mnemonic);
    } else {
      labelled.clear(chunk);
    }
  }

  private MemoryLayout.Chunk chunk(int chunk) {
    TranslationUnit unit = units[chunk];
    int index = indices[chunk];
    ExtentTable extents = assembly.values().extentsOf(unit);
    EncodedStatement encoded = assembly.encodingOf(unit, index);
    return unit.statements.operationOf(index) instanceof Directive directive
        ? new MemoryLayout.Chunk(
            extents.addressOf(index),
            extents.sizeOf(index),
            Math.max(1, directive.unit()),
            positions[chunk],
            labelled.get(chunk),
            offset -> encoded.byteAt(offset) & 0xff)
        : MemoryLayout.Chunk.ofCode(extents.addressOf(index), encoded.words, positions[chunk]);
  }
}
