package dev.mmixls.core.mmix.mmixal.view;

import dev.mmixls.core.mmix.flow.Extents;
import dev.mmixls.core.mmix.flow.MemoryLayout;
import dev.mmixls.core.mmix.mmixal.assemble.AssembledStatement;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.model.Value;
import java.util.List;

/** Lists what an evaluation loads into memory, for the lints. */
public final class MemoryLayoutBuilder {
  private MemoryLayoutBuilder() {}

  public static MemoryLayout build(Evaluation evaluation) {
    List<AssembledStatement> statements = evaluation.statements();
    Extents extents = new Extents(statements.size());
    int[] loaders = new int[statements.size()];
    for (int index = 0; index < statements.size(); index++) {
      AssembledStatement statement = statements.get(index);
      long size = sizeOf(statement);
      if (size > 0 && !statement.mode.special() && statement.mode.located()) {
        loaders[extents.count()] = index;
        extents.add(statement.address, size, statement.wordCount() > 0);
      }
    }
    return new MemoryLayout(
        extents,
        chunk -> chunkOf(statements, chunk == 0 ? -1 : loaders[chunk - 1], loaders[chunk]));
  }

  private static long sizeOf(AssembledStatement statement) {
    return statement.isData()
        ? (long) statement.dataUnit() * statement.operands.length
        : 4L * statement.wordCount();
  }

  /** {@code previous} is the statement of the chunk before. */
  private static MemoryLayout.Chunk chunkOf(
      List<AssembledStatement> statements, int previous, int index) {
    AssembledStatement statement = statements.get(index);
    if (statement.wordCount() > 0) {
      return MemoryLayout.Chunk.ofCode(statement.address, statement.words, index);
    }
    boolean labelled = false;
    for (int i = index; i > previous && !labelled; i--) {
      labelled = statements.get(i).syntax.label() != null;
    }
    return new MemoryLayout.Chunk(
        statement.address,
        sizeOf(statement),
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
