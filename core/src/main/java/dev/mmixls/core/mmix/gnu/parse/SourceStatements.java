package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.syntax.Spliced;
import java.util.AbstractList;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The statements of a file in the order they are written. Each is made when it is asked for. */
public final class SourceStatements extends AbstractList<SourceStatement> implements RandomAccess {

  private final ParsedSource source;
  private final LineTable table;

  /** The position of each line's first statement, and then the number of statements. */
  private final int[] firstPositions;

  private final int[] lines;

  SourceStatements(ParsedSource source, LineTable table) {
    this.source = source;
    this.table = table;
    firstPositions = new int[table.count() + 1];
    for (int line = 0; line < table.count(); line++) {
      firstPositions[line + 1] = firstPositions[line] + table.statementCountOn(line);
    }
    lines = new int[firstPositions[table.count()]];
    for (int line = 0, position = 0; line < table.count(); line++) {
      while (position < firstPositions[line + 1]) {
        lines[position++] = line;
      }
    }
  }

  public ParsedSource source() {
    return source;
  }

  public String file() {
    return source.source.file();
  }

  public int lineAt(int position) {
    return lines[position];
  }

  public @Nullable StatementPlan planAt(int position) {
    return table.planOn(lines[position]);
  }

  @Override
  public SourceStatement get(int position) {
    int line = lines[position];
    return new SourceStatement(
        Spliced.of(file(), line, source.codeOn(line)),
        table.syntaxOn(line).clauses().get(position - firstPositions[line]),
        source);
  }

  @Override
  public int size() {
    return lines.length;
  }
}
