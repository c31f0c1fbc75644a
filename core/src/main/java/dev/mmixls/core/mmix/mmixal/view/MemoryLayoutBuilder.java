package dev.mmixls.core.mmix.mmixal.view;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.flow.Extents;
import dev.mmixls.core.mmix.flow.MemoryLayout;
import dev.mmixls.core.mmix.mmixal.assemble.AssembledStatement;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.StatementTable;
import dev.mmixls.core.mmix.mmixal.assemble.Traits;
import dev.mmixls.core.model.Value;
import java.util.BitSet;

/** Lists what an evaluation loads into memory, for the lints. */
public final class MemoryLayoutBuilder {
  private final StatementTable statements;
  private final Extents extents;
  private final BitSet withBackslash = new BitSet();

  /** The statement of each chunk. */
  private final int[] loaders;

  private MemoryLayoutBuilder(StatementTable statements) {
    HeapGuard.check();
    this.statements = statements;
    extents = new Extents(statements.size());
    loaders = new int[statements.size()];
  }

  public static MemoryLayout build(Evaluation evaluation) {
    MemoryLayoutBuilder builder = new MemoryLayoutBuilder(evaluation.statements());
    builder.visitAll();
    return new MemoryLayout(builder.extents, builder.withBackslash, builder::chunkOf);
  }

  private void visitAll() {
    for (int index = 0; index < loaders.length; index++) {
      visit(index);
    }
  }

  private void visit(int index) {
    int size = statements.sizeOf(index);
    if (size > 0 && statements.has(index, Traits.PLACED)) {
      if (statements.has(index, Traits.HAS_BACKSLASH)) {
        withBackslash.set(extents.count());
      }
      loaders[extents.count()] = index;
      extents.add(statements.addressOf(index), size, statements.has(index, Traits.CODE));
    }
  }

  private MemoryLayout.Chunk chunkOf(int number) {
    int index = loaders[number];
    int previous = number == 0 ? -1 : loaders[number - 1];
    AssembledStatement statement = statements.get(index);
    if (statement.words.length > 0) {
      return MemoryLayout.Chunk.ofCode(statement.address, statement.words, index);
    }
    boolean labelled = false;
    for (int i = index; i > previous && !labelled; i--) {
      labelled = statements.syntaxOf(i).label() != null;
    }
    return new MemoryLayout.Chunk(
        statement.address,
        statements.sizeOf(index),
        statement.dataUnit(),
        index,
        labelled,
        offset -> byteOf(statement, offset));
  }

  private static int byteOf(AssembledStatement data, long offset) {
    int unit = data.dataUnit();
    Value value = data.operands[(int) (offset / unit)];
    return value.isKnown()
        ? (int) (value.bits() >>> (8 * (unit - 1 - offset % unit))) & 0xff
        : MemoryLayout.UNKNOWN_BYTE;
  }
}
