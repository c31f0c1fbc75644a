package dev.mmixls.core.mmix.gnu.library;

import dev.mmixls.core.mmix.gnu.parse.Planner;
import dev.mmixls.core.mmix.gnu.parse.QualifiedName;
import dev.mmixls.core.mmix.gnu.parse.StatementFields;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.syntax.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Plans the lines of finished instructions in {@link LibraryArchive}, which have no other meaning.
 */
final class ArchivePlanner implements Planner {

  static final ArchivePlanner INSTANCE = new ArchivePlanner();

  private static final String OPCODE = ".code";

  /** A word's eight hexadecimal digits, and a blank. */
  private static final int WIDTH = 9;

  private ArchivePlanner() {}

  @Override
  public @Nullable StatementPlan plan(String line, StatementFields clause) {
    if (!line.startsWith(OPCODE, clause.syntax().opcodeStart())) {
      return null;
    }
    byte[] bytes = new byte[(clause.restEnd() + 1 - clause.restStart()) / WIDTH * 4];
    for (int i = 0; i < bytes.length; i++) {
      int column = clause.restStart() + i / 4 * WIDTH + i % 4 * 2;
      bytes[i] = (byte) (digit(line.charAt(column)) << 4 | digit(line.charAt(column + 1)));
    }
    Expr.Name label = clause.syntax().label();
    return new StatementPlan.Builder(
            Mnemonic.ofOpcode(bytes[0] & 0xff),
            label == null
                ? null
                : new QualifiedName(label, ":" + label.spelling(), label.spelling(), false))
        .extent(4, bytes.length)
        .bytes(bytes)
        .build(StatementPlan.Kind.CODE);
  }

  private static int digit(char character) {
    return character <= '9' ? character - '0' : character - 'a' + 10;
  }
}
