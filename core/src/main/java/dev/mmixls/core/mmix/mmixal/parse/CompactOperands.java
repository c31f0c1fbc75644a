package dev.mmixls.core.mmix.mmixal.parse;

import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.text.Encoding;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sound operands that are kept as their text, and parsed again when they are asked for. Trees take
 * some twenty times the room.
 */
public final class CompactOperands extends AbstractList<Expr> {
  private record Parsed(CompactOperands field, List<Expr> operands) {}

  /** A reader goes through one statement at a time, so it parses each once. */
  private static final ThreadLocal<@Nullable Parsed> LAST_READ = new ThreadLocal<>();

  private final String text;
  private final int start;
  final int end;
  private final Encoding encoding;
  private final int size;
  private final Value @Nullable [] constants;

  CompactOperands(
      String text, int start, int end, Encoding encoding, int size, Value @Nullable [] constants) {
    this.text = text;
    this.start = start;
    this.end = end;
    this.encoding = encoding;
    this.size = size;
    this.constants = constants;
  }

  /** The values of data that parsing alone has given, which must not be changed; else null. */
  public static Value @Nullable [] constantsOf(ParsedStatement statement) {
    return statement.operands() instanceof CompactOperands compact ? compact.constants : null;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Comparing two lists would read them.
  public Expr get(int index) {
    Parsed last = LAST_READ.get();
    if (last == null || last.field() != this) {
      List<OperandToken> tokens = OperandLexer.scan(text, start, encoding);
      last = new Parsed(this, OperandParser.parse(text, tokens, new ArrayList<>()));
      LAST_READ.set(last);
    }
    return last.operands().get(index);
  }

  @Override
  public int size() {
    return size;
  }
}
