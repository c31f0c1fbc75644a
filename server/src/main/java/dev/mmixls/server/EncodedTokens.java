package dev.mmixls.server;

import static dev.mmixls.server.TokenEdit.NUMBERS_PER_TOKEN;

import dev.mmixls.core.ide.Highlight;
import dev.mmixls.core.ide.query.TestLines;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.shortcuts.LineKeys;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import dev.mmixls.server.WorkScheduler.Checkpoint;
import java.util.Arrays;

/**
 * The semantic tokens of some lines, as the protocol's numbers. Those of a whole file are copied
 * from the last version's, for each line whose text and {@link LineKeys key} have not changed.
 */
final class EncodedTokens {
  static final EncodedTokens NONE = new EncodedTokens(Text.of(""), new long[0], 0);

  private static final int LINES_PER_CHECKPOINT = 512;
  private static final int SPARE = 100 * NUMBERS_PER_TOKEN;

  private final Text text;

  /** Empty if no line's tokens may be copied. */
  private final long[] keys;

  /** Where each line's numbers start, and then where the last end; unused without keys. */
  private final int[] starts;

  private int[] data;
  private int size;

  // Where the last token starts.
  private int lastLine;
  private int lastColumn;

  private EncodedTokens(Text text, long[] keys, int capacity) {
    this.text = text;
    this.keys = keys;
    starts = new int[keys.length + 1];
    data = new int[capacity + SPARE];
  }

  static EncodedTokens ofLines(
      Analysis analysis, String file, int firstLine, int lastLine, Checkpoint checkpoint) {
    Text text = analysis.textOf(file);
    EncodedTokens tokens = new EncodedTokens(text, new long[0], 0);
    int end = Math.min(lastLine, text.lineCount() - 1) + 1;
    tokens.encode(analysis, file, Math.max(0, firstLine), end, checkpoint);
    return tokens;
  }

  static EncodedTokens ofFile(
      Analysis analysis, String file, EncodedTokens earlier, Checkpoint checkpoint) {
    Text text = analysis.textOf(file);
    EncodedTokens tokens = new EncodedTokens(text, keysOf(analysis, file), earlier.size);
    int head = text.commonHead(earlier.text);
    int tailStart = text.lineCount() - text.commonTail(earlier.text, head);
    int growth = text.lineCount() - earlier.text.lineCount();
    boolean isRelated =
        tokens.keys.length > 0
            && earlier.keys.length > 0
            && text.encoding() == earlier.text.encoding();
    int done = 0;
    for (int line = 0; isRelated && line < text.lineCount(); line++) {
      int old = line < head ? line : line - growth;
      if ((line < head || line >= tailStart)
          && tokens.keys[line] != LineKeys.NONE
          && tokens.keys[line] == earlier.keys[old]) {
        tokens.encode(analysis, file, done, line, checkpoint);
        tokens.copy(earlier, old, line);
        done = line + 1;
      }
    }
    tokens.encode(analysis, file, done, text.lineCount(), checkpoint);
    return tokens;
  }

  /** The colours of a test's line depend on the other lines of the test too. */
  private static long[] keysOf(Analysis analysis, String file) {
    if (!(analysis instanceof LineKeys keyed)) {
      return new long[0];
    }
    long[] keys = keyed.keysOfLines(file);
    for (TestCase test : TestLines.of(analysis).testsIn(file)) {
      Arrays.fill(keys, test.span().line(), test.lastLine() + 1, LineKeys.NONE);
    }
    return keys;
  }

  private void copy(EncodedTokens earlier, int oldLine, int line) {
    int count = earlier.starts[oldLine + 1] - earlier.starts[oldLine];
    if (count > 0) {
      reserve(count);
      System.arraycopy(earlier.data, earlier.starts[oldLine], data, size, count);
      data[size] = line - lastLine;
      lastLine = line;
      size += count;
    }
    starts[line + 1] = size;
  }

  private void encode(Analysis analysis, String file, int first, int end, Checkpoint checkpoint) {
    for (int from = first; from < end; from += LINES_PER_CHECKPOINT) {
      checkpoint.pass();
      int to = Math.min(end, from + LINES_PER_CHECKPOINT);
      int line = from;
      for (Highlight token : Highlight.in(analysis, file, from, to - 1)) {
        endLines(line, token.span().line());
        line = token.span().line();
        add(token);
      }
      endLines(line, to);
    }
  }

  private void endLines(int first, int end) {
    if (keys.length > 0) {
      Arrays.fill(starts, first + 1, end + 1, size);
    }
  }

  @SuppressWarnings("EnumOrdinal") // The legend is made from the same order.
  private void add(Highlight token) {
    Span span = token.span();
    reserve(NUMBERS_PER_TOKEN);
    data[size++] = span.line() - lastLine;
    data[size++] = span.start() - (span.line() == lastLine ? lastColumn : 0);
    data[size++] = span.end() - span.start();
    data[size++] = token.role().ordinal();
    data[size++] = (token.defines() ? 1 : 0) | (token.builtIn() ? 2 : 0);
    lastLine = span.line();
    lastColumn = span.start();
  }

  private void reserve(int more) {
    if (size + more > data.length) {
      data = Arrays.copyOf(data, size + more + size / 2);
    }
  }

  TokenEdit editSince(EncodedTokens earlier) {
    return TokenEdit.between(earlier.data, earlier.size, data, size);
  }

  void write(JsonText json) {
    json.numbers(data, 0, size);
  }

  void writeInserted(TokenEdit edit, JsonText json) {
    json.numbers(data, edit.start(), edit.start() + edit.inserted());
  }
}
